package lsp_test

import (
	"os"
	"os/exec"
	"strconv"
	"testing"
)

func TestLifecycle(t *testing.T) {
	e := connect(t)
	early := e.open("untitled:early", "1\n")
	e.refused(e.Request("textDocument/hover", early.at("1")), notInitialized, "initialize")

	type info struct{ Name, Version string }
	equal(t, ask[struct{ ServerInfo info }](e, "initialize", object{"processId": nil, "rootUri": nil}).ServerInfo, info{"seam", "1.2.3"})
	equal(t, early.hover("1"), "")
	e.refused(e.Request("initialize", object{}), invalidRequest, "already")
	e.refused(e.Request("textDocument/moniker", early.at("1")), methodNotFound, "moniker")
	e.refused(e.Request("$/unknown", nil), methodNotFound, "$/unknown")
	e.Notify("$/setTrace", object{"value": "off"})

	equal(t, string(e.Request("shutdown", nil).Result), "null")
	e.refused(e.Request("textDocument/hover", early.at("1")), invalidRequest, "shut down")
	e.Notify("exit", nil)
	equal(t, e.Exited(), 0)
}

func TestExitsWithStatusOneWithoutShutdown(t *testing.T) {
	ways := map[string]func(e *editor){
		"exit":          func(e *editor) { e.Notify("exit", nil) },
		"end of input":  func(e *editor) { e.Close() },
		"broken output": func(e *editor) { e.StopReading(); e.Ask("workspace/symbol", object{"query": ""}) },
	}
	for name, leave := range ways {
		t.Run(name, func(t *testing.T) {
			e := start(t, `initializationOptions.run.timeout="1h"`)
			e.Ask(execute, e.open("a.seam", endless).command("seam.run", "spin 0"))
			leave(e)
			equal(t, e.Exited(), 1)
		})
	}
}

func TestExitsWhenTheClientsProcessEnds(t *testing.T) {
	client := exec.Command(os.Args[0], "-test.run=^$")
	if err := client.Start(); err != nil {
		t.Fatal(err)
	}
	e := start(t, "processId="+strconv.Itoa(client.Process.Pid))
	if err := client.Wait(); err != nil {
		t.Fatal(err)
	}
	equal(t, e.Exited(), 1)
}

func TestShutdownIsAnsweredAfterTheRunsThatItStops(t *testing.T) {
	e := start(t, `initializationOptions.run.timeout="1h"`)
	running := e.Ask(execute, e.open("a.seam", endless).command("seam.run", "spin 0"))
	ask[any](e, "shutdown", nil)
	e.Notify("exit", nil)
	contains(t, resultOf[record](e, e.Response(running)).Error, "stopped")
	equal(t, e.Exited(), 0)
}

func TestOddShapesInInitialize(t *testing.T) {
	for _, odd := range []string{
		"capabilities=[]", "capabilities=null", "capabilities.workspace=[]", "capabilities.textDocument.hover=7",
		"initializationOptions=[]", `initializationOptions="x"`, "workspaceFolders=null", `workspaceFolders=[1, {"uri": 2}]`,
		`capabilities.general.positionEncodings=["ebcdic"]`, `rootUri="vscode-vfs://host/x"`,
	} {
		equal(t, start(t, odd).open("a.seam", "let x = 1\n").hover("x"), "x : Int")
	}
}

func TestBadParams(t *testing.T) {
	e := start(t)
	b := e.open("a.seam", "let x = 1\n")
	for _, params := range []any{
		nil, []int{1}, object{}, object{"textDocument": 1}, object{"textDocument": object{"uri": "no scheme"}},
		b.params(object{"position": "here"}), b.params(object{"position": position{-1, 0}}),
	} {
		e.refused(e.Request("textDocument/hover", params), invalidParams, "")
		e.Notify("textDocument/didChange", params)
	}
	equal(t, b.hover("x"), "x : Int")
}

func TestRegistersOnlyWhatTheClientAllows(t *testing.T) {
	e := start(t, "capabilities.workspace.didChangeWatchedFiles.dynamicRegistration")
	type registration struct{ Method string }
	got := next[struct{ Registrations []registration }](e, "client/registerCapability")
	equal(t, got.Registrations, []registration{{"workspace/didChangeWatchedFiles"}})
}

func TestAsksNothingOfAClientThatDeclaresNothing(t *testing.T) {
	e := start(t, `initializationOptions.run.timeout="400ms"`)
	b := e.open("a.seam", endless)
	ask[any](e, execute, b.command("seam.trace", "spin 0"))
	e.configure(`hints.casts="none"`)
	ask[any](e, "shutdown", nil)
	for _, message := range e.Drain() {
		if message.ID != nil || message.Method == "$/progress" || message.Method == "seam/output" {
			t.Errorf("the server sent %s", message.Method)
		}
	}
}
