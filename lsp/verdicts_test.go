package lsp_test

import (
	"strings"
	"testing"

	"seam/lsp/internal/lsptest"
)

const (
	judging   = "initializationOptions.verdicts.prove"
	refreshes = "capabilities.workspace.inlayHint.refreshSupport"
)

// awaitHints asks for hints after each refresh, as an editor does, until they read as wanted.
func (b *buffer) awaitHints(want string) {
	b.t.Helper()
	for !strings.Contains(b.hinted(), want) {
		b.Next("workspace/inlayHint/refresh")
	}
}

func TestAProvedCastIsQuietUntilAnEdit(t *testing.T) {
	e := start(t, judging, refreshes)
	b := e.open("a.seam", "let bump x = x + 1\nbump 41\n")
	b.awaitHints("x{·} + 1")
	contains(t, b.hover("«x» + 1"), "Proved under lazy-d", "Whatever the input")
	contains(t, b.hints()[1].Tooltip.Value, "Proved")

	b.replace("41", "true")
	contains(t, b.hinted(), "x{⟨Int ℓ1⟩} + 1")
	lacks(t, b.hover("«x» + 1"), "Proved")
	warning := b.published(1).Diagnostics[0]
	equal(t, []any{warning.Code, warning.Severity, warning.Range}, []any{"cast-can-fail", 2, b.span("«x» + 1")})
	contains(t, warning.Message, "`bump true`")
	equal(t, warning.RelatedInformation[0].Location, b.location("bump true"))

	b.run("bump true")
	lacks(t, strings.Join(b.problems(), " "), "cast-can-fail")
	b.replace("true", "1")
	equal(t, b.problems(), nil)
	b.awaitHints("x{·} + 1")
	e.configure("verdicts.prove=false")
	contains(t, b.hinted(), "x{⟨Int ℓ1⟩} + 1")
}

func TestAProofIsOfOneSemantics(t *testing.T) {
	e := start(t, judging, refreshes)
	b := e.open("a.seam", "((inc : ? @up) : Bool -> Bool @down) true\n")
	e.configure(`semantics="lazy-ud"`)
	b.awaitHints("@up){·}")
	e.configure(`semantics="lazy-d"`)
	contains(t, b.hinted(), "@up){⟨Bool -> Bool down⟩}")
}

func TestAddsAWitnessAsATerm(t *testing.T) {
	const definition = "let f (n : Int) : Int =\n  if 3 * n + 1 = 3703 then ((if n > 0 then true else 1 : ?) : Int @rare) else 0"
	for _, source := range []string{definition, definition + "\n", definition + " // no line end", strings.ReplaceAll(definition, "\n", "\r\n")} {
		b := start(t, judging, literals).open("a.seam", source)
		contains(t, b.published(1).Diagnostics[0].Message, "rare", "`f 1234`")
		b.choose("true", "Add the witness")
		equal(t, b.run("f 1234").Blame.Label, "rare")
		equal(t, strings.Count(b.text, "\r") > 1, strings.Contains(source, "\r"))
	}
}

func TestTheTermsOfImportersCount(t *testing.T) {
	e := start(t, judging, refreshes, literals)
	e.save("middle.seam", "import \"lib.seam\" as L\nlet call y = L.bump y\n")
	main := e.save("main.seam", "import \"middle.seam\" as M\nM.call true\n")
	lib := e.save("lib.seam", "let bump x = x + 1\nbump 41\n").openAs("seam")
	warning := lib.published(1).Diagnostics[0]
	contains(t, warning.Message, "`M.call true` in main.seam")
	equal(t, warning.RelatedInformation[0].Location, main.location("M.call true"))
	equal(t, ask[record](e, execute, lib.choose("«x» + 1", "Run the witness").Command).Blame.Label, "ℓ1")

	main = e.save("main.seam", "import \"middle.seam\" as M\nM.call 1\n")
	lib.awaitHints("x{·} + 1")
	main.openAs("seam")
	lib.awaitHints("x{·} + 1")
	e.Drain()
	main.replace("1", "#no")
	contains(t, lib.hinted(), "x{⟨Int ℓ1⟩} + 1")
	e.Next("workspace/inlayHint/refresh")
	contains(t, lib.published(1).Diagnostics[0].Message, "#no")
}

func TestProofsWithoutTheSearch(t *testing.T) {
	e := start(t, judging, refreshes, "initializationOptions.verdicts.search=false")
	b := e.open("a.seam", lines("let bump x = x + 1", "let negate y = 0 - y", "bump 1", "negate true"))
	type cast struct{ Verdict, Witness string }
	casts := func() []cast {
		return ask[struct{ Casts []cast }](e, execute, b.command("seam.showCasts", "bump")).Casts
	}
	b.awaitHints("x{·} + 1")
	equal(t, casts(), []cast{{"proved", ""}, {"open", ""}, {"safe", ""}, {"safe", ""}})
	e.configure("verdicts.search=true")
	b.published(1)
	equal(t, casts()[1], cast{"fails", "negate true"})
}

func TestLongJudgingShowsProgress(t *testing.T) {
	e := start(t, judging, "capabilities.window.workDoneProgress")
	var source strings.Builder
	for range 100 {
		source.WriteString("let rec spin n = if n < 0 then true else spin (n + 1)\n1 + spin 0\n")
	}
	b := e.open("a.seam", source.String())
	type update struct {
		Value struct {
			Kind, Title string
			Cancellable bool
		}
	}
	begin := next[update](e, "$/progress").Value
	equal(t, []any{begin.Kind, begin.Title, begin.Cancellable}, []any{"begin", "Judging casts", false})
	contains(t, b.hover("spin 0"), "spin :")
	b.change(object{"text": "1\n"})
	e.Take("the end", func(m lsptest.Message) bool {
		return m.Method == "$/progress" && lsptest.Decode[update](t, m.Params).Value.Kind == "end"
	})
}
