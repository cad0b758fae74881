package lsp_test

import (
	"slices"
	"strings"
	"testing"
)

type (
	workspaceEdit struct {
		Changes         map[string][]textEdit
		DocumentChanges []struct{ TextDocument object }
	}
	action struct {
		Title, Kind string
		Diagnostics []diagnostic
		Edit        workspaceEdit
		Command     command
	}
)

func (b *buffer) actionParams(pattern string, only ...string) object {
	return b.params(object{"range": b.span(pattern), "context": object{"diagnostics": []any{}, "only": only}})
}

func (b *buffer) actions(pattern string, only ...string) []action {
	b.t.Helper()
	return ask[[]action](b.editor, "textDocument/codeAction", b.actionParams(pattern, only...))
}

func (b *buffer) choose(pattern, title string) action {
	b.t.Helper()
	actions := b.actions(pattern)
	i := slices.IndexFunc(actions, func(a action) bool { return strings.HasPrefix(a.Title, title) })
	if i < 0 {
		b.t.Fatalf("no action %q among %+v", title, actions)
	}
	b.apply(actions[i].Edit.Changes[b.uri])
	return actions[i]
}

func TestRunActions(t *testing.T) {
	b := start(t, literals).open("a.seam", "let x = 1\nx +\n  41\n")
	actions := b.actions("41")
	equal(t, each(actions, func(a action) string { return a.Title }), []string{"Run this term", "Compare semantics", "Trace", "Profile"})
	equal(t, ask[record](b.editor, execute, actions[0].Command).Value, "42")
	equal(t, b.actions("41", "quickfix"), nil)
	equal(t, b.actions("let"), nil)
}

func TestWriteACastOut(t *testing.T) {
	cases := []struct{ source, pattern, want string }{
		{"let f x = x + 1", "x + 1", "let f x = (x : Int) + 1"},
		{"let f x = x\nf (1 + 2)", "+", "let f x = x\nf (1 + 2 : ?)"},
		{"let f g = g 1", "g 1", "let f g = (g : Int -> ?) 1"},
		{"let f x = x\nf (fun (y : Int) -> y)", "fun", "let f x = x\nf (fun (y : Int) -> y : ?)"},
		{"let f g = g 1 2", "1", "let f g = (g 1 : Int -> ?) 2"},
	}
	for _, c := range cases {
		b := start(t, literals).open("a.seam", c.source)
		casts := strings.Count(b.hinted(), "⇒")
		b.choose(c.pattern, "Write cast")
		equal(t, b.text, c.want)
		equal(t, b.problems(), nil)
		equal(t, strings.Count(b.hinted(), "⇒"), casts)
	}
	equal(t, start(t, literals).open("a.seam", "let x : Any = (1 : ? @p)").actions("1"), nil)
}

func TestAddMissingArms(t *testing.T) {
	b := start(t, literals).open("a.seam", "let f (x : #a | #b | #c) =\n  match x with\n  | #a -> 1\n")
	fix := b.choose("match", "Add")
	equal(t, []any{fix.Kind, len(fix.Diagnostics)}, []any{"quickfix", 1})
	contains(t, b.text, "| #b ->", "| #c ->")
	equal(t, b.problems(), nil)
}

func TestActionsForAClientThatTakesOnlyCommands(t *testing.T) {
	e := start(t, "capabilities.workspace.applyEdit")
	e.AnswerWith("workspace/applyEdit", object{"applied": true})
	b := e.open("a.seam", "let f x = x + 1\n")
	commands := ask[[]command](e, "textDocument/codeAction", b.actionParams("«x» + 1"))
	ask[any](e, execute, commands[0])
	b.apply(next[struct{ Edit workspaceEdit }](e, "workspace/applyEdit").Edit.Changes[b.uri])
	equal(t, b.text, "let f x = (x : Int) + 1\n")
}

func TestCorrectsAMisspelling(t *testing.T) {
	for wrong, right := range map[string]string{
		"let total = 1\n«totl» + 1":                                      "total",
		"let f (count : Int) = «cuont» + 1":                              "count",
		"List.«lengt» [1]":                                               "length",
		"«Lsit».length [1]":                                              "List",
		"let f (r : {price : Int}) = r.«prise»":                          "price",
		"let f (r : {price : Int}) = 1\nf {«prise» = 1}":                 "price",
		"let f (c : #red | #green) = 1\nf «#gren»":                       "#green",
		"let f (c : #red | #green) = match c with «#gren» -> 1 | _ -> 2": "#green",
		"type Shape = Int\nlet f (s : «Shap») = s":                       "Shape",
		"let f (s : «Strng») = s":                                        "String",
		"(define (double n) n)\n(«doubel» 1)":                            "double",
		"(define (f [n : «Itn»]) n)":                                     "Int",
	} {
		name := map[bool]string{true: "a.grift", false: "a.seam"}[wrong[0] == '(']
		b := start(t, literals).open(name, unmarked.Replace(wrong))
		from, to := b.find(wrong)
		want := b.text[:from] + right + b.text[to:]
		fix := b.choose(wrong, "Change")
		equal(t, []string{fix.Kind, b.text}, []string{"quickfix", want})
		contains(t, fix.Diagnostics[0].Message, "did you mean", right)
		equal(t, b.problems(), nil)
	}
}
