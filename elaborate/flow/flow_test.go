package flow_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"seam/checker"
	"seam/checker/core"
	"seam/elaborate"
	"seam/elaborate/flow"
	"seam/elaborate/semantics"
)

func link(t testing.TB, name, text string) *core.Program {
	t.Helper()
	_, file := checker.Check(name, "", text)
	linked, err := elaborate.Link(file)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return linked.Program
}

func analyze(t testing.TB, p *core.Program, options flow.Options) *flow.Analysis {
	t.Helper()
	a, err := flow.Analyze(t.Context(), p, options)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// variable finds the first parameter or local of the program's own with a name.
func variable(p *core.Program, name string) (found *core.Local) {
	var walk func(core.Expr)
	walk = func(e core.Expr) {
		var bound *core.Local
		switch e := e.(type) {
		case *core.Lambda:
			bound = e.Param
		case *core.Let:
			bound = e.Var
		}
		if found == nil && bound != nil && bound.Name == name {
			found = bound
		}
		core.Children(e, walk)
	}
	for _, b := range p.Bindings {
		if !b.Library {
			walk(b.Value)
		}
	}
	return found
}

func TestWhatReachesAVariable(t *testing.T) {
	const tree = "let rec insert k t = match t with\n| #leaf -> (#node, #leaf, k, #leaf)\n" +
		"| (#node, l, v, r) -> if k < v then (#node, insert k l, v, r) else (#node, l, v, insert k r)\n"
	for text, want := range map[string]string{
		"let f x = x\nf 1\nf 2":                                 "Int",
		"let f x = x\nf 1\nf \"a\"":                             "Int | String",
		"let f x = x":                                           "Never",
		"let f x = x\nf [1, 2, 3]":                              "List(Int)",
		"let f x = x\nf (\"a\", [1])":                           "(String, List(Int))",
		"let f x = x\nf [[1], []]":                              "List(List(Int))",
		"let f x = x\nf {a = 1, b = [true]}":                    "{a : Int, b : List(Bool)}",
		"let f x = x\nf #none\nf (#some, 1.5)":                  "#none | (#some, Float)",
		"let f x = x := 2\nf (ref 1)":                           "Ref(Int)",
		"let f x = x 1\nf (fun n -> n > 0)":                     "Int -> Bool",
		"List.map (fun x -> x) (List.map[?, ?] show [1])":       "String",
		"let x = 0 in let g y = y in g 'c'; g x":                "Int",
		"let id y = y\nid true\nlet x = id 1 in x":              "Int",
		"let r = {a = 1, b = 2}\nlet x = {r with a = 'c'} in x": "{a : Char, b : Int}",
		"let f p = if fst p = #a then (let x = snd p in x) else 0\nf (if read_int () = 0 then (#a, 1) else (#b, true))":  "Int",
		"let nil? l = l = []\nlet f l = if nil? l then 0 else (let x = l in 1)\nf (if read_int () = 0 then [] else 'c')": "Char",
		"let tag p = fst p\nlet f p = if tag p = \"a\" then 0 else (let x = snd p in 1)\n" +
			"f (if read_int () = 0 then (\"a\", 1) else (\"b\", true))\n\"b\" = \"c\"": "Bool",
		"let f p = match (p, 1) with | ((#a, n), _) -> (let x = n in 1) | _ -> 0\nList.map f [(#a, 1), (#b, true)]": "Int",
		"let f p = match (p, 1) with | (#none, _) -> 0 | (n, _) -> (let x = n in 1)\nList.map f [#none, 'c']":       "Char",
		"let f l = match l with | (#a, n) :: _ -> (let x = n in 1) | _ -> 0\nf (List.rev [(#a, 1), (#b, true)])":    "Int",
		tree + "let x = List.fold_left[?, ?] (fun t k -> insert k t) #leaf [1, 2] in 0":                             "μt1. #leaf | (#node, t1, Int, t1)",
	} {
		p := link(t, "main.seam", text)
		a := analyze(t, p, flow.Options{Callers: 2, Constants: true, Bound: true})
		if got := a.TypeOf(a.At(variable(p, "x"))...).String(); got != want {
			t.Errorf("%s\ngot %s, want %s", text, got, want)
		}
	}
}

func blamed(a *flow.Analysis) string {
	var labels []string
	for _, c := range a.Casts() {
		if c.Blamed && c.Site.Named {
			labels = append(labels, c.Site.Label)
		}
	}
	slices.Sort(labels)
	return strings.Join(slices.Compact(labels), " ")
}

func TestWhichLabelsMayBeBlamed(t *testing.T) {
	for _, c := range []struct {
		semantics  semantics.Semantics
		text, want string
	}{
		{semantics.LazyD, "((inc : ? @a) : Bool -> Bool @b) true", "b"},
		{semantics.LazyUD, "((inc : ? @a) : Bool -> Bool @b) true", "a"},
		{semantics.LazyD, "let f = ((inc : ? @a) : Bool -> Bool @b)", ""},
		{semantics.EagerD, "let f = ((inc : ? @a) : Bool -> Bool @b)", "b"},
		{semantics.LazyD, "let id x = x\n((id : Int -> Int @a) : ? -> ? @b) true", "b"},
		{semantics.LazyD, "let id x = x\n(id : Int -> Int @a) 1\n(id : Bool -> Int @b) true", "b"},
		{semantics.LazyD, "let p : ? = (1, fun x -> x)\nsnd (p : (Int, Int -> Bool) @a) 1\nfst (p : (Int, Int -> Bool) @b)", "a"},
		{semantics.LazyD, "let r = ref 1\n(r : Ref(?) @a) := true\n!(r : Ref(?) @b)", "a"},
		{semantics.LazyD, "let rec f n g = if n = 0 then g 1 else f (n - 1) ((g : ? -> ? @a) : Int -> Int @b)\nf (read_int ()) inc", ""},
	} {
		a := analyze(t, link(t, "main.seam", c.text), flow.Options{Semantics: c.semantics, Callers: 1})
		if got := blamed(a); got != c.want {
			t.Errorf("%s\nunder %s: got %q, want %q", c.text, c.semantics, got, c.want)
		}
	}
}

func TestExportsAreCalledWithAnything(t *testing.T) {
	p := link(t, "main.seam", "let f x (n : Int) = (x : Int @a) + ((n : ?) : Int @b)\nf 1 2")
	a := analyze(t, p, flow.Options{Callers: 1})
	before := blamed(a)
	if err := a.Export(p.Globals...); err != nil || before != "" || blamed(a) != "a" {
		t.Errorf("got %q, then %q and %v", before, blamed(a), err)
	}
}

func TestManyValuesOfOneSortStayKnown(t *testing.T) {
	var text strings.Builder
	text.WriteString("let r = ref (#none : ?)\n")
	for i := range 2000 {
		fmt.Fprintf(&text, "r := (#num, %d)\nr := (#text, \"%[1]d\")\n", i)
	}
	text.WriteString("match !r with | (#num, n) -> (n : Int @a) | (#text, s) -> (s : Int @b) | _ -> 0")
	if got := blamed(analyze(t, link(t, "main.seam", text.String()), flow.Options{Callers: 1})); got != "b" {
		t.Errorf("got %q", got)
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := flow.Analyze(ctx, link(t, "main.seam", "1"), flow.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
