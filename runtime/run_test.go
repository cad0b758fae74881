package runtime

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"go.uber.org/goleak"

	"seam/checker"
	"seam/elaborate"
	"seam/runtime/result"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func runText(ctx context.Context, t *testing.T, text string, options Options) (results []result.Result) {
	t.Helper()
	snapshot, file := checker.Check("a.seam", "", text)
	if _, err := Run(ctx, snapshot, file, options, func(r result.Result) { results = append(results, r) }); err != nil {
		t.Fatal(err)
	}
	return results
}

func wantOutcomes(t *testing.T, results []result.Result, want ...string) {
	t.Helper()
	var got []string
	for _, r := range results {
		got = append(got, r.Output+r.Outcome())
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("outcomes (-want +got):\n%s", diff)
	}
}

func onEachEngine(t *testing.T, test func(t *testing.T, options Options)) {
	for engine, name := range EngineNames {
		t.Run(name, func(t *testing.T) { test(t, Options{Engine: Engine(engine)}) })
	}
}

func TestWhatEndsARun(t *testing.T) {
	const text = "let id x = x\n1\n(id 2 : Bool @two)\n1 / 0\nlet bad = error \"no\"\n5\n"
	onEachEngine(t, func(t *testing.T, options Options) {
		wantOutcomes(t, runText(t.Context(), t, text, options), "1", "blame two")
		options.KeepGoing = true
		wantOutcomes(t, runText(t.Context(), t, text, options), "1", "blame two", "error: division by zero", "error: no")
	})
}

func TestOutputBelongsToTheItemThatPrintedIt(t *testing.T) {
	const text = "let x = print \"a\"; 1\nprint (read_line ()); x\nprint \"c\"; 1 / 0\n"
	onEachEngine(t, func(t *testing.T, options Options) {
		options.Stdin = strings.NewReader("b\n")
		wantOutcomes(t, runText(t.Context(), t, text, options), "a\n", "b\n1", "c\nerror: division by zero")
	})
}

func TestOneTermNeedsOnlyItsOwnDefinitions(t *testing.T) {
	snapshot, file := checker.Check("a.seam", "", "let wrong : Int = true\nlet loud = print 0\nlet x = 20\n\nx +\n  1\nwrong\n")
	var results []result.Result
	runLine := func(line int) error {
		term, _ := file.ItemOnLine(line - 1)
		_, err := Run(t.Context(), snapshot, file, Options{Term: &term}, func(r result.Result) { results = append(results, r) })
		return err
	}
	if err := runLine(6); err != nil {
		t.Fatal(err)
	}
	if _, static := errors.AsType[elaborate.StaticErrors](runLine(7)); !static {
		t.Error("a term ran although it needs a definition with an error")
	}
	if wantOutcomes(t, results, "21"); results[0].Line != 5 {
		t.Errorf("the term's line is %d, want its first, 5", results[0].Line)
	}
}

func TestBlameCountsColumnsInCodePoints(t *testing.T) {
	onEachEngine(t, func(t *testing.T, options Options) {
		got := *runText(t.Context(), t, "let yes : ? = true\r\n(\"😀é\", (yes : Int @here))\r\n", options)[0].Blame
		got.Site = nil
		at := result.Range{Line: 2, Column: 9, EndLine: 2, EndColumn: 12}
		want := result.Blame{Cast: result.Cast{Label: "here", File: "a.seam", Range: at, Source: "?", Target: "Int"}, Value: "true", Expected: "Int", Side: "value"}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("blame (-want +got):\n%s", diff)
		}
	})
}

func TestAnEmptyErrorIsStillAFailure(t *testing.T) {
	if r := runText(t.Context(), t, `error ""`, Options{})[0]; !r.Failed() {
		t.Errorf("the result is %+v", r)
	}
}
