package jit

import (
	mathbits "math/bits"
	"slices"

	"seam/runtime/bytecode"
	"seam/runtime/shape"
	"seam/runtime/value"
)

var relations = map[bytecode.Op]relation{
	bytecode.IfLt: less, bytecode.IfLe: atMost, bytecode.IfEq: equal, bytecode.IfNe: notEqual,
	bytecode.IfLtK: less, bytecode.IfLeK: atMost, bytecode.IfEqK: equal, bytecode.IfNeK: notEqual,
	bytecode.IfGtK: notAtMost, bytecode.IfGeK: notLess,
	bytecode.IfFloatLt: floatLess, bytecode.IfFloatLe: floatAtMost, bytecode.IfFloatEq: floatEqual,
	bytecode.IfFloatLtK: floatLess, bytecode.IfFloatGtK: floatLess,
}

// comparison translates the instruction if it is a jump on numbers or on a Boolean.
func (c *compiler) comparison() bool {
	in := c.instr
	if in.Op == bytecode.IfTrue {
		c.goToIf(condition{notEqual, c.intAt(in.A), imm(value.False.Words()[bits])}.is(in.When), c.state, in.C)
		return true
	}
	relation, ok := relations[in.Op]
	if !ok {
		return false
	}
	float := relation >= floatEqual
	cond := condition{relation, c.operand(in.A, bits, float), c.k()}
	if in.Op.IsRegister(1) {
		cond.b = c.operand(in.B, bits, float)
	} else if in.Op == bytecode.IfFloatGtK {
		cond.a, cond.b = cond.b, cond.a
	}
	c.goToIf(cond.is(in.When || !float), c.state, in.C)
	return true
}

func (c *compiler) next() {
	index := c.intAt(c.instr.A)
	to := c.result(false, index)
	c.integer(add, to, index, imm(1), noLabel)
	c.defineInt(to)
	c.goToIf(condition{less, in(to), c.intAt(c.instr.B)}, c.state, c.instr.C)
}

// A test of a value may take several branches. The functions below write all but the last, which go to no() where the
// test has failed, and give the condition of the last. They allocate no register.

var (
	numbers = kindSet(value.KindInt, value.KindFloat)
	atoms   = kindSet(value.KindInt, value.KindBool, value.KindUnit, value.KindNil, value.KindChar, value.KindTag)
)

func (c *compiler) hasKind(r int, kinds shape.Kinds, no func() label) condition {
	possible, p := c.state[r].kinds(), c.peek(r, pointer)
	yes, others := possible&kinds, possible&^kinds
	isInt, isFloat := condition{equal, p, imm(0)}, condition{equal, p, imm(floatMark)}
	switch {
	case others == 0:
		return condition{relation: always}
	case yes == 0:
		return condition{relation: never}
	case yes == kindSet(value.KindInt) || others == kindSet(value.KindInt):
		return isInt.is(yes.Has(value.KindInt))
	case yes == kindSet(value.KindFloat) || others == kindSet(value.KindFloat):
		return isFloat.is(yes.Has(value.KindFloat))
	}
	passed := c.label()
	for kind, cond := range [...]condition{value.KindInt: isInt, value.KindFloat: isFloat} {
		if yes.Has(value.Kind(kind)) {
			c.branch(cond, passed)
		} else if others.Has(value.Kind(kind)) {
			c.branch(cond, no())
		}
	}
	temp := in(c.temp)
	c.move(temp, c.peek(r, bits))
	c.integer(and, c.temp, temp, imm(0xff), noLabel)
	last := condition{equal, temp, imm(mathbits.TrailingZeros16(uint16(yes &^ numbers)))}
	if mathbits.OnesCount16(uint16(yes&^numbers)) > 1 {
		c.integer(shiftRight, c.temp, imm(int(yes)), temp, noLabel)
		c.integer(and, c.temp, temp, imm(1), noLabel)
		last = condition{notEqual, temp, imm(0)}
	}
	if yes&numbers == 0 {
		return last
	}
	c.failUnless(last, no)
	c.bind(passed)
	return condition{relation: always}
}

// failIfNumber goes with a test of a value's bits, since a number may have any.
func (c *compiler) failIfNumber(r int, no func() label) {
	c.failUnless(c.hasKind(r, ^kindSet(value.KindInt), no), no)
	c.failUnless(c.hasKind(r, ^kindSet(value.KindFloat), no), no)
}

// hasForm tests for a tuple or a record of some size.
func (c *compiler) hasForm(r int, kind value.Kind, size int, no func() label) condition {
	if !c.state[r].kinds().Has(kind) {
		return condition{relation: never}
	}
	c.failIfNumber(r, no)
	form := c.peek(r, bits)
	if form.isFloat() {
		c.move(in(c.temp), form)
		form = in(c.temp)
	}
	c.integer(and, c.temp, form, imm(uint64(1<<32-1)), noLabel)
	return condition{equal, in(c.temp), imm(value.Form(kind, size))}
}

