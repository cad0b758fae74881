package types

import (
	"errors"
	"fmt"
	"runtime"
	"testing"
	"weak"
)

func TestGradualRelations(t *testing.T) {
	intToInt, ground := Arrow(Int, Int), Arrow(Dyn, Dyn)
	for _, c := range []struct {
		s, t                        *Type
		fits, noCast, safeD, safeUD bool
	}{
		{Int, Dyn, true, false, true, true},
		{Dyn, Int, true, false, false, false},
		{Int, Union(Int, Bool), true, true, true, true},
		{intToInt, Dyn, true, false, true, false},
		{Arrow(Dyn, Int), Dyn, true, false, true, true},
		{intToInt, ground, true, false, false, false},
		{intToInt, Arrow(Dyn, Bool), false, false, false, false},
		{Tuple(Dyn, Int), Int, false, false, false, false},
		{Tuple(Dyn, intToInt), Tuple(Dyn, Arrow(Dyn, Int)), true, false, false, false},
		{Ref(Int), Ref(Dyn), true, false, false, false},
		{Ref(Int), Dyn, true, false, true, false},
		{Union(Int, Dyn), Bool, false, false, false, false},
		{Intersect(Union(Int, Bool), Dyn), Int, true, false, false, false},
		{Intersect(Dyn, Union(Int, Ref(Int))), Int, true, false, false, false},
		{Union(Int, Intersect(Ref(Dyn), Ref(Int))), Int, true, false, false, false},
		{Minus(intToInt, Arrow(Dyn, Bool)), Arrow(Dyn, Int), true, false, false, false},
		{Any, Int, false, false, false, false},
	} {
		got := [4]bool{Fits(c.s, c.t), Subtype(c.s, c.t), Safe(c.s, c.t, false), Safe(c.s, c.t, true)}
		if want := [4]bool{c.fits, c.noCast, c.safeD, c.safeUD}; got != want {
			t.Errorf("%s to %s: fits, no cast, safe under D, safe under UD are %v, not %v", c.s, c.t, got, want)
		}
	}
}

func TestDomainAndApplication(t *testing.T) {
	overload := Intersect(Arrow(Int, Int), Arrow(Bool, Bool))
	either := Union(Arrow(Union(Int, Bool), Int), Arrow(Union(Int, Char), String))
	for _, c := range [][2]*Type{
		{Dom(overload), Union(Int, Bool)},
		{Apply(overload, IntRange(1, 1)), Int},
		{Apply(overload, Union(Int, Bool)), Union(Int, Bool)},
		{Dom(either), Int},
		{Apply(either, Int), Union(Int, String)},
	} {
		if !Equivalent(c[0], c[1]) {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

func TestTypesPrintSimplified(t *testing.T) {
	for want, typ := range map[string]*Type{
		"Any":                 Union(Bool, Negate(Bool)),
		"Bool":                Union(True, False),
		"1..9":                Union(IntRange(1, 5), IntRange(6, 9)),
		"(Int -> Int) -> Int": Arrow(Arrow(Int, Int), Int),
		"(Int, List(Int))":    Minus(List(Int), Nil),
		"List(Int)":           Intersect(List(Int), Negate(Int)),
		"? & Int":             Intersect(Dyn, Int),
	} {
		if got := typ.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestAnAliasMustBeContractive(t *testing.T) {
	a, b := NewAlias("A", nil), NewAlias("B", nil)
	errs := Define([]*Alias{a, b}, []*Type{Union(Int, a.Of()), Tuple(Int, b.Of())})
	if errs[0] == nil || errs[1] != nil || !IsEmpty(b.Of()) {
		t.Errorf("got %v", errs)
	}
}

func TestWorkIsBounded(t *testing.T) {
	var clauses []*Type
	for i := range 40 {
		field := func(name string) *Type { return Record([]Field{{fmt.Sprint(name, i), Int}}) }
		clauses = append(clauses, or(field("x"), field("y")))
	}
	if err := Bounded(func() { Cases(and(clauses...)) }); !errors.Is(err, ErrTooComplex) {
		t.Errorf("got %v", err)
	}
}

func TestUnusedTypesAreFreed(t *testing.T) {
	ask := func(i int) *Type {
		typ := Tuple(Tag(fmt.Sprint("unused", i)), Negate(Tuple(Int, Int)))
		Subtype(typ, List(Int))
		return typ
	}
	first := weak.Make(ask(0))
	for i := range maxCached / 2 {
		ask(i + 1)
	}
	if runtime.GC(); first.Value() != nil {
		t.Error("a type that nothing uses is still there")
	}
}

func TestAMiddleTypeShowsWhereTypesClash(t *testing.T) {
	for want, passed := range map[string][]*Type{
		"Int -> Bool": {Arrow(Int, Dyn), Arrow(Dyn, Bool)},
		"⊥ -> Int":    {Arrow(Int, Int), Arrow(Bool, Dyn), Dyn, Arrow(Int, Int)},
		"(Int, ⊥)":    {Tuple(Dyn, Int), Tuple(Int, Bool)},
		"⊥":           {Int, Arrow(Dyn, Dyn), Dyn},
		"Int":         {Union(Int, Bool), Union(Int, Unit)},
	} {
		middle := passed[0]
		for _, next := range passed[1:] {
			middle = Middle(middle, next)
		}
		if middle.String() != want {
			t.Errorf("%v: got %s, want %s", passed, middle, want)
		}
	}
}
