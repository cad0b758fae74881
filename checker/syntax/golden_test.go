package syntax

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

var update = flag.Bool("update", false, "rewrite the expectations in testdata")

// In the files of testdata, a line is an input, with ⏎ for a line break, or a `##` heading. The lines
// after it that start with a tab are each item's tree and errors.
func goldenInputs(tb testing.TB, path string) (text string, lines []string) {
	tb.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	text = strings.ReplaceAll(string(data), "\r\n", "\n")
	for line := range strings.Lines(text) {
		if line[0] != '\t' {
			lines = append(lines, strings.TrimSuffix(line, "\n"))
		}
	}
	return text, lines
}

func sourceOf(line string) (text string, isInput bool) {
	return strings.ReplaceAll(line, "⏎", "\n"), line != "" && !strings.HasPrefix(line, "##")
}

func describeItems(text string) string {
	var out strings.Builder
	for _, item := range ReadAll(text) {
		fmt.Fprintf(&out, "\t%s\n", show(item.Decl))
		for _, e := range item.Errors {
			fmt.Fprintf(&out, "\t  «%s» %s\n", item.Text[e.Start:e.End], e.Message)
		}
	}
	return out.String()
}

func TestGolden(t *testing.T) {
	for _, name := range []string{"trees.txt", "errors.txt"} {
		path := filepath.Join("testdata", name)
		want, lines := goldenInputs(t, path)
		var got strings.Builder
		for _, line := range lines {
			got.WriteString(line + "\n")
			if text, isInput := sourceOf(line); isInput {
				got.WriteString(describeItems(text))
				checkInvariants(t, text)
			}
		}
		if *update {
			if err := os.WriteFile(path, []byte(got.String()), 0o600); err != nil {
				t.Fatal(err)
			}
		} else if diff := cmp.Diff(want, got.String()); diff != "" {
			t.Errorf("%s (-want +got):\n%s", path, diff)
		}
	}
}
