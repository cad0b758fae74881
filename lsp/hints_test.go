package lsp_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"seam/lsp/internal/lsptest"
)

const full = `initializationOptions.hints.style="full"`

func TestHints(t *testing.T) {
	const source = "let f x = x + 1\nlet id[a] (x : a) : a = x\nf (id 1)\n"
	cases := map[string]string{
		`casts="all"`:    "let f x{→ Int} = x{⟨? ⇒ Int ℓ1⟩⚠} + 1\nlet id[a] (x : a) : a = x\nf ({‹}id{[Int]} 1{⟨Int ⇒ ? ℓ1⟩})\n",
		`casts="unsafe"`: "let f x{→ Int} = x{⟨? ⇒ Int ℓ1⟩⚠} + 1\nlet id[a] (x : a) : a = x\nf (id{[Int]} 1)\n",
		`casts="none"`:   "let f x{→ Int} = x + 1\nlet id[a] (x : a) : a = x\nf (id{[Int]} 1)\n",
		"types=false":    "let f x = x{⟨? ⇒ Int ℓ1⟩⚠} + 1\nlet id[a] (x : a) : a = x\nf ({‹}id 1{⟨Int ⇒ ? ℓ1⟩})\n",
		"extents=false":  "let f x{→ Int} = x{⟨? ⇒ Int ℓ1⟩⚠} + 1\nlet id[a] (x : a) : a = x\nf (id{[Int]} 1{⟨Int ⇒ ? ℓ1⟩})\n",
	}
	for setting, want := range cases {
		equal(t, start(t, full, "initializationOptions.hints."+setting).open("a.seam", source).hinted(), want)
	}
}

func TestCompactHints(t *testing.T) {
	b := start(t).open("a.seam", lines(
		"let f x = x.size + x 1",
		"let h xs = List.length xs",
		"f (inc 1)"))
	equal(t, b.hinted(), lines(
		"let f x{→ Int} = x{⟨{size} ℓ1⟩}.size{⟨Int ℓ2⟩} + {‹}x{⟨Int -> ? ℓ3⟩} 1{⟨Int ℓ4⟩}",
		"let h xs{→ Int} = List.length xs{⟨List(?) ℓ1⟩}",
		"f (inc 1{·})"))
	hints := b.hints()
	contains(t, hints[len(hints)-1].Tooltip.Value, "Int ⇒ ?", "ℓ1", "never blamed")
}

func TestHintsAtOnePositionAreOne(t *testing.T) {
	b := start(t).open("a.seam", "let f x = x\nlet g y = f (1 + y)\n1 + g 2\n")
	b.run("1 + g")
	hints := b.hints()
	equal(t, each(hints, func(h hint) string { return lsptest.Decode[string](t, h.Label) }), []string{"⟨Int ℓ2⟩·", "‹", "·⟨Int ℓ1⟩ = 4"})
	contains(t, hints[0].Tooltip.Value, "? ⇒ Int", "Int ⇒ ?")
}

func TestCompactHintsLeaveUntypedCodeReadable(t *testing.T) {
	paths, _ := filepath.Glob("../testdata/bench/*/untyped.seam")
	code, hints := 0, 0
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		code += utf8.RuneCount(text)
		for _, h := range start(t).open("a.seam", string(text)).hints() {
			hints += utf8.RuneCountInString(lsptest.Decode[string](t, h.Label))
		}
	}
	if hints == 0 || 100*hints > 45*code {
		t.Errorf("%d characters of hints to %d of code", hints, code)
	}
}

func TestAnUnknownResultGetsNoHint(t *testing.T) {
	equal(t, start(t).open("a.seam", "let same x = x\n").hints(), nil)
}

func TestSafetyOfAHintDependsOnTheSemantics(t *testing.T) {
	e := start(t, full)
	b := e.open("a.seam", "(inc : ? @up)\n")
	equal(t, b.hinted(), "(inc{⟨Int -> Int ⇒ ? up⟩} : ? @up)\n")
	safeKind := b.hints()[0].Kind
	e.configure(`semantics="lazy-ud"`)
	equal(t, b.hinted(), "(inc{⟨Int -> Int ⇒ ? up⟩⚠} : ? @up)\n")
	if b.hints()[0].Kind == safeKind {
		t.Error("an unsafe cast has the kind of a safe one")
	}
}

