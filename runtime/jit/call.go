package jit

import (
	"slices"
	"unsafe"

	"seam/runtime/bytecode"
	"seam/runtime/value"
)

// A call writes the callee's link as the interpreter does, and also pushes a return address, so that the processor
// predicts the return. That stack is only a shortcut, and is dropped whenever the interpreter takes over.
// The result comes back in the first two general registers.

// inRegisters is the most words of each class that a direct call passes in processor registers.
const inRegisters = 8

// convention is where a direct call of f has its closure and its arguments.
func (c *compiler) convention(f *Function) state {
	s := make(state, bytecode.FirstArg+len(f.Params))
	var taken uint64
	for r := range s {
		d := f.demands[0][r]
		s[r].meet(d)
		for half := range 2 {
			w := &s[r].words[half]
			if !d.needs(half) {
				continue
			}
			if free, found := firstFree(c.class(d == asFloat)[:inRegisters], taken); found && !w.isConstant() {
				w.at, taken = in(free), taken|1<<free
			}
			w.unsaved = w.at.form != 0
		}
	}
	return s
}

// directly is where a direct call of f goes.
func (c *compiler) directly(f *Function) operand {
	if f == c.source {
		return c.directLabel.operand()
	}
	c.move(in(c.temp), address(&f.direct))
	return memory(c.temp, 0)
}

// calling is what all the calls of a function need.
type calling struct {
	furthest int  // the register at which the last frame starts, or 0
	spends   bool // some are not inlined
	clears   bool // see waiting
}

func (c *compiler) surveyCalls() {
	for _, in := range c.source.Instrs {
		if in.Op.Calls() {
			c.furthest = max(c.furthest, in.A)
		}
	}
	c.spends = slices.ContainsFunc(c.Instrs, func(in bytecode.Instr) bool {
		return in.Op.Calls() || in.Callee != nil || in.Op == bytecode.TailCall || in.Op == bytecode.TailLast
	})
	c.clears = slices.ContainsFunc(c.Instrs, handlesObjects)
}

// checkRoom tests, once for all the calls that the function makes, that their frames will fit.
func (c *compiler) checkRoom() {
	if c.furthest > 0 {
		c.integer(add, c.temp, in(c.frame), imm(int64(c.furthest)*value.Size), noLabel)
		c.branch(condition{below, memory(c.context, contextLimit), in(c.temp)}, c.handBack(Poll))
	}
}

// waiting is the state of the registers that outlive the call, with the moves that save them. These also clear the dead
// ones, where an old pointer might be: under a deep recursion, those could keep many versions of a structure alive.
func (c *compiler) waiting() (state, []transfer) {
	kept := slices.Clone(c.state[:c.instr.A])
	kept.meet(c.later)
	moves := c.transfers(kept, make(state, len(kept)), 0)
	if c.clears {
		for r, d := range c.later[:len(kept)] {
			if d == dead && r != bytecode.Link {
				moves = append(moves, transfer{c.home(r, pointer), imm(0)})
			}
		}
	}
	return kept.flushed(), moves
}

func handlesObjects(in bytecode.Instr) bool {
	switch in.Op {
	case bytecode.Part, bytecode.Field, bytecode.Captured, bytecode.Pair, bytecode.Tuple, bytecode.Record, bytecode.Closure:
		return true
	}
	return false
}

func (c *compiler) link(frame int, call, pending unsafe.Pointer) {
	c.move(c.home(frame+bytecode.Link, pointer), addressOf(pending))
	c.move(c.home(frame+bytecode.Link, bits), addressOf(call))
}

func (c *compiler) shiftFrame(registers int) {
	if registers != 0 {
		c.integer(add, c.frame, in(c.frame), imm(int64(registers)*value.Size), noLabel)
	}
}

// enter links the frame at A and calls the code that target gives.
func (c *compiler) enter(pending unsafe.Pointer, target func() operand) {
	c.link(c.instr.A, c.hint.Instr, pending)
	c.shiftFrame(c.instr.A)
	c.call(target())
	c.shiftFrame(-c.instr.A)
}

// returned is the state after a call.
func (c *compiler) returned(waiting state) state {
	c.stretch.begin(c.Registers)
	s := make(state, c.Registers)
	copy(s, waiting)
	s[c.instr.A] = made(in(c.general[0]), in(c.general[1]))
	return s
}

func (c *compiler) callKnown() {
	if !c.hint.Compiled {
		c.jump(c.miss().operand())
		waiting, _ := c.waiting()
		c.state = c.returned(waiting)
		return
	}
	callee := c.engine.Function(c.instr.Callee)
	waiting, moves := c.waiting()
	c.shuffle(append(moves, c.passing(callee, c.instr.A)...))
	c.enter(nil, func() operand { return c.directly(callee) })
	c.state = c.returned(waiting)
}

// passing lists the moves that give a callee, whose frame starts at first, what it demands.
func (c *compiler) passing(callee *Function, first int) []transfer {
	want := c.convention(callee)
	have := slices.Clone(c.state)
	have[first : first+len(want)].meet(callee.demands[0])
	return c.transfers(have, want, first)
}

func (c *compiler) jumpOrTailCall() {
	in := c.instr
	var callee *Function
	var wanted []demand
	if in.Callee == nil {
		wanted = c.demands[in.C]
	} else {
		if !c.hint.Compiled {
			c.giveUp(Leave)
			return
		}
		callee = c.engine.Function(in.Callee)
		wanted = callee.demands[0]
	}
	switch in.Op {
	case bytecode.MoveGoto:
		c.assign(in.A, in.B, wanted[in.A])
	case bytecode.PendGoto:
		if c.pend(); c.state == nil {
			return
		}
	}
	if callee == nil {
		c.goTo(in.C)
		return
	}
	c.shuffle(c.passing(callee, 0))
	c.jump(c.directly(callee))
	c.state = nil
}

func (c *compiler) pending() operand { return c.home(bytecode.Link, pointer) }

func (c *compiler) pend() {
	if len(c.hint.Cases) == 0 {
		c.callOut()
		return
	}
	c.among(c.pending(), before, func(k *Case) { c.move(c.pending(), addressOf(k.After)) })
}

func (c *compiler) returnValue() {
	r, plain, pends := c.instr.A, condition{equal, c.pending(), imm(0)}, c.label()
	if len(c.hint.Passages) == 0 {
		c.require(plain)
	} else {
		c.branch(plain.is(false), pends)
	}
	c.giveResult(c.peek(r, pointer), c.peek(r, bits))
	c.ret()
	if c.bind(pends); len(c.hint.Passages) > 0 {
		result := c.passThrough(r, c.hint.Passages)
		c.giveResult(result.words[pointer].at, result.words[bits].at)
		c.ret()
	}
	c.state = nil
}

func (c *compiler) giveResult(p, b operand) {
	c.shuffle([]transfer{{in(c.general[0]), p}, {in(c.general[1]), b}})
}
