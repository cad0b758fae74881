package lsp_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"seam/elaborate/semantics"
	"seam/lsp/internal/lsptest"
)

const endless = "let rec spin (n : Int) : Int = spin (1 - n)\nspin 0\n"

type (
	command struct {
		Title     string `json:"title"`
		Command   string `json:"command"`
		Arguments []any  `json:"arguments"`
	}
	lens struct {
		Range   span
		Command command
	}
	output struct {
		Kind, Command, URI, Text string
		Line                     int
		Failed                   bool
	}
)

func (b *buffer) lenses() []lens {
	return ask[[]lens](b.editor, "textDocument/codeLens", b.params(nil))
}

func TestLensesRunTheirTerms(t *testing.T) {
	b := start(t).open("a.seam", "let x = 40\nx +\n  2\n1;; 2\n")
	lenses := b.lenses()
	equal(t, lenses[:3], each([][2]string{{"Run", "seam.run"}, {"Compare semantics", "seam.compare"}, {"Trace", "seam.trace"}}, func(c [2]string) lens {
		return lens{b.span("x +"), command{c[0], c[1], []any{object{"uri": b.uri, "line": 1.0}}}}
	}))
	equal(t, ask[object](b.editor, execute, lenses[0].Command), object{"line": 2.0, "type": "Int", "value": "42"})
	equal(t, ask[record](b.editor, execute, lenses[6].Command).Value, "2")
	equal(t, b.hinted(), "let x = 40\nx +\n  2{= 42}\n1;; 2{= 2}\n")
}

func TestARunNeedsOnlyWhatItUses(t *testing.T) {
	b := start(t).open("a.seam", lines("let bad = 1 + true", "let boom = 1 / 0", "let n = ref 0", "n := !n + 1; !n", "bad + 1", "boom + 1"))
	for range 2 {
		equal(t, b.run("n :=").Value, "1")
	}
	contains(t, b.run("bad + 1").Error, "a.seam:1")
	equal(t, b.run("boom + 1"), record{Line: 2, Error: "division by zero"})
	equal(t, b.problems(), []string{"type-mismatch: true", "run-time-error: 1 / 0"})
}

func TestBadCommands(t *testing.T) {
	e := start(t)
	b := e.open("a.seam", "let x = 1\n\nx\n")
	for complaint, arguments := range map[string][]any{
		"with a uri":    nil,
		"bad params":    {"a.seam"},
		"with a line":   {object{"uri": b.uri}},
		"on line 1":     {object{"uri": b.uri, "line": 0}},
		"on line 100":   {object{"uri": b.uri, "line": 99}},
		"choose lazy-d": {object{"uri": b.uri, "line": 2, "semantics": "odd"}},
		"not open":      {object{"uri": "untitled:none", "line": 2}},
	} {
		e.refused(e.Request(execute, object{"command": "seam.run", "arguments": arguments}), invalidParams, complaint)
	}
	e.refused(e.Request(execute, object{"command": "seam.walk"}), invalidParams, "unknown command")
}

func TestInputAndOutput(t *testing.T) {
	e := start(t, plugin)
	b := e.open("a.seam", "print (read_line ()); 7\n")
	e.save("a.in", "Content-Length: 1\n")
	equal(t, b.run("print").Output, "Content-Length: 1\n")
	equal(t, next[output](e, "seam/output"), output{Kind: "output", Command: "seam.run", URI: b.uri, Text: "Content-Length: 1\n"})
	equal(t, next[output](e, "seam/output"), output{Kind: "report", Command: "seam.run", URI: b.uri, Text: "7 : Int\n"})

	if err := os.Mkdir(filepath.Join(e.dir, "b.in"), 0o700); err != nil {
		t.Fatal(err)
	}
	contains(t, e.open("b.seam", "1\n").run("1").Error, "not a regular file")
}

