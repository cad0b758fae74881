package types

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func agreesWithEnumeration(t *testing.T, rounds int, values []any, generate func() model) {
	subtypes := 0
	for range rounds {
		s, u := generate(), generate()
		want := !slices.ContainsFunc(values, func(v any) bool { return s.holds(v) && !u.holds(v) })
		if got := Subtype(s.t, u.t); got != want {
			t.Fatalf("%s ≤ %s: got %v", s.t, u.t, got)
		}
		if want && !IsEmpty(s.t) && u.t != Any {
			subtypes++
		}
		if got := Example(s.t) != ""; got != slices.ContainsFunc(values, s.holds) {
			t.Fatalf("the example of %s is %q", s.t, Example(s.t))
		}
	}
	if subtypes < rounds/50 {
		t.Errorf("only %d of %d pairs were proper subtypes", subtypes, rounds)
	}
}

func TestSubtypingOfDataAgreesWithEnumeration(t *testing.T) {
	r := seeded()
	agreesWithEnumeration(t, 1500, dataValues(2), func() model { return data(r, 2) })
}

func TestSubtypingOfArrowsAgreesWithEnumeration(t *testing.T) {
	r := seeded()
	agreesWithEnumeration(t, 1000, relations(4), func() model { return combined(r, 1, func() model { return arrowModel(r) }) })
}

func TestOutlinesAgreeWithCases(t *testing.T) {
	r, crowded := seeded(), 0
	const width = 9
	hole := func() *Type {
		parts := slices.Repeat([]*Type{Any}, width)
		for range 3 {
			parts[r.IntN(width)] = pick(r, True, False)
		}
		return Tuple(parts...)
	}
	for range 25 {
		members := []*Type{Tuple(slices.Repeat([]*Type{Bool}, width)...)}
		for range 12 + r.IntN(12) {
			members = append(members, pick(r, not(hole()), not(hole()), or(not(hole()), hole())))
		}
		whole := and(members...)
		if _, few := fewCases(whole); !few {
			crowded++
		}
		i := r.IntN(width)
		part, example := Part(whole, width, i), Example(whole)
		var parts []*Type
		for _, c := range Cases(whole) {
			parts = append(parts, c.Positive[0].parts[i])
		}
		if !Equivalent(part, or(parts...)) {
			t.Fatalf("part %d of %s is %s", i, whole, part)
		}
		var value []*Type
		for word := range strings.SplitSeq(strings.Trim(example, "()"), ", ") {
			value = append(value, Singleton(word == "true"))
		}
		if IsEmpty(whole) != (example == "") || example != "" && !Subtype(Tuple(value...), whole) {
			t.Fatalf("the example of %s is %q", whole, example)
		}
	}
	if crowded < 10 {
		t.Errorf("only %d types had many cases", crowded)
	}
}

// static gives types of every constructor, recursive ones too.
func static(r *rand.Rand, depth int) *Type {
	if depth == 0 {
		return pick(r, Int, Bool, True, IntRange(1, 5), String, Tag("a"), AnyTag, Nil, Fun, Any, Never, Var("a"))
	}
	a, b := static(r, r.IntN(depth)), static(r, r.IntN(depth))
	return pick(r, Union(a, b), Intersect(a, b), Negate(a), Tuple(a, b), Tuple(a, b, a), Arrow(a, b), Ref(a), List(a),
		Record([]Field{{"x", a}}), Record([]Field{{"x", a}, {"y", b}}), Forall("b", Arrow(Var("b"), a)),
		Rec("X", Union(a, Tuple(Var("X"), b))), Rec("X", Arrow(Var("X"), a)))
}

func TestTypesAreABooleanAlgebra(t *testing.T) {
	r := seeded()
	for range 500 {
		a, b, c := static(r, 3), static(r, 3), static(r, 3)
		closed := Substitute(a, map[string]*Type{"a": Char}) // with ? for a variable, a value is in both a and ~a
		for law, sides := range map[string][2]*Type{
			"| commutes":    {Union(a, b), Union(b, a)},
			"& commutes":    {Intersect(a, b), Intersect(b, a)},
			"| associates":  {Union(Union(a, b), c), Union(a, Union(b, c))},
			"& associates":  {Intersect(Intersect(a, b), c), Intersect(a, Intersect(b, c))},
			"| absorbs":     {Union(a, Intersect(a, b)), a},
			"& absorbs":     {Intersect(a, Union(a, b)), a},
			"& distributes": {Intersect(a, Union(b, c)), Union(Intersect(a, b), Intersect(a, c))},
			"| distributes": {Union(a, Intersect(b, c)), Intersect(Union(a, b), Union(a, c))},
			"De Morgan":     {Negate(Union(a, b)), Intersect(Negate(a), Negate(b))},
			"| complements": {Union(closed, Negate(closed)), Any},
			"& complements": {Intersect(closed, Negate(closed)), Never},
		} {
			if !Equivalent(sides[0], sides[1]) {
				t.Fatalf("%s fails for\n%s\n%s\n%s", law, a, b, c)
			}
		}
	}
}

// plain gives gradual types without connectives, and near erases or changes a little of one.
func plain(r *rand.Rand, depth int) *Type {
	if depth == 0 {
		return pick(r, Int, Bool, Dyn)
	}
	a, b := plain(r, r.IntN(depth)), plain(r, r.IntN(depth))
	return pick(r, Arrow(a, b), Arrow(a, b), Tuple(a, b), Ref(a), Array(a))
}

func near(r *rand.Rand, t *Type) *Type {
	if r.IntN(5) == 0 {
		return plain(r, r.IntN(2))
	}
	if t.kind == KindRef || t.kind == KindArray {
		return Store(t.kind, near(r, t.parts[0]))
	}
	return t.rebuild(func(_ int, part *Type) *Type { return near(r, part) })
}

func consistent(s, t *Type) bool {
	return s == t || s == Dyn || t == Dyn || s.kind == t.kind && s.kind != KindBasic && slices.EqualFunc(s.parts, t.parts, consistent)
}

func TestFitIsConsistencyWithoutConnectives(t *testing.T) {
	r := seeded()
	for range 20_000 {
		s := plain(r, 4)
		u := near(r, s)
		if got := Fits(s, u); got != consistent(s, u) {
			t.Fatalf("%s fits %s: got %v", s, u, got)
		}
		if meet := Meet(s, u); consistent(s, u) && (!consistent(meet, s) || !consistent(meet, u) || Meet(meet, u) != meet) {
			t.Fatalf("the meet of %s and %s is %s", s, u, meet)
		}
	}
}

// erased replaces some parts of a type with ?, but none that is empty or that a recursion needs.
func erased(r *rand.Rand, t *Type) *Type {
	switch {
	case r.IntN(5) == 0 && !IsEmpty(t):
		return Dyn
	case t.kind == KindRec || t.kind == KindForall:
		return t
	case t.kind == KindRef:
		return Ref(erased(r, t.parts[0]))
	}
	return t.rebuild(func(_ int, part *Type) *Type { return erased(r, part) })
}

func TestLosingPrecisionKeepsAFit(t *testing.T) {
	r := seeded()
	for range 3000 {
		s := static(r, 3)
		u := Union(s, static(r, 2))
		if looseS, looseU := erased(r, s), erased(r, u); !IsEmpty(s) && !Fits(looseS, looseU) {
			t.Fatalf("%s ≤ %s, but\n%s does not fit %s", s, u, looseS, looseU)
		}
	}
}
