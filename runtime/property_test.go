package runtime_test

import (
	"flag"
	"fmt"
	"strings"
	"testing"
	"time"

	"seam/checker"
	"seam/elaborate/semantics"
	"seam/runtime"
	"seam/runtime/internal/generate"
	"seam/runtime/limit"
	"seam/runtime/reference"
	"seam/runtime/result"
)

var (
	firstSeed = flag.Uint64("seed", 0, "the seed of the first generated program")
	programs  = flag.Uint64("programs", 120, "the number of generated programs")
)

// generated is a program that has no static errors.
type generated struct {
	*testing.T
	text     string
	snapshot *checker.Snapshot
	file     *checker.File
}

func checkGenerated(t *testing.T, text string) generated {
	snapshot, file := checker.Check("generated.seam", "", text)
	return generated{t, text, snapshot, file}
}

func (g generated) fail(line int, format string, args ...any) {
	g.Helper()
	lines := strings.Split(g.text, "\n")
	g.Fatalf("%s\nline %d: %s", fmt.Sprintf(format, args...), line, lines[line-1])
}

func (g generated) run(options runtime.Options) (results []result.Result) {
	options.KeepGoing, options.Timeout = true, 20*time.Second
	if _, err := runtime.Run(g.Context(), g.snapshot, g.file, options, func(r result.Result) { results = append(results, r) }); err != nil {
		g.Fatalf("%v\n%s", err, g.text)
	}
	return results
}

// observation is all that a program's user can see of a term.
func observation(r result.Result) string {
	if r.Blame != nil {
		return fmt.Sprintf("%q, blame %s at %v (%s)", r.Output, r.Blame.Label, r.Blame.Range, r.Blame.Side)
	}
	return fmt.Sprintf("%q, %s", r.Output, r.Outcome())
}

func (g generated) checkSoundness(results []result.Result, semantics semantics.Semantics) {
	for _, r := range results {
		if strings.Contains(r.Error, reference.ErrWrongKind.Error()) || r.Limit != limit.None {
			g.fail(r.Line, "under %s: %s", semantics, r.Error)
		}
		if r.Blame != nil && semantics.Safe(r.Blame.Site) {
			g.fail(r.Line, "under %s the safe cast %s ⇒ %s has %s", semantics, r.Blame.Source, r.Blame.Target, observation(r))
		}
	}
}

func (g generated) checkEnginesAgree(want []result.Result, semantics semantics.Semantics) {
	for _, noOpt := range []bool{true, false} {
		got := g.run(runtime.Options{Semantics: semantics, NoOpt: noOpt})
		for i, r := range want {
			if i >= len(got) {
				g.fail(r.Line, "under %s, no-opt %v, the machine stopped early", semantics, noOpt)
			}
			if observation(got[i]) != observation(r) {
				g.fail(r.Line, "under %s, no-opt %v:\nmachine   %s\nreference %s", semantics, noOpt, observation(got[i]), observation(r))
			}
		}
	}
}

// checkGuarantee stops at the first failure, after which the two programs' stores may differ.
func (g generated) checkGuarantee(precise, loose []result.Result, semantics semantics.Semantics) {
	for i, r := range precise {
		if r.Failed() {
			return
		}
		if observation(loose[i]) != observation(r) {
			g.fail(loose[i].Line, "under %s:\nloose   %s\nprecise %s", semantics, observation(loose[i]), observation(r))
		}
	}
}

func TestGeneratedPrograms(t *testing.T) {
	terms, blamed := 0, 0
	for seed := *firstSeed; seed < *firstSeed+*programs; seed++ {
		t.Run(fmt.Sprint("seed", seed), func(t *testing.T) {
			program := generate.New(seed)
			precise, loose := checkGenerated(t, program.Precise()), checkGenerated(t, program.Loose())
			for _, semantics := range semantics.All {
				var results [2][]result.Result
				for i, g := range []generated{precise, loose} {
					results[i] = g.run(runtime.Options{Semantics: semantics, Engine: runtime.Reference})
					g.checkSoundness(results[i], semantics)
					g.checkEnginesAgree(results[i], semantics)
				}
				if program.Honest {
					loose.checkGuarantee(results[0], results[1], semantics)
				}
				for _, r := range results[0] {
					if terms++; r.Blame != nil {
						blamed++
					}
				}
			}
		})
	}
	if t.Logf("%d of %d terms were blamed", blamed, terms); *programs >= 100 && (blamed < terms/10 || blamed > terms*6/10) {
		t.Error("the programs should both work and fail often")
	}
}
