package lsp_test

import (
	"encoding/json"
	"fmt"
	"regexp"
	"testing"

	"seam/lsp/internal/lsptest"
)

// outward finds what could lead the server to a file outside the test's folder.
var outward = regexp.MustCompile(`(?i)file|import|\\u00[3-7]`)

// FuzzHandler sends one message with any method and params, both as a notification and as a request.
//
// Fuzz with -fuzzminimizetime 1x: coverage varies with scheduling, so minimizing would take all the time.
func FuzzHandler(f *testing.F) {
	b := &buffer{uri: "untitled:a"}
	add := func(method string, params any) {
		data, _ := json.Marshal(params)
		f.Add(method, string(data))
	}
	for _, query := range queries {
		add("textDocument/"+query, b.queryParams(position{2, 5}, span{End: position{9, 0}}))
	}
	for _, name := range []string{"run", "compare", "trace", "showCasts", "stop", "applyEdit"} {
		add(execute, object{"command": "seam." + name, "workDoneToken": 1, "arguments": []object{{"uri": b.uri, "line": 8, "character": 1, "semantics": "eager-d"}}})
	}
	add("textDocument/didChange", b.params(object{"contentChanges": []object{{"range": span{End: position{1, 2}}, "text": "😀\r"}}}))
	add("textDocument/didOpen", object{"textDocument": object{"uri": b.uri, "languageId": "grift", "text": griftSource}})
	add("textDocument/didClose", b.params(nil))
	add("workspace/didChangeConfiguration", object{"settings": object{"seam": object{"hints": object{"casts": "unsafe"}}}})
	add("workspace/symbol", object{"query": "t"})
	add("window/workDoneProgress/cancel", object{"token": "seam-run-1"})
	add("$/cancelRequest", object{"id": 2})

	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, method, params string) {
		method, params = outward.ReplaceAllString(method, ""), outward.ReplaceAllString(params, "_")
		e := startIn(t, dir, literals, markdown, `initializationOptions.run.timeout="100ms"`)
		b := e.open("untitled:a", seeds[0].text+differs)
		name, _ := json.Marshal(method + map[string]string{"exit": "!", "shutdown": "!"}[method])
		e.Write(lsptest.Frame(fmt.Sprintf(`{"jsonrpc":"2.0","method":%s,"params":%s}`, name, params)))
		e.Write(lsptest.Frame(fmt.Sprintf(`{"jsonrpc":"2.0","id":"fuzz","method":%s,"params":%s}`, name, params)))
		if json.Valid([]byte(params)) {
			e.Response("fuzz")
		}
		b.answers(position{2, 5}, span{End: position{99, 0}})
	})
}

// FuzzDocument makes every query about any text.
func FuzzDocument(f *testing.F) {
	for _, seed := range seeds {
		f.Add(seed.text, seed.name == "a.grift", uint8(2), uint8(9))
	}
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, text string, grift bool, line, character uint8) {
		b := startIn(t, dir, literals, markdown).buffer("untitled:a", outward.ReplaceAllString(text, "_"))
		b.openAs(map[bool]string{true: "grift"}[grift]).answers(position{int(line), int(character)}, b.whole())
		for _, d := range b.diagnostics() {
			lacks(t, d.Code, "internal")
		}
	})
}
