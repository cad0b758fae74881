package lsp_test

import (
	"strings"
	"testing"
)

const untypedSource = "let f x = x + 1\nlet g s = s ^ \"é\"\nlet rec size t = match t with #leaf -> 0 | (#node, l, r) -> size l + size r\n"

func TestAddTypes(t *testing.T) {
	b := start(t, literals).open("a.seam", untypedSource)
	equal(t, b.choose("let «»f", "Add types to this definition").Kind, "refactor.rewrite")
	contains(t, b.text, "let f (x : Int) : Int = x + 1\nlet g s =")
	b.choose("let g s", "Add types to the selection")
	contains(t, b.text, "let g (s : String) : String =", "let rec size t =")
	b.choose("let «»f", "Add types to the file")
	contains(t, b.text, "type Tree = #leaf | (#node, Tree, Tree)\n\nlet rec size (t : Tree) : Int =")
	equal(t, b.problems(), nil)
	equal(t, b.actions("let «»f"), nil)
}

func TestAddTypesInGrift(t *testing.T) {
	b := start(t, literals).open("a.grift", "(define (twice n) (+ n n))\n(twice 2)\n")
	b.choose("«»twice", "Add types to this definition")
	contains(t, b.text, "(define (twice [n : Int]) : Int (+ n n))")
}

func TestAddTypesAllowsWhatImportersDo(t *testing.T) {
	e := start(t, literals)
	library := e.open("a.seam", "let size x = if x is Int then x else 0\nsize 1\n")
	e.open("b.seam", "import \"a.seam\" as A\nA.size \"s\"\n")
	library.choose("«»size", "Add types to the file")
	contains(t, library.text, "(x : Int | String)")
}

func TestAddTypesToALargeFileIsACommand(t *testing.T) {
	e := start(t, literals, "capabilities.workspace.applyEdit")
	e.AnswerWith("workspace/applyEdit", object{"applied": true})
	b := e.open("a.seam", "let f x = x x + x\n"+strings.Repeat("let g y = y + 1\n", 7)+"//"+strings.Repeat("-", 30000))
	actions := b.actions("let «»f")
	answer := ask[struct {
		CastsBefore, CastsAfter int
		Stays                   []struct{ Subject string }
	}](e, execute, actions[len(actions)-1].Command)
	equal(t, []any{answer.CastsBefore - answer.CastsAfter, answer.Stays[0].Subject}, []any{7, "`x`"})
	b.apply(next[struct{ Edit workspaceEdit }](e, "workspace/applyEdit").Edit.Changes[b.uri])
	equal(t, strings.Count(b.text, "let g (y : Int) : Int"), 7)
}
