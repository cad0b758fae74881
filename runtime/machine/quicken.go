package machine

import (
	"math"

	"seam/runtime/bytecode"
)

// The machine's own operations. An instruction's op may be one of these, while its Op and so its handler stay.
const (
	opHandler   = bytecode.OpCount + iota // leave everything to the handler
	opUnderflow                           // return to the stack segment below
	opGuard                               // cast the arguments, leave the result's cast pending, run the bare function
	opPartial                             // put the held arguments before the others, and run their function

	// What a handler makes of an instruction once it has seen a value.
	opCastRecord   // a Cast that any record of the layout passes
	opCastTuple    // a Cast that any tuple of c parts passes
	opCastFunction // a Cast that may leave a function in its state
	opViewGet      // a read through a guard or a cast
	opViewSet      // a write through a guard or a cast
	opIfInt        // an IfIs for Int
)

// opHalt says that the outermost call has returned. As the last of all numbers, it lets the loop's switch do
// without a range check.
const opHalt bytecode.Op = math.MaxUint8

// quicken has the loop treat the instruction as op from now on.
func (m *Machine) quicken(pc *instr, op bytecode.Op) {
	if pc.op = op; m.observer != nil && isObserved(op) {
		pc.op = opHandler
	}
}
