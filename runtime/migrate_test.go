package runtime_test

import (
	"flag"
	"fmt"
	"regexp"
	"testing"

	"seam/elaborate/migrate"
	"seam/runtime"
	"seam/runtime/internal/generate"
	"seam/runtime/result"
)

var migrations = flag.Uint64("migrations", 15, "the number of seeds whose programs are migrated")

var labels = regexp.MustCompile(` @l\d+`)

func (g generated) migrated(mode migrate.Mode) generated {
	results, err := migrate.Files(g.Context(), g.snapshot, []migrate.Target{migrate.Whole(g.file)}, migrate.Options{Mode: mode})
	if err != nil {
		g.Fatal(err)
	}
	return checkGenerated(g.T, results[0].After.String())
}

// behaviour leaves out the label, which depends on the casts that there are.
func behaviour(r result.Result) string {
	if r.Failed() {
		return fmt.Sprintf("%q, fails", r.Output)
	}
	return fmt.Sprintf("%q, %s", r.Output, r.Value)
}

func (g generated) checkMigration(mode migrate.Mode) (casts int) {
	typed := g.migrated(mode)
	if typed.file.HasErrors() {
		g.Fatalf("%s: %v\n%s\nbecame\n%s", mode, typed.file.Diagnostics(), g.text, typed.text)
	}
	want, got := g.run(runtime.Options{NoOpt: true}), typed.run(runtime.Options{NoOpt: true})
	if len(want) != len(got) {
		g.Fatalf("%s: %d results became %d\n%s\nbecame\n%s", mode, len(want), len(got), g.text, typed.text)
	}
	for i, r := range got {
		if behaviour(r) != behaviour(want[i]) {
			g.Fatalf("%s: line %d: %s became %s\n%s\nbecame\n%s", mode, r.Line, observation(want[i]), observation(r), g.text, typed.text)
		}
	}
	if again := typed.migrated(mode); again.text != typed.text {
		g.Fatalf("%s: migrating again changes\n%s\nto\n%s", mode, typed.text, again.text)
	}
	return migrate.Casts(typed.file)
}

func TestMigratedPrograms(t *testing.T) {
	before, after := 0, 0
	for seed := *firstSeed; seed < *firstSeed+*migrations; seed++ {
		program := generate.New(seed)
		for kind, text := range map[string]string{"erased": labels.ReplaceAllString(program.Erased(), ""), "loose": program.Loose(), "bold": generate.Bold(seed, generate.AllForms)} {
			t.Run(fmt.Sprint(kind, seed), func(t *testing.T) {
				if g := checkGenerated(t, text); kind != "bold" || !g.file.HasErrors() {
					g.checkMigration(migrate.Compatible)
					before, after = before+migrate.Casts(g.file), after+g.checkMigration(migrate.Precise)
				}
			})
		}
	}
	if t.Logf("%d casts became %d", before, after); after >= before {
		t.Error("migration removed no casts")
	}
}