func TestHintsKeepToTheirRange(t *testing.T) {
	b := start(t).open("a.seam", lines("(1 : ? @a)", "(2 : ? @b)", "(3 : ? @c)"))
	hints := ask[[]hint](b.editor, "textDocument/inlayHint", b.params(object{"range": b.span("(2 : ? @b)")}))
	equal(t, each(hints, func(h hint) position { return h.Position }), []position{{1, 2}})
}

func TestLongTypesAreWholeInTheTooltip(t *testing.T) {
	h := start(t, full).open("a.seam", "((1, 2, 3, 4, 5, 6, 7, 8, 9, true) : ?)\n").hints()[0]
	contains(t, string(h.Label), "⟨(Int, Int, Int, Int, Int, …) ⇒ ? ℓ1⟩")
	contains(t, h.Tooltip.Value, "("+strings.Repeat("Int, ", 9)+"Bool) ⇒ ?")
}

func TestInferredTypesCanBeWrittenIn(t *testing.T) {
	b := start(t).open("a.seam", "let id[a] (x : a) = x\nlet f (n : Int) = (id n, true)\n")
	b.apply(each(b.hints(), func(h hint) textEdit { return h.TextEdits[0] }))
	equal(t, b.hinted(), "let id[a] (x : a) : a = x\nlet f (n : Int) : (Int, Bool) = (id[Int] n, true)\n")
	equal(t, b.problems(), nil)
}

func TestHover(t *testing.T) {
	b := start(t).open("a.seam", lines(
		"type Pair(a) = (a, a)", "// Adds one.", "let bump x = x + 1", "let p : Pair(Int) = (List.length [1], 2)", "let broken = (", "unknown", "bump 2.5"))
	for pattern, want := range map[string]string{
		"bump 2":    "bump : ? -> Int\n\nAdds one.",
		"Pair(Int)": "type Pair(a) = (a, a)",
		"unknown":   "",
		"Adds":      "",
		"«x» + 1": "x : ?\n\nCast `ℓ1` on `x`, inserted because `+` needs `Int`.\n\n? ⇒ Int\n\n" +
			"A check: it tests the value at once. Unsafe under lazy-d: it can be blamed.\n\nThreesome: `? ⇒[Int @ℓ1] Int`",
	} {
		equal(t, b.hover(pattern), want)
	}
	contains(t, b.hover("length"), "List.length : ", "\n\n")
}

func TestHoverTellsWhatACastDoes(t *testing.T) {
	cases := []struct{ source, semantics, want string }{
		{"fun (v : Int) -> (v : ?)", "lazy-d", "A tag: "},
		{"fun (v : Int -> Int) -> (v : ?)", "lazy-d", "A tag: "},
		{"fun (v : Int -> Int) -> (v : ?)", "lazy-ud", "A tag and, under UD, a guard"},
		{"fun (v : ? -> ?) -> (v : ?)", "lazy-ud", "A tag: "},
		{"fun v -> (v : (Int, Bool))", "lazy-d", "A check: "},
		{"fun v -> (v : Int -> Int)", "lazy-d", "A check and a guard"},
		{"fun (v : ? -> Int) -> (v : Int -> ?)", "lazy-d", "A guard: "},
		{"fun (v : ? -> Int) -> (v : Int -> ?)", "lazy-d", "? -> Int ⇒[Int -> Int @ℓ1] Int -> ?"},
		{"fun (v : Ref(?)) -> (v : Ref(Int))", "lazy-d", "A guard: "},
		{"fun (v : (?, Int -> Int)) -> (v : (Int, Int -> Int))", "lazy-d", "A check: "},
		{"fun (v : (?, Int -> Int)) -> (v : (?, ? -> Int))", "lazy-d", "A guard: "},
		{"fun (v : ? | Bool) -> (v : Int | Bool)", "lazy-d", "A check: "},
	}
	for _, c := range cases {
		b := start(t, `initializationOptions.semantics="`+c.semantics+`"`).open("a.seam", c.source)
		contains(t, b.hover("-> («v» :"), c.want)
	}
}

