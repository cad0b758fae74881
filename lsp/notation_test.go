package lsp_test

import "testing"

func TestHoverOnPaperNotation(t *testing.T) {
	b := start(t).open("a.seam", lines("1 : Int ⇒^up ⋆ ⇒^down Int", "⟨⋆ ⇐ Bool⟩^tag true", "λp:int × int. (+) (π₁ p)"))
	for pattern, want := range map[string]string{
		"^up": "Cast `up` on `1`", "⇒^down": "Cast `down` on `1 : Int ⇒^up ⋆`", "⇐": "Cast `tag` on `true`",
		"int ×": "The 64-bit integers", "+": "`fun a b -> a + b`", "π₁": "The first part of a pair",
	} {
		contains(t, b.hover(pattern), want)
	}
	lacks(t, b.hover("^up"), "`down`")
}
