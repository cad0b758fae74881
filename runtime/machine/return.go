package machine

import (
	"unsafe"

	"seam/runtime/value"
)

// calls finds the call at the address in a link. Go makes no pointer of a number, but it does add a number to a
// pointer within one allocation. So a program is loaded into one block, and only other calls need a lookup.
type calls struct {
	block     unsafe.Pointer
	size      uintptr // of the block, in bytes
	free      []instr // the rest of the block
	byAddress map[uintptr]*instr
}

// ownCalls is the room that a block has for the machine's own calls, in instructions.
const ownCalls = 16

// newBlock makes room for the instructions of a program.
func (c *calls) newBlock(instrs int) {
	c.free = make([]instr, instrs+ownCalls)
	c.block, c.size = unsafe.Pointer(&c.free[0]), uintptr(len(c.free))*unsafe.Sizeof(instr{})
}

// take gives n new instructions, from the block if it has room.
func (c *calls) take(n int) (taken []instr) {
	if n > len(c.free) {
		return make([]instr, n)
	}
	taken, c.free = c.free[:n:n], c.free[n:]
	return taken
}

// addCall lets frames link to call.
func (c *calls) addCall(call *instr) *instr {
	if c.byAddress == nil {
		c.byAddress = map[uintptr]*instr{}
	}
	c.byAddress[linkTo(call, nil).address] = call
	return call
}

// returnTo makes a call for a frame to link to, so that its return goes on with then.
func (c *calls) returnTo(then instr, callee offset) *instr {
	pair := c.take(2)
	pair[0].a, pair[1] = callee, then
	return c.addCall(&pair[0])
}

func (c *calls) inBlock(l *link) bool { return l.address-uintptr(c.block) < c.size }

func (c *calls) blockCall(l *link) *instr {
	return (*instr)(unsafe.Add(c.block, l.address-uintptr(c.block)))
}

// callOf is the call that f returns to.
func (c *calls) callOf(f frame) *instr {
	if l := f.link(); c.inBlock(l) {
		return c.blockCall(l)
	}
	return c.byAddress[f.link().address]
}

// leave returns v from f, and gives the place to go on at.
func (c *calls) leave(f frame, v value.Value) (*instr, frame) { return f.leave(c.callOf(f), v) }

func (f frame) leave(call *instr, v value.Value) (*instr, frame) {
	*f.self() = v
	return call.next(), f.shift(-call.a)
}
