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
	Passes, Decides shape.Kinds
	// Parts, unless nil, describes tuples that pass a cast. Layout is that of the records that do, or that a field was
	// read from.
	Parts  []Part
	Layout *value.Layout
	// Mark, unless 0, is the value.Mark of others that pass.
	Mark uint64
	// View is the sort of store that a read or a write goes through, unless it is a plain one.
	View *View
	// Pool has the objects that the instruction makes.
	Pool *Pool
	// Compiled says that the function called has native code, or is about to.
	Compiled bool
	// Callee has the hints of the function called, if it is one that Inlines.
	Callee []Hint
	Cases  []Case
}

// Part is what a part of a tuple must be: of some kinds, or else a tuple with such parts.
type Part struct {
	Kinds shape.Kinds
	Parts []Part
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
	// Kinds has what each argument may be, or what a returned value may.
	Kinds []shape.Kinds
	// Tags has the one tag that an argument must be, by its index, where not all tags may.
	Tags map[int]value.Value
	// Mark is as in a Hint, for a returned value.
	Mark uint64
	// Next is the state after a cast, or that in which a chain goes on without a call.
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
}

// Layout has the offsets in the machine's own structures, in bytes.
type Layout struct {
	Entry, State, Captured int64 // in a closure: its first instruction, its state, and its first value
	Arity                  int64 // in a state, of 32 bits
	// Address is where an instruction keeps an address of native code: Function.Entry or Engine.Missing if it is a
	// closure's first, and Function.Return if it is a call.
	Address int64
}

// Pool has objects that Go has allocated ahead for one instruction, which fills them in. Each is an allocation of
// its own, so that none keeps another alive.
type Pool struct {
	left    int64 // in bytes of objects
	objects [poolSize]unsafe.Pointer
	batch   int
	fresh   func() value.Value
	bits    uint64
	fields  []Field
}

const poolSize = 128

// Field says that a register goes at an offset in a new object: all of it, or only its pointer.
type Field struct {
	Register    int
	Offset      int64
	PointerOnly bool
}

// NewPool makes a pool of the values that fresh allocates, with all but the fields set.
func NewPool(fresh func() value.Value, fields []Field) *Pool {
	return &Pool{fresh: fresh, bits: fresh().Words()[bits], fields: fields}
}

// Refill allocates more objects if there are none left, and more of them each time.
func (p *Pool) Refill() {
	if p.left > 0 {
		return
	}
	p.batch = min(2*p.batch+2, poolSize)
	for i := p.batch - 1; i >= 0; i-- {
		p.objects[i] = p.fresh().Object()
	}
	p.left = int64(p.batch) * wordSize
}
