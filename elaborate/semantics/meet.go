package semantics

import (
	"slices"

	"seam/checker/types"
)

// Meet is the type that has, at each place, the more precise of two closed types. Two types without ? have one only
// if they are equivalent. It is own itself unless other adds something.
func Meet(own, other *types.Type) (meet *types.Type, ok bool) {
	meet = meeting{}.of(own, other)
	if meet != nil && meet != own && types.Equivalent(meet, own) {
		meet = own
	}
	return meet, meet != nil
}

// meeting holds the pairs being met. One that comes round again is the variable of a recursive type.
type meeting map[[2]*types.Type]*types.Type

// of is nil where there is no meet.
func (open meeting) of(s, t *types.Type) *types.Type {
	switch pair := [2]*types.Type{s, t}; {
	case s == t || t.Unfold() == types.Dyn:
		return s
	case s.Unfold() == types.Dyn:
		return t
	case open[pair] != nil:
		return open[pair]
	case !s.HasDyn():
		return ifInstance(s, t)
	case !t.HasDyn():
		return ifInstance(t, s)
	}
	name := types.FreshName("X", slices.Concat(s.FreeVars(), t.FreeVars(), open.names()))
	open[[2]*types.Type{s, t}] = types.Var(name)
	defer delete(open, [2]*types.Type{s, t})
	var body *types.Type
	if s.Alias() != nil {
		body = open.byParts(s, t)
	}
	if body == nil {
		body = open.inside(s.Unfold(), t.Unfold())
	}
	if body == nil {
		return nil
	}
	return types.Rec(name, body)
}

func (open meeting) names() (names []string) {
	for _, variable := range open {
		names = append(names, variable.Name())
	}
	return names
}

// ifInstance is static, if some choice for the ?s of gradual gives it.
func ifInstance(static, gradual *types.Type) *types.Type {
	if types.Fits(static, gradual) && types.Fits(gradual, static) {
		return static
	}
	return nil
}

// inside meets two types part by part where they are built alike. Otherwise the meet is all that both surely hold,
// and a ? for what both may hold.
func (open meeting) inside(s, t *types.Type) *types.Type {
	t = alignedWith(s, t)
	connective := s.Kind() == types.KindUnion || s.Kind() == types.KindIntersection
	if meet := open.byParts(s, t); meet != nil || types.BuiltAlike(s, t) && !connective {
		return meet
	}
	surely, possibly := types.Union(types.Lower(s), types.Lower(t)), types.Intersect(types.Upper(s), types.Upper(t))
	if !types.Fits(s, t) || !types.Fits(t, s) || !types.Subtype(surely, possibly) {
		return nil
	}
	return types.Union(surely, types.Intersect(types.Dyn, possibly))
}

func (open meeting) byParts(s, t *types.Type) *types.Type {
	if !types.BuiltAlike(s, t) {
		return nil
	}
	parts := make([]*types.Type, len(s.Parts()))
	for i, part := range s.Parts() {
		if parts[i] = open.of(part, t.Parts()[i]); parts[i] == nil {
			return nil
		}
	}
	return types.WithParts(s, parts)
}

// alignedWith renames the variable that t binds to that of s, if both are generic.
func alignedWith(s, t *types.Type) *types.Type {
	if s.Kind() != types.KindForall || t.Kind() != types.KindForall || slices.Contains(t.FreeVars(), s.Name()) {
		return t
	}
	return types.Forall(s.Name(), types.Instantiate(t, types.Var(s.Name())))
}
