package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"

	"golang.org/x/term"
)

// stdout is buffered standard output. It keeps the first failure to write for flush to report.
type stdout struct{ *bufio.Writer }

func newStdout() stdout { return stdout{bufio.NewWriter(os.Stdout)} }

func (out stdout) print(text string) { _, _ = out.WriteString(text) }

// record writes one line of JSON.
func (out stdout) record(value any) {
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value)
}

// finish flushes, and gives a command's outcome: result, unless the output was lost.
func (out stdout) finish(result status) error {
	if err := out.Flush(); err != nil {
		complain(fmt.Errorf("cannot write the output: %w", err))
		return statusRunTime
	}
	return result
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// takesEscapes reports whether f is a terminal that understands escape sequences.
func takesEscapes(f *os.File) bool {
	return isTerminal(f) && os.Getenv("TERM") != "dumb" && enableEscapes(f)
}

func takesColour(f *os.File) bool { return os.Getenv("NO_COLOR") == "" && takesEscapes(f) }
