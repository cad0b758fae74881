package record

import (
	"seam/checker/types"
	"seam/runtime/value"
)

// place is one step into a value, and so into its type. The zero place is the value itself.
type place struct {
	step        step
	size, index int    // of a tuple's part
	name        string // of a field
}

type step uint8

const (
	toItself step = iota
	toArgument
	toResult
	toInstance
	toPart
	toField
	toItem
)

// placeIn is where a tuple, a record or a store has the content with index i.
func placeIn(whole value.Value, i int) place {
	switch {
	case whole.Is(value.KindRecord):
		return place{step: toField, name: whole.Layout().Names()[i]}
	case whole.HasParts():
		return place{step: toPart, size: len(whole.Parts()), index: i}
	}
	return place{step: toItem}
}

// route is a place, and then further ones inside it.
type route struct {
	place
	rest *route
}

// projector finds what types say at places, and counts its steps.
type projector struct {
	known map[projection]*types.Type
	steps int
}

type projection struct {
	t *types.Type
	place
}

func (p *projector) along(t *types.Type, r *route) *types.Type {
	if p.known == nil {
		p.known = map[projection]*types.Type{}
	}
	for ; r != nil && t != types.Dyn; r = r.rest {
		key := projection{t, r.place}
		if p.steps++; p.known[key] == nil {
			p.known[key] = r.in(t)
		}
		t = p.known[key]
	}
	return t
}

// in is what t says at the place.
func (p place) in(t *types.Type) *types.Type {
	switch p.step {
	case toItself:
		return t
	case toPart:
		return types.Part(t, p.size, p.index)
	case toField:
		return types.FieldOf(t, p.name)
	case toItem:
		ref, _ := types.Element(t, types.KindRef)
		array, _ := types.Element(t, types.KindArray)
		return types.Union(ref, array)
	default:
	}
	var said []*types.Type
	for _, c := range types.Cases(t) {
		if c.Holds(types.ClassFunction) {
			said = append(said, p.inFunction(c))
		}
	}
	return types.Union(said...)
}

func (p place) inFunction(c types.Case) *types.Type {
	var said []*types.Type
	for _, f := range c.Positive {
		switch generic := f.Kind() == types.KindForall; {
		case generic && p.step == toInstance:
			said = append(said, types.Instantiate(f, types.Dyn))
		case generic:
			said = append(said, p.in(types.Instantiate(f, types.Dyn)))
		case p.step == toInstance:
			said = append(said, f)
		case p.step == toArgument:
			said = append(said, f.Parts()[0])
		default:
			said = append(said, f.Parts()[1])
		}
	}
	if len(said) == 0 {
		return types.Dyn
	}
	return types.Union(said...)
}
