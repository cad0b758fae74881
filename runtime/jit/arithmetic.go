package jit

import (
	"math"
	mathbits "math/bits"
	"slices"

	"seam/checker/core"
	"seam/runtime/bytecode"
	"seam/runtime/value"
)

var (
	intOps = map[bytecode.Op]intOp{
		bytecode.IntAdd: add, bytecode.IntAddK: add, bytecode.IntSub: sub, bytecode.IntSubK: sub,
		bytecode.IntMul: mul, bytecode.IntMulK: mul, bytecode.IntAnd: and, bytecode.IntOr: or, bytecode.IntXor: xor,
		bytecode.IntDiv: quotient, bytecode.IntDivK: quotient, bytecode.IntMod: remainder, bytecode.IntModK: remainder,
		bytecode.IntShl: shiftLeft, bytecode.IntShr: shiftRight,
	}
	floatOps = map[bytecode.Op]floatOp{
		bytecode.FloatAdd: floatAdd, bytecode.FloatAddK: floatAdd, bytecode.FloatSub: floatSub, bytecode.FloatKSub: floatSub,
		bytecode.FloatMul: floatMul, bytecode.FloatMulK: floatMul, bytecode.FloatDiv: floatDiv, bytecode.FloatDivK: floatDiv,
		bytecode.FloatKDiv: floatDiv, bytecode.FloatNeg: negate, bytecode.FloatSqrt: squareRoot,
	}
	floatNatives = map[string]floatOp{"float_abs": absolute, "float_floor": floor, "float_ceil": ceiling, "float_trunc": truncate}
	// floatChoices says of each whether it gives the larger.
	floatChoices = map[string]bool{"flmin": false, "float_min": false, "flmax": true, "float_max": true}
)

// k is the bits of the instruction's constant.
func (c *compiler) k() operand { return imm(c.hint.Constant.Words()[bits]) }

// operands gives the register B, and the register C or else the constant.
func (c *compiler) operands(at func(int) operand) (a, b operand) {
	if a = at(c.instr.B); c.instr.Op.IsRegister(2) {
		return a, at(c.instr.C)
	}
	return a, c.k()
}

// arithmetic translates the instruction if it is arithmetic.
func (c *compiler) arithmetic() bool {
	if op, ok := intOps[c.instr.Op]; ok {
		c.intArithmetic(op)
	} else if op, ok := floatOps[c.instr.Op]; ok {
		a, b := c.operands(c.floatAt)
		if c.instr.Op == bytecode.FloatKSub || c.instr.Op == bytecode.FloatKDiv {
			a, b = b, a
		}
		c.floatArithmetic(op, a, b)
	} else if c.instr.Op == bytecode.IntToFloat {
		c.floatArithmetic(fromInt, c.intAt(c.instr.B), operand{})
	} else {
		return false
	}
	return true
}

func (c *compiler) floatArithmetic(op floatOp, a, b operand) {
	to := c.result(true, a, b)
	c.float(op, to, a, b)
	c.defineFloat(to)
}

func (c *compiler) intArithmetic(op intOp) {
	a, b := c.operands(c.intAt)
	overflow := noLabel
	switch op {
	case add, sub, mul:
		if op == mul || b.form != immediate || !fits32(b.n) || !c.stretch.isNearIndex(c.instr.B) {
			overflow = c.handBack(Overflow)
		}
	case quotient, remainder:
		if b.form == immediate && b.n > 1 {
			c.divideByConstant(op, b.n)
			return
		}
		b = c.inGeneral(b)
		c.branch(condition{atMost, b, imm(0)}, c.handBack(Leave))
	case shiftLeft, shiftRight:
		if b.form != immediate || uint64(b.n) >= 64 {
			b = c.inGeneral(b)
			c.branch(condition{notBelow, b, imm(64)}, c.handBack(Leave))
		}
	}
	to := c.result(false, a, b)
	c.integer(op, to, a, b, overflow)
	c.defineInt(to)
}

func (c *compiler) inGeneral(o operand) operand {
	if o.isGeneral() {
		return o
	}
	to := in(c.allocate(false))
	c.move(to, o)
	return to
}

