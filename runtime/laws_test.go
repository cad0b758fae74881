package runtime_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"seam/checker/core"
	"seam/elaborate"
	"seam/elaborate/semantics"
	"seam/runtime"
	"seam/runtime/internal/calculus"
	"seam/runtime/internal/generate"
	"seam/runtime/result"
)

// laws pairs each semantics with one that gives every value that it gives. docs/semantics.md has the exceptions.
var laws = [][2]semantics.Semantics{
	{semantics.AGT, semantics.EagerD},
	{semantics.EagerD, semantics.LazyD},
	{semantics.EagerUD, semantics.LazyUD},
	{semantics.LazyUD, semantics.LazyD},
	{semantics.Monotonic, semantics.LazyD},
	{semantics.LazyD, semantics.Transient},
	{semantics.Transient, semantics.Erasure},
}

// checkLaws holds the terms of a program to the laws. Once a term has failed, the stores of two runs may differ.
func (g generated) checkLaws() {
	results := map[semantics.Semantics][]result.Result{}
	for _, s := range semantics.All {
		results[s] = g.run(runtime.Options{Semantics: s, Engine: runtime.Reference})
	}
	hasStores := strings.Contains(g.text, "ref") || strings.Contains(g.text, "Array")
	for _, law := range laws {
		if !law[1].TrustsTypes() && g.choosesByTypes() {
			continue
		}
		for i, strict := range results[law[0]] {
			if strict.Failed() && hasStores {
				break
			}
			if lenient := results[law[1]][i]; !strict.Failed() && observation(strict) != observation(lenient) {
				g.fail(strict.Line, "under %s: %s\nunder %s: %s\n%s", law[0], observation(strict), law[1], observation(lenient), g.text)
			}
		}
	}
}

// choosesByTypes reports whether the program has an overload that a value's shape does not decide.
func (g generated) choosesByTypes() (found bool) {
	linked, err := elaborate.Link(g.file)
	if err != nil {
		g.Fatal(err)
	}
	for _, binding := range linked.Bindings {
		core.Walk(binding.Value, func(e core.Expr) {
			test, ok := e.(*core.Is)
			found = found || ok && !binding.Library && !test.Type.IsAlwaysFlat()
		})
	}
	return found
}

func TestTheLawsThatTieTheSemantics(t *testing.T) {
	plainPrograms(t, *calculusTerms/3, func(_ []calculus.Term, g generated) { g.checkLaws() })
	for seed := *firstSeed; seed < *firstSeed+*programs/4; seed++ {
		t.Run(fmt.Sprint("seed", seed), func(t *testing.T) { checkGenerated(t, generate.New(seed).Precise()).checkLaws() })
	}
	acceptedBoldPrograms(t, *boldPrograms/10, generated.checkLaws)
}

// acceptedBoldPrograms tests those of so many small programs that the checker accepts.
func acceptedBoldPrograms(t *testing.T, count uint64, test func(generated)) {
	for seed := *firstSeed; seed < *firstSeed+count; seed++ {
		t.Run(fmt.Sprint("bold", seed), func(t *testing.T) {
			if g := checkGenerated(t, generate.Bold(seed, generate.AllForms)); !g.file.HasErrors() {
				test(g)
			}
		})
	}
}

func TestTheEnginesAgreeOnBoldProgramsUnderEverySemantics(t *testing.T) {
	acceptedBoldPrograms(t, *boldPrograms/10, func(g generated) {
		for _, s := range semantics.All {
			want := g.run(runtime.Options{Semantics: s, Engine: runtime.Reference})
			if i := slices.IndexFunc(want, func(r result.Result) bool { return strings.Contains(r.Error, "internal error") }); i >= 0 {
				g.fail(want[i].Line, "under %s: %s\n%s", s, want[i].Error, g.text)
			}
			g.checkEnginesAgree(want, s)
		}
	})
}

// The rules that guard stack pending casts without bound, and the reference does too. The other two do not.
func TestTheReferenceLoopsInConstantSpaceWhereCastsDoNotGuard(t *testing.T) {
	g := checkGenerated(t, `let rec even (n : Int) : Bool = if n = 0 then true else odd (n - 1)
and odd n = if n = 0 then false else even (n - 1)
even 10000`)
	for _, s := range semantics.All {
		r := g.run(runtime.Options{Semantics: s, Engine: runtime.Reference, Stats: true})[0]
		if stacks := r.Stats.MaxFrames > 10; r.Value != "true" || stacks != s.TrustsTypes() {
			t.Errorf("under %s: %s in %d frames", s, r.Outcome(), r.Stats.MaxFrames)
		}
	}
}
