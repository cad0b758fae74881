package cli

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"

	"golang.org/x/term"
)

// Stdout is buffered standard output. It keeps the first failure to write for flush to report.
type Stdout struct{ *bufio.Writer }

// NewStdout starts with an empty buffer.
func NewStdout() Stdout { return Stdout{bufio.NewWriter(os.Stdout)} }

// Print writes text as it is.
func (out Stdout) Print(text string) { _, _ = out.WriteString(text) }

// Record writes one line of JSON.
func (out Stdout) Record(value any) {
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value)
}

// Finish flushes, and gives a command's outcome: result, unless the output was lost.
func (out Stdout) Finish(result Status) error {
	if err := out.Flush(); err != nil {
		Complain(fmt.Errorf("cannot write the output: %w", err))
		return StatusRunTime
	}
	return result
}

// IsTerminal reports whether f is one.
func IsTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// TakesEscapes reports whether f is a terminal that understands escape sequences.
func TakesEscapes(f *os.File) bool {
	return IsTerminal(f) && os.Getenv("TERM") != "dumb" && enableEscapes(f)
}

func takesColour(f *os.File) bool { return os.Getenv("NO_COLOR") == "" && TakesEscapes(f) }
