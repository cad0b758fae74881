package runtime_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/typing"
	"seam/elaborate/semantics"
	"seam/runtime"
	"seam/runtime/result"
)

// TestPrograms holds the programs of these folders to the marks that testdata/run/README.md describes.
func TestPrograms(t *testing.T) {
	for _, folder := range []string{"../examples", "../testdata/run"} {
		err := filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
			if checker.IsSource(path) {
				t.Run(strings.TrimPrefix(filepath.ToSlash(path), "../"), func(t *testing.T) {
					t.Parallel()
					testProgram(t, path)
				})
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}

var lineComments = map[*checker.Dialect]string{checker.Seam: "//", checker.Grift: ";"}

// program is a file with the marks that it carries, by line.
type program struct {
	path     string
	snapshot *checker.Snapshot
	file     *checker.File
	problems map[int]string
	results  map[int]string
}

func testProgram(t *testing.T, path string) {
	workspace := checker.New("")
	absolute, err := workspace.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	p := program{path: path, snapshot: workspace.Snapshot()}
	p.file = p.snapshot.File(absolute)
	comment := lineComments[p.file.Dialect]
	p.problems, p.results = marks(p.file, comment+"! "), marks(p.file, comment+"=> ")
	p.check(t)
	if p.file.HasErrors() {
		if len(p.results) > 0 {
			t.Error("the results cannot be tested, since the file has errors")
		}
		return
	}
	for _, s := range semantics.All {
		want := p.run(t, runtime.Options{Semantics: s})
		others := []runtime.Options{{Semantics: s, NoOpt: true}, {Semantics: s, NoOpt: true, AllNative: true}}
		if !strings.Contains(filepath.Base(path), "machine") {
			others = append(others, runtime.Options{Semantics: s, Engine: runtime.Reference})
		}
		for _, options := range others {
			for line, got := range p.run(t, options) {
				if got != want[line] {
					t.Errorf("%s:%d (%s): got %s, but the optimized machine %s", path, line, describe(options), got, want[line])
				}
			}
		}
	}
}

func describe(options runtime.Options) string {
	how := options.Semantics.String() + ", " + options.Engine.String()
	if options.NoOpt {
		how += ", no-opt"
	}
	if options.AllNative {
		how += ", all native"
	}
	return how
}

func marks(file *checker.File, mark string) map[int]string {
	found := map[int]string{}
	for line := range file.LineCount() {
		if _, text, ok := strings.Cut(file.Line(line), mark); ok {
			found[line+1] = strings.TrimSpace(text)
		}
	}
	return found
}

// check compares the diagnostics with the marks.
func (p program) check(t *testing.T) {
	seen := map[int]bool{}
	for _, d := range p.file.Diagnostics() {
		line, _ := p.file.Position(d.Start)
		severity, fragment, _ := strings.Cut(p.problems[line+1], ": ")
		got := map[typing.Severity]string{typing.Error: "error", typing.Warning: "warning"}[d.Severity]
		switch {
		case got == severity && strings.Contains(d.Message, fragment):
			seen[line+1] = true
		case got == "error" || !strings.Contains(p.results[line+1], "blame"):
			t.Errorf("%s:%d: unexpected %s: %s", p.path, line+1, got, d.Message)
		}
	}
	for line, want := range p.problems {
		if !seen[line] {
			t.Errorf("%s:%d: missing %s", p.path, line, want)
		}
	}
}

// run compares the results of one run with the marks, and gives the outcome on each line.
func (p program) run(t *testing.T, options runtime.Options) map[int]string {
	options.KeepGoing, options.Timeout = true, 2*time.Minute
	options.Stats = strings.Contains(p.file.String(), "// frames: ") || strings.Contains(p.file.String(), "// checks: ")
	if input, err := os.ReadFile(strings.TrimSuffix(p.path, filepath.Ext(p.path)) + ".in"); err == nil {
		options.Stdin = strings.NewReader(string(input))
	}
	how, ran := describe(options), map[int]string{}
	_, err := runtime.Run(t.Context(), p.snapshot, p.file, options, func(r result.Result) {
		mark, marked := p.results[r.Line]
		if !marked || r.File != "" {
			t.Errorf("%s:%d (%s): unexpected result %s", p.path, r.Line, how, r.Outcome())
			return
		}
		ran[r.Line] = r.Outcome()
		for _, mismatch := range mismatches(mark, r, options) {
			t.Errorf("%s:%d (%s): %s", p.path, r.Line, how, mismatch)
		}
	})
	if err != nil || len(ran) != len(p.results) {
		t.Errorf("%s (%s): %d of %d marked terms ran; error: %v", p.path, how, len(ran), len(p.results), err)
	}
	return ran
}

func mismatches(mark string, r result.Result, options runtime.Options) (found []string) {
	parts := strings.Split(mark, " // ")
	want, got := outcomeUnder(parts[0], options.Semantics), r.Outcome()
	switch {
	case strings.Contains(r.Error, "internal error"):
		return []string{got}
	case strings.HasPrefix(want, "blame") && !options.Semantics.TrustsTypes() && !strings.Contains(parts[0], "erasure"):
		return nil
	}
	if got != want && (want != "blame" || r.Blame == nil) && (want != "error" || r.Error == "") {
		return []string{"got " + got + ", want " + want}
	}
	for _, detail := range parts[1:] {
		name, want, _ := strings.Cut(detail, ": ")
		if !applies(name, parts[0], options.Semantics) {
			continue
		}
		if got, holds := detailOf(r, name, want, options); !holds {
			found = append(found, name+": got "+got+", want "+want)
		}
	}
	return found
}

// applies reports whether a detail says anything about a semantics.
func applies(detail, mark string, s semantics.Semantics) bool {
	switch detail {
	case "frames", "type":
		return true
	case "checks":
		return s.Probing() == core.ProbeMonotonicForms
	}
	first, _, _ := strings.Cut(mark, "; ")
	return outcomeUnder(mark, s) == first
}

// outcomeUnder chooses from a mark such as "blame a; lazy-ud, eager-ud: blame b".
func outcomeUnder(mark string, semantics semantics.Semantics) string {
	outcomes := strings.Split(mark, "; ")
	for _, other := range outcomes[1:] {
		names, outcome, _ := strings.Cut(other, ": ")
		if slices.Contains(strings.Split(names, ", "), semantics.String()) {
			return outcome
		}
	}
	return outcomes[0]
}

func detailOf(r result.Result, name, want string, options runtime.Options) (got string, holds bool) {
	switch {
	case name == "frames":
		return atMost(r.Stats.MaxFrames, want, options)
	case name == "checks":
		return atMost(r.Stats.Checks, want, options)
	case name == "type":
		got = r.Type
	case name == "output":
		got = strconv.Quote(r.Output)
	case name == "message":
		got = r.Error
		if r.Blame != nil {
			got = r.Blame.Mismatch()
		}
	case name == "side" && r.Blame != nil:
		got = r.Blame.Side
	case name == "file" && r.Blame != nil:
		got = filepath.Base(r.Blame.File)
	}
	return got, got == want
}

// atMost bounds a count of the machine's. The reference interpreter promises none.
func atMost(count int64, bound string, options runtime.Options) (got string, holds bool) {
	limit, err := strconv.ParseInt(bound, 10, 64)
	return strconv.FormatInt(count, 10), err == nil && (count <= limit || options.Engine == runtime.Reference)
}
