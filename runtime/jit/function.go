package jit

import (
	"unsafe"

	"seam/runtime/bytecode"
	"seam/runtime/shape"
	"seam/runtime/value"
)

// Function is the bytecode of one function, with its latest native code.
type Function struct {
	*bytecode.Code
	number  int
	demands [][]demand // before each instruction; nil while they are being worked out
	hints   []Hint
	// direct is where a call that has its arguments in processor registers goes. Native code reads it.
	direct uintptr
	// entries has, for each instruction, where native code can take over with every value in the frame, or 0.
	entries, returns []uintptr
}

// Entry is where native code can take over before an instruction, or 0.
func (f *Function) Entry(index int) uintptr {
	if f.entries == nil {
		return 0
	}
	return f.entries[index]
}

// Return is where native code goes on when the call at index has put its result in the frame, or 0.
func (f *Function) Return(index int) uintptr { return f.returns[index] }

// Dead reports whether nothing will read what a register holds before an instruction. Native code may have left an
// old value there.
func (f *Function) Dead(index, register int) bool {
	return register != bytecode.Link && register < f.Registers && f.demands[index][register] == dead
}

// Hint is what the machine has learned about one instruction. Native code tests that it still holds, and hands
// the instruction back if not.
type Hint struct {
	// Instr is the machine's instruction, whose address a frame links to.
	Instr unsafe.Pointer
	// Constant is the instruction's constant, or the value of a global that IsSet.
	Constant value.Value
	IsSet    bool
	// Passes has the kinds that a cast, a test or a store's guard lets through, and Decides those that settle a test.
	// For IfEqual it has those that needed the handler.
	Passes, Decides shape.Kinds
	// Parts, unless nil, describes tuples that pass a cast. Layout is that of the records that do, or that a field was
	// read from.
	Parts  []Part
	Layout *value.Layout
	// Passages has what else a cast has let through, or the pending casts of a Return have.
	Passages []Passage
	// Views are the sorts of store that a read or a write goes through, unless those are all plain.
	Views []View
	// Blueprint describes the object that the instruction makes, and Fields has the register of each of its fields.
	Blueprint *Blueprint
	Fields    []int
	// Unsteady says that the instruction keeps being handed back, so what follows should allow for all that its handler does.
	Unsteady bool
	// Compiled says that the function called has native code, or is about to.
	Compiled bool
	// Callee has the hints of the function called, if it is one that Inlines.
	Callee []Hint
	Cases  []Case
}

// View is a sort of store.
type View struct {
	Kind           value.Kind
	Element, Guard unsafe.Pointer
}

// Case is one way in which an instruction on functions or on pending casts has gone.
type Case struct {
	// Own is the state of the function, and Chain the state that its chain has reached.
	Own, Chain unsafe.Pointer
	// Kinds has what each argument may be, or what a probe lets through.
	Kinds []shape.Kinds
	// Tags has the one tag that an argument must be, by its index, where not all tags may.
	Tags map[int]value.Value
	// Next is the state after an Open, or that in which a chain goes on without a call.
	Next unsafe.Pointer
	// Before is the frame's pending cast, which becomes After; a call that makes a frame starts it with After.
	// For a probe it is the store's element type.
	Before, After unsafe.Pointer
	// Pends says that a tail call changes the pending cast.
	Pends bool
	// Guarded says that the function is a guard. Held is the number of arguments that the bare one holds, and
	// Spent the number of the chain's that went to functions that have run.
	Guarded     bool
	Held, Spent int
	// Partial, unless nil, says that the arguments are too few, and describes the bare function that comes of them. It gets
	// the Guard, if there is one. For a tail call that takes in the pending cast, which must be Before.
	Partial, Guard *Blueprint
}

// Layout has the offsets in the machine's own structures, in bytes.
type Layout struct {
	Entry, State, Captured int64 // in a closure: its first instruction, its state, and its first value
	Arity                  int64 // in a state, of 32 bits
	// Address is where an instruction keeps an address of native code: Function.Entry or Engine.Missing if it is a
	// closure's first, and Function.Return if it is a call.
	Address int64
}
