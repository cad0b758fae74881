package reference

import (
	"slices"

	"seam/checker/types"
	"seam/runtime/value"
)

// functionPart is F: the type to which a cast to t guards a function of the current type. A generic stays one
// where t lets it, and so does a plain function.
func (in *Interpreter) functionPart(t, current *types.Type) *types.Type {
	if t.Kind() == types.KindArrow {
		return t
	}
	byGenericity := map[bool][]*types.Type{}
	for _, c := range in.portion(t, value.KindFunction).cases {
		member := types.Ground(current)
		if len(c.Positive) > 0 {
			atoms := slices.DeleteFunc(slices.Clone(c.Positive), func(atom *types.Type) bool { return atom.Kind() != c.Positive[0].Kind() })
			if in.isInjection(c) {
				atoms = append(atoms, types.Ground(atoms[0]))
			}
			member = types.Intersect(atoms...)
		}
		byGenericity[types.IsGeneric(member)] = append(byGenericity[types.IsGeneric(member)], member)
	}
	if alike := byGenericity[types.IsGeneric(current)]; len(alike) > 0 {
		return types.Union(alike...)
	}
	return types.Union(byGenericity[!types.IsGeneric(current)]...)
}

func isArrow(t *types.Type) bool { return t.Unfold().Kind() == types.KindArrow }

func arity(t *types.Type) int { return t.Unfold().Arity() }

// resultFor is F ∘ arg, or the type of a generic at the type arg. Each alternative of F promises the results of
// all its arrows that surely apply, or without one, the result of any that may.
func (in *Interpreter) resultFor(f *types.Type, arg value.Value) *types.Type {
	switch {
	case isArrow(f):
		return f.Unfold().Parts()[1]
	case types.IsGeneric(f):
		return types.Instantiate(f, arg.Type())
	}
	var results []*types.Type
	for _, c := range in.portion(f, value.KindFunction).cases {
		var sure, possible []*types.Type
		for _, arrow := range c.Promises() {
			switch parts := arrow.Parts(); {
			case !in.holds(parts[0], arg):
			case in.ask(question{parts[0], true}, arg):
				sure = append(sure, parts[1])
			default:
				possible = append(possible, parts[1])
			}
		}
		if len(sure) > 0 {
			possible = []*types.Type{types.Intersect(sure...)}
		}
		results = append(results, possible...)
	}
	if len(results) == 0 {
		return types.Any
	}
	return types.Union(results...)
}
