package runtime_test

import (
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"seam/checker"
	"seam/elaborate/semantics"
	"seam/runtime"
	"seam/runtime/internal/generate"
	"seam/runtime/reference"
	"seam/runtime/result"
)

var boldPrograms = flag.Uint64("bold", 2000, "the number of small generated programs, of those that the checker accepts")

// boldRun is a small program that the checker may have refused.
type boldRun struct {
	snapshot *checker.Snapshot
	file     *checker.File
}

func checkBold(text string) boldRun {
	snapshot, file := checker.Check("bold.seam", "", text)
	return boldRun{snapshot, file}
}

func (b boldRun) results(t *testing.T, options runtime.Options) (results []result.Result) {
	options.KeepGoing = true
	if _, err := runtime.Run(t.Context(), b.snapshot, b.file, options, func(r result.Result) { results = append(results, r) }); err != nil {
		return []result.Result{{Error: err.Error()}}
	}
	return results
}

// unsoundness says how a result shows that the checker was wrong, if it does.
func unsoundness(r result.Result, s semantics.Semantics) string {
	switch {
	case r.Blame != nil && r.Blame.Label == generate.AuditLabel:
		return "a value is outside its type"
	case r.Blame != nil && s.Safe(r.Blame.Site):
		return "a safe cast is blamed"
	case strings.Contains(r.Error, reference.ErrWrongKind.Error()), strings.Contains(r.Error, "internal error"), strings.Contains(r.Error, "overload"):
		return "the run is stuck"
	}
	return ""
}

// fault says what is wrong with a run on the reference interpreter, if anything, or with compare on the machine.
func (b boldRun) fault(t *testing.T, options runtime.Options, compare bool) (fault string, values int) {
	onMachine := options
	options.Engine = runtime.Reference
	want := b.results(t, options)
	for _, r := range want {
		if why := unsoundness(r, options.Semantics); why != "" {
			return fmt.Sprintf("line %d: %s: %s", r.Line, why, observation(r)), 0
		}
		if !r.Failed() {
			values++
		}
	}
	if !compare {
		return "", values
	}
	if got := b.results(t, onMachine); observations(got) != observations(want) {
		return fmt.Sprintf("the engines differ:\n%s%s", observations(got), observations(want)), 0
	}
	return "", values
}

func observations(results []result.Result) string {
	var all strings.Builder
	for _, r := range results {
		all.WriteString(observation(r) + "\n")
	}
	return all.String()
}

// TestBoldProgramsAreSound holds whatever the checker accepts to its types, under lazy D and lazy UD in turn.
func TestBoldProgramsAreSound(t *testing.T) {
	const maxFaults, compareAll = 20, 5000 // past that many, only some run on the machine, which doubles the cost
	var tried, accepted uint64
	faults, values := 0, 0
	for ; accepted < *boldPrograms && faults < maxFaults; tried++ {
		seed := *firstSeed + tried
		text := generate.Bold(seed, generate.AllForms)
		program := checkBold(text)
		if program.file.HasErrors() {
			continue
		}
		var options runtime.Options
		if seed%2 == 1 {
			options.Semantics = semantics.LazyUD
		}
		fault, worked := program.fault(t, options, tried < compareAll || seed%7 == 0)
		if accepted, values = accepted+1, values+worked; fault != "" {
			faults++
			t.Errorf("seed %d, %s: %s\n%s", seed, options.Semantics, fault, text)
		}
	}
	t.Logf("%d of %d programs were accepted, and %d of their terms gave a value", accepted, tried, values)
	if accepted >= 1000 && (accepted < tried/2 || uint64(values) < accepted) {
		t.Error("most programs should be accepted, and a third of their terms should work")
	}
}

func TestPaperNotationMeansTheSame(t *testing.T) {
	outcomes := func(text string) (all []string) {
		program := checkBold(text)
		if program.file.HasErrors() {
			return nil
		}
		for _, r := range program.results(t, runtime.Options{NoOpt: true}) {
			all = append(all, r.Output+r.Outcome())
		}
		return all
	}
	for seed := *firstSeed; seed < *firstSeed+*boldPrograms/10; seed++ {
		plain, paper := generate.Bold(seed, generate.AllForms), generate.Bold(seed, generate.PaperForms)
		if want, got := outcomes(plain), outcomes(paper); !slices.Equal(got, want) {
			t.Fatalf("seed %d:\n%s%q\n%s%q", seed, plain, want, paper, got)
		}
	}
}
