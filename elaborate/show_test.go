package elaborate_test

import (
	"testing"

	"seam/checker"
	"seam/elaborate"
)

func TestShowCasts(t *testing.T) {
	for _, c := range []struct{ language, source, want string }{
		{"seam", "// Kept.\nlet f x = x + 1\r\n\nf 2", "// Kept.\nlet f x = x⟨? ⇒ Int ℓ1⟩ + 1\r\n\nf 2⟨Int ⇒ ? ℓ1⟩"},
		{"seam", "(1 + 2 : ? @sum)", "((1 + 2)⟨Int ⇒ ? sum⟩ : ? @sum)"},
		{"seam", "((1) + (2) : ? @sum)", "(((1) + (2))⟨Int ⇒ ? sum⟩ : ? @sum)"},
		{"seam", "((1 + 2) : ? @sum)", "((1 + 2)⟨Int ⇒ ? sum⟩ : ? @sum)"},
		{"seam", "((1, 2) : ? @pair)", "((1, 2)⟨(Int, Int) ⇒ ? pair⟩ : ? @pair)"},
		{"seam", "((1 : ? @in) : Int @out)", "((1⟨Int ⇒ ? in⟩ : ? @in)⟨? ⇒ Int out⟩ : Int @out)"},
		{"seam", "fun x -> (1 + x : ? @sum)", "fun x -> ((1 + x⟨? ⇒ Int ℓ1⟩)⟨Int ⇒ ? sum⟩ : ? @sum)"},
		{"seam", "let broken = (", "let broken = ("},
	} {
		_, f := checker.Check("a", c.language, c.source)
		if got := elaborate.ShowCasts(f); got != c.want {
			t.Errorf("%q is shown as\n%q, want\n%q", c.source, got, c.want)
		}
	}
}
