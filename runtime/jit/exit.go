package jit

import (
	"slices"

	"seam/runtime/value"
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
	// Poll is Leave when the fuel is spent.
	Poll
	// Empty is Miss when the instruction's pool is empty.
	Empty
	// Overflow is the failure of the instruction. The frame is not up to date.
	Overflow
	// Called says that the instruction has called, in this frame, a closure that has no native code.
	Called
	// Returned says that the frame has its result in place of its closure, and no native code to return to.
	Returned
	// Refused says that native code did not start or go on, because the collector is marking.
	Refused
)

// Exit is a Reason, with the function and the instruction that it is about.
type Exit uint64

// Reason is why native code has stopped.
func (e Exit) Reason() Reason { return Reason(e) }

// Index is that of the instruction.
func (e Exit) Index() int { return int(uint32(e) >> 8) }

// Function is the Number of the function.
func (e Exit) Function() int { return int(e >> 32) }

func (c *compiler) exitCode(reason Reason, index int) operand {
	return imm(c.number<<32 | index<<8 | int(reason))
}

func (c *compiler) stop(reason Reason, index int) {
	c.move(in(c.temp), c.exitCode(reason, index))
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
		index := c.index
		c.stub = stub{reason, moves, c.aside(func() {
			c.shuffle(slices.Clone(moves))
			c.stop(reason, index)
		})}
	}
	if reason == Miss || reason == Empty {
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

// callOut has the handler do the instruction.
func (c *compiler) callOut() {
	c.shuffle(c.saving())
	c.stop(Callout, c.index)
	c.state = c.state.flushed()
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
func (c *compiler) entry(index int) {
	n := c.nodeAt(index, false)
	c.index, c.stub, c.state = index, stub{}, make(state, c.Registers)
	fail := func() label { return c.handBack(Leave) }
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

// returnEntry writes the way from a frame that has returned, with its result in memory, into its caller.
func (c *compiler) returnEntry(index int, entry label) {
	c.integer(add, c.frame, in(c.frame), imm(-int64(c.Instrs[index].A)*value.Size), noLabel)
	c.jump(entry.operand())
}
