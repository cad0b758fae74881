package optimize_test

import (
	"errors"
	"flag"
	"fmt"
	"slices"
	"testing"

	"seam/checker"
	"seam/checker/core"
	"seam/elaborate/flow"
	"seam/elaborate/semantics"
)

var (
	firstSeed = flag.Uint64("seed", 0, "the seed of the first generated program")
	programs  = flag.Uint64("programs", 60, "the number of generated programs")
)

func TestGeneratedProgramsKeepTheirMeaning(t *testing.T) {
	illTyped, terms, failed := uint64(0), 0, 0
	for seed := *firstSeed; seed < *firstSeed+*programs; seed++ {
		text := generate(seed)
		// A narrowed variable may not fit where its intent does.
		if _, file := checker.Check("main.seam", "", text); file.HasErrors() {
			illTyped++
			continue
		}
		t.Run(fmt.Sprint("seed", seed), func(t *testing.T) {
			t.Log(text)
			for _, s := range semantics.All {
				p := link(t, "main.seam", text, s)
				results := compare(t, p, s)
				for _, result := range results {
					if terms++; result.failed {
						failed++
					}
				}
				checkForeseen(t, p, s, results)
			}
		})
	}
	t.Logf("%d programs were ill typed; %d of %d terms failed", illTyped, failed, terms)
	if *programs >= 100 && (illTyped > *programs/2 || failed < terms/20 || failed > terms/2) {
		t.Error("most programs should be well typed, and their terms should both work and fail often")
	}
}

// checkForeseen holds the deeper analyses, which the optimizer does not use, to the same runs.
func checkForeseen(t *testing.T, p *core.Program, s semantics.Semantics, results []term) {
	t.Helper()
	for _, options := range []flow.Options{{Semantics: s, Callers: 1}, {Semantics: s, Callers: 8, Constants: true}} {
		a, err := flow.Analyze(t.Context(), p, options)
		if err != nil {
			if !errors.Is(err, flow.ErrTooMuchWork) || s == semantics.LazyD {
				t.Errorf("with %+v: %v", options, err)
			}
			continue // under UD the guards of nested stores can multiply, and then nothing is claimed
		}
		for _, result := range results {
			if result.blamed != nil && !slices.ContainsFunc(a.Casts(), func(c *flow.Cast) bool { return c.Site.Written() == result.blamed.Written() && c.Blamed }) {
				t.Errorf("with %+v, the analysis does not foresee %s", options, result.Outcome)
			}
		}
	}
}