// divideByConstant multiplies by the reciprocal of k > 1, as in Granlund and Montgomery (1994), section 5.
func (c *compiler) divideByConstant(op intOp, k int64) {
	log := mathbits.Len64(uint64(k - 1))
	reciprocal, _ := mathbits.Div64(1<<(log-1), 0, uint64(k))
	x, temp := in(c.load(c.instr.B, bits, false)), in(c.temp)
	sign := c.allocate(false)
	c.integer(mulHigh, c.temp, x, imm(reciprocal+1), noLabel)
	c.integer(add, c.temp, temp, x, noLabel)
	c.integer(shiftRight, c.temp, temp, imm(log-1), noLabel)
	c.integer(shiftRight, sign, x, imm(63), noLabel)
	a, b := temp, in(sign)
	if op == remainder {
		c.integer(sub, c.temp, a, b, noLabel)
		c.integer(mul, c.temp, temp, imm(k), noLabel)
		a, b = x, temp
	}
	to := c.result(false, a, b)
	c.integer(sub, to, a, b, noLabel)
	c.defineInt(to)
}

// floatFunctions are natives that native code has Go compute without the machine's help.
var (
	floatFunctions     = [...]func(float64) float64{math.Exp, math.Log, math.Sin, math.Cos, math.Tan, math.Asin, math.Acos, math.Atan, math.Round}
	floatFunctionNames = []string{"float_exp", "float_log", "float_sin", "float_cos", "float_tan", "float_asin", "float_acos", "float_atan", "float_round"}
)

// nativeDemand is what a native asks of each of its arguments.
func nativeDemand(name string) demand {
	_, inPlace := floatNatives[name]
	_, choice := floatChoices[name]
	if inPlace || choice || name == "int_of_float" || slices.Contains(floatFunctionNames, name) {
		return asFloat
	}
	return anything
}

// native does in place the natives that the processor has. The others are Go's, so that their results are the same
// to the last bit.
func (c *compiler) native() {
	name, first := c.instr.Data.(*core.Native).Name, c.instr.B
	if op, ok := floatNatives[name]; ok {
		c.floatArithmetic(op, c.floatAt(first), operand{})
		return
	}
	switch name {
	case "int_of_float":
		x := in(c.load(first, bits, true))
		c.require(condition{floatLess, x, floatImm(1 << 63)})
		c.require(condition{floatAtMost, floatImm(-1 << 63), x})
		to := c.result(false)
		c.float(toInt, to, x, operand{})
		c.defineInt(to)
	case "char_code":
		code := c.intAt(first)
		to := c.result(false, code)
		c.integer(shiftRight, to, code, imm(value.PayloadShift), noLabel)
		c.defineInt(to)
	case "string_length":
		c.textLength(first)
	case "string_get":
		c.textChar(first)
	case "compare":
		c.compareInts(first, first+1)
	default:
		if larger, ok := floatChoices[name]; ok {
			c.choose(first, first+1, larger)
		} else if i := slices.Index(floatFunctionNames, name); i >= 0 {
			c.compute(i)
		} else {
			c.callOut()
		}
	}
}

func (c *compiler) compareInts(first, second int) {
	if c.hint.Unsteady || !c.state[first].kinds().Has(value.KindInt) || !c.state[second].kinds().Has(value.KindInt) {
		c.callOut()
		return
	}
	a, b := c.intAt(first), c.intAt(second)
	to, done := c.allocate(false), c.label()
	c.require(c.hasKind(first, kindSet(value.KindInt), c.miss))
	c.require(c.hasKind(second, kindSet(value.KindInt), c.miss))
	c.move(in(to), imm(-1))
	c.branch(condition{less, a, b}, done)
	c.move(in(to), imm(0))
	c.branch(condition{equal, a, b}, done)
	c.move(in(to), imm(1))
	c.bind(done)
	c.defineInt(to)
}

func (c *compiler) compute(function int) {
	c.move(memory(c.context, contextFloat), c.peek(c.instr.B, bits))
	c.move(memory(c.context, contextFunction), imm(function))
	c.pause(computing)
	to := c.result(true)
	c.move(in(to), memory(c.context, contextFloat))
	c.defineFloat(to)
}

// choose gives the smaller of two floats or the larger. It leaves a NaN, and zeros of two signs, to Go.
func (c *compiler) choose(first, second int, larger bool) {
	a, b := in(c.load(first, bits, true)), in(c.load(second, bits, true))
	to, done := c.allocate(true), c.label()
	small, large := a, b
	if larger {
		small, large = b, a
	}
	c.move(in(to), small)
	c.branch(condition{floatLess, a, b}, done)
	c.move(in(to), large)
	c.branch(condition{floatLess, b, a}, done)
	c.move(in(c.temp), a)
	c.require(condition{equal, in(c.temp), b})
	c.bind(done)
	c.defineFloat(to)
}
