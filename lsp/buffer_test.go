package lsp_test

import (
	"encoding/json"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/uri"

	"seam/lsp/internal/lsptest"
)

type (
	position struct {
		Line      int `json:"line"`
		Character int `json:"character"`
	}
	span struct {
		Start position `json:"start"`
		End   position `json:"end"`
	}
	location struct {
		URI   string
		Range span
	}
	textEdit struct {
		Range   span
		NewText string
	}
	markup     struct{ Kind, Value string }
	diagnostic struct {
		Range              span
		Severity           int
		Code, Message      string
		RelatedInformation []struct {
			Location location
			Message  string
		}
	}
	publication struct {
		URI         string
		Version     int
		Diagnostics []diagnostic
	}
	hint struct {
		Position  position
		Label     json.RawMessage
		Kind      int
		Tooltip   markup
		TextEdits []textEdit
	}
	record struct {
		Line                       int
		Type, Value, Error, Output string
		Blame                      struct{ Label, File, Side string }
	}
)

// buffer is the editor's own copy of a document. It works out positions by itself, the slow and plain way.
type buffer struct {
	*editor
	uri, text string
	version   int
}

// buffer takes the name of a file in the editor's folder, or a URI.
func (e *editor) buffer(name, text string) *buffer {
	if !strings.Contains(name, ":") {
		name = string(uri.File(filepath.Join(e.dir, name)))
	}
	return &buffer{editor: e, uri: name, text: text}
}

func (e *editor) open(name, text string) *buffer { return e.buffer(name, text).openAs("seam") }

func (b *buffer) openAs(language string) *buffer {
	b.version++
	b.Notify("textDocument/didOpen", object{"textDocument": object{"uri": b.uri, "languageId": language, "version": b.version, "text": b.text}})
	return b
}

func (b *buffer) close() { b.Notify("textDocument/didClose", b.params(nil)) }

func (b *buffer) params(more object) object {
	params := object{"textDocument": object{"uri": b.uri}}
	maps.Copy(params, more)
	return params
}

func (b *buffer) units(text string) int {
	switch b.encoding {
	case "utf-8":
		return len(text)
	case "utf-32":
		return utf8.RuneCountInString(text)
	}
	return len(utf16.Encode([]rune(text)))
}

var unmarked = strings.NewReplacer("«", "", "»", "")

var lineEnd = regexp.MustCompile("\r\n|\r|\n")

func (b *buffer) position(offset int) position {
	before := lineEnd.Split(b.text[:offset], -1)
	return position{len(before) - 1, b.units(before[len(before)-1])}
}

func (b *buffer) offset(p position) int {
	b.t.Helper()
	for offset := range b.text + " " {
		if b.position(offset) == p {
			return offset
		}
	}
	b.t.Fatalf("%v is no position in %q", p, b.text)
	return 0
}

// find gives the bytes of the first match of a pattern, or of its part between « and ».
func (b *buffer) find(pattern string) (start, end int) {
	b.t.Helper()
	if !strings.Contains(pattern, "«") {
		pattern = "«" + pattern + "»"
	}
	before, rest, _ := strings.Cut(pattern, "«")
	inside, after, _ := strings.Cut(rest, "»")
	at := strings.Index(b.text, before+inside+after)
	if at < 0 {
		b.t.Fatalf("no %q in %q", pattern, b.text)
	}
	return at + len(before), at + len(before) + len(inside)
}

func (b *buffer) span(pattern string) span {
	b.t.Helper()
	start, end := b.find(pattern)
	return span{b.position(start), b.position(end)}
}

func (b *buffer) location(pattern string) location { return location{b.uri, b.span(pattern)} }

func (b *buffer) whole() span { return span{End: b.position(len(b.text))} }

// at is the params of a request at the start of a pattern.
func (b *buffer) at(pattern string) object {
	b.t.Helper()
	return b.params(object{"position": b.span(pattern).Start})
}

func (b *buffer) slice(s span) string { return b.text[b.offset(s.Start):b.offset(s.End)] }

func (b *buffer) change(changes ...object) {
	b.version++
	b.Notify("textDocument/didChange", object{"textDocument": object{"uri": b.uri, "version": b.version}, "contentChanges": changes})
}

// splice changes the editor's copy, and gives the change to send.
func (b *buffer) splice(start, end int, text string) object {
	change := object{"range": span{b.position(start), b.position(end)}, "text": text}
	b.text = b.text[:start] + text + b.text[end:]
	return change
}

func (b *buffer) replace(pattern, text string) {
	b.t.Helper()
	start, end := b.find(pattern)
	b.change(b.splice(start, end, text))
}

// apply takes edits in the order of the text.
func (b *buffer) apply(edits []textEdit) {
	for _, edit := range slices.Backward(edits) {
		b.change(b.splice(b.offset(edit.Range.Start), b.offset(edit.Range.End), edit.NewText))
	}
}

func (b *buffer) diagnostics() []diagnostic {
	b.t.Helper()
	return ask[struct{ Items []diagnostic }](b.editor, "textDocument/diagnostic", b.params(nil)).Items
}

// problems gives each diagnostic as its code and the text that it underlines.
func (b *buffer) problems() []string {
	b.t.Helper()
	return each(b.diagnostics(), func(d diagnostic) string { return d.Code + ": " + b.slice(d.Range) })
}

// published waits until the server pushes so many diagnostics.
func (b *buffer) published(count int) (p publication) {
	b.t.Helper()
	b.Take("diagnostics for "+b.uri, func(m lsptest.Message) bool {
		if m.Method != "textDocument/publishDiagnostics" {
			return false
		}
		p = lsptest.Decode[publication](b.t, m.Params)
		return p.URI == b.uri && len(p.Diagnostics) == count && (p.Version == b.version || p.Version == 0)
	})
	return p
}

func (b *buffer) hints() []hint {
	b.t.Helper()
	return ask[[]hint](b.editor, "textDocument/inlayHint", b.params(object{"range": b.whole()}))
}

// hinted is the text as the editor shows it, with the hints in braces.
func (b *buffer) hinted() string {
	b.t.Helper()
	text := b.text
	for _, h := range slices.Backward(b.hints()) {
		at := b.offset(h.Position)
		text = text[:at] + "{" + lsptest.Decode[string](b.t, h.Label) + "}" + text[at:]
	}
	return strings.ReplaceAll(text, "}{", "")
}

func (b *buffer) hover(pattern string) string {
	b.t.Helper()
	return ask[struct{ Contents markup }](b.editor, "textDocument/hover", b.at(pattern)).Contents.Value
}

// command is the params that give a command the term at a pattern.
func (b *buffer) command(name, pattern string) object {
	b.t.Helper()
	return object{"command": name, "arguments": []object{{"uri": b.uri, "line": b.span(pattern).Start.Line}}}
}

const execute = "workspace/executeCommand"

func (b *buffer) run(pattern string) record {
	b.t.Helper()
	return ask[record](b.editor, execute, b.command("seam.run", pattern))
}