func TestBlameAcrossFiles(t *testing.T) {
	e := start(t)
	lib := e.save("lib.seam", "let f : Int -> Int = ((fun x -> (x, x) : ?) : Int -> Int @liar)\n")
	main := e.open("main.seam", lines(`import "lib.seam" as L`, "1 + L.f 2"))
	equal(t, main.run("1 +").Blame.Label, "liar")
	published := lib.published(2).Diagnostics
	blame, origin := published[0], published[1]
	equal(t, []any{blame.Code, blame.Severity, blame.Range}, []any{"blame", 1, lib.span("(fun x -> (x, x) : ?)")})
	contains(t, blame.Message, "blame liar: expected Int, but got (2, 2)", "? ⇒ Int -> Int", "the value that was cast is at fault")
	equal(t, blame.RelatedInformation[0].Location, main.location("1 + L.f 2"))
	equal(t, blame.RelatedInformation[1].Location, lib.location("(x, x)"))
	contains(t, blame.RelatedInformation[1].Message, "made here")
	contains(t, blame.RelatedInformation[len(blame.RelatedInformation)-1].Message, "(2, 2) is not in Int")
	equal(t, []any{origin.Code, origin.Severity, origin.Range}, []any{"blame-origin", 4, lib.span("(x, x)")})
	contains(t, main.hinted(), "✗ blame liar in f, lib.seam")
	main.close()
	lib.published(0)
}

func TestOutcomesLastUntilWhatTheyUsedChanges(t *testing.T) {
	const source = "let other = 0\nlet f x = x + 1\nf true\nf 1\n"
	cases := []struct {
		pattern, text string
		blame, value  bool
	}{
		{"other = «0»", "(\n\n", true, true},
		{"«»let other", "// 😀\n\nlet first = 1\n", true, true},
		{"«»let f", "// A doc.\n", true, true},
		{"«»f true", "\n\n", true, true},
		{"f «true»", "false", false, true},
		{"f «1»\n", "2", true, false},
		{"x + «1»", "2", false, false},
		{"«»f 1", "let f x = x\n", true, false},
	}
	for _, c := range cases {
		t.Run(c.pattern, func(t *testing.T) {
			b := start(t).open("a.seam", source)
			b.run("f true")
			b.run("f 1")
			b.replace(c.pattern, c.text)
			equal(t, strings.Contains(lines(b.problems()...), "blame: x\n"), c.blame)
			equal(t, strings.Contains(b.hinted(), "✗ blame ℓ1"), c.blame)
			equal(t, strings.Contains(b.hinted(), "= 2}"), c.value)
		})
	}
}

func TestAComparisonTellsHowFarItHasCome(t *testing.T) {
	e := start(t)
	call := e.open("a.seam", "6 * 7").command("seam.compare", "6")
	call["workDoneToken"] = "mine"
	id := e.Ask(execute, call)
	type progress struct {
		Value struct {
			Kind, Message string
			Percentage    int
		}
	}
	var place string
	var percentages []int
	for p := next[progress](e, "$/progress"); p.Value.Kind != "end"; p = next[progress](e, "$/progress") {
		place, percentages = p.Value.Message, append(percentages, p.Value.Percentage)
	}
	equal(t, place, "a.seam:1 under erasure")
	equal(t, percentages, []int{0, 12, 25, 37, 50, 62, 75, 87})
	e.Response(id)
}

func TestEachWayToEndARun(t *testing.T) {
	e := start(t, `initializationOptions.run.timeout="1h"`, "capabilities.window.workDoneProgress")
	b := e.open("a.seam", endless)
	type progress struct {
		Token any
		Value struct {
			Kind        string
			Cancellable bool
		}
	}
	begin := func() (id int, token any) {
		id = e.Ask(execute, b.command("seam.run", "spin 0"))
		created := next[progress](e, "window/workDoneProgress/create")
		begun := next[progress](e, "$/progress")
		equal(t, []any{begun.Token, begun.Value.Kind, begun.Value.Cancellable}, []any{created.Token, "begin", true})
		equal(t, b.hover("spin"), "spin : Int -> Int")
		return id, begun.Token
	}
	end := func(id int) lsptest.Message {
		equal(t, next[progress](e, "$/progress").Value.Kind, "end")
		return e.Response(id)
	}

	id, _ := begin()
	e.Notify("$/cancelRequest", object{"id": id})
	e.refused(end(id), requestCancelled, "")

	id, token := begin()
	e.Notify("window/workDoneProgress/cancel", object{"token": token})
	contains(t, resultOf[record](e, end(id)).Error, "stopped")

	id, _ = begin()
	equal(t, ask[object](e, execute, object{"command": "seam.stop"}), object{"stopped": 1.0})
	contains(t, resultOf[record](e, end(id)).Error, "stopped")
	equal(t, b.hinted(), endless)
}

