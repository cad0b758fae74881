package lsp_test

import (
	"strings"
	"testing"

	"go.lsp.dev/uri"
)

const talkative = "print \"hi\"; 7\nfor i = 1 to 40 do print (show i) done; 8\n9\n"

func (e *editor) message() string {
	return next[struct{ Message string }](e, "window/showMessage").Message
}

func TestAClientWithNoPluginIsShownDocuments(t *testing.T) {
	for _, declaration := range []string{"capabilities.window.showDocument.support", `clientInfo.name="helix"`} {
		e := start(t, declaration)
		shown := func() string { return next[struct{ URI string }](e, "window/showDocument").URI }
		b := e.open("a.seam", talkative)
		b.run("9")
		equal(t, e.message(), "9 : Int")
		b.run("print")
		equal(t, next[struct{ Message string }](e, "window/logMessage").Message, "9 : Int")
		equal(t, e.message(), "hi ⏎ 7 : Int")
		b.run("for")
		contains(t, readURI(t, shown()), "1\n2\n", "39\n40\n8 : Int\n")

		first := ask[struct{ Text string }](e, execute, b.command("seam.compare", "print"))
		older := shown()
		second := ask[struct{ Text string }](e, execute, b.command("seam.compare", "9"))
		equal(t, []string{readURI(t, older), readURI(t, shown())}, []string{first.Text, second.Text})
	}
}

func TestAClientThatShowsNoDocumentGetsAMessage(t *testing.T) {
	refusing := start(t, "capabilities.window.showDocument.support")
	refusing.AnswerWith("window/showDocument", object{"success": false})
	for _, e := range []*editor{start(t), refusing} {
		b := e.open("a.seam", talkative)
		b.run("for")
		start, path, _ := strings.Cut(e.message(), "\nThe whole is in ")
		contains(t, start, "1\n2\n", "…\n39\n40\n8 : Int")
		contains(t, readURI(t, string(uri.File(path))), "20\n21\n")
	}
}
