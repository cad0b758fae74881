// Package runtime runs a term or a file under limits, for the command line and the language server alike.
package runtime

import (
	"fmt"
	"io"
	"slices"
	"time"

	"seam/checker/core"
)

// Engine says what runs a program. The zero value is the machine.
type Engine uint8

// The engines.
const (
	Machine   Engine = iota // bytecode with merged casts
	Reference               // the interpreter that follows the rules literally
)

// EngineNames holds the name of each Engine.
var EngineNames = []string{Machine: "machine", Reference: "reference"}

func (e Engine) String() string { return EngineNames[e] }

// ParseEngine is the inverse of String.
func ParseEngine(name string) (Engine, error) {
	i := slices.Index(EngineNames, name)
	if i < 0 {
		return Machine, fmt.Errorf("unknown engine %q: choose machine or reference", name)
	}
	return Engine(i), nil
}

// Options says what to run, and how. The zero value runs a whole file on the machine, under lazy D and
// with no limits.
type Options struct {
	// Line, counted from 1, is any line of the one term to run, with only the definitions that it needs.
	Line      int
	Semantics core.Semantics
	Engine    Engine
	NoOpt     bool
	// KeepGoing goes on after a term fails. A failed definition and a limit still end the run.
	KeepGoing bool

	// The limits hold for the whole run; zero is no limit.
	Timeout   time.Duration
	MaxMemory Size // by how much the heap may grow
	MaxOutput Size

	Stdin  io.Reader // nil is empty
	Stdout io.Writer // nil keeps what the program prints in Result.Output

	Stats bool // fill Result.Stats
	// Profile fills Summary.Profile. It needs the machine.
	Profile bool
	// Trace is the number of each term's steps to keep in Result.Trace. It needs the machine.
	Trace int
}
