package verdict_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"seam/checker"
	"seam/elaborate/semantics"
	"seam/elaborate/verdict"
)

func prove(t testing.TB, file *checker.File, s semantics.Semantics, importers ...*checker.File) *verdict.Report {
	t.Helper()
	report, err := verdict.Prove(t.Context(), file, importers, s)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func read(t testing.TB, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// named lists the verdicts on the casts that have a label of their own.
func named(r *verdict.Report) string {
	var all []string
	for _, v := range r.Verdicts {
		if v.Site.Named {
			all = append(all, v.Site.Label+" "+v.Kind.String())
		}
	}
	return strings.Join(all, ", ")
}

func TestUntypedProgramsThatWorkAreProved(t *testing.T) {
	own, _ := filepath.Glob("testdata/*")
	benchmarks, _ := filepath.Glob("../../testdata/bench/*/untyped.*")
	if len(own) == 0 || len(benchmarks) == 0 {
		t.Fatal("there are no programs")
	}
	for _, path := range append(own, benchmarks...) {
		workspace := checker.New(".")
		name, err := workspace.Load(path)
		if err != nil {
			t.Fatal(err)
		}
		file := workspace.Snapshot().File(name)
		for _, s := range []semantics.Semantics{semantics.LazyD, semantics.LazyUD, semantics.Transient} {
			for _, v := range prove(t, file, s).Final().Verdicts {
				if line, _ := file.Position(v.Item.Range(v.Site.Pos.Span).Start); v.Kind == verdict.Open {
					t.Errorf("%s:%d: %s is open under %s. %s", path, line+1, v.Site.Label, s, v.Why)
				}
			}
		}
	}
}

func TestTheExamplesLibrariesAreProvedByTheirImporters(t *testing.T) {
	for library, importer := range map[string]string{
		"json/parser.seam": "json/main.seam", "sieve/streams-untyped.seam": "sieve/untyped-on-untyped.seam",
	} {
		workspace := checker.New(".")
		main, err := workspace.Load(filepath.Join("../../examples", importer))
		if err != nil {
			t.Fatal(err)
		}
		snapshot := workspace.Snapshot()
		file := snapshot.File(filepath.Join(filepath.Dir(main), filepath.Base(library)))
		r := prove(t, file, semantics.LazyD, snapshot.File(main))
		for _, v := range r.Verdicts {
			if v.Kind == verdict.Open {
				t.Logf("%s is open in %s: %s", v.Site.Label, v.Item.Syntax.Text, v.Why)
			}
		}
		if proved, open := r.Count(verdict.Proved), r.Count(verdict.Open); proved == 0 || 100*open > 3*(proved+open) {
			t.Errorf("%s has %d proved casts and %d open ones", library, proved, open)
		}
	}
}

func TestWhoseCallsCount(t *testing.T) {
	const f = "let f x = (x : Int @a) + (x : Int @b)\n"
	for text, want := range map[string]string{
		f + "f 1":                     "a proved, b proved",
		f + "f 1\nf true":             "a open, b proved",
		f:                             "a open, b proved",
		f + "let unused y = f y\nf 1": "a proved, b proved",
		f + "f (if read_int () = 7 then true else 1)":      "a open, b proved",
		f + "f 1\nf (1 + true)\nf true true +":             "a proved, b proved",
		"let f (n : Int) = ((n : ? @a) : Int @b)":          "b proved, a safe",
		"List.map (fst : (Int, Bool) -> ? @a) [(1, true)]": "a proved",
		"List.map (fst : ? -> ? @a) [1]":                   "a open",
		"let f x = (x : Int @a) + (1 + true)\nf 1":         "a open",
	} {
		_, file := checker.Check("main.seam", "", text)
		if got := named(prove(t, file, semantics.LazyD)); got != want {
			t.Errorf("%s\ngot %s, want %s", text, got, want)
		}
	}
}

func TestAProofWaitsWhileACallMayFail(t *testing.T) {
	_, file := checker.Check("main.seam", "", "let f (x : Int | Bool) : Int = ((x : ?) : Int @a)\nf 1")
	if r := prove(t, file, semantics.LazyD); named(r) != "a open" || named(r.Final()) != "a proved" {
		t.Errorf("got %s, and then %s", named(r), named(r.Final()))
	}
}

func TestImportersCount(t *testing.T) {
	dir := t.TempDir()
	workspace, lib, main := checker.New(dir), filepath.Join(dir, "lib.seam"), filepath.Join(dir, "main.seam")
	workspace.Open(lib, "", "let f x = (x : Int @a)\nlet g x = (x : Int @b)\ng 1")
	workspace.Open(main, "", "import \"lib.seam\" as Lib\nLib.f 1\nLib.g true")
	snapshot := workspace.Snapshot()
	alone, together := prove(t, snapshot.File(lib), semantics.LazyD), prove(t, snapshot.File(lib), semantics.LazyD, snapshot.File(main))
	if named(alone) != "a open, b proved" || named(together) != "a proved, b open" {
		t.Errorf("got %s alone, and %s with the importer", named(alone), named(together))
	}
}

func TestWhy(t *testing.T) {
	for text, want := range map[string]string{
		"let f x = (x : Int @a)\nf (read_int ())":         "Whatever the input, only integers can get here.",
		"let f x = if x then 1 else (x : Int @a)\nf true": "Whatever the input, no term gets here.",
		"let f x = (x : Int @a)":                          "No term uses f, so a caller could pass anything that its type allows.",
		"let id x = x\n(id : Int -> Int @a) 1": "Whatever the input, all that gets here fits Int -> Int: the function id. " +
			"So does all that goes through its guard.",
	} {
		_, file := checker.Check("main.seam", "", text)
		for _, v := range prove(t, file, semantics.LazyD).Verdicts {
			if v.Site.Named && v.Why != want {
				t.Errorf("%s\ngot %q, want %q", text, v.Why, want)
			}
		}
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, file := checker.Check("main.seam", "", "let f x = x + 1\nf 1")
	if _, err := verdict.Prove(ctx, file, nil, semantics.LazyD); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkProve(b *testing.B) {
	sample := read(b, "testdata/interpreter.seam") + read(b, "testdata/structures.seam") + read(b, "testdata/state.seam")
	for _, lines := range []int{1000, 10_000} {
		b.Run(fmt.Sprint(lines), func(b *testing.B) {
			_, file := checker.Check("main.seam", "", strings.Repeat(sample, lines/strings.Count(sample, "\n")+1))
			for b.Loop() {
				r := prove(b, file, semantics.LazyD)
				b.ReportMetric(100*float64(r.Count(verdict.Proved))/float64(len(r.Verdicts)-r.Count(verdict.Safe)), "%proved")
			}
		})
	}
}
