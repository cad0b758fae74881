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
	r, plain := c.instr.A, condition{equal, c.pending(), imm(0)}
	if len(c.hint.Cases) == 0 {
		c.require(plain)
	} else {
		passed := c.label()
		c.branch(plain, passed)
		c.among(c.pending(), before, func(k *Case) {
			if k.Kinds[0] == 0 {
				c.requireMark(r, k.Mark)
			} else {
				c.require(c.hasKind(r, k.Kinds[0], c.miss))
			}
		})
		c.bind(passed)
	}
	c.shuffle([]transfer{{in(c.general[0]), c.peek(r, pointer)}, {in(c.general[1]), c.peek(r, bits)}})
	c.ret()
	c.state = nil
}

// open starts a chain, whose state stands in the pointer of the new frame's link.
func (c *compiler) open() {
	in := c.instr
	if in.Site != nil && len(c.hint.Cases) == 0 {
		c.callOut()
		c.state[in.A+bytecode.Link] = slot{}
		return
	}
	c.requireKind(in.B, kindSet(value.KindFunction))
	current, chain := memory(c.object(in.B), c.engine.layout.State), c.home(in.A+bytecode.Link, pointer)
	if in.Site == nil {
		c.move(chain, current)
	} else {
		c.among(current, own, func(k *Case) { c.move(chain, addressOf(k.Next)) })
	}
	c.assign(in.A, in.B, anything)
	c.state[in.A+bytecode.Link] = slot{}
}

// unknownCall is a call of a closure. Its arguments go through the frame.
type unknownCall struct {
	*compiler
	tail     bool
	closure  reg
	base     int // of the frame that has the arguments
	from, to int // the arguments that this instruction gives, of all that are in that frame
	returns  label
}

func (c *compiler) callUnknown() {
	in, layout := c.instr, c.engine.layout
	u := unknownCall{compiler: c, tail: in.Op.Stops(), base: in.A, to: in.C, returns: c.label()}
	chain := in.Op != bytecode.Call && in.Op != bytecode.TailCall
	if chain {
		u.closure, u.from, u.to = c.object(in.A), in.B, in.B+in.C
	} else {
		u.closure = c.object(in.B)
	}
	var waiting state
	if !u.tail {
		waiting, _ = c.waiting()
	}
	for i := range c.hint.Cases {
		u.learned(&c.hint.Cases[i])
	}
	if chain {
		c.jump(c.miss().operand())
	} else {
		c.load32(c.temp, memory(u.stateOf(layout), layout.Arity))
		c.require(condition{equal, operand{form: inRegister, reg: c.temp}, imm(in.C)})
		u.start(&Case{})
	}
	if c.bind(u.returns); u.tail {
		c.state = nil
	} else {
		c.state = c.returned(waiting)
	}
}

// stateOf loads the closure's state into the temporary register.
func (u unknownCall) stateOf(layout Layout) reg {
	u.move(in(u.temp), memory(u.closure, layout.State))
	return u.temp
}

// learned writes one case, which goes on to the next unless all its tests pass.
func (u unknownCall) learned(k *Case) {
	next := u.label()
	no := func() label { return next }
	u.failUnless(condition{equal, memory(u.closure, u.engine.layout.State), addressOf(k.Own)}, no)
	if k.Chain != nil {
		u.failUnless(condition{equal, u.peek(u.base+bytecode.Link, pointer), addressOf(k.Chain)}, no)
	}
	for i, kinds := range k.Kinds {
		r := u.base + bytecode.FirstArg + u.from + i
		if tag, ok := k.Tags[i]; ok {
			u.failUnless(u.same(u.wordsOf(r), constantWords(tag), no), no)
		} else {
			u.failUnless(u.hasKind(r, kinds, no), no)
		}
	}
	if k.Pends {
		u.failUnless(condition{equal, u.pending(), addressOf(k.Before)}, no)
		u.move(u.pending(), addressOf(k.After))
	}
	if k.Next != nil {
		s := slices.Clone(u.state)
		s[u.base+bytecode.Link] = slot{}
		u.move(u.home(u.base+bytecode.Link, pointer), addressOf(k.Next))
		u.jump(u.edge(s, u.index+2).operand())
	} else if u.start(k); !u.tail {
		u.jump(u.returns.operand())
	}
	u.bind(next)
}

// start lays out the callee's frame, and goes to the native code that its first instruction has the address of.
func (u unknownCall) start(k *Case) {
	layout, frame := u.engine.layout, u.base
	args := u.base + bytecode.FirstArg + k.Spent
	count := u.to - k.Spent
	if u.tail {
		frame = 0
	} else {
		_, moves := u.waiting()
		u.shuffle(moves)
	}
	u.shuffle(u.transfers(u.state, make(state, count), args))
	if k.Guarded {
		u.move(in(u.closure), memory(u.closure, layout.Captured))
	}
	u.slide(frame+bytecode.FirstArg+k.Held, args, count)
	if k.Held > 0 {
		for word := range 2 * k.Held {
			u.move(u.home(frame+bytecode.FirstArg, word), memory(u.closure, layout.Captured+value.Size+int64(word)*wordSize))
		}
		u.move(in(u.closure), memory(u.closure, layout.Captured))
	}
	u.move(u.home(frame+bytecode.Self, pointer), in(u.closure))
	u.move(u.home(frame+bytecode.Self, bits), imm(value.Form(value.KindFunction, 0)))
	target := func() operand {
		u.move(in(u.closure), memory(u.closure, layout.Entry))
		u.move(in(u.temp), u.origin.exit(Called))
		return memory(u.closure, layout.Address)
	}
	if u.tail {
		u.jump(target())
	} else {
		u.enter(k.After, target)
	}
}

// slide moves some registers within the frame.
func (c *compiler) slide(to, from, count int) {
	for i := range 2 * count {
		if to > from {
			i = 2*count - 1 - i
		}
		c.move(c.home(to, i), c.home(from, i))
	}
}
