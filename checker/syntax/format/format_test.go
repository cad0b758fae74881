package format

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"seam/checker/syntax"
)

var update = flag.Bool("update", false, "rewrite the expectations in testdata")

func readLF(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return lineFeeds.Replace(string(data))
}

func TestGolden(t *testing.T) {
	for _, name := range []string{"spacing", "breaking", "comments", "broken"} {
		t.Run(name, func(t *testing.T) {
			input, golden := readLF(t, filepath.Join("testdata", name+".input")), filepath.Join("testdata", name+".golden")
			got := checkFormat(t, input)
			if *update {
				if err := os.WriteFile(golden, []byte(got), 0o600); err != nil {
					t.Fatal(err)
				}
			}
			if diff := cmp.Diff(readLF(t, golden), got); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
			for _, end := range []string{"\r\n", "\r"} {
				saved := func(text string) string { return byteOrderMark + strings.ReplaceAll(text, "\n", end) }
				if diff := cmp.Diff(saved(got), checkFormat(t, saved(input))); diff != "" {
					t.Errorf("with a mark and the line end %q (-want +got):\n%s", end, diff)
				}
			}
		})
	}
}

func TestEndsOfTheFile(t *testing.T) {
	for text, want := range map[string]string{
		"": "", " \n\n": "", "\n\n  1": "1\n", "1\n\n\n": "1\n", "// a": "// a\n", "1 // a": "1 // a\n",
		"#!/usr/bin/env seam\n1+1": "#!/usr/bin/env seam\n1 + 1\n", "1\r\n2\n3": "1\r\n2\r\n3\r\n",
	} {
		if got := checkFormat(t, text); got != want {
			t.Errorf("%q is formatted as %q, want %q", text, got, want)
		}
	}
}

func TestLargeItems(t *testing.T) {
	for name, text := range map[string]string{
		"sum":              "1" + strings.Repeat("+1", 5000),
		"list":             "[" + strings.Repeat("1,", 100_000) + "]",
		"parentheses":      strings.Repeat("(", syntax.MaxNesting) + "1" + strings.Repeat(")", syntax.MaxNesting),
		"records":          strings.Repeat("{a=", syntax.MaxNesting) + "1" + strings.Repeat("}", syntax.MaxNesting),
		"lets":             strings.Repeat("let x=1 in ", syntax.MaxNesting) + "x",
		"open parentheses": strings.Repeat("(", 1_000_000),
	} {
		got, err := Source(text)
		if err != nil || len(got) > maxIndent*len(text) || syntax.ReadItem(got).Text != got {
			t.Errorf("%s: %d bytes become %d, %v", name, len(text), len(got), err)
		}
	}
}
