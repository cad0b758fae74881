package types

import "slices"

// Meet is the most precise type that says no more than s and t together do. They are consistent, and
// have no connectives.
func Meet(s, t *Type) *Type { return meets{}.of(s, t) }

// meets holds the pairs being met; one that comes round again is a recursive type's variable.
type meets map[[2]*Type]*Type

func (open meets) of(s, t *Type) *Type {
	switch {
	case s == t || t.isDyn() || !s.HasDyn():
		return s
	case s.isDyn() || !t.HasDyn():
		return t
	}
	pair := [2]*Type{s, t}
	if open[pair] != nil {
		return open[pair]
	}
	taken := slices.Concat(s.free, t.free)
	for _, variable := range open {
		taken = append(taken, variable.name)
	}
	name := FreshName("X", taken)
	open[pair] = Var(name)
	defer delete(open, pair)
	a, b := s.Unfold(), t.Unfold()
	if a.kind != b.kind || len(a.parts) != len(b.parts) {
		return s
	}
	return Rec(name, a.rebuild(func(i int, part *Type) *Type { return open.of(part, b.parts[i]) }))
}

// bottom marks a place where two types have no meet. Unlike Never, it does not empty the type around it.
var bottom = Var("⊥")

// Middle is the middle type of a threesome, only for showing: all that a value which has had both types is known
// to be, with ⊥ at each place where they clash.
func Middle(s, t *Type) *Type { return meets{}.middle(s, t) }

func (open meets) middle(s, t *Type) *Type {
	if Fits(s, t) && Fits(t, s) {
		return Meet(s, t)
	}
	pair, a, b := [2]*Type{s, t}, s.Unfold(), t.Unfold()
	constructed := slices.Contains([]Kind{KindArrow, KindTuple, KindRef, KindArray}, a.kind)
	if constructed && open[pair] == nil && a.kind == b.kind && a.mark == b.mark && len(a.parts) == len(b.parts) {
		open[pair] = s
		defer delete(open, pair)
		return a.rebuild(func(i int, part *Type) *Type { return open.middle(part, b.parts[i]) })
	}
	both := Intersect(s, t)
	if s == bottom || t == bottom || IsEmpty(both) || a.Arity() >= 0 && b.Arity() >= 0 && a.Arity() != b.Arity() {
		return bottom
	}
	return both
}
