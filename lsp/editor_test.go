package lsp_test

import (
	"context"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"go.lsp.dev/uri"
	"go.uber.org/goleak"
	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	"seam/lsp"
	"seam/lsp/internal/lsptest"
)

func TestMain(m *testing.M) {
	home, err := os.MkdirTemp("", "seam-home-")
	if err != nil {
		panic(err)
	}
	for _, name := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		_ = os.Setenv(name, home)
	}
	goleak.VerifyTestMain(m, goleak.Cleanup(func(status int) {
		_ = os.RemoveAll(home)
		os.Exit(status)
	}))
}

type object = lsptest.Object

// tester is a plain or a property test.
type tester interface {
	lsptest.Failer
	Errorf(format string, args ...any)
	Cleanup(func())
}

// editor is a client with a server of its own.
type editor struct {
	*lsptest.Client
	t        tester
	dir      string
	encoding string
	offer    object
}

// connect starts a server. The test fails if the server survives a panic.
func connect(t tester) *editor {
	core, faults := observer.New(zap.ErrorLevel)
	client := lsptest.Start(t, func(in io.Reader, out io.Writer) int {
		return lsp.Serve(context.Background(), in, out, zap.New(core).Sugar(), "1.2.3")
	})
	t.Cleanup(func() {
		client.Close()
		for _, fault := range faults.All() {
			t.Errorf("the server logged: %s %v", fault.Message, fault.ContextMap())
		}
	})
	return &editor{Client: client, t: t}
}

// start initializes a server in a new folder. Each declaration is a dotted path in the params of initialize,
// alone for true, or followed by = and JSON.
func start(t testing.TB, declarations ...string) *editor {
	t.Helper()
	return startIn(t, t.TempDir(), declarations...)
}

func startIn(t tester, dir string, declarations ...string) *editor {
	t.Helper()
	params := object{"rootUri": uri.File(dir), "capabilities": object{}}
	declare(t, params, "initializationOptions.verdicts.prove=false") // they would change hints and diagnostics at any time
	for _, declaration := range declarations {
		declare(t, params, declaration)
	}
	e := connect(t)
	e.dir = dir
	e.offer = ask[struct{ Capabilities object }](e, "initialize", params).Capabilities
	e.encoding, _ = e.offer["positionEncoding"].(string)
	e.Notify("initialized", object{})
	return e
}

func declare(t tester, into object, declaration string) {
	path, value, given := strings.Cut(declaration, "=")
	if !given {
		value = "true"
	}
	names := strings.Split(path, ".")
	for _, name := range names[:len(names)-1] {
		if into[name] == nil {
			into[name] = object{}
		}
		into = into[name].(object)
	}
	into[names[len(names)-1]] = lsptest.Decode[any](t, json.RawMessage(value))
}

// The declarations that many tests make.
const (
	markdown = `capabilities.textDocument.hover.contentFormat=["markdown"]`
	literals = "capabilities.textDocument.codeAction.codeActionLiteralSupport={}"
	plugin   = "initializationOptions.outputNotifications"
)

// ask sends a request that must succeed.
func ask[T any](e *editor, method string, params any) T {
	e.t.Helper()
	return resultOf[T](e, e.Request(method, params))
}

func resultOf[T any](e *editor, response lsptest.Message) T {
	e.t.Helper()
	if response.Error != nil {
		e.t.Fatalf("the request failed: %+v", *response.Error)
	}
	return lsptest.Decode[T](e.t, response.Result)
}

// next waits for a notification or a request from the server, and gives its params.
func next[T any](e *editor, method string) T {
	e.t.Helper()
	return lsptest.Decode[T](e.t, e.Next(method).Params)
}

// The codes of errors.
const (
	invalidRequest   = -32600
	methodNotFound   = -32601
	invalidParams    = -32602
	notInitialized   = -32002
	requestCancelled = -32800
	contentModified  = -32801
	requestFailed    = -32803
)

func (e *editor) refused(response lsptest.Message, code int, phrase string) {
	e.t.Helper()
	if response.Error == nil || response.Error.Code != code || !strings.Contains(response.Error.Message, phrase) {
		e.t.Errorf("got the result %s and the error %+v; want error %d with %q", response.Result, response.Error, code, phrase)
	}
}

func (e *editor) configure(declarations ...string) {
	settings := object{}
	for _, declaration := range declarations {
		declare(e.t, settings, "seam."+declaration)
	}
	e.Notify("workspace/didChangeConfiguration", object{"settings": settings})
}

// save writes a file in the editor's folder, and gives it as a buffer that is not open yet.
func (e *editor) save(name, text string) *buffer {
	e.t.Helper()
	if err := os.WriteFile(filepath.Join(e.dir, name), []byte(text), 0o600); err != nil {
		e.t.Fatalf("%v", err)
	}
	return e.buffer(name, text)
}

func equal[T any](t tester, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateEmpty()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func contains(t tester, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("no %q in:\n%.2000s", phrase, text)
		}
	}
}

func lacks(t tester, text, phrase string) {
	t.Helper()
	if strings.Contains(text, phrase) {
		t.Errorf("%q should not be in:\n%.2000s", phrase, text)
	}
}

func each[From, To any](items []From, one func(From) To) (all []To) {
	for _, item := range items {
		all = append(all, one(item))
	}
	return all
}

func lines(all ...string) string { return strings.Join(all, "\n") + "\n" }
