package typing

import (
	"slices"

	"seam/checker/types"
)

// variance says which way a parameter's type must relate to an argument's.
type variance int8

const (
	contravariant variance = iota - 1
	invariant
	covariant
)

// bounds are what the arguments say of one type argument.
type bounds struct{ lower, upper, exact []*types.Type }

func (b *bounds) add(t *types.Type, v variance) {
	list := &b.exact
	switch {
	case t.HasInvalid():
		b.exact = []*types.Type{types.Invalid}
		return
	case v == covariant:
		list = &b.lower
	case v == contravariant:
		list = &b.upper
	}
	if len(*list) == 0 || (*list)[len(*list)-1] != t {
		*list = append(*list, t)
	}
}

// solve takes the least type that the bounds allow. Of two bounds that differ in precision it takes the less
// precise, whose casts cannot fail where the program would have worked.
func (b *bounds) solve() *types.Type {
	if len(b.exact) > 0 {
		return b.exact[max(0, slices.IndexFunc(b.exact, (*types.Type).HasDyn))]
	}
	known := slices.DeleteFunc(slices.Clone(b.upper), func(t *types.Type) bool { return t == types.Dyn })
	if len(b.lower) == 0 && len(known) == 0 {
		return types.Dyn
	}
	upper := types.Intersect(known...)
	if len(b.lower) == 0 {
		return upper
	}
	lower := leastPrecise(b.lower)
	switch {
	case len(known) == 0:
		return lower
	case types.Subtype(upper, lower) && !types.IsEmpty(upper):
		return upper // the same under a better name, or else a literal's base type is too wide
	case !types.Fits(lower, upper) && !types.IsEmpty(upper):
		return upper // so that the error is on the value, not on the function
	}
	return lower
}

// leastPrecise is the union of types, less those that another says with ?s.
func leastPrecise(all []*types.Type) *types.Type {
	if slices.Contains(all, types.Dyn) {
		return types.Dyn
	}
	if i := slices.IndexFunc(all, (*types.Type).HasDyn); i >= 0 {
		loose := all[i]
		all = slices.DeleteFunc(slices.Clone(all), func(t *types.Type) bool {
			return t != loose && types.Fits(t, loose) && types.Safe(t, loose, false)
		})
	}
	return union(slices.Clone(all)...)
}
