package lsp_test

import (
	"flag"
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"
)

// queries are the requests about a document. Each takes what it needs from the same params.
var queries = []string{
	"diagnostic", "inlayHint", "hover", "codeLens", "codeAction", "definition", "references", "documentHighlight",
	"prepareRename", "rename", "formatting", "completion", "signatureHelp", "documentSymbol", "foldingRange",
	"selectionRange", "semanticTokens/full", "semanticTokens/range",
}

func (b *buffer) queryParams(at position, within span) object {
	return b.params(object{
		"position": at, "positions": []position{at}, "range": within, "newName": "renamed",
		"context": object{"diagnostics": []any{}, "includeDeclaration": true, "triggerKind": 1},
		"options": object{"tabSize": 2, "insertSpaces": true},
	})
}

// answers makes every query. Only a rename may be refused.
func (b *buffer) answers(at position, within span) map[string]any {
	b.t.Helper()
	answers := map[string]any{}
	for _, query := range queries {
		response := b.Request("textDocument/"+query, b.queryParams(at, within))
		if response.Error == nil {
			answers[query] = resultOf[any](b.editor, response)
			continue
		}
		b.refused(response, requestFailed, "rename")
		answers[query] = response.Error.Message
	}
	return answers
}

// seeds are the documents that are edited, with the pieces that are typed into them.
var seeds = []struct {
	name, text string
	pieces     []string
}{
	{"lib.seam", lines(
		"type Shape = (#dot, Int) | #none", "// Doubles.", "let twice x = x + x", "let id[a] (x : a) = x",
		"let size (s : Shape) =", "  match s with", "  | (#dot, n) -> twice n", "  | #none -> 0"), seamPieces},
	{"main.seam", lines(
		`import "lib.seam" as L`, "let s : L.Shape = #none", `let x = ("😀", L.id 1)`, "let rec odd n = even (n - 1)",
		"and even (n : Int) : Bool = n = 0 || odd n", "L.twice (L.size s)", "snd x"), seamPieces},
	{"a.grift", griftSource + "(define (a x) (b x))\n(define (b [x : Int]) : Int (a x))\n", []string{
		"", "(", ")", " ", "\n", "\r\n", ";", "#|", "|#", "#;", "x", "1", "#t", "😀", "(define x 1)\n", "(define (b) 2)\n", "[n : Int]", "twice",
	}},
}

var seamPieces = []string{
	"", "", " ", "\n", "\r\n", "\r", "(", ")", "(*", "*)", "//", "\"", ";;", " in", "x", "1", "true", "😀", "é", " : ?", "L.", "twice",
	"let x = true\n", "let twice (x : Int) = x\n", "type Shape = Int\n", "type T = Shape\n", "and ", "import \"main.seam\" as M\n",
}

// boundaries are the offsets that have a position.
func (b *buffer) boundaries() (offsets []int) {
	for offset := range len(b.text) + 1 {
		inside := offset < len(b.text) && !utf8.RuneStart(b.text[offset])
		if !inside && (!strings.HasSuffix(b.text[:offset], "\r") || !strings.HasPrefix(b.text[offset:], "\n")) {
			offsets = append(offsets, offset)
		}
	}
	return offsets
}

// edit replaces a few characters. pick chooses a number below its argument.
func (b *buffer) edit(pieces []string, pick func(int) int) object {
	offsets := b.boundaries()
	from := pick(len(offsets))
	to := min(from+pick(3)*pick(8), len(offsets)-1)
	return b.splice(offsets[from], offsets[to], pieces[pick(len(pieces))])
}

// seedRapid makes a property test repeatable and quick, unless flags ask for something else.
func seedRapid(t *testing.T, checks int) {
	defaults := map[string]int{"rapid.seed": 1, "rapid.checks": checks}
	flag.Visit(func(given *flag.Flag) { delete(defaults, given.Name) })
	for name, value := range defaults {
		if err := flag.Set(name, fmt.Sprint(value)); err != nil {
			t.Fatal(err)
		}
	}
}

func TestEveryAnswerEqualsAFreshServers(t *testing.T) {
	seedRapid(t, 40)
	dir := t.TempDir()
	rapid.Check(t, func(t *rapid.T) {
		pick := func(n int) int { return rapid.IntRange(0, n-1).Draw(t, "pick") }
		declarations := []string{
			encoded(encodings[pick(len(encodings))]), markdown, literals, "capabilities.textDocument.inlayHint={}",
			"capabilities.textDocument.documentSymbol.hierarchicalDocumentSymbolSupport",
		}
		edited, fresh := startIn(t, dir, declarations...), startIn(t, dir, declarations...)
		var buffers, copies []*buffer
		for _, seed := range seeds {
			buffers = append(buffers, edited.save(seed.name, seed.text).openAs(""))
		}
		for range 1 + pick(20) {
			i := pick(len(seeds))
			switch b := buffers[i]; pick(8) {
			case 0:
				b.close()
				b.openAs("")
			case 1:
				b.answers(position{pick(5), pick(20)}, b.whole())
			case 2:
				b.change(b.edit(seeds[i].pieces, pick), b.edit(seeds[i].pieces, pick))
			default:
				b.change(b.edit(seeds[i].pieces, pick))
				b.diagnostics()
			}
		}
		for _, b := range buffers {
			copies = append(copies, fresh.buffer(b.uri, b.text).openAs(""))
		}
		for i, b := range buffers {
			offsets := b.boundaries()
			at := b.position(offsets[pick(len(offsets))])
			equal(t, b.answers(at, b.whole()), copies[i].answers(at, b.whole()))
		}
		everything := object{"query": ""}
		equal(t, ask[any](edited, "workspace/symbol", everything), ask[any](fresh, "workspace/symbol", everything))
	})
}
