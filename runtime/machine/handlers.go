package machine

import (
	"math"
	"unsafe"

	"seam/checker/core"
	"seam/runtime/bytecode"
	"seam/runtime/value"
)

// handlers has what each operation does when the loop does not finish it.
var handlers map[bytecode.Op]handler

// Handlers lead back to the loader, so the table cannot be the variable's initializer.
func init() {
	handlers = map[bytecode.Op]handler{}
	add := func(h handler, ops ...bytecode.Op) {
		for _, op := range ops {
			handlers[op] = h
		}
	}
	add((*Machine).global, bytecode.Global)
	add((*Machine).closeType, bytecode.Close)
	add((*Machine).overflow, bytecode.IntAdd, bytecode.IntSub)
	add((*Machine).addConstant, bytecode.IntAddK, bytecode.IntSubK)
	add((*Machine).overflow, bytecode.IntMul, bytecode.IntMulK)
	add((*Machine).divide, bytecode.IntDiv, bytecode.IntMod)
	add((*Machine).negativeShift, bytecode.IntShl, bytecode.IntShr)

	add((*Machine).pair, bytecode.Pair)
	add((*Machine).tuple, bytecode.Tuple)
	add((*Machine).list, bytecode.List)
	add((*Machine).record, bytecode.Record)
	add((*Machine).field, bytecode.Field)
	add((*Machine).newRef, bytecode.RefNew)
	add((*Machine).newArray, bytecode.ArrayNew)
	add((*Machine).read, bytecode.RefGet, bytecode.ArrayGet, bytecode.ArrayGetK)
	add((*Machine).write, bytecode.RefSet, bytecode.ArraySet, bytecode.ArraySetK)
	add((*Machine).callNative, bytecode.Native)
	add((*Machine).closure, bytecode.Closure)
	add((*Machine).capture, bytecode.Capture)

	add((*Machine).ifEqual, bytecode.IfEqual, bytecode.IfEqualK)
	add((*Machine).ifIs, bytecode.IfIs, bytecode.IfIsOpen)
	add((*Machine).poll, bytecode.Next, bytecode.Goto, bytecode.MoveGoto)
	add((*Machine).applyCast, bytecode.Cast, bytecode.CastInt, bytecode.CastFloat, bytecode.CastOpen)
	add((*Machine).conform, bytecode.Conform)
	add((*Machine).castKind, bytecode.CastKind)
	add((*Machine).pend, bytecode.Pend, bytecode.PendOpen, bytecode.PendGoto)

	add((*Machine).callKnown, bytecode.CallKnown)
	add((*Machine).call, bytecode.Call)
	add((*Machine).tailCall, bytecode.TailCall)
	add((*Machine).returnValue, bytecode.Return)
	add((*Machine).open, bytecode.Open)
	add((*Machine).feedChain, bytecode.Feed, bytecode.Last, bytecode.TailLast)
	add((*Machine).enterGuard, opGuard)
	add((*Machine).leaveSegment, opUnderflow)
	add((*Machine).passGate, opGate)

	add((*Machine).raise, bytecode.Fail)
	add((*Machine).note, bytecode.Note)
}

// finish ends a handler whose operation gives a value or fails.
func (m *Machine) finish(pc *instr, f frame, v value.Value, err error) (*instr, frame) {
	if err != nil {
		return m.fail(pc, f, err)
	}
	return f.put(pc, v), f
}

// global turns the instruction into a constant, since a global is set once. Until then only a loop that has
// hoisted it, and does not use it, reads it.
func (m *Machine) global(pc *instr, f frame) (*instr, frame) {
	v, set := m.globals[pc.Data.(*core.Global)]
	if set {
		pc.op, pc.k = bytecode.Const, v
	}
	return f.put(pc, v), f
}

func (m *Machine) overflow(pc *instr, f frame) (*instr, frame) {
	return m.fail(pc, f, value.Overflow())
}

// addConstant is also reached when the instruction is fused with a call that cannot be made at once.
func (m *Machine) addConstant(pc *instr, f frame) (*instr, frame) {
	x, k := f.at(pc.b).Int(), pc.k.Int()
	if pc.Op == bytecode.IntSubK {
		k = -k
	}
	if x+k > x != (k > 0) {
		return m.overflow(pc, f)
	}
	return f.put(pc, value.Int(x+k)), f
}

func (m *Machine) divide(pc *instr, f frame) (*instr, frame) {
	switch x, y := f.at(pc.b).Int(), f.at(pc.c).Int(); {
	case y == 0:
		return m.fail(pc, f, value.DivisionByZero())
	case pc.op == bytecode.IntMod:
		return f.put(pc, value.Int(x%y)), f
	case x == math.MinInt64 && y == -1:
		return m.overflow(pc, f)
	default:
		return f.put(pc, value.Int(x/y)), f
	}
}

func (m *Machine) negativeShift(pc *instr, f frame) (*instr, frame) {
	return m.fail(pc, f, value.NegativeShift(f.at(pc.c).Int()))
}

func (m *Machine) ifEqual(pc *instr, f frame) (*instr, frame) {
	other := pc.k
	if pc.op == bytecode.IfEqual {
		other = *f.at(pc.b)
	}
	pc.passes |= 1 << f.at(pc.a).Kind()
	same, err := m.rt.Equal(*f.at(pc.a), other)
	if err != nil {
		return m.fail(pc, f, err)
	}
	return pc.branch(same == pc.when), f
}

func (m *Machine) callNative(pc *instr, f frame) (*instr, frame) {
	v, err := pc.native(m.rt, unsafe.Slice(f.at(pc.b), pc.c))
	if err != nil {
		return m.fail(pc, f, err)
	}
	return f.put(pc, v), f
}

func (m *Machine) raise(pc *instr, f frame) (*instr, frame) {
	if len(pc.List) == 0 {
		return m.fail(pc, f, value.Errorf("%s", pc.Data))
	}
	return m.fail(pc, f, m.rt.Fail(pc.Data.(string), *f.register(pc.List[0])))
}

// poll answers an interruption, and has the instruction tried again.
func (m *Machine) poll(pc *instr, f frame) (*instr, frame) {
	if err := m.answerInterruption(f); err != nil {
		return m.fail(pc, f, err)
	}
	return pc, f
}

func (m *Machine) answerInterruption(f frame) error {
	if !m.rt.Interrupted() {
		return nil
	}
	m.stack.scrub(f)
	if h := m.hot; h != nil && h.engine != nil {
		h.tidy(f, math.MaxInt)
		h.engine.Shrink()
	}
	return m.rt.Poll()
}
