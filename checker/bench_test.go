package checker

import (
	"fmt"
	"strings"
	"testing"
)

// sample is a program of about so many lines, half typed, whose definitions use earlier ones.
func sample(lines int) string {
	var text strings.Builder
	text.WriteString("let base (n : Int) : Int = n + 1000\n")
	for i := range lines / 10 {
		fmt.Fprintf(&text, `type T%[1]d = (Int, Bool)
// Typed.
let typed%[1]d (n : Int) : T%[1]d =
  if n < 7 then (base n, true) else (n * 2, false)
let loose%[1]d x y =
  let z = fst (typed%[2]d x) in
  z + y
let size%[1]d = 42
loose%[1]d size%[1]d 2

`, i, i/2)
	}
	return text.String()
}

func BenchmarkOpen(b *testing.B) {
	for _, lines := range []int{10_000, 100_000} {
		text := sample(lines)
		b.Run(fmt.Sprint(lines), func(b *testing.B) {
			for b.Loop() {
				if _, f := Check("a", "", text); f.HasErrors() {
					b.Fatal(f.Diagnostics()[0])
				}
			}
		})
	}
}

// BenchmarkEdit goes back and forth between two texts, in the middle of a file.
func BenchmarkEdit(b *testing.B) {
	edits := []struct{ name, old, text string }{
		{"body", "n < 7", "n < 8"},
		{"type", "= 42", "= 4.2"},
		{"name", "let loose", "let goose"},
		{"item", "let size", "1\nlet size"},
		{"alias", "(Int, Bool)", "(Int, Any)"},
		{"error", "z + y", "z + (y"},
	}
	for _, lines := range []int{10_000, 100_000} {
		text, w := sample(lines), New("")
		for _, edit := range edits {
			b.Run(fmt.Sprintf("%s/%d", edit.name, lines), func(b *testing.B) {
				w.Open("a", "", text)
				w.Snapshot()
				at := len(text)/3 + strings.Index(text[len(text)/3:], edit.old)
				for was, now := edit.old, edit.text; b.Loop(); was, now = now, was {
					w.Edit("a", at, at+len(was), now)
					w.Snapshot().File("a").Diagnostics()
				}
			})
		}
	}
}
