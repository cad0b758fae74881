package jit

import (
	"unsafe"

	"seam/runtime/value"
)

// construct makes a tuple, a record or a closure.
func (c *compiler) construct() {
	b, fields := c.hint.Blueprint, c.hint.Fields
	if b == nil {
		c.callOut()
		return
	}
	object := c.allocate(false)
	c.reserve(object, b)
	c.build(b, memory(object, 0), func(field, half int) operand { return c.placeIn(c.state, c.origin.base+fields[field], half) })
	c.state[c.instr.A] = madeOfKind(b.sample.Kind(), in(object), imm(b.sample.Words()[bits]))
}

// bytes is the room that an object takes in the nursery.
func (b *Blueprint) bytes() int64 { return int64(1+b.size) * value.Size }

// reserve takes room in the nursery for some objects in a row, of which any may be nil, and gives the address of the first.
func (c *compiler) reserve(object reg, all ...*Blueprint) {
	var size int64
	for _, b := range all {
		if b != nil {
			size += b.bytes()
		}
	}
	c.move(in(object), memory(c.context, contextNext))
	c.integer(add, c.temp, in(object), imm(size), noLabel)
	c.branch(condition{below, memory(c.context, contextEnd), in(c.temp)}, c.handBack(Full))
	c.move(memory(c.context, contextNext), in(c.temp))
	c.integer(add, object, in(object), imm(value.Size), noLabel)
}

// build fills in an object for which there is room, and gives the place of the next.
func (c *compiler) build(b *Blueprint, at operand, field func(i, half int) operand) operand {
	c.move(memory(at.reg, at.n-value.Size), address(b))
	c.move(memory(at.reg, at.n-wordSize), imm(youngHeader))
	for i, fixed := range cellsAt(b.sample.Object(), b.size) {
		for half, word := range [...]operand{addressOf(fixed.pointer), imm(fixed.bits)} {
			if b.first <= i && i < b.first+b.count {
				word = field(i-b.first, half)
			}
			if word != imm(0) {
				c.move(memory(at.reg, at.n+int64(i)*value.Size+int64(half)*wordSize), word)
			}
		}
	}
	return memory(at.reg, at.n+b.bytes())
}

var functionForm = imm(value.Form(value.KindFunction, 0))

func (c *compiler) buildGuard(b *Blueprint, at, bare operand) operand {
	return c.build(b, at, func(_, half int) operand { return [...]operand{bare, functionForm}[half] })
}

// overwrite stores a register's value outside the frames. A number that replaces one of its kind leaves the pointer as it
// is, and so needs neither Go's barrier nor the log.
func (c *compiler) overwrite(at operand, r int) {
	p, marking, full, done := c.peek(r, pointer), c.handBack(Poll), noLabel, c.label()
	if p.form != immediate {
		full = c.handBack(Full)
	}
	c.branch(condition{notEqual, at, p}, c.aside(func() {
		c.branch(condition{notEqual, memory(c.context, contextCovered), imm(0)}, marking) // see Engine.RunCovered
		if full != noLabel {
			c.logIfYoung(at, p, full)
		}
		c.move(at, p)
		c.jump(done.operand())
	}))
	c.bind(done)
	c.move(memory(at.reg, at.n+wordSize), c.peek(r, bits))
}

func (c *compiler) logIfYoung(at, p operand, full label) {
	field := func(offset int64) operand { return memory(c.context, offset) }
	old := c.label()
	c.branch(condition{below, p, field(contextFirst)}, old)
	c.branch(condition{notBelow, p, field(contextEnd)}, old)
	c.branch(condition{equal, field(contextLogNext), field(contextLogEnd)}, full)
	// No register may be free here, so the fuel's is borrowed.
	c.move(field(contextFuel), in(c.fuel))
	c.move(in(c.fuel), field(contextLogNext))
	c.move(memory(c.fuel, int64(unsafe.Offsetof(place{}.base))), in(at.reg))
	c.move(memory(c.fuel, int64(unsafe.Offsetof(place{}.offset))), imm(at.n))
	c.integer(add, c.fuel, in(c.fuel), imm(int64(unsafe.Sizeof(place{}))), noLabel)
	c.move(field(contextLogNext), in(c.fuel))
	c.move(in(c.fuel), field(contextFuel))
	c.bind(old)
}
