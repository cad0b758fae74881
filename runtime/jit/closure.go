package jit

import (
	"slices"

	"seam/runtime/bytecode"
	"seam/runtime/value"
)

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
	made     reg // for a partial application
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
	if slices.ContainsFunc(c.hint.Cases, func(k Case) bool { return k.Partial != nil }) {
		u.made = c.allocate(false)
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
	switch {
	case k.Partial != nil:
		if u.tail {
			u.failUnless(condition{equal, u.pending(), addressOf(k.Before)}, no)
		}
		u.applyPartly(k)
	case k.Next != nil:
		s := slices.Clone(u.state)
		s[u.base+bytecode.Link] = slot{}
		u.move(u.home(u.base+bytecode.Link, pointer), addressOf(k.Next))
		u.jump(u.edge(s, u.index+2).operand())
	default:
		if u.start(k); !u.tail {
			u.jump(u.returns.operand())
		}
	}
	u.bind(next)
}

// applyPartly makes a partial application, and ends as the call would with that for its result.
func (u unknownCall) applyPartly(k *Case) {
	captured, bare := u.engine.layout.Captured, u.closure
	if u.reserve(u.made, k.Partial, k.Guard); k.Guarded {
		u.move(in(u.temp), memory(bare, captured))
		bare = u.temp
	}
	guard := u.build(k.Partial, memory(u.made, 0), func(i, half int) operand {
		switch {
		case i > k.Held:
			return u.placeIn(u.state, u.base+bytecode.FirstArg+k.Spent+i-1-k.Held, half)
		case k.Held > 0:
			return memory(bare, captured+int64(i)*value.Size+int64(half)*wordSize)
		}
		return [...]operand{in(bare), functionForm}[half]
	})
	if k.Guard != nil {
		u.buildGuard(k.Guard, guard, in(u.made))
		u.integer(add, u.made, in(u.made), imm(guard.n), noLabel)
	}
	if u.tail {
		u.giveResult(in(u.made), functionForm)
		u.ret()
		return
	}
	_, moves := u.waiting()
	u.shuffle(moves)
	u.giveResult(in(u.made), functionForm)
	u.jump(u.returns.operand())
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
	u.move(u.home(frame+bytecode.Self, bits), functionForm)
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
