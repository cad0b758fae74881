package elaborate_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"seam/checker"
	"seam/checker/core"
)

// Hints show the casts of the first check, and a run has those of the second. An editor also asks for the probes of
// items that are half typed.
func TestCheckingForProbesKeepsTheCasts(t *testing.T) {
	paths, _ := filepath.Glob("../testdata/run/*.*")
	casts := 0
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if extension := filepath.Ext(path); extension != ".seam" && extension != ".grift" {
			continue
		}
		broken := strings.NewReplacer(" 1", " ", "Int)", ")", " x", " unknown", "true", "true true").Replace(string(text))
		for _, version := range []string{string(text), broken} {
			_, file := checker.Check(path, "", version)
			for item := range file.Items() {
				for _, probing := range []core.Probing{core.ProbeStores, core.ProbeUses} {
					for _, d := range item.WithProbes(probing).Definitions {
						core.Walk(d.Value, func(e core.Expr) {
							if cast, ok := e.(*core.Cast); ok && !cast.Site.IsProbe() && version != broken {
								if casts++; !slices.Contains(item.Result.Casts, cast.Site) {
									t.Errorf("%s: a new site for %s in %s", path, cast.Site.Label, item.Syntax.Text)
								}
							}
						})
					}
				}
			}
		}
	}
	if casts < 1000 {
		t.Errorf("only %d casts were compared", casts)
	}
}
