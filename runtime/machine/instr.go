package machine

import (
	"unsafe"

	"seam/checker/types"
	"seam/runtime/bytecode"
	"seam/runtime/cast"
	"seam/runtime/jit"
	"seam/runtime/native"
	"seam/runtime/shape"
	"seam/runtime/value"
)

// instr is a loaded instruction, with its caches. It fills one cache line.
type instr struct {
	op   bytecode.Op
	when bool
	// passes holds the kinds of value that a cast or a test is known to let through.
	passes shape.Kinds
	// An operand that names a register is its offset in the frame.
	a, b, c int32
	k       value.Value
	to      *instr
	// layout is that of the record that the instruction last saw.
	layout      *value.Layout
	transitions *transitions
	*detail
}

// detail is what only an instruction's handler, and the rarer paths of the loop, need.
type detail struct {
	*bytecode.Instr
	code   *code // nil in the machine's own instructions
	handle handler

	cast   *cast.Cast
	target *types.Type // of cast, closed
	// before and after are the last pending cast that cast was merged into, and what came of it.
	before, after *cast.Cast
	test          *shape.Shape
	decides       shape.Kinds // the kinds that alone answer the test
	native        native.Func
	places        []int // of a new record's fields
	callee        *code
	instances     *instances
	view          view

	// For native code: see hints.go and young.go.
	cases           []jit.Case
	passages        []jit.Passage
	views           []passingView
	lessons, misses int
	walks, finishes bool // the native is one of the walkers; it is list_finish
}

// handler executes an instruction in full, and gives the next one with its frame.
type handler func(m *Machine, pc *instr, f frame) (*instr, frame)

func (pc *instr) next() *instr { return (*instr)(unsafe.Add(unsafe.Pointer(pc), unsafe.Sizeof(*pc))) }

func (pc *instr) branch(taken bool) *instr {
	if taken {
		return pc.to
	}
	return pc.next()
}

// builtin is an instruction of the machine's own.
func builtin(op bytecode.Op) instr {
	return instr{op: op, detail: &detail{Instr: &bytecode.Instr{Op: op}, handle: handlers[op]}}
}
