package jit

import (
	"unsafe"

	"seam/runtime/bytecode"
	"seam/runtime/value"
)

// The offsets in a value.Store. An interface is its type and then its data.
const (
	storeItems     = int64(unsafe.Offsetof(value.Store{}.Items))
	storeLength    = storeItems + wordSize
	storeElement   = int64(unsafe.Offsetof(value.Store{}.Element))
	storeGuardType = int64(unsafe.Offsetof(value.Store{}.Guard))
	storeGuard     = storeGuardType + wordSize
)

// address is a pointer as a constant. Go does not move what is on its heap, and the hints keep it alive.
func address[T any](p *T) operand { return addressOf(unsafe.Pointer(p)) }

func addressOf(p unsafe.Pointer) operand { return imm(uint64(uintptr(p))) }

func (c *compiler) constant() {
	k := c.hint.Constant
	if c.instr.Op == bytecode.Global && !c.hint.IsSet {
		c.callOut()
		return
	}
	if k.Is(value.KindArray) || k.Is(value.KindRef) {
		c.stores[int64(k.Words()[pointer])] = k.Store()
	}
	c.state[c.instr.A] = constantSlot(k)
}

func (c *compiler) field() {
	layout := c.hint.Layout
	if layout == nil {
		c.giveUp(Leave)
		return
	}
	record := c.object(c.instr.B)
	c.state[c.instr.B].refine(kindSet(value.KindRecord))
	leave := func() label { return c.handBack(Leave) }
	c.failUnless(c.hasLayout(c.instr.B, record, layout, leave), leave)
	c.fetch(memory(record, int64(layout.Place(c.hint.Constant.Text()))*value.Size))
}

func (c *compiler) length() {
	length := memory(c.object(c.instr.B), storeLength)
	to := c.result(false)
	c.move(in(to), length)
	c.defineInt(to)
}

// isCold reports whether a read or a write goes through a cast of which nothing is known yet.
func (c *compiler) isCold() bool {
	return c.hint.Views == nil && c.instr.Site != nil || c.hint.Views != nil && c.hint.Passes == 0
}

func (c *compiler) read() {
	if c.isCold() {
		c.callOut()
		return
	}
	at := c.item()
	if c.hint.Views == nil {
		c.fetch(at)
		return
	}
	// The item is tested in a slot of its own, so that the instruction can still be handed back.
	p, b := in(c.allocate(false)), in(c.allocate(false))
	c.move(p, at)
	c.move(b, memory(at.reg, at.n+wordSize))
	item := len(c.state)
	c.state = append(c.state, slot{words: [2]word{{at: p}, {at: b}}})
	c.requireKind(item, c.hint.Passes)
	s := c.state[item]
	s.words[pointer].unsaved, s.words[bits].unsaved = true, true
	c.state = c.state[:item]
	c.state[c.instr.A] = s
}

func (c *compiler) store() {
	if c.isCold() {
		c.callOut()
		return
	}
	if c.hint.Views != nil {
		c.requireKind(c.instr.C, c.hint.Passes)
	}
	c.overwrite(c.item(), c.instr.C)
}