func TestCompare(t *testing.T) {
	b := start(t).open("a.seam", differs)
	type result struct {
		Semantics string
		Location  location
	}
	type group struct {
		Semantics    []string
		Outcome, Why string
		Location     location
	}
	answer := ask[struct {
		Text    string
		Results []result
		Groups  []group
	}](b.editor, execute, b.command("seam.compare", "inc"))
	d, ud := b.location("(inc : ? @l0)"), b.location("inc")
	equal(t, answer.Results[:6], []result{{"lazy-d", d}, {"lazy-ud", ud}, {"eager-d", d}, {"eager-ud", ud}, {"agt", d}, {"monotonic", d}})
	equal(t, answer.Groups[:2], []group{
		{[]string{"lazy-d", "eager-d", "agt", "monotonic"}, "blame l1", "", d},
		{[]string{"lazy-ud", "eager-ud"}, "blame l0", "another cast is blamed: " + semantics.LazyUD.Summary(), ud},
	})
	contains(t, answer.Text, "lazy-d, eager-d, agt, monotonic: blame l1", "= a.seam:1:3: cast Int -> Int ⇒ ?", "erasure: error")
	contains(t, b.hinted(), "✗ blame l1 in a.seam:1 (lazy-d, eager-d, agt, monotonic)", "✗ blame l0 in a.seam:1 (lazy-ud, eager-ud)")
}

func TestTraceIsBounded(t *testing.T) {
	b := start(t).open("a.seam", lines(
		"let rec churn (n : Int) (f : Int -> Int) : Int = if n = 0 then f 1 else churn (n - 1) ((f : ? -> ? @out) : Int -> Int @back)",
		"churn 5000 inc"))
	answer := ask[struct {
		Text      string
		Steps     []object
		Truncated bool
		Record    record
	}](b.editor, execute, b.command("seam.trace", "churn 5000"))
	equal(t, []any{len(answer.Steps), answer.Truncated, answer.Record.Value}, []any{1000, true, "2"})
	contains(t, answer.Text, "call churn 5000", "cast <fun>", "⇒[Int -> Int]", "back", "cut short")
}

func TestProfilePutsCountsInTheHints(t *testing.T) {
	b := start(t).open("a.seam", lines(
		"let cell = if show 1 = \"1\" then ref (1 : ? @free) else ref (true : ?)",
		"let rec sum (n : Int) : Int = if n = 0 then (!cell : Int @once) else (!cell : Int @hot) + sum (n - 1)", "sum 30"))
	type count struct {
		Label string
		Count int
	}
	equal(t, ask[struct{ Casts []count }](b.editor, execute, b.command("seam.profile", "sum 30")).Casts[0], count{"hot", 30})
	b.replace("«»let cell", "let early = 0\n")
	contains(t, b.hinted(), "hot⟩×30 hottest}", "once⟩×1}", "×0}")
	b.replace("n - «1»", "2")
	lacks(t, b.hinted(), "×")
}

func TestProfileSaysWhenTheOptimizerRemovedEveryCast(t *testing.T) {
	b := start(t).open("a.seam", lines("let twice x = x + x", "twice 4"))
	answer := ask[struct {
		Text               string
		Casts, Unoptimized []object
	}](b.editor, execute, b.command("seam.profile", "twice 4"))
	equal(t, []int{len(answer.Casts), len(answer.Unoptimized)}, []int{0, 3})
	contains(t, answer.Text, "The optimizer removed every cast", "a.seam:1:15")
}

func TestTraceFoldsTheLibraryAndPlacesEachStep(t *testing.T) {
	b := start(t).open("a.seam", lines("let twice x = x + x", "List.map twice (List.init 4 succ)"))
	answer := ask[struct {
		Text  string
		Steps []struct{ Location location }
	}](b.editor, execute, b.command("seam.trace", "List.map"))
	for _, step := range answer.Steps {
		equal(t, step.Location.URI, b.uri)
	}
	contains(t, answer.Text, "steps in List.init", "call twice 1 ", "  a.seam:1:5")
}

func TestShowCasts(t *testing.T) {
	b := start(t).open("a.seam", "let f x = x + 1\n")
	type cast struct {
		Label, Source, Target string
		Safe                  bool
		Location              location
	}
	answer := ask[struct {
		Text  string
		Casts []cast
	}](b.editor, execute, b.command("seam.showCasts", "f"))
	contains(t, answer.Text, "x⟨? ⇒ Int ℓ1⟩ + 1")
	equal(t, answer.Casts, []cast{{"ℓ1", "?", "Int", false, b.location("«x» +")}})
}
