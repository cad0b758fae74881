package report

import (
	"strings"
	"testing"
)

// underlined lays out a line in which « and » mark the location.
func underlined(marked string) string {
	before, rest, _ := strings.Cut(marked, "«")
	inside, after, _ := strings.Cut(rest, "»")
	shown, indent, width := excerpt(before+inside+after, len(before), len(before)+len(inside))
	return shown + "\n" + strings.Repeat(" ", indent) + strings.Repeat("^", width)
}

func TestCaretsLineUp(t *testing.T) {
	for marked, want := range map[string]string{
		"1 + «true»":        "1 + true\n    ^^^^",
		"1 +«»":             "1 +\n   ^",
		"\tf\t«x»":          "    f   x\n        ^",
		"\"日本\" ^ «語»":      "\"日本\" ^ 語\n         ^^",
		"e\u0301 «x»":       "e\u0301 x\n  ^",
		"\x1b[2J\u202e «x»": "\ufffd[2J\ufffd x\n      ^",
	} {
		if got := underlined(marked); got != want {
			t.Errorf("%q is laid out as\n%s\nwant\n%s", marked, got, want)
		}
	}
}

func TestALongLineIsCutAroundTheCarets(t *testing.T) {
	padding := strings.Repeat("é ", 100_000)
	shown, carets, _ := strings.Cut(underlined(padding+"«here»"+padding), "\n")
	characters := []rune(shown)
	if len(characters) > excerptWidth || !strings.HasPrefix(shown, ellipsis) || !strings.HasSuffix(shown, ellipsis) {
		t.Errorf("the line is shown as %q", shown)
	}
	if above := string(characters[strings.Index(carets, "^"):len(carets)]); above != "here" {
		t.Errorf("the carets are under %q", above)
	}
}

func TestCount(t *testing.T) {
	for n, want := range map[int]string{0: "0 calls", 1: "1 call", 999: "999 calls", 1000: "1,000 calls", 10_000_001: "10,000,001 calls"} {
		if got := Count(n, "call"); got != want {
			t.Errorf("Count(%d) = %q, want %q", n, got, want)
		}
	}
}
