package typing

import (
	"math"
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// holding is the element type of a new store whose first value has type first. Where the store fits its place as
// it is, it is cast as a whole if an ascription asks for that, or if casting the value alone could fail.
func (r room) holding(first *types.Type) *types.Type {
	switch {
	case r.typ == nil || first.HasInvalid():
	case r.indirect:
		if !types.Fits(types.Ref(first), types.Ref(r.typ)) && types.Safe(first, r.typ, true) {
			return r.typ
		}
	case !types.Fits(types.Ref(first), types.Ref(r.typ)), types.Safe(first, r.typ, true) && (!r.ascribed || !r.typ.HasDyn()):
		return r.typ
	}
	return roomFor(first)
}

// roomFor is t with ? for each lone constant: a store of only that could never change. In a function's result
// Never counts too, as the mark of a placeholder, but not (), which says that the function is called for its effect.
func roomFor(t *types.Type) *types.Type {
	fuel := maxTestSize
	var widen func(t *types.Type, isResult bool) *types.Type
	widen = func(t *types.Type, isResult bool) *types.Type {
		fuel--
		switch tags, _ := t.Tags(); {
		case t == types.Nil || t == types.Unit && !isResult || t == types.Never && isResult || len(tags) == 1 && t == types.Tag(tags[0]):
			return types.Dyn
		case fuel < 0:
		case t.Alias() == types.ListAlias:
			return types.List(widen(t.Parts()[0], isResult))
		case t.Kind() == types.KindArrow:
			if result := widen(t.Parts()[1], true); result != t.Parts()[1] {
				return types.Arrow(t.Parts()[0], result)
			}
		case t.Kind() == types.KindTuple:
			parts := slices.Clone(t.Parts())
			for i, part := range parts {
				parts[i] = widen(part, isResult)
			}
			return types.Tuple(parts...)
		case t.Kind() == types.KindRecord:
			fields := t.Fields()
			for i, field := range fields {
				fields[i].Type = widen(field.Type, isResult)
			}
			return types.Record(fields)
		}
		return t
	}
	return widen(t, false)
}

func (c *checker) newRef(e *syntax.Unary) typed {
	r := c.takeRoom(e).element(types.KindRef)
	if r.typ != nil {
		c.expectStoresInBranches(e.Operand, r)
	}
	v := c.infer(e.Operand)
	element := v.typ
	if c.dialect.passesTypesDown {
		element = r.holding(v.unnarrowed())
	}
	first := v
	if element != v.unnarrowed() {
		first = c.coerce(v, spanOf(e.Operand), &expectation{typ: element, because: "the reference holds %[2]s"})
	}
	ref := c.prim(core.RefNew, e.Span, types.Ref(element), &core.TypeArg{Type: element}, first.code)
	if element != r.typ {
		ref.views = v.ofStore(ref.typ)
	}
	return ref
}

// ofStore gives the views of a new store of type t whose first value has these. Later values may differ from it.
func (w views) ofStore(t *types.Type) views {
	if w == (views{}) {
		return w
	}
	return views{loose: t}.through(t, func(t *types.Type) *types.Type {
		return types.Store(t.Kind(), types.Intersect(types.Dyn, t.Parts()[0]))
	})
}

// unnarrowed is v's type without the exceptions that tests have taken out of it. That n is not 0 now is no
// reason to keep 0 out of `ref n`.
func (v typed) unnarrowed() *types.Type {
	if v.variable == nil || v.variable.wide == v.typ {
		return v.typ
	}
	switch wide := v.variable.wide; {
	case wide == types.Dyn || wide.Alias() == types.ListAlias:
		return wide
	case types.Subtype(types.Int, wide) && types.Subtype(types.Singleton(int64(math.MaxInt64)), v.typ):
		return types.Union(v.typ, types.Int)
	}
	return v.typ
}

// storedArgument is the type argument for an unknown of a call whose result, of type result, is expected to fit r.
// The arguments alone would give solution.
func (in *inference) storedArgument(name string, solution, result *types.Type, r room) *types.Type {
	b := in.unknowns[name]
	switch {
	case len(b.exact) > 0 || result.IsFlat():
		return solution
	case !isStored(name, result, map[*types.Type]bool{}):
		if solution == types.Nil && len(b.upper) == 0 { // a function that it returns may make a store
			return types.List(types.Dyn)
		}
		return solution
	}
	if r.typ != nil {
		if exact := in.expected[name].exact; len(exact) == 1 {
			if r.typ = exact[0]; len(b.lower)+len(b.upper) == 0 && !r.ascribed && !r.indirect {
				return r.typ
			} else if r.holding(solution) == r.typ {
				return r.typ
			}
		}
	}
	if len(b.upper) > 0 {
		return solution
	}
	return roomFor(solution)
}

// isStored reports whether a value of type t has a store, outside any function, whose elements mention the variable.
func isStored(name string, t *types.Type, seen map[*types.Type]bool) bool {
	if t = t.Unfold(); seen[t] || t.Kind() == types.KindArrow || !slices.Contains(t.FreeVars(), name) {
		return false
	}
	seen[t] = true
	return t.Kind() == types.KindRef || t.Kind() == types.KindArray ||
		slices.ContainsFunc(t.Parts(), func(part *types.Type) bool { return isStored(name, part, seen) })
}
