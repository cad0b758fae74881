package types

import (
	"flag"
	"math/rand/v2"
	"testing"
)

var instanceRounds = flag.Int("instances", 2000, "how many pairs of types with variables to try")

// generic gives types with the variables a and b under every connective and constructor.
func generic(r *rand.Rand, depth int) *Type {
	if depth == 0 {
		return pick(r, Var("a"), Var("a"), Var("b"), Int, Int, Char, Any)
	}
	a, b := generic(r, r.IntN(depth)), generic(r, r.IntN(depth))
	return pick(r, or(a, b), and(a, b), and(a, not(b)), not(a), Tuple(a, b), Arrow(a, b), Ref(a), Ref(a), List(a),
		and(Ref(a), Ref(b)), Record([]Field{{"x", a}}), Forall("c", Arrow(Var("c"), a)))
}

// claims calls check with pairs of types that have variables, and of which the first is a subtype of the second.
func claims(t *testing.T, check func(r *rand.Rand, sub, super *Type)) {
	r, found := seeded(), 0
	for range *instanceRounds {
		a, b := generic(r, 3), generic(r, 3)
		for _, pair := range [][2]*Type{{a, b}, {a, not(b)}, {Ref(a), not(Ref(b))}, {and(a, or(b, not(a))), b}} {
			if len(a.free)+len(b.free) > 0 && Subtype(pair[0], pair[1]) {
				found++
				check(r, pair[0], pair[1])
			}
		}
	}
	if found < *instanceRounds/2 {
		t.Errorf("only %d pairs were subtypes", found)
	}
}

func instance(r *rand.Rand, choices ...*Type) map[string]*Type {
	return map[string]*Type{"a": pick(r, choices...), "b": pick(r, choices...)}
}

func TestWhatHoldsWithVariablesHoldsForEveryInstance(t *testing.T) {
	claims(t, func(r *rand.Rand, sub, super *Type) {
		for range 6 {
			at := instance(r, Int, Char, Any, Never, not(Int), or(Int, Char), Ref(Int), Arrow(Int, Int), Tuple(Int, Char))
			if !Subtype(Substitute(sub, at), Substitute(super, at)) {
				t.Fatalf("%s ≤ %s, but not at %v", sub, super, at)
			}
		}
	})
}

// With ? in the instance the types may need a cast, but the claim holds of what ? stands for at run time.
func TestWhatHoldsWithVariablesHoldsForGradualInstances(t *testing.T) {
	claims(t, func(r *rand.Rand, sub, super *Type) {
		for range 4 {
			at := instance(r, Dyn, Dyn, and(Dyn, Int), or(Dyn, Char), Tuple(Dyn, Int), Int, Any)
			if !within(Substitute(sub, at), asAny, Substitute(super, at), asAny) {
				t.Fatalf("%s ≤ %s, but not at %v", sub, super, at)
			}
		}
	})
}

func TestRelationsWithVariables(t *testing.T) {
	a, b := Var("a"), Var("b")
	for _, c := range []struct {
		s, t          *Type
		fits, subtype bool
	}{
		{Array(a), not(Array(Char)), false, false},
		{Array(Tuple(a, Int)), not(Array(Tuple(a, Char))), false, false},
		{Ref(Ref(a)), not(Ref(Ref(Char))), false, false},
		{Ref(Dyn), not(Ref(Char)), true, false},
		{Array(List(a)), not(Array(Char)), true, true},
		{Array(or(a, Int)), not(Array(Char)), true, true},
		{Array(Array(a)), not(Array(Ref(a))), true, false},
		{Array(Arrow(a, a)), not(Array(Never)), true, true},
		{and(a, or(String, not(a))), String, true, false},
		{Tuple(and(a, not(a)), Dyn), Int, true, false},
		{Any, or(a, not(a)), true, true},
		{b, or(and(b, a), and(b, not(a))), true, true},
		{and(a, not(Int)), a, true, true},
	} {
		if fits, subtype := Fits(c.s, c.t), Subtype(c.s, c.t); fits != c.fits || subtype != c.subtype {
			t.Errorf("%s to %s: fits is %v and subtype %v", c.s, c.t, fits, subtype)
		}
	}
}
