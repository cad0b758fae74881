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
		{"seam", "1 : Int ⇒ ? ⇒^p Int", "1 : Int ⇒^{ℓ1} ? ⇒^p Int"},
		{"seam", "let broken = (", "let broken = ("},
	} {
		_, f := checker.Check("a", c.language, c.source)
		if got := elaborate.ShowCasts(f); got != c.want {
			t.Errorf("%q is shown as\n%q, want\n%q", c.source, got, c.want)
		}
	}
}

func TestShownCastsReadBack(t *testing.T) {
	for _, source := range []string{
		"let f : Int -> ? = fun x y -> x + y",
		"let f : Int -> ? = λx y. x + y",
		"let f (a, b) {x} ((c, d) : ?) = a^b^x",
		"let f k r = k (-1) 2 + !r + r.x",
		"let f t = Hashtbl.find t 1",
		"let f x = match x with (1, y) -> y + 1 | _ -> begin x 1; x end + 1",
		"let f x = x |> inc |> (fun y -> y) |> inc",
		"let f xs = for i = 1 to xs do print (xs @ [i]) done",
		"let pick b = if b then 1 else #a\npick true + 1",
		"List.map fst [⟨?⟩ -1]",
	} {
		_, f := checker.Check("a", "seam", source)
		shown := elaborate.ShowCasts(f)
		_, again := checker.Check("a", "seam", shown)
		if shown == source || len(again.Diagnostics()) > 0 || elaborate.ShowCasts(again) != shown {
			t.Errorf("%q is shown as\n%s\nand then as\n%s\nwith %v", source, shown, elaborate.ShowCasts(again), again.Diagnostics())
		}
	}
}
