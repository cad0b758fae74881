package lsp_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var encodings = []string{"utf-8", "utf-16", "utf-32"}

func encoded(encoding string) string {
	return fmt.Sprintf("capabilities.general.positionEncodings=[%q]", encoding)
}

func TestPositions(t *testing.T) {
	for _, encoding := range encodings {
		for _, newline := range []string{"\n", "\r\n", "\r"} {
			t.Run(fmt.Sprintf("%s %q", encoding, newline), func(t *testing.T) {
				e := start(t, encoded(encoding), "initializationOptions.hints.types=false")
				equal(t, e.encoding, encoding)
				b := e.open("a.seam", strings.ReplaceAll(lines("// 😀", `let f 𝑥 = ("😀é", 𝑥 + 1)`, `("😀", nöpe)`), "\n", newline))
				equal(t, b.problems(), []string{"unknown-name: nöpe"})
				contains(t, b.hinted(), "𝑥{⟨Int ℓ1⟩} + 1")
				b.replace("nöpe", `f "😀"`)
				equal(t, b.run(`f "`).Blame.Label, "ℓ1")
				equal(t, b.published(2).Diagnostics[0].Range, b.span("«𝑥» + 1"))
			})
		}
	}
}

func TestOddChanges(t *testing.T) {
	const text = "let a = 1\nlet b = 2\n"
	cases := map[string]struct {
		changes []object
		want    string
	}{
		"whole":           {[]object{{"text": "let c = 3"}}, "c"},
		"null range":      {[]object{{"range": nil, "text": "let c = 3"}}, "c"},
		"negative line":   {[]object{{"range": span{position{-1, 0}, position{-1, 0}}, "text": "let c = 3"}}, "a b"},
		"past the end":    {[]object{{"range": span{position{9, 9}, position{99, 0}}, "text": "let c = 3"}}, "a b c"},
		"past a line":     {[]object{{"range": span{position{0, 99}, position{0, 99}}, "text": " and c = 3"}}, "a c b"},
		"backwards":       {[]object{{"range": span{position{1, 0}, position{0, 0}}, "text": ""}}, "b"},
		"one on the next": {[]object{{"text": "let c = 3"}, {"range": span{position{0, 5}, position{0, 5}}, "text": "d"}}, "cd"},
		"no text":         {[]object{{}}, "a b"},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			b := start(t).open("a.seam", text)
			b.change(c.changes...)
			equal(t, strings.Join(b.symbolNames(), " "), c.want)
		})
	}
}

func TestHalfOfASurrogatePairLosesNoEdit(t *testing.T) {
	e := start(t)
	b := e.open("a.seam", "let s = \"\"\n")
	e.Notify("textDocument/didChange", object{
		"textDocument":   object{"uri": b.uri, "version": 2},
		"contentChanges": json.RawMessage(`[{"text": "let halved = \"\ud83d\""}]`),
	})
	equal(t, b.symbolNames(), []string{"halved"})
}

func TestDiagnosticsFollowTheBuffer(t *testing.T) {
	b := start(t).open("a b é.seam", "1 + true\n")
	equal(t, b.published(1).Version, 1)
	b.replace("true", "2")
	equal(t, b.published(0).Version, 2)
	b.replace("2", "false")
	b.published(1)
	b.close()
	b.published(0)
}

func TestKeepsTheClientsSpellingOfAURI(t *testing.T) {
	e := start(t)
	b := e.buffer("a.seam", "let x = 1\nx + true\n")
	b.uri = strings.Replace(b.uri, "a.seam", "%61.seam", 1)
	b.openAs("seam").published(1)
	equal(t, ask[[]location](e, "textDocument/definition", b.at("x +")), []location{b.location("x")})
}

func TestUntitledBuffers(t *testing.T) {
	e := start(t)
	e.save("lib.seam", "let two = 2\n")
	one, other := e.open("untitled:Untitled-1", lines(`import "lib.seam" as L`, "L.two + 1")), e.open("untitled:Untitled-2", "nope\n")
	equal(t, one.run("L.two").Value, "3")
	other.published(1)
}

const importer = "import \"lib.seam\" as L\nL.x + 1\n"

func TestUnsavedBuffersWinOverTheDisk(t *testing.T) {
	e := start(t, "capabilities.workspace.inlayHint.refreshSupport")
	lib, main := e.save("lib.seam", "let x = 1\n"), e.open("main.seam", importer)
	main.published(0)
	lib.openAs("seam").replace("1", "true")
	main.published(1)
	e.Next("workspace/inlayHint/refresh")
	lib.replace("true", "41")
	equal(t, main.run("L.x").Value, "42")
	lib.close()
	equal(t, main.run("L.x").Value, "2")
}