// hasLayout tests a value that is in a processor register.
func (c *compiler) hasLayout(r int, record reg, layout *value.Layout, no func() label) condition {
	size := len(layout.Names())
	c.failUnless(c.hasForm(r, value.KindRecord, size, no), no)
	return condition{equal, memory(record, int64(size)*value.Size), address(layout)}
}

// same compares two values word by word.
func (c *compiler) same(a, b [2]operand, no func() label) condition {
	if a[bits].isFloat() || b[bits].isFloat() {
		c.move(in(c.temp), a[bits])
		a[bits] = in(c.temp)
	}
	byBits := condition{equal, a[bits], b[bits]}
	if a[pointer] == b[pointer] {
		return byBits
	}
	c.failUnless(byBits, no)
	return condition{equal, a[pointer], b[pointer]}
}

func (c *compiler) wordsOf(r int) [2]operand { return [2]operand{c.peek(r, pointer), c.peek(r, bits)} }

func constantWords(v value.Value) [2]operand {
	return [2]operand{imm(v.Words()[pointer]), imm(v.Words()[bits])}
}

// requireKind hands the instruction to its handler unless a register has one of some kinds.
func (c *compiler) requireKind(r int, kinds shape.Kinds) {
	if c.require(c.hasKind(r, kinds, c.miss)); !c.hint.Unsteady {
		c.state[r].refine(kinds)
	}
}

func (c *compiler) miss() label { return c.handBack(Miss) }

// test translates the instruction if it is a jump on what a value is.
func (c *compiler) test() bool {
	switch in := c.instr; in.Op {
	case bytecode.IfIs:
		if c.hint.Decides&c.state[in.A].kinds() == 0 {
			return false
		}
		c.requireKind(in.A, c.hint.Decides)
		var undecided shape.Kinds
		if c.hint.Unsteady {
			undecided = ^c.hint.Decides
		}
		c.fork(c.hint.Passes|undecided, ^c.hint.Passes|undecided, func(no func() label) condition { return c.hasKind(in.A, c.hint.Passes, no) })
	case bytecode.IfEqual:
		if c.hint.Passes != 0 || c.state[in.A].kinds()&atoms == 0 || c.state[in.B].kinds()&atoms == 0 {
			c.equalAtomsOrTexts()
			break
		}
		c.requireKind(in.A, atoms)
		c.requireKind(in.B, atoms)
		c.fork(allKinds, allKinds, func(no func() label) condition { return c.same(c.wordsOf(in.A), c.wordsOf(in.B), no) })
	case bytecode.IfEqualK, bytecode.IfSame:
		if in.Op == bytecode.IfEqualK {
			c.requireKind(in.A, ^kindSet(value.KindFunction))
		}
		c.fork(kindSet(c.hint.Constant.Kind()), allKinds, func(no func() label) condition {
			return c.same(c.wordsOf(in.A), constantWords(c.hint.Constant), no)
		})
	case bytecode.IfTuple:
		c.fork(kindSet(value.KindTuple), allKinds, func(no func() label) condition { return c.hasForm(in.A, value.KindTuple, in.B, no) })
	case bytecode.IfTagged:
		tuple := c.object(in.A)
		c.fork(kindSet(value.KindTuple), allKinds, func(no func() label) condition {
			c.failUnless(c.hasForm(in.A, value.KindTuple, in.B, no), no)
			return c.same([2]operand{memory(tuple, 0), memory(tuple, wordSize)}, constantWords(c.hint.Constant), no)
		})
	default:
		return false
	}
	return true
}

// fork jumps on a test of the register A, after which that has some kinds if it passed, and others if it failed.
func (c *compiler) fork(ifPassed, ifFailed shape.Kinds, test func(no func() label) condition) {
	in := c.instr
	passed, failed := slices.Clone(c.state), slices.Clone(c.state)
	passed[in.A].refine(ifPassed)
	failed[in.A].refine(ifFailed)
	no := noLabel
	last := test(func() label {
		if no == noLabel && in.When {
			no = c.label()
		} else if no == noLabel {
			no = c.edge(failed, in.C)
		}
		return no
	})
	if in.When {
		if c.goToIf(last, passed, in.C); no != noLabel {
			c.bind(no)
		}
		c.state = failed
	} else {
		c.goToIf(last.is(false), failed, in.C)
		c.state = passed
	}
	if c.state[in.A].kinds() == 0 {
		c.state = nil // the jump is always taken
	}
}
