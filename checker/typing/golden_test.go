package typing_test

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"seam/checker"
	"seam/checker/syntax"
	"seam/checker/typing"
	"seam/elaborate"
	"seam/elaborate/semantics"
	"seam/runtime/cast"
	"seam/runtime/reference"
	"seam/runtime/value"
)

var update = flag.Bool("update", false, "rewrite the expectations in testdata")

// markers start the lines of testdata that say what the checker makes of the item above them.
var markers = map[string]string{".seam": "//| ", ".grift": ";| "}

func goldenFiles(tb testing.TB) []string {
	tb.Helper()
	paths, err := filepath.Glob(filepath.Join("testdata", "*.*"))
	if err != nil || len(paths) == 0 {
		tb.Fatalf("no test data: %v", err)
	}
	return paths
}

func readGolden(tb testing.TB, path string) (whole, source string) {
	tb.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	whole = strings.ReplaceAll(string(data), "\r\n", "\n")
	for line := range strings.Lines(whole) {
		if !strings.HasPrefix(line, markers[filepath.Ext(path)]) {
			source += line
		}
	}
	return whole, source
}

func TestGolden(t *testing.T) {
	for _, path := range goldenFiles(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			want, source := readGolden(t, path)
			_, file := checker.Check(filepath.Base(path), "", source)
			var got strings.Builder
			for item := range file.Items() {
				got.WriteString(item.Syntax.Text)
				for _, line := range describe(item) {
					got.WriteString(markers[filepath.Ext(path)] + line + "\n")
				}
				checkInvariants(t, item)
			}
			if *update {
				if err := os.WriteFile(path, []byte(got.String()), 0o600); err != nil {
					t.Fatal(err)
				}
			} else if diff := cmp.Diff(want, got.String()); diff != "" {
				t.Errorf("-want +got:\n%s", diff)
			}
		})
	}
}

func describe(item checker.Item) (lines []string) {
	r, show := item.Result, item.File.Dialect.Notation.Print
	add := func(format string, args ...any) { lines = append(lines, fmt.Sprintf(format, args...)) }
	for _, d := range r.Definitions {
		if item.IsTerm() {
			add("%s : %s", outcome(item), show(d.Type))
		} else if !d.Hidden {
			add("%s : %s", d.Name, show(d.Type))
		}
	}
	for _, site := range r.Casts {
		add("%s «%s» %s ⇒ %s", site.Label, textAt(item, site.Pos.Span), show(site.Source), show(site.Target))
	}
	for _, hint := range r.Hints {
		if hint.Args != nil {
			add("inferred %v", hint.Args)
		}
	}
	for _, d := range item.Diagnostics() {
		spanOf := func(r checker.Range) syntax.Span {
			return syntax.Span{Start: r.Start - item.Offset, End: r.End - item.Offset}
		}
		add("%s «%s» %s", d.Code, textAt(item, spanOf(d.Range)), d.Message)
		if s := d.Suggestion; s.Text != "" {
			add("suggest «%s» → %q", textAt(item, spanOf(s.Range)), s.Text)
		}
	}
	for _, fix := range r.Fixes {
		add("fix «%s» → %q", textAt(item, fix.Replace), fix.Text)
	}
	return lines
}

func textAt(item checker.Item, span syntax.Span) string {
	return strings.Join(strings.Fields(item.Syntax.Text[span.Start:span.End]), " ")
}

// outcome runs a term on the reference interpreter.
func outcome(term checker.Item) string {
	program, err := elaborate.Link(term.File, term)
	if err != nil {
		return "not run"
	}
	rt := &value.Runtime{Stdin: bufio.NewReader(strings.NewReader("")), Stdout: io.Discard}
	rt.OnInterrupt = func() error { return errors.New("it does not end") }
	defer time.AfterFunc(time.Second, rt.Interrupt).Stop()
	interpreter := reference.New(program.Program, rt, semantics.LazyD)
	var result value.Value
	for i := 0; i < len(program.Bindings) && err == nil; i++ {
		result, err = interpreter.Run(i)
	}
	if blame, ok := errors.AsType[*cast.Blame](err); ok {
		return "blame " + blame.Site.Label
	} else if err != nil {
		return "fails (" + err.Error() + ")"
	}
	return result.String()
}

func hasErrors(r *typing.Result) bool {
	for _, d := range r.Diagnostics {
		if d.Severity == typing.Error {
			return true
		}
	}
	return false
}
