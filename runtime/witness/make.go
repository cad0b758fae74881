package witness

import (
	"math"
	"slices"

	"seam/checker/syntax"
	"seam/checker/types"
)

// maker makes inputs of types.
type maker struct {
	grift  bool
	made   map[*types.Type][]*input
	making map[*types.Type]bool
	pairs  map[*types.Type]*input
}

func newMaker(grift bool) *maker {
	return &maker{grift, map[*types.Type][]*input{}, map[*types.Type]bool{}, map[*types.Type]*input{}}
}

// simplest is the first of a type's alternatives, or nil if no value of it can be written.
func (m *maker) simplest(t *types.Type) *input {
	if all := m.alternatives(t); len(all) > 0 {
		return all[0]
	}
	return nil
}

// alternatives has the simplest value of each form that a type allows, those without parts first.
func (m *maker) alternatives(t *types.Type) []*input {
	if known, ok := m.made[t]; ok {
		return known
	}
	if m.making[t] || len(m.making) > 20 {
		return nil
	}
	m.making[t] = true
	var plain, built []*input
	for _, c := range types.Cases(t) {
		switch {
		case len(c.Opaque) > 0:
		case len(c.Positive) == 0:
			for _, k := range m.constantsOf(c.Base) {
				plain = append(plain, &input{typ: t, value: k})
			}
		case len(c.Positive) == 1:
			if in := m.build(t, c.Positive[0]); in != nil {
				built = append(built, in)
			}
		}
	}
	delete(m.making, t)
	all := slices.Concat(plain, built)
	// What a type inside itself lacked for now is not known for good.
	if len(m.making) > 0 {
		return all
	}
	if m.made[t] = all; len(all) > 0 {
		m.made[t] = m.complete(t, all)
	}
	return m.made[t]
}

// complete adds the alternatives that hold a value of the type itself.
func (m *maker) complete(t *types.Type, all []*input) []*input {
	for _, c := range types.Cases(t) {
		if len(c.Opaque) == 0 && len(c.Positive) == 1 && !slices.ContainsFunc(all, func(in *input) bool { return in.shape == c.Positive[0] }) {
			if in := m.build(t, c.Positive[0]); in != nil {
				all = append(slices.Clip(all), in)
			}
		}
	}
	return all
}

func (m *maker) constantsOf(base *types.Type) (all []syntax.Constant) {
	if n, ok := nearest(base.Ints(), 0); ok {
		all = append(all, n)
	}
	for _, class := range []struct {
		types.Class
		syntax.Constant
	}{
		{types.ClassFalse, false}, {types.ClassTrue, true}, {types.ClassNil, syntax.Nil{}}, {types.ClassUnit, syntax.Unit{}},
		{types.ClassString, ""}, {types.ClassFloat, 0.0}, {types.ClassChar, syntax.Char('a')},
	} {
		if base.Holds(class.Class) {
			all = append(all, class.Constant)
		}
	}
	listed, others := base.Tags()
	if others {
		listed = []string{types.FreshName("other", listed)}
	}
	for _, tag := range listed {
		all = append(all, syntax.Tag(tag))
	}
	return all
}

// nearest is the integer of some intervals that is closest to n.
func nearest(intervals []types.Interval, n int64) (best int64, found bool) {
	for _, interval := range intervals {
		near := min(max(n, interval.Low), interval.High)
		if !found || math.Abs(float64(near)-float64(n)) <= math.Abs(float64(best)-float64(n)) {
			best, found = near, true
		}
	}
	return best, found
}

func (m *maker) build(t, shape *types.Type) *input {
	in, parts := &input{typ: t, shape: shape}, shape.Parts()
	switch shape.Kind() {
	case types.KindTuple:
		in.form = tuple
	case types.KindRecord:
		in.form = fields
	case types.KindRef, types.KindArray:
		in.form, parts = store, parts[:1]
	case types.KindForall:
		in.form = generic
	default:
		params, result := shape.Signature()
		if in.form = function; len(params) == 0 {
			params = []*types.Type{types.Unit}
		}
		first := m.simplest(result)
		if first == nil {
			return nil
		}
		return in.withParts(first, &input{form: stop, typ: params[0]})
	}
	for _, part := range parts {
		if in.parts = append(in.parts, m.simplest(part)); in.parts[len(in.parts)-1] == nil {
			return nil
		}
	}
	return in
}

// typeArguments are those that a generic is tried at.
var typeArguments = []*types.Type{types.Int, types.Bool}

// uses has the simplest use of each sort that a type allows, which goes on for as long as there are functions to call.
func (m *maker) uses(t *types.Type, depth int) (all []*input) {
	next := func(t *types.Type) *input {
		if k := t.Unfold().Kind(); depth < 8 && (k == types.KindArrow || k == types.KindForall || k == types.KindIntersection) {
			if further := m.uses(t, depth+1); len(further) > 0 {
				return further[0]
			}
		}
		return &input{form: stop, typ: t}
	}
	cases := types.Cases(t)
	if len(cases) != 1 || len(cases[0].Opaque) > 0 {
		return nil
	}
	for _, shape := range cases[0].Positive {
		use := &input{typ: t, shape: shape}
		switch parts := shape.Parts(); shape.Kind() {
		case types.KindArrow:
			if arg := m.simplest(parts[0]); arg != nil {
				use.form = call
				all = append(all, use.withParts(arg, next(parts[1])))
			}
		case types.KindForall:
			for i, arg := range typeArguments {
				all = append(all, &input{form: instantiate, typ: t, shape: arg, index: i, parts: []*input{next(types.Instantiate(shape, arg))}})
			}
		case types.KindRef, types.KindArray:
			all = append(all, &input{form: read, typ: t, shape: shape, parts: []*input{next(parts[0])}})
			if item := m.simplest(parts[0]); item != nil {
				all = append(all, &input{form: write, typ: t, shape: shape, parts: []*input{item, {form: stop, typ: types.Unit}}})
			}
		default:
			for i, part := range parts {
				if !part.IsFlat() {
					all = append(all, &input{form: choose, typ: t, shape: shape, index: i, parts: []*input{next(part)}})
				}
			}
		}
	}
	return all
}
