package machine

import (
	"unsafe"

	"seam/runtime/bytecode"
	"seam/runtime/jit"
	"seam/runtime/value"
)

// tidyEvery is the number of returns to Go after which the newest tidyDepth frames are tidied.
const tidyEvery, tidyDepth = 64, 8

// Serve does what native code has handed back, and has it go on if it can.
func (h *hot) Serve(exit jit.Exit, address uintptr) bool {
	first := h.stack.top.first()
	f := first.shift(offset(address - uintptr(first.base)))
	switch exit.Reason() {
	case jit.Refused:
		h.promote(f, h.stack.margin)
		return false
	case jit.Returned:
		h.promote(f, bytecode.FirstArg)
		pc, f := h.stack.leave(f, *f.self())
		h.heat(pc.code)
		return h.goOn(pc, f)
	}
	pc := &h.numbered[exit.Function()].instrs[exit.Index()]
	h.pc, h.f = pc, f
	if exit.Reason() == jit.Callout && pc.Op == bytecode.Native && !pc.finishes && (!h.engine.HasYoung() || h.handlesYoung(pc, f)) {
		return h.serveNative(pc, f)
	}
	owner := pc.code // of the native code that has stopped
	if exit.Inlined() {
		owner = h.stack.callOf(f).code
	}
	switch used := pc.code.Registers; exit.Reason() {
	case jit.Callout, jit.Miss:
		return h.step(exit, owner, pc, f)
	case jit.Called:
		h.promote(f, used+int(f.function().state.arity))
		h.lastCall = pc
		h.learnCall(pc, f)
		h.count(owner)
		h.heat(f.function().state.code)
		return h.goOn(f.function().entry, f)
	case jit.Overflow:
		h.promote(f, used)
		h.pc, h.f = h.overflow(pc, f)
	case jit.Leave:
		h.promote(f, used)
		h.count(owner)
	case jit.Spent, jit.Poll:
		h.tidyNowAndThen(pc, f)
		if exit.Reason() == jit.Spent && !exit.Inlined() && !h.rt.Interrupted() && !h.off && h.resume(pc) {
			return true
		}
		h.promote(f, used)
	case jit.Full:
		pc.clearDead(f, used)
		h.tidyNowAndThen(pc, f)
		h.engine.MakeRoom(h.written(f, used))
	}
	return false
}

// serveNative is a short way through step, for the commonest case.
func (h *hot) serveNative(pc *instr, f frame) bool {
	if h.pc, _ = h.callNative(pc, f); h.pc == pc.next() && !h.rt.Interrupted() {
		h.engine.Continue()
		return true
	}
	h.promote(f, pc.code.Registers)
	return false
}

// step has a handler do an instruction.
func (h *hot) step(exit jit.Exit, owner *code, pc *instr, f frame) bool {
	young, deep := h.engine.HasYoung() && h.handlesYoung(pc, f), false
	if h.moved = 0; !young {
		deep = h.promote(f, pc.code.Registers)
	}
	if exit.Reason() == jit.Miss || pc.Op != bytecode.Native && pc.Op != bytecode.RefNew {
		if h.learn(pc, f); exit.Reason() == jit.Miss {
			pc.misses++
		}
		h.count(owner)
	}
	if young && (pc.finishes || pc.Op == bytecode.RefNew) {
		deep = h.handleWrites(pc, f)
	} else {
		h.pc, h.f = pc.handle(h.Machine, pc, f)
	}
	goesOn := (h.pc != pc || h.f != f) && !h.rt.Interrupted() && !h.off
	switch {
	case !goesOn || deep || h.f != f:
	case exit.Reason() == jit.Callout && h.pc == pc.next():
		h.engine.Continue()
		return true
	case h.pc.code == pc.code && h.pc.op != opGate && !exit.Inlined() && h.resume(h.pc):
		return true
	}
	h.promote(f, pc.code.Registers)
	return goesOn && h.goOn(h.pc, h.f)
}

// resume has native code go on with its stack, in the frame in which it stopped, if an instruction has an entry.
func (h *hot) resume(pc *instr) bool {
	entry := pc.code.compiled.Entry(pc.number())
	if entry != 0 {
		h.engine.Resume(entry)
	}
	return entry != 0
}

// goOn starts native code anew at an instruction, if there is some.
func (h *hot) goOn(pc *instr, f frame) bool {
	if pc.op == opUnderflow {
		pc, f = h.leaveSegment(pc, f)
	}
	h.pc, h.f = pc, f
	var entry uintptr
	switch {
	case pc.code == nil || pc.code.compiled == nil || h.off || h.rt.Interrupted():
	case pc.op == opGate:
		pc, entry = pc.to, h.entryAt(pc)
	default:
		entry = pc.code.compiled.Entry(pc.number())
	}
	if entry != 0 {
		h.start(entry, pc, f)
	}
	return entry != 0
}

func (h *hot) tidyNowAndThen(pc *instr, f frame) {
	if h.exits++; h.exits%tidyEvery == 0 || h.rt.Interrupted() {
		pc.clearDead(f, pc.code.Registers)
		clear(unsafe.Slice(f.register(pc.code.Registers), min(h.stack.margin-pc.code.Registers, tidyEvery)))
		h.tidy(f, tidyDepth)
	}
}

// tidy clears the dead registers of the frames that wait for f. The interpreter would have written over what they
// hold, but native code keeps new values in the processor, and an old one could keep a whole stream alive.
func (h *hot) tidy(f frame, depth int) {
	for c := h.stack.walk(f); depth > 0; depth-- {
		call := c.up()
		if call == nil {
			return
		}
		if call.detail != nil && call.code.compiled != nil {
			call.clearDead(c.frame, call.A)
		}
	}
}

func (pc *instr) clearDead(f frame, registers int) {
	for r := range registers {
		if pc.code.compiled.Dead(pc.number(), r) {
			*f.register(r) = value.Value{}
		}
	}
}
