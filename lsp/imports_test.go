package lsp_test

import (
	"os"
	"path/filepath"
	"testing"
)

func (e *editor) mkdir(names ...string) {
	for _, name := range names {
		if err := os.MkdirAll(filepath.Join(e.dir, name), 0o700); err != nil {
			e.t.Fatalf("%v", err)
		}
	}
}

func TestCompletesImportPaths(t *testing.T) {
	e := start(t)
	e.mkdir("lib", ".git")
	for _, name := range []string{"main.seam", "list é.seam", "other.grift", "notes.txt", "lib/shapes.seam"} {
		e.save(name, "")
	}
	type item struct {
		Label    string
		TextEdit textEdit
	}
	for source, want := range map[string][]string{
		`import "«»`:                         {"lib/", "list é.seam", "../"},
		"import \"«»\" as L\n1\n":            {"lib/", "list é.seam", "../"},
		"let x = 1\nimport \"«lis»\nx\n":     {"list é.seam"},
		`import "./lib/«s».seam" as S`:       {"shapes.seam"},
		`import "missing/«»`:                 nil,
		"(*\nimport \"«»\n*)":                nil,
		`print "«»`:                          nil,
		`let f x = x ^ "a" ^ "lib/«»`:        nil,
		`let f (x : Int) = x /«»`:            nil,
		`import "lib/shapes.seam"«» as Name`: nil,
	} {
		b := e.open("main.seam", unmarked.Replace(source))
		typed := b.span(source)
		params := b.params(object{"position": typed.End, "context": object{"triggerKind": 2, "triggerCharacter": "/"}})
		items := ask[struct{ Items []item }](e, "textDocument/completion", params).Items
		equal(t, each(items, func(i item) string { return i.Label }), want)
		for _, i := range items {
			equal(t, i.TextEdit, textEdit{typed, i.Label})
		}
	}
}

func TestImportsFollowARenamedFile(t *testing.T) {
	cases := []struct {
		moves     [][2]string
		main, lib string // the paths that they import afterwards
	}{
		{[][2]string{{"sub/lib.seam", "sub/a \"b\".seam"}}, `./sub/a \"b\".seam`, "../base.seam"},
		{[][2]string{{"sub/lib.seam", "lib.seam"}}, "./lib.seam", "base.seam"},
		{[][2]string{{"main.seam", "sub/deep/main.seam"}}, "../lib.seam", "../base.seam"},
		{[][2]string{{"sub", "one/two"}}, "./one/two/lib.seam", "../../base.seam"},
		{[][2]string{{"sub/lib.seam", "new/lib.seam"}, {"base.seam", "new/base.seam"}}, "./new/lib.seam", "base.seam"},
		{[][2]string{{"link/sub/lib.seam", "link/sub/other.seam"}}, "./sub/other.seam", "../base.seam"},
		{[][2]string{{"su", "other"}}, "./sub/lib.seam", "../base.seam"},
	}
	for _, c := range cases {
		e := start(t)
		e.mkdir("sub")
		e.link("link", ".")
		e.save("base.seam", "let x = 1\n")
		main, lib := e.open("main.seam", `import "./sub/lib.seam" as L`), e.save("sub/lib.seam", `import "../base.seam" as B`)
		files := each(c.moves, func(move [2]string) object {
			return object{"oldUri": e.buffer(move[0], "").uri, "newUri": e.buffer(move[1], "").uri}
		})
		edit := ask[workspaceEdit](e, "workspace/willRenameFiles", object{"files": files})
		main.apply(edit.Changes[main.uri])
		lib.openAs("seam").apply(edit.Changes[lib.uri])
		equal(t, []string{main.text, lib.text}, []string{`import "` + c.main + `" as L`, `import "` + c.lib + `" as B`})
	}
}

func TestWorkspaceSymbolsOfUnopenedFiles(t *testing.T) {
	e := start(t)
	seam, grift := e.save("a.seam", "let area = 1"), e.save("b.grift", "(define (area-of r) r)")
	found := ask[[]struct{ Location location }](e, "workspace/symbol", object{"query": "area"})
	equal(t, each(found, func(s struct{ Location location }) string { return s.Location.URI }), []string{seam.uri, grift.uri})
}
