package lsp_test

import "testing"

const griftSource = "; Doubles a number.\n(define (twice n) (+ n n))\n(twice (read-int))\n(twice #t)\n"

func TestGriftHintsAndHover(t *testing.T) {
	e := start(t, markdown, full)
	for _, b := range []*buffer{e.open("a.grift", griftSource), e.buffer("untitled:1", griftSource).openAs("grift")} {
		contains(t, b.hinted(), "(+ n{⟨Dyn ⇒ Int ℓ", "#t{⟨Bool ⇒ Dyn ℓ1⟩}")
		contains(t, b.hover("twice #t"), "```grift\ntwice : (Dyn -> ", "Doubles a number.")
		contains(t, b.hover("+ «n»"), "Dyn ⇒ Int", "A check")
		lacks(t, b.hover("#t"), "?")
	}
}

func TestGriftRuns(t *testing.T) {
	e := start(t, full)
	e.save("a.in", "21\n")
	b := e.open("a.grift", griftSource)
	equal(t, len(b.lenses()), 6)
	equal(t, b.run("read-int").Value, "42")
	b.run("#t")
	b.replace("«»; Doubles", "(define early 0)\n")
	equal(t, b.published(2).Diagnostics[0].Range, b.span("+ «n»"))
	for _, name := range []string{"seam.compare", "seam.trace", "seam.profile", "seam.showCasts"} {
		text := ask[struct{ Text string }](e, execute, b.command(name, "#t")).Text
		contains(t, text, "Dyn")
		lacks(t, text, "?")
	}
}

func TestGriftEditing(t *testing.T) {
	e := start(t, literals)
	b := e.open("a.grift", "(define (oops x) (+ x 1)\n"+griftSource)
	equal(t, len(b.problems()), 1)
	equal(t, ask[[]location](e, "textDocument/definition", b.at("twice #t")), []location{b.location("twice")})
	equal(t, ask[struct{ Items []struct{ Label string } }](e, "textDocument/completion", b.at("(twi«»ce #t")).Items[0].Label, "twice")
	b.apply(ask[workspaceEdit](e, "textDocument/rename", b.renameParams("twice", "two-fold!")).Changes[b.uri])
	b.choose("+ «n»", "Write cast")
	b.replace("(+ x 1)«»", ")")
	contains(t, b.text, "(define (two-fold! n) (+ (: n Int) n))", "(two-fold! (read-int))")
	equal(t, b.problems(), nil)
	equal(t, b.formatting(), nil)
}

func TestGriftResultTypeCanBeWrittenIn(t *testing.T) {
	b := start(t).open("a.grift", "(define f (lambda ([n : Int]) (< n 1)))\n")
	b.apply(each(b.hints(), func(h hint) textEdit { return h.TextEdits[0] }))
	equal(t, b.text, "(define f (lambda ([n : Int]) : Bool (< n 1)))\n")
	equal(t, b.problems(), nil)
	equal(t, b.hints(), nil)
}
