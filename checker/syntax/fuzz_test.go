package syntax

import (
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"
)

// checkInvariants asserts what every later pass relies on, whatever the text.
func checkInvariants(t rapid.TB, text string) {
	t.Helper()
	items := ReadAll(text)
	rest := text
	for i, item := range items {
		if item.Text == "" || !strings.HasPrefix(rest, item.Text) {
			t.Fatalf("%q: item %q is not the start of %q", text, item.Text, rest)
		}
		if !item.ReadToEnd && i+1 < len(items) {
			if diff := cmp.Diff(item, item.Before.ReadItem(item.Text+items[i+1].Text)); diff != "" && !items[i+1].ReadToEnd {
				t.Fatalf("%q: item %d depends on more than the next:\n%s", text, i, diff)
			}
		}
		checkItem(t, item)
		rest = rest[len(item.Text):]
	}
	end := 0
	for _, token := range Shadowed(0).Tokens(text) {
		if token.Start < end || token.End <= token.Start || strings.TrimFunc(text[end:token.Start], isBlank) != "" {
			t.Fatalf("%q: token %v does not follow offset %d", text, token, end)
		}
		end = token.End
	}
}

func checkItem(t rapid.TB, item *Item) {
	t.Helper()
	if len(item.Errors) > MaxErrors {
		t.Fatalf("%q: %d errors", item.Text, len(item.Errors))
	}
	for _, e := range item.Errors {
		if e.Start < 0 || e.End <= e.Start || e.End > len(item.Text) || !utf8.ValidString(e.Message) {
			t.Fatalf("%q: misplaced or garbled error %v", item.Text, e)
		}
	}
	Inspect(item.Decl, func(node Node) bool {
		span := node.Range()
		if _, bad := node.(*Bad); bad && len(item.Errors) == 0 {
			t.Fatalf("%q: a Bad node with no error", item.Text)
		}
		if span.Start < 0 || span.End < span.Start || span.End > len(item.Text) {
			t.Fatalf("%q: %T has span %v", item.Text, node, span)
		}
		Children(node, func(child Node) {
			if inner := child.Range(); inner.Start < span.Start || inner.End > span.End {
				t.Fatalf("%q: %T %v is outside %T %v", item.Text, child, inner, node, span)
			}
		})
		return true
	})
}

func FuzzReadAll(f *testing.F) {
	for _, name := range []string{"trees.txt", "errors.txt"} {
		_, lines := goldenInputs(f, filepath.Join("testdata", name))
		for _, line := range lines {
			if text, isInput := sourceOf(line); isInput {
				f.Add(text)
			}
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		checkInvariants(t, text)
		if typ, _ := ParseType(text); typ == nil {
			t.Fatalf("%q: no type", text)
		}
	})
}

func TestAnyTokensGiveATree(t *testing.T) {
	pieces := append(Keywords(), "x", "M", "1", "1.", `"s"`, `"`, "'", "#t", "@l", "_", "(*", "*)", "//", "\n", "\n  ", "$", "^p", "ᵖ", "μa", "ℓ1", "let done = 1\n")
	for _, s := range symbols {
		if s.instead == "" {
			pieces = append(pieces, s.text)
		}
	}
	soup := rapid.Custom(func(t *rapid.T) string {
		var text strings.Builder
		for _, piece := range rapid.SliceOfN(rapid.SampledFrom(pieces), 1, 14).Draw(t, "pieces") {
			text.WriteString(piece + rapid.SampledFrom([]string{" ", ""}).Draw(t, "gap"))
		}
		return text.String()
	})
	for seed := range 20_000 {
		checkInvariants(t, soup.Example(seed))
	}
}

// Were it otherwise, every edit below such a string would read the file again from there.
func TestAClosedStringDependsOnNothingAfterIt(t *testing.T) {
	const text = "let usage = \"Usage:\nfirst\nsecond"
	if closed, open := ReadItem(text+"\"\n1\n2\n"), ReadItem(text); closed.ReadToEnd || !open.ReadToEnd {
		t.Errorf("ReadToEnd is %v when the string is closed, and %v when it is not", closed.ReadToEnd, open.ReadToEnd)
	}
}
