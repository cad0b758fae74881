package optimize_test

import (
	"flag"
	"fmt"
	"testing"

	"seam/checker"
	"seam/elaborate/semantics"
)

var (
	firstSeed = flag.Uint64("seed", 0, "the seed of the first generated program")
	programs  = flag.Uint64("programs", 150, "the number of generated programs")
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
			p := link(t, "main.seam", text)
			for _, semantics := range semantics.All {
				for _, result := range compare(t, p, semantics) {
					if terms++; result.failed {
						failed++
					}
				}
			}
		})
	}
	t.Logf("%d programs were ill typed; %d of %d terms failed", illTyped, failed, terms)
	if *programs >= 100 && (illTyped > *programs/2 || failed < terms/20 || failed > terms/2) {
		t.Error("most programs should be well typed, and their terms should both work and fail often")
	}
}
