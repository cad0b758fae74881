package types

import (
	"maps"
	"slices"
)

// Substitute replaces free type variables, renaming bound ones where they would capture.
func Substitute(t *Type, replacements map[string]*Type) *Type {
	return (&substitution{replacements: replacements}).apply(t)
}

type substitution struct {
	replacements map[string]*Type
	done         map[*Type]*Type
}

func (s *substitution) replaces(name string) bool { return s.replacements[name] != nil }

func (s *substitution) apply(t *Type) *Type {
	switch {
	case !slices.ContainsFunc(t.free, s.replaces):
		return t
	case t.kind == KindVar:
		return s.replacements[t.name]
	case s.done[t] != nil:
		return s.done[t]
	case s.done == nil:
		s.done = map[*Type]*Type{}
	}
	if t.kind == KindForall || t.kind == KindRec {
		s.done[t] = s.underBinder(t)
	} else {
		s.done[t] = t.rebuild(func(_ int, part *Type) *Type { return s.apply(part) })
	}
	return s.done[t]
}

func (s *substitution) underBinder(t *Type) *Type {
	var taken []string
	for _, name := range t.free {
		taken = append(taken, s.apply(Var(name)).free...)
	}
	name := FreshName(t.name, taken)
	inner := maps.Clone(s.replacements)
	inner[t.name] = Var(name)
	return intern(node{kind: t.kind, name: name, parts: []*Type{Substitute(t.parts[0], inner)}})
}

// FreshName is name with as few primes added as keep it out of taken.
func FreshName(name string, taken []string) string {
	for slices.Contains(taken, name) {
		name += "'"
	}
	return name
}

// open is the body of a forall, with arg for its variable.
func (t *Type) open(arg *Type) *Type { return Substitute(t.parts[0], map[string]*Type{t.name: arg}) }

// sharedVar is a variable that is free in none of the types. Taking the first such name, rather than a new
// one, keeps the types met in a recursive comparison finite.
func sharedVar(all ...*Type) *Type {
	var taken []string
	for _, t := range all {
		taken = append(taken, t.free...)
	}
	return Var(FreshName("'", taken))
}

// Upper is the greatest static type that t's ?s can make of it.
func Upper(t *Type) *Type { return extremum(t, true) }

// Lower is the least static type that t's ?s can make of it: its static part.
func Lower(t *Type) *Type { return extremum(t, false) }

func extremum(t *Type, upper bool) *Type {
	if !t.HasDyn() {
		return t
	}
	return extrema{}.of(t, upper)
}

type extremumKey struct {
	t     *Type
	upper bool
}

type extrema map[extremumKey]*Type

func (done extrema) of(t *Type, upper bool) *Type {
	key := extremumKey{t, upper}
	switch {
	case !t.HasDyn():
		return t
	case done[key] != nil:
	case t.isDyn() && upper:
		return Any
	case t.isDyn():
		return Never
	case t.alias == ListAlias:
		done[key] = List(done.of(t.parts[0], upper))
	case t.kind >= KindAlias && upper:
		done[key] = intern(node{kind: KindExtremum, parts: []*Type{t}, mark: 1})
	case t.kind >= KindAlias:
		done[key] = intern(node{kind: KindExtremum, parts: []*Type{t}})
	default:
		done[key] = t.rebuild(func(i int, part *Type) *Type { return done.of(part, upper != t.isContravariant(i)) })
	}
	return done[key]
}

func (t *Type) isDyn() bool { return t.kind == KindDyn || t.kind == KindInvalid }

// isContravariant reports whether t shrinks as its part i grows.
func (t *Type) isContravariant(i int) bool {
	switch t.kind {
	case KindNegation, KindArrow:
		return i == 0
	case KindRef, KindArray:
		return i == 1
	}
	return false
}
