package machine

import (
	"math"
	"slices"

	"seam/runtime/bytecode"
)

// The machine's own operations. An instruction's op may be one of these, while its Op and so its handler stay.
const (
	opHandler   = bytecode.OpCount + iota // leave everything to the handler
	opUnderflow                           // return to the stack segment below
	opGuard                               // cast the arguments, leave the result's cast pending, run the bare function
	opPartial                             // put the held arguments before the others, and run their function
	opGate                                // count, and go to the function or the loop: see hot.go

	// What a handler makes of an instruction once it has seen a value.
	opCastRecord   // a Cast that any record of the layout passes
	opCastTuple    // a Cast that any tuple of c parts passes
	opCastFunction // a Cast that may leave a function in its state
	opViewGet      // a read through a guard or a cast
	opViewSet      // a write through a guard or a cast
	opIfInt        // an IfIs for Int

	// The first of a run of instructions may stand for all of them. The others stay, for jumps and handlers.
	opMoveMove
	opMoveCall
	opMoveMoveCall
	opSubCall
	opAddGoto
	opSubGoto
	opConstReturn
	opPartPart
	opMoveCallUnknown
	opFieldRefGet
	opConstArraySet
	opFloatMulMul
	opFloatMulAdd
	opFloatMulSub
	opModIfEq
	opModIfNe
	opMulAdd
	opMulAddGet
	opAddNext
	opStepGoto
	opSamePartPart
	opCapturedCaptured
)

// opHalt says that the outermost call has returned. As the last of all numbers, it lets the loop's switch do
// without a range check.
const opHalt bytecode.Op = math.MaxUint8

// fusions lists the longest runs first.
var fusions = []struct {
	op  bytecode.Op
	run []bytecode.Op
}{
	{opMoveMoveCall, []bytecode.Op{bytecode.Move, bytecode.Move, bytecode.CallKnown}},
	{opMulAddGet, []bytecode.Op{bytecode.IntMul, bytecode.IntAdd, bytecode.ArrayGet}},
	{opSamePartPart, []bytecode.Op{bytecode.IfSame, bytecode.Part, bytecode.Part}},
	{opMulAdd, []bytecode.Op{bytecode.IntMul, bytecode.IntAdd}},
	{opAddNext, []bytecode.Op{bytecode.IntAdd, bytecode.Next}},
	{opStepGoto, []bytecode.Op{bytecode.IntAdd, bytecode.Goto}},
	{opCapturedCaptured, []bytecode.Op{bytecode.Captured, bytecode.Captured}},
	{opMoveCall, []bytecode.Op{bytecode.Move, bytecode.CallKnown}},
	{opMoveMove, []bytecode.Op{bytecode.Move, bytecode.Move}},
	{opSubCall, []bytecode.Op{bytecode.IntSubK, bytecode.CallKnown}},
	{opAddGoto, []bytecode.Op{bytecode.IntAddK, bytecode.Goto}},
	{opSubGoto, []bytecode.Op{bytecode.IntSubK, bytecode.Goto}},
	{opConstReturn, []bytecode.Op{bytecode.Const, bytecode.Return}},
	{opPartPart, []bytecode.Op{bytecode.Part, bytecode.Part}},
	{opMoveCallUnknown, []bytecode.Op{bytecode.Move, bytecode.Call}},
	{opFieldRefGet, []bytecode.Op{bytecode.Field, bytecode.RefGet}},
	{opConstArraySet, []bytecode.Op{bytecode.Const, bytecode.ArraySet}},
	{opFloatMulMul, []bytecode.Op{bytecode.FloatMul, bytecode.FloatMul}},
	{opFloatMulAdd, []bytecode.Op{bytecode.FloatMul, bytecode.FloatAdd}},
	{opFloatMulSub, []bytecode.Op{bytecode.FloatMul, bytecode.FloatSub}},
	{opModIfEq, []bytecode.Op{bytecode.IntModK, bytecode.IfEqK}},
	{opModIfNe, []bytecode.Op{bytecode.IntModK, bytecode.IfNeK}},
}

// fuse saves the dispatches within the most frequent runs of instructions.
func fuse(instrs []instr) {
	for i := range instrs {
		for _, fusion := range fusions {
			run := instrs[i:min(i+len(fusion.run), len(instrs))]
			if slices.EqualFunc(run, fusion.run, func(in instr, op bytecode.Op) bool { return in.op == op }) {
				instrs[i].op = fusion.op
				break
			}
		}
	}
}

// quicken has the loop treat the instruction as op from now on.
func (m *Machine) quicken(pc *instr, op bytecode.Op) {
	if pc.op = op; m.observer != nil && isObserved(op) {
		pc.op = opHandler
	}
}
