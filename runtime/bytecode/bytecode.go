// Package bytecode compiles closed functions to instructions for a register machine. Bytecode is
// immutable and holds no run-time value: the machine adds those, and its caches, when it loads it.
package bytecode

import (
	"seam/checker/core"
	"seam/checker/types"
	"seam/elaborate/closure"
	"seam/elaborate/semantics"
)

// The layout of a frame. Frames overlap: a callee's starts at the caller's first free register.
const (
	Self     = 0 // the running closure, and on return the result
	Link     = 1 // where to return to, and the pending cast
	FirstArg = 2 // the arguments, then variables and temporaries
)

// Program is the code of one closure.Program.
type Program struct {
	Functions []*Code
	Bindings  []*Code // without parameters, in the order of the core program
	// MixesStores says that there may be both ordinary stores and Grift's monotonic ones.
	MixesStores bool
}

// Code is the code of one function.
type Code struct {
	*closure.Function
	Instrs    []Instr
	Registers int
}

// Instr is one instruction. Its Op says which fields count.
type Instr struct {
	Op      Op
	When    bool
	A, B, C int
	List    []int // registers that are read
	Data    any
	Site    *core.Site // the cast that the instruction makes, or that a Note is about
	// Callee is the function that CallKnown calls, or that a tail call jumps to the start of.
	Callee *Code
	Pos    core.Pos
	// Within is the function that the instruction was written in, which may be a loop in another's code.
	Within *closure.Function
}

// Template is a type that mentions the type variables Vars.
type Template struct {
	Type *types.Type
	Vars []string
}

// Event is something that a Note reports.
type Event uint8

// The events.
const (
	Calling Event = iota
	TailCalling
	CastTailCalling
	Entered
	Returning
	Casting     // a cast that makes a check
	CastingFree // a cast that needs no instruction
	Checking    // a test in a cast's place
)

var eventNames = [...]string{
	Calling: "call", TailCalling: "tail call", CastTailCalling: "cast tail call", Entered: "enter",
	Returning: "return", Casting: "cast", CastingFree: "cast", Checking: "check",
}

func (e Event) String() string { return eventNames[e] }

// Options says how to compile.
type Options struct {
	Semantics semantics.Semantics
	// Notes adds the Note instructions that counting and tracing need, so they cost nothing without it.
	Notes bool
}
