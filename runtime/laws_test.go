package runtime_test

import (
	"fmt"
	"testing"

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

// checkLaws runs each term from fresh state, since one that fails leaves the stores as they then were. It counts,
// for each law, the terms that only the more lenient semantics gives a value.
func (g generated) checkLaws(lenient []int) {
	for item := range g.file.Items() {
		if !item.IsTerm() {
			continue
		}
		results := map[semantics.Semantics]result.Result{}
		for _, s := range semantics.All {
			all := g.run(runtime.Options{Term: &item, Semantics: s, Engine: runtime.Reference})
			results[s] = all[len(all)-1]
		}
		for i, law := range laws {
			switch strict, other := results[law[0]], results[law[1]]; {
			case !strict.Failed() && observation(strict) != observation(other):
				g.fail(strict.Line, "under %s: %s\nunder %s: %s\n%s", law[0], observation(strict), law[1], observation(other), g.text)
			case strict.Failed() && !other.Failed():
				lenient[i]++
			}
		}
	}
}

func TestTheLawsThatTieTheSemantics(t *testing.T) {
	lenient := make([]int, len(laws))
	plainPrograms(t, *calculusTerms/3, func(_ []calculus.Term, g generated) { g.checkLaws(lenient) })
	for seed := *firstSeed; seed < *firstSeed+*programs/2; seed++ {
		t.Run(fmt.Sprint("seed", seed), func(t *testing.T) {
			checkGenerated(t, generate.New(seed).Precise()).checkLaws(lenient)
			if g := checkGenerated(t, generate.Bold(seed, generate.AllForms)); !g.file.HasErrors() {
				g.checkLaws(lenient)
			}
		})
	}
	for i, law := range laws {
		t.Logf("%s gives a value for %d terms that fail under %s", law[1], lenient[i], law[0])
	}
}
