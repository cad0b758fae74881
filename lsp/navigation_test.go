package lsp_test

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"testing"

	"go.lsp.dev/uri"
)

func readURI(t *testing.T, address string) string {
	t.Helper()
	text, err := os.ReadFile(uri.URI(address).FsPath())
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func (b *buffer) references(pattern string) []location {
	b.t.Helper()
	params := b.at(pattern)
	params["context"] = object{"includeDeclaration": true}
	return ask[[]location](b.editor, "textDocument/references", params)
}

func (b *buffer) renameParams(pattern, name string) object {
	params := b.at(pattern)
	params["newName"] = name
	return params
}

func (b *buffer) symbolNames() []string {
	b.t.Helper()
	return each(ask[[]symbol](b.editor, "textDocument/documentSymbol", b.params(nil)), func(s symbol) string { return s.Name })
}

type symbol struct {
	Name, ContainerName string
	Children            []symbol
}

func TestDefinitionInAStandardModule(t *testing.T) {
	e := start(t)
	at := ask[[]location](e, "textDocument/definition", e.open("a.seam", "List.map inc [1]\n").at("map"))[0]
	module := e.open(at.URI, readURI(t, at.URI))
	hover := ask[struct{ Contents markup }](e, "textDocument/hover", module.params(object{"position": at.Range.Start}))
	contains(t, hover.Contents.Value, "map : forall")
	equal(t, module.problems(), nil)
}

func TestSearchesReachFilesThatAreNotOpen(t *testing.T) {
	for _, root := range []string{"trace=\"off\"", "rootUri=null"} {
		e := start(t, root, "capabilities.workspace.workspaceEdit.documentChanges")
		lib, user := e.save("lib.seam", "let x = 1\n").openAs("seam"), e.save("user.seam", importer)
		equal(t, lib.references("x"), []location{lib.location("x"), user.location("x")})

		lib.replace("«»let", "\n")
		user = e.save("user.seam", "\n\n"+importer)
		equal(t, lib.references("x"), []location{lib.location("x"), user.location("x")})

		changes := ask[workspaceEdit](e, "textDocument/rename", lib.renameParams("x", "y")).DocumentChanges
		equal(t, changes, []struct{ TextDocument object }{{object{"uri": lib.uri, "version": 2.0}}, {object{"uri": user.uri, "version": nil}}})
	}
}

func TestWorkspaceSymbolsFollowFoldersAndBuffers(t *testing.T) {
	e := start(t)
	search := func() []string {
		return each(ask[[]symbol](e, "workspace/symbol", object{"query": "al"}), func(s symbol) string { return s.Name })
	}
	b := e.save("a.seam", "let alpha = 1\nlet other = 2\n")
	equal(t, search(), []string{"alpha"})
	b.openAs("seam").replace("alpha", "also")
	equal(t, search(), []string{"also"})
	b.close()
	equal(t, search(), []string{"alpha"})
	e.Notify("workspace/didChangeWorkspaceFolders", object{"event": object{"added": []any{}, "removed": []object{{"uri": uri.File(e.dir), "name": ""}}}})
	equal(t, search(), nil)
}

func TestRename(t *testing.T) {
	e := start(t, "capabilities.textDocument.rename.prepareSupport")
	equal[any](t, e.offer["renameProvider"], object{"prepareProvider": true})
	b := e.open("a.seam", "let n = 1\nlet f 𝑥 = (\"😀\", 𝑥, n)\nlet broken = (\n")
	equal(t, ask[struct{ Range span }](e, "textDocument/prepareRename", b.at("𝑥,")).Range, b.span("«𝑥»,"))
	equal(t, ask[any](e, "textDocument/prepareRename", b.at("😀")), nil)
	e.refused(e.Request("textDocument/rename", b.renameParams("𝑥", "n")), requestFailed, "cannot rename")
	b.apply(ask[workspaceEdit](e, "textDocument/rename", b.renameParams("𝑥", "y")).Changes[b.uri])
	contains(t, b.text, "let f y = (\"😀\", y, n)")
}

func TestHighlights(t *testing.T) {
	b := start(t).open("a.seam", "let f x = x + 1\n")
	type highlight struct {
		Range span
		Kind  int
	}
	equal(t, ask[[]highlight](b.editor, "textDocument/documentHighlight", b.at("x")), []highlight{{b.span("x"), 3}, {b.span("«x» +"), 2}})
}

func TestCompletion(t *testing.T) {
	for declaration, doc := range map[string]any{
		"trace=null": "A *doc*.",
		`capabilities.textDocument.completion.completionItem.documentationFormat=["markdown"]`: object{"kind": "markdown", "value": `A \*doc\*.`},
	} {
		b := start(t, declaration).open("a.seam", "// A *doc*.\nlet zebra = 1\n(\"😀\", zeb")
		type item struct {
			Label, Detail string
			Documentation any
			TextEdit      textEdit
		}
		got := ask[struct{ Items []item }](b.editor, "textDocument/completion", b.at(", zeb«»"))
		equal(t, got.Items, []item{{"zebra", "Int", doc, textEdit{b.span(", «zeb»"), "zebra"}}})
	}
}

func TestSignatureHelp(t *testing.T) {
	for declaration, label := range map[string]any{
		"trace=null": "(y : Bool)",
		"capabilities.textDocument.signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport": []any{13.0, 23.0},
	} {
		b := start(t, declaration).open("a.seam", "let f (𝑥 : Int) (y : Bool) = y\nf 1 ")
		help := ask[struct {
			ActiveParameter int
			Signatures      []struct{ Parameters []struct{ Label any } }
		}](b.editor, "textDocument/signatureHelp", b.at("f 1 «»"))
		equal(t, help.Signatures[0].Parameters[help.ActiveParameter].Label, label)
	}
}

func TestDocumentSymbols(t *testing.T) {
	for declaration, want := range map[string][]symbol{
		"trace=null": {{Name: "T"}, {Name: "f"}, {Name: "g", ContainerName: "f"}},
		"capabilities.textDocument.documentSymbol.hierarchicalDocumentSymbolSupport": {{Name: "T"}, {Name: "f", Children: []symbol{{Name: "g"}}}},
	} {
		b := start(t, declaration).open("a.seam", "type T = Int\nlet f x = let g y = y in g x\n")
		equal(t, ask[[]symbol](b.editor, "textDocument/documentSymbol", b.params(nil)), want)
	}
}

func TestSemanticTokens(t *testing.T) {
	e := start(t)
	b := e.open("a.seam", "let f 𝑥 (n : Int) =\n  (\"😀\", 𝑥, n)\n")
	legend := e.offer["semanticTokensProvider"].(object)["legend"].(object)
	dynamic := slices.Index(legend["tokenModifiers"].([]any), "dynamic")
	tokens := func(method string, more object) (all []string) {
		var at position
		for token := range slices.Chunk(ask[struct{ Data []int }](e, method, b.params(more)).Data, 5) {
			if at.Line += token[0]; token[0] > 0 {
				at.Character = 0
			}
			at.Character += token[1]
			text := b.slice(span{at, position{at.Line, at.Character + token[2]}})
			all = append(all, fmt.Sprint(text, " ", legend["tokenTypes"].([]any)[token[3]], " ", token[4]>>dynamic&1))
		}
		return all
	}
	want := []string{"f function 0", "𝑥 parameter 1", "n parameter 0", "Int type 0", "𝑥 parameter 1", "n parameter 0"}
	equal(t, tokens("textDocument/semanticTokens/full", nil), want)
	equal(t, tokens("textDocument/semanticTokens/range", object{"range": b.span("𝑥, n")}), want[4:])
}

func TestFoldingRanges(t *testing.T) {
	type fold struct {
		StartLine, EndLine int
		Kind               string
	}
	all := []fold{{0, 1, "comment"}, {2, 4, ""}}
	for declaration, want := range map[string][]fold{"trace=null": all, "capabilities.textDocument.foldingRange.rangeLimit=1": all[1:]} {
		b := start(t, declaration).open("a.seam", "// a\n// b\nlet x =\n  1 +\n  2\n")
		equal(t, ask[[]fold](b.editor, "textDocument/foldingRange", b.params(nil)), want)
	}
}

func TestSelectionRanges(t *testing.T) {
	b := start(t).open("a.seam", "1 + 2 * 3\n")
	type selection struct {
		Range  span
		Parent *selection
	}
	var got []string
	for s := ask[[]*selection](b.editor, "textDocument/selectionRange", b.params(object{"positions": []position{{0, 8}}}))[0]; s != nil; s = s.Parent {
		got = append(got, b.slice(s.Range))
	}
	equal(t, got, []string{"3", "2 * 3", "1 + 2 * 3", b.text})
}

func (b *buffer) formatting() []textEdit {
	return ask[[]textEdit](b.editor, "textDocument/formatting", b.params(object{"options": object{"tabSize": 2, "insertSpaces": true}}))
}

func TestFormattingTouchesOnlySpaces(t *testing.T) {
	cases := map[string]string{
		"let   s=(\"😀  \",1)\r\nlet  broken = (\r\n": "let s = (\"😀  \", 1)\r\nlet  broken = (\r\n",
		"\n\n1\u00a0+2": "1 + 2\n",
	}
	for _, source := range slices.Sorted(maps.Keys(cases)) {
		b := start(t).open("a.seam", source)
		edits := b.formatting()
		for _, edit := range edits {
			lacks(t, b.slice(edit.Range), "1")
		}
		b.apply(edits)
		equal(t, b.text, cases[source])
		equal(t, b.formatting(), nil)
	}
}
