package jit

import (
	"seam/runtime/value"
)

// longestCompared is the size of the longest strings that native code compares itself, a byte at a time.
const longestCompared = 32

// textLength leaves a string that has not been counted to Go.
func (c *compiler) textLength(r int) {
	length := memory(c.object(r), value.TextLengthOffset)
	c.require(condition{notLess, length, imm(0)})
	to := c.result(false)
	c.move(in(to), length)
	c.defineInt(to)
}

// textChar reads from a string in which each code point is known to be one byte.
func (c *compiler) textChar(r int) {
	text, index := c.object(r), c.inGeneral(c.intAt(r+1))
	c.require(condition{equal, memory(text, value.TextLengthOffset), memory(text, value.TextSizeOffset)})
	c.require(condition{below, index, memory(text, value.TextSizeOffset)})
	c.integer(add, c.temp, memory(text, value.TextBytesOffset), index, noLabel)
	to := c.result(false)
	c.load8(to, memory(c.temp, 0))
	c.integer(shiftLeft, to, in(to), imm(value.PayloadShift), noLabel)
	c.integer(or, to, in(to), imm(int(value.KindChar)), noLabel)
	c.state[c.instr.A] = madeOfKind(value.KindChar, operand{}, in(to))
}

// equalAtomsOrTexts is an IfEqual that has met more than atoms.
func (c *compiler) equalAtomsOrTexts() {
	a, b := c.instr.A, c.instr.B
	first, second := c.object(a), c.object(b)
	left, byteOfFirst := c.allocate(false), c.allocate(false)
	c.fork(allKinds, allKinds, func(no func() label) condition {
		texts, loop, yes := c.label(), c.label(), c.label()
		toTexts := func() label { return texts }
		c.failUnless(c.hasKind(a, atoms, toTexts), toTexts)
		c.require(c.hasKind(b, atoms, c.miss))
		c.failUnless(c.same(c.wordsOf(a), c.wordsOf(b), no), no)
		c.jump(yes.operand())

		c.bind(texts)
		c.require(c.hasKind(a, kindSet(value.KindString), c.miss))
		c.require(c.hasKind(b, kindSet(value.KindString), c.miss))
		c.move(in(left), memory(first, value.TextSizeOffset))
		c.branch(condition{notEqual, in(left), memory(second, value.TextSizeOffset)}, no())
		c.require(condition{atMost, in(left), imm(longestCompared)})
		c.bind(loop)
		c.branch(condition{equal, in(left), imm(0)}, yes)
		c.integer(add, left, in(left), imm(-1), noLabel)
		for _, side := range [...]struct{ text, to reg }{{first, byteOfFirst}, {second, c.temp}} {
			c.integer(add, c.temp, memory(side.text, value.TextBytesOffset), in(left), noLabel)
			c.load8(side.to, memory(c.temp, 0))
		}
		c.branch(condition{equal, in(byteOfFirst), in(c.temp)}, loop)
		c.jump(no().operand())
		c.bind(yes)
		return condition{relation: always}
	})
}