func TestWatchedFiles(t *testing.T) {
	e := start(t)
	main := e.open("main.seam", importer)
	tell := func(lib *buffer, kind int) {
		e.Notify("workspace/didChangeWatchedFiles", object{"changes": []object{{"uri": lib.uri, "type": kind}}})
	}
	equal(t, len(main.problems()), 1)
	tell(e.save("lib.seam", "let x = 1\n"), 1)
	equal(t, main.problems(), nil)
	lib := e.save("lib.seam", "let x = ()\n")
	tell(lib, 2)
	equal(t, main.problems(), []string{"type-mismatch: L.x"})
	if err := os.Remove(filepath.Join(e.dir, "lib.seam")); err != nil {
		t.Fatal(err)
	}
	tell(lib, 3)
	contains(t, main.diagnostics()[0].Message, "lib.seam")
}

func TestNoticesTheDiskWithoutBeingTold(t *testing.T) {
	e := start(t)
	main := e.open("main.seam", importer)
	main.published(1)
	e.save("lib.seam", "let x = 1\n")
	main.published(0)
}

func TestAnswersAboutAFileThatIsNotOpen(t *testing.T) {
	e := start(t)
	equal(t, e.save("a.seam", "let x = 1\n").hover("x"), "x : Int")
	equal(t, e.buffer("missing.seam", "x").hover("x"), "")
}

func (e *editor) link(name, target string) {
	e.t.Helper()
	if err := os.Symlink(filepath.Join(e.dir, target), filepath.Join(e.dir, name)); err != nil {
		e.t.Fatalf("%v", err)
	}
}

func TestOneFileUnderTwoNames(t *testing.T) {
	for _, closed := range []int{0, 1} {
		e := start(t)
		lib := e.save("lib.seam", "let x = 1\n")
		e.link("link.seam", "lib.seam")
		main := e.open("main.seam", importer)
		both := []*buffer{lib.openAs("seam"), e.open("link.seam", lib.text)}
		both[0].replace("let x = 1", "// The first.\nlet x = 10")
		equal(t, main.run("L.x").Value, "11")
		both[1].replace("1", "20")
		equal(t, main.run("L.x").Value, "21")
		equal(t, both[0].hover("x"), "x : Int\n\nThe first.")
		for _, b := range both {
			uses := ask[[]location](e, "textDocument/references", b.params(object{"position": b.span("x").Start, "context": object{"includeDeclaration": true}}))
			equal(t, uses, []location{b.location("x"), main.location("L.«x»")})
		}
		both[closed].close()
		both[1-closed].replace("0", "0 + 100")
		equal(t, main.run("L.x").Value, []string{"121", "111"}[closed])
		both[1-closed].close()
		equal(t, main.run("L.x").Value, "2")
	}
}

func TestRenameFollowsSymbolicLinks(t *testing.T) {
	outside := start(t)
	for _, folder := range []string{"real", "elsewhere"} {
		if err := os.Mkdir(filepath.Join(outside.dir, folder), 0o700); err != nil {
			t.Fatal(err)
		}
	}
	outside.link("root", "real")
	outside.link("real/more", "elsewhere")
	outside.link("real/again", "real")
	e := startIn(t, filepath.Join(outside.dir, "root"))
	lib, main := e.save("lib.seam", "let x = 1\n").openAs("seam"), e.save("main.seam", importer)
	far := e.save("more/far.seam", "import \"../lib.seam\" as L\nL.x\n")
	edit := ask[struct{ Changes map[string][]textEdit }](e, "textDocument/rename", lib.params(object{"position": lib.span("x").Start, "newName": "y"}))
	equal(t, edit.Changes, map[string][]textEdit{
		lib.uri: {{lib.span("x"), "y"}}, main.uri: {{main.span("L.«x»"), "y"}}, far.uri: {{far.span("L.«x»"), "y"}},
	})
}

// The long file takes some hundred times as long to check as the others. Only the order of the answers is tested.
func TestALongCheckHoldsNothingUp(t *testing.T) {
	e := start(t)
	small := e.open("small.seam", "let x = 1\n")
	small.published(0)
	long := e.open("long.seam", program("seam", 300_000))
	first, second := e.Ask("textDocument/hover", long.at("typed0")), e.Ask("textDocument/hover", long.at("typed0"))
	e.Notify("$/cancelRequest", object{"id": first})
	e.refused(e.Response(first), requestCancelled, "")
	small.replace("1", "1 + true")
	small.published(1)
	equal(t, small.hover("x"), "x : Int")
	for _, early := range e.Drain() {
		t.Errorf("the long check ended first, with %s%s", early.Params, early.Result)
	}

	long.text = "nope\n"
	long.change(object{"text": long.text})
	long.published(1)
	if answer := e.Response(second); answer.Error != nil {
		e.refused(answer, contentModified, "changed")
	}
}
