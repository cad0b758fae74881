package main

import (
	"errors"
	"flag"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"seam/checker/source"
)

var update = flag.Bool("update", false, "rewrite the expected output in the scripts")

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"seam": main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:           "testdata",
		UpdateScripts: *update,
		Cmds:          map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "repeat": repeat, "resave": resave, "mode": mode},
	})
}

// exits STATUS COMMAND... runs a command, which must end with that status and show nothing of Go's.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	got := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("the exit status is %d, want %s", got, args[0])
	}
	if stderr := ts.ReadFile("stderr"); strings.Contains(stderr, "goroutine ") || strings.Contains(stderr, "internal error") {
		ts.Fatalf("the command crashed")
	}
}

// repeat FILE {COUNT TEXT} writes a file. Each text may hold Go's escapes.
func repeat(ts *testscript.TestScript, _ bool, args []string) {
	var content strings.Builder
	for i := 1; i < len(args); i += 2 {
		count, err := strconv.Atoi(args[i])
		ts.Check(err)
		text, err := strconv.Unquote(`"` + args[i+1] + `"`)
		ts.Check(err)
		content.WriteString(strings.Repeat(text, count))
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(content.String()), 0o666))
}

// resave FILE... saves files again as Notepad's "Unicode": UTF-16 with a mark, and CRLF.
func resave(ts *testscript.TestScript, _ bool, paths []string) {
	for _, path := range paths {
		text := strings.ReplaceAll(ts.ReadFile(path), "\n", "\r\n")
		ts.Check(os.WriteFile(ts.MkAbs(path), source.Encode(text, source.UTF16LEBOM), 0o666))
	}
}

// mode FILE PERMISSIONS checks a file's permissions, written as ls does.
func mode(ts *testscript.TestScript, _ bool, args []string) {
	info, err := os.Stat(ts.MkAbs(args[0]))
	ts.Check(err)
	if info.Mode().String() != args[1] {
		ts.Fatalf("%s has the mode %v, want %s", args[0], info.Mode(), args[1])
	}
}
