package grift

import (
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"seam/checker/syntax"
)

// checkInvariants asserts what every later pass relies on, whatever the text.
func checkInvariants(t *testing.T, text string) {
	t.Helper()
	items, rest := readAll(text), text
	for i, item := range items {
		if item.Text == "" || !strings.HasPrefix(rest, item.Text) {
			t.Fatalf("%q: item %q is not the start of %q", text, item.Text, rest)
		}
		if !item.ReadToEnd && i+1 < len(items) && !items[i+1].ReadToEnd {
			if alone := ReadItem(item.Text + items[i+1].Text); alone.Text != item.Text || len(alone.Errors) != len(item.Errors) {
				t.Fatalf("%q: item %d depends on more than the next", text, i)
			}
		}
		checkReading(t, item.Text, item.Reading)
		checkReading(t, item.Text, item.ReadingWhere(func(string) bool { return true }))
		rest = rest[len(item.Text):]
	}
}

func checkReading(t *testing.T, text string, reading syntax.Reading) {
	t.Helper()
	for _, e := range reading.Errors {
		if e.Start < 0 || e.End <= e.Start || e.End > len(text) || e.Message == "" || !utf8.ValidString(e.Message) {
			t.Fatalf("%q: misplaced or garbled error %v", text, e)
		}
	}
	syntax.Inspect(reading.Decl, func(node syntax.Node) bool {
		span := node.Range()
		if _, bad := node.(*syntax.Bad); bad && len(reading.Errors) == 0 {
			t.Fatalf("%q: a Bad node with no error", text)
		}
		if span.Start < 0 || span.End < span.Start || span.End > len(text) {
			t.Fatalf("%q: %T has span %v", text, node, span)
		}
		syntax.Children(node, func(child syntax.Node) {
			if inner := child.Range(); inner.Start < span.Start || inner.End > span.End {
				t.Fatalf("%q: %T %v is outside %T %v", text, child, inner, node, span)
			}
		})
		return true
	})
}

func FuzzReadItem(f *testing.F) {
	for marked := range mistakes {
		f.Add(unmark.Replace(marked))
	}
	f.Add("; Doc.\n(define (f [v : (Rec X (Tuple Int (-> X)))]) : Float\n  (repeat (i 0 9) (s #i0) (letrec ([g #\\a]) : Dyn (or g))))\n#;1 2")
	f.Add("(#\x80)")
	f.Fuzz(checkInvariants)
}

func TestAnyTokensGiveATree(t *testing.T) {
	atoms := append(Keywords(), ":", ":", ":", "x", "x", "1", "()", "Int", "->", "Rec", "Tuple", `"s"`, `"`, "#;", "#|", "(", ")", "\n")
	var datum *rapid.Generator[string]
	list := rapid.Custom(func(t *rapid.T) string {
		return "(" + strings.Join(rapid.SliceOfN(datum, 1, 4).Draw(t, "parts"), " ") + ")"
	})
	datum = rapid.OneOf(rapid.SampledFrom(atoms), rapid.SampledFrom(atoms), rapid.SampledFrom(atoms), list)
	starts := []string{"define", "define (f x)", "lambda", "let", "letrec", "repeat (i 0 1)", "cond", "switch", ":", "and"}
	for seed := range 10_000 {
		checkInvariants(t, "("+starts[seed%len(starts)]+" "+list.Example(seed)[1:])
	}
}
