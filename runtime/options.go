package runtime

import (
	"fmt"
	"io"
	"slices"
	"time"

	"seam/checker"
	"seam/elaborate/semantics"
	"seam/runtime/limit"
	"seam/runtime/record"
)

// Engine says what runs a program. The zero value is the machine.
type Engine uint8

// The engines.
const (
	Machine     Engine = iota // bytecode with merged casts, and native code where it is hot
	Interpreter               // the machine without native code
	Reference                 // the interpreter that follows the rules literally
)

// EngineNames holds the name of each Engine.
var EngineNames = []string{Machine: "machine", Interpreter: "interpreter", Reference: "reference"}

func (e Engine) String() string { return EngineNames[e] }

// ParseEngine is the inverse of String.
func ParseEngine(name string) (Engine, error) {
	i := slices.Index(EngineNames, name)
	if i < 0 {
		return Machine, fmt.Errorf("unknown engine %q: choose machine, interpreter or reference", name)
	}
	return Engine(i), nil
}

// Options says what to run, and how. The zero value runs a whole file on the machine, under lazy D and
// with no limits.
type Options struct {
	// Term, if not nil, is the one term to run, with only the definitions that it needs.
	Term      *checker.Item
	Semantics semantics.Semantics
	Engine    Engine
	NoOpt     bool
	// AllNative has the machine compile all code when it first runs, and not only once it is hot. Tests use it.
	AllNative bool
	// KeepGoing goes on after a term fails. A failed definition and a limit still end the run.
	KeepGoing bool

	// The limits hold for the whole run; zero is no limit.
	Timeout   time.Duration
	MaxMemory limit.Size // what the run may hold
	MaxOutput limit.Size

	Stdin  io.Reader // nil is empty
	Stdout io.Writer // nil keeps what the program prints in Result.Output

	// FileName is what results call a file. By default that is its Path.
	FileName func(*checker.File) string

	// Path has blame come with the path to it, which a second run finds.
	Path bool
	// Recorder, unless nil, follows the run on the machine, unoptimized. It knows the path without a second run.
	Recorder *record.Recorder

	Stats bool // fill Result.Stats
	// Profile fills Summary.Profile. It needs the machine.
	Profile bool
	// Trace is the number of each term's steps to keep in Result.Trace. It needs the machine.
	Trace int
	// TraceLibrary keeps each step in the standard library, where a run of them is otherwise one.
	TraceLibrary bool
}

// NameOf is what results call a file.
func (o Options) NameOf(file *checker.File) string {
	if o.FileName == nil {
		return file.Path
	}
	return o.FileName(file)
}
