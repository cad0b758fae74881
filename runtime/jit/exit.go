package jit

import (
	"slices"
)

// Reason is why native code has stopped. The frame is as the interpreter would have it, but for dead registers.
type Reason uint8

// The reasons.
const (
	// Callout asks for the instruction's handler, which it always needs. Native code can then just continue.
	Callout Reason = iota
	// Miss asks for the instruction's handler, since its operands are not as its hint says.
	Miss
	// Leave has the interpreter go on at the instruction.
	Leave
	// Spent says that the fuel is. The instruction has an entry.
	Spent
	// Poll is Leave for no fault of the hints: the stack has no room, or a write needs a barrier.
	Poll
	// Full is Leave when the nursery or its log has no room.
	Full
	// Overflow is the failure of the instruction. The frame is not up to date.
	Overflow
	// Called says that the instruction has called, in this frame, a closure that has no native code.
	Called
	// Returned says that the frame has its result in place of its closure, and no native code to return to.
	Returned
	// computing asks for one of floatFunctions, which the engine calls itself.
	computing
	// Refused says that native code did not start or go on, because the collector is marking.
	Refused
)

// Exit is a Reason, with the function and the instruction that it is about.
type Exit uint64

// inlined marks an exit from a frame that has no return address on the native stack.
const inlined = 1 << 7

// Reason is why native code has stopped.
func (e Exit) Reason() Reason { return Reason(e) &^ inlined }

// Inlined reports whether the instruction ran as part of its caller's code, which Engine.Resume cannot go back to.
func (e Exit) Inlined() bool { return e&inlined != 0 }

// Index is that of the instruction.
func (e Exit) Index() int { return int(uint32(e) >> 8) }

// Function is the Number of the function.
func (e Exit) Function() int { return int(e >> 32) }

func (o origin) exit(reason Reason) operand {
	if o.base > 0 {
		reason |= inlined
	}
	return imm(int64(o.function.number)<<32 | int64(o.index)<<8 | int64(reason))
}

// stop goes to the host, in the frame that the machine would have.
func (c *compiler) stop(reason Reason, at origin) {
	if at.base > 0 {
		c.link(at.base, c.sourceHints[at.call].Instr, nil)
		c.shiftFrame(at.base)
	}
	c.move(in(c.temp), at.exit(reason))
	c.call(memory(c.context, contextExit))
}

// saving lists the moves that bring the frame up to date.
func (c *compiler) saving() []transfer { return c.transfers(c.state, make(state, len(c.state)), 0) }

// stub is the latest code that hands back the current instruction.
type stub struct {
	reason Reason
	moves  []transfer
	label  label
}

// handBack is a label that hands the instruction back from the present state.
func (c *compiler) handBack(reason Reason) label {
	var moves []transfer
	if reason != Overflow {
		moves = c.saving()
	}
	if c.stub.label == noLabel || c.stub.reason != reason || !slices.Equal(c.stub.moves, moves) {
		at := c.origin
		c.stub = stub{reason, moves, c.aside(func() {
			c.shuffle(slices.Clone(moves))
			c.stop(reason, at)
		})}
	}
	if reason == Miss && c.origin.base == 0 {
		c.successors(c.index, func(next int) { c.entered[next] = true })
	}
	return c.stub.label
}

// require hands the instruction to its handler unless a condition holds.
func (c *compiler) require(cond condition) {
	if cond.relation != always {
		c.branch(cond.is(false), c.handBack(Miss))
	}
}

// pause stops for something after which the code just continues.
func (c *compiler) pause(reason Reason) {
	c.shuffle(c.saving())
	c.stop(reason, c.origin)
	c.shiftFrame(-c.origin.base)
	c.state, c.stretch.windows = c.state.flushed(), nil
}

// callOut has the handler do the instruction.
func (c *compiler) callOut() {
	c.pause(Callout)
	if effects[c.instr.Op].writes {
		c.state[c.instr.A] = slot{}
	}
	if c.instr.Op.Stops() {
		c.state = nil
		return
	}
	c.successors(c.index, func(next int) {
		if next != c.index+1 {
			c.arrive(c.state, next)
			c.entered[next] = true
		}
	})
}

// giveUp ends this path by handing the instruction back.
func (c *compiler) giveUp(reason Reason) {
	c.state, c.jumpTo = nil, c.handBack(reason)
}

// entry writes the way into an instruction's code from a frame that has every value. It has to test whatever
// that code takes for known, since the interpreter may have come by a way that native code does not go.
func (c *compiler) entry(index, sourceIndex int) {
	n := c.nodeAt(index, false)
	c.origin, c.stub, c.state = origin{function: c.source, index: sourceIndex}, stub{}, make(state, c.Registers)
	fail := func() label { return c.handBack(Leave) }
	c.checkRoom()
	for r, want := range n.state {
		implied := slot{}
		if want.store == (storeFacts{}) {
			implied.meet(c.demands[index][r])
		}
		c.state[r] = implied
		if !want.words[pointer].isConstant() || !want.words[bits].isConstant() {
			c.failUnless(c.hasKind(r, want.kinds(), fail), fail)
			c.state[r].refine(want.kinds())
		}
		for half, w := range want.words {
			if w.isConstant() && w.at != c.state[r].words[half].at {
				c.failUnless(condition{equal, c.home(r, half), w.at}, fail)
			}
		}
		if want.store != (storeFacts{}) {
			c.move(in(c.temp), c.home(r, pointer))
			c.checkStore(c.temp, storeFacts{}, want.store, fail)
		}
	}
	c.shuffle(c.transfers(make(state, c.Registers), n.state, 0))
	c.jump(n.label.operand())
}

func (c *compiler) failUnless(cond condition, fail func() label) {
	if cond.relation != always {
		c.branch(cond.is(false), fail())
	}
}
