package runtime_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"seam/checker/stdlib"
	"seam/checker/types"
	"seam/elaborate/semantics"
	"seam/runtime"
)

func TestSuspects(t *testing.T) {
	for _, c := range []struct {
		under      semantics.Semantics
		text, want string
	}{
		{semantics.Transient, "((inc : ? @up) : Bool -> Bool @down) true", "up down"},
		// The first cast changes the result, and it is the argument that fails.
		{semantics.Transient, "(((fun (x : Int) -> x) : Int -> ? @result) : ? -> ? @argument) true", "argument"},
		{semantics.Transient, "let other = (inc : ? -> ? @other) in ((dec : ? -> ? @this) true)", "this"},
		{semantics.Transient, "let call (f : Int -> Int) : Int = f 1\ncall ((fun (x : Int) -> (true : ?)) : Int -> Int @tail)", "tail"},
		{semantics.Transient, "((fun (x : Int) (y : Int) -> y) : Int -> ? -> Int @second) 1 true", "second"},
		{semantics.Transient, "let r = ref 1 in let d = (r : Ref(?) @alias) in d := true; !r", "alias"},
		{semantics.Transient, "let r = ({a = 1, b = (true : ?)} : {a : ?, b : ?} @a) in ((r : {a : ?, b : Int} @b).b)", "b"},
		{semantics.Transient, "List.fold_left (+) 0 (List.rev (([1, true] : ? @up) : List(Int) @all))", "up all"},
		{semantics.Monotonic, "let r = ref (1 : ?) in let n = (r : Ref(Int) @fixed) in r := true", "fixed"},
		{semantics.Monotonic, "let p = ((ref 1, 0) : (Ref(?), Int) @pair) in fst p := true", "pair"},
		{semantics.Transient, `((inc : ? @up) : String -> Int @down) "text"`, "up down"},
		// The write goes by a name that was never taken out of what was cast.
		{semantics.Monotonic, "let r = ref (1 : ?) in let outer = (ref r : Ref(Ref(Int)) @deep) in r := true", "deep"},
		{semantics.Monotonic, "let r = ref (1 : ?) in let s = ref (1 : ?) in let p = {a = [s], b = (0, r)} in " +
			"(p : {a : List(Ref(Int)), b : (Int, Ref(?))} @a); (p : {a : List(Ref(?)), b : (Int, Ref(Int))} @b); r := true", "b"},
		{semantics.Monotonic, "let r = ref (1 : ?) in ((fun (p : (Ref(Int), Int)) -> 0) : ? -> Int @given) (r, 0); r := true", "given"},
	} {
		for engine, options := range everyEngine {
			options.Semantics, options.Path = c.under, true
			results := checkGenerated(t, c.text).run(options)
			blame := results[len(results)-1].Blame
			if blame == nil || !blame.Site.IsProbe() {
				t.Fatalf("on %s, %s fails no probe", engine, c.text)
			}
			var got []string
			for _, suspect := range blame.Suspects {
				got = append(got, suspect.Label)
			}
			if strings.Join(got, " ") != c.want {
				t.Errorf("on %s, %s has the suspects %q, want %q", engine, c.text, got, c.want)
			}
		}
	}
}

func TestAProbeOfTheLibraryIsAtTheUsersCall(t *testing.T) {
	g := checkGenerated(t, "let total (xs : List(Int)) : Int =\n  List.fold_left (+) 0 xs\ntotal ([1, true] : ?)")
	for engine, options := range everyEngine {
		options.Semantics, options.Path = semantics.Transient, true
		if blame := g.run(options)[0].Blame; blame.File != g.file.Path || blame.Range.Line != 2 {
			t.Errorf("on %s the probe is at %s:%d", engine, blame.File, blame.Range.Line)
		}
	}
}

// A value of each kind, and some that are right only on the outside.
var anyValues = []string{
	"2", "1.5", "true", "()", "[]", "'c'", "#none", `"text"`, "(1, 2)", "(1, 2, 3)", "{x = 1}", "[1, 2]", `["a", 1]`, "[('a', 1)]",
	"(#some, 1)", "ref 1", "[|1, 2|]", "[|1.5|]", "inc", "(fun x y -> x)", "(fun x -> 'c')", "(fun[a] (x : a) -> x)",
}

// The machine and the natives trust their operands, so nothing may reach them untested.
func TestTheLibraryTakesAnyValuesWhereTypesAreNotTrusted(t *testing.T) {
	r := rand.New(rand.NewPCG(*firstSeed, 1))
	for _, module := range stdlib.Modules() {
		library, _ := checkGenerated(t, "").file.Module(module)
		var text strings.Builder
		for item := range library.Items() {
			for _, d := range item.Result.Definitions {
				for range min(parameterCount(d.Type), 1) * 4 {
					fmt.Fprintf(&text, "(%s.%s : ?)", module, d.Name)
					for range parameterCount(d.Type) {
						fmt.Fprintf(&text, " (%s)", anyValues[r.IntN(len(anyValues))])
					}
					text.WriteString("\n")
				}
			}
		}
		g := checkGenerated(t, text.String())
		for _, s := range []semantics.Semantics{semantics.Transient, semantics.Erasure} {
			want := g.run(runtime.Options{Semantics: s, Engine: runtime.Reference})
			for _, noOpt := range []bool{true, false} {
				for i, got := range g.run(runtime.Options{Semantics: s, NoOpt: noOpt}) {
					if strings.Contains(got.Error+want[i].Error, "internal error") || got.Outcome() != want[i].Outcome() {
						g.fail(got.Line, "under %s, no-opt %v:\nmachine   %s\nreference %s", s, noOpt, observation(got), observation(want[i]))
					}
				}
			}
		}
	}
}

func parameterCount(t *types.Type) int {
	switch t.Kind() {
	case types.KindForall:
		return parameterCount(t.Parts()[0])
	case types.KindArrow:
		return 1 + parameterCount(t.Parts()[1])
	}
	return 0
}