func TestHoverOnALabelTellsOfItsCast(t *testing.T) {
	b := start(t).open("a.seam", differs)
	contains(t, b.hover("l0"), "Int -> Int ⇒ ?", "Safe under lazy-d", "Under UD it can be")
	contains(t, b.hover("l1"), "? ⇒ Bool -> Bool", "Unsafe under lazy-d")
}

func TestHoverSaysWhenACastIsOptimizedAway(t *testing.T) {
	b := start(t).open("a.seam", lines(
		"let f (n : Int) = ((n : ? @up) : Int @cancelled)",
		"let g x = (x : Int @first) + (x : Int @second)",
		"let rec plus a b = if zero? a then b else succ (plus (pred a) b)"))
	contains(t, b.hover("cancelled"), "optimized away: it costs nothing")
	contains(t, b.hover("second"), "optimized away: it costs nothing")
	lacks(t, b.hover("first"), "optimized")
	contains(t, b.hover("zero? «a»"), "optimized away in a typed version")
}

func TestHoverOnACastThatNeedsManyDefinitions(t *testing.T) {
	b := start(t).open("a.seam", "let f x = x\n"+strings.Repeat("let f x = f (f x)\n", 500)+"let g x = (f x : Int @first) + ((1 : ?) : Int @second)\n")
	lacks(t, b.hover("first"), "optimized")
	contains(t, b.hover("second"), "optimized away")
}

func TestUsersTextStaysTextInMarkdown(t *testing.T) {
	b := start(t, markdown).open("a.seam", lines(
		"// [run](command:evil) <img src=x> ![i](http://example.org/i.png) `code`", "// # heading", "let x = 1",
		"(\"` <b> ``` [a](b)\" : ?)"))
	equal(t, b.hover("«x» = 1"), "```seam\nx : Int\n```\n\n"+
		`\[run\](command:evil) \<img src=x> !\[i\](http:/\/example.org/i.png) `+"`code`\n\\# heading")
	contains(t, b.hover("<b>"), "on ```` \"` <b> ``` [a](b)\" ````,")
}

func TestWarnsOfACastThatMustFail(t *testing.T) {
	b := start(t).open("a.seam", "((1 : ?) : Bool)\n")
	equal(t, b.published(1).Diagnostics[0].Severity, 2)
}

func TestProbesShowUnderTheirSemantics(t *testing.T) {
	e := start(t, "initializationOptions.hints.types=false")
	b := e.open("a.seam", lines("let apply (f : Int -> Int) = f 1", "let peek (r : Ref(? -> ?)) = !r", "((1 : ?) : Int)"))
	for name, want := range map[string]string{
		"lazy-d":    lines("let apply (f : Int -> Int) = f 1", "let peek (r : Ref(? -> ?)) = !r", "((1{·} : ?){⟨Int ℓ1⟩} : Int)"),
		"erasure":   lines("let apply (f : Int -> Int) = f 1", "let peek (r : Ref(? -> ?)) = !r", "((1{·} : ?){·} : Int)"),
		"monotonic": lines("let apply (f : Int -> Int) = f 1", "let peek (r : Ref(? -> ?)) = {‹}!r{⟨? -> ? t1⟩}", "((1{·} : ?){⟨Int ℓ1⟩} : Int)"),
	} {
		e.configure(`semantics="` + name + `"`)
		equal(t, b.hinted(), want)
	}
	e.configure(`semantics="transient"`)
	contains(t, b.hinted(), "{⟨Int -> Int t1⟩}", "f 1{⟨Int t2⟩}")
	contains(t, b.hover("f «1»"), "Probe `t2` on `f 1`", "A shallow test", "it can be blamed")
	lacks(t, b.hover("f «1»"), "Threesome")
	e.configure(`hints.style="full"`)
	contains(t, b.hinted(), "f 1{⟨probe Int t2⟩⚠}")
}
