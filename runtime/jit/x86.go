package jit

import (
	"encoding/binary"
	"slices"

	"golang.org/x/arch/x86/x86asm"
)

// x86 is amd64, with AVX and BMI2.
type x86 struct {
	buffer
	constants []constant
}

// constant is the bits of a float, kept after the code.
type constant struct {
	bits  int64
	label label
}

const (
	rax, rdx, rbx, rsp, rbp, r14, r15 reg = 0, 2, 3, 4, 5, 14, 15
	xmm15                                 = firstFloat + 15
)

// The assembler keeps rax and xmm15.
var x86Registers = registers{
	frame: rbx, context: r15, fuel: r14, temp: rdx,
	general: []reg{1, 6, 7, 8, 9, 10, 11, 5, 12, 13}, floats: span(firstFloat, xmm15),
}

func span(from, to reg) (all []reg) {
	for r := from; r < to; r++ {
		all = append(all, r)
	}
	return all
}

func (*x86) registers() *registers { return &x86Registers }

func (x *x86) emit(bytes ...byte) { x.bytes = append(x.bytes, bytes...) }
func (x *x86) emit32(n int64)     { x.bytes = binary.LittleEndian.AppendUint32(x.bytes, uint32(n)) }

func fits8(n int64) bool  { return n == int64(int8(n)) }
func fits32(n int64) bool { return n == int64(int32(n)) }

func high(r reg) byte { return byte(r >> 3 & 1) }

// modRM ends an instruction with its operands. No immediate may follow a label.
func (x *x86) modRM(r reg, rm operand) {
	fields := byte(r&7<<3 | rm.reg&7)
	switch {
	case rm.form == inRegister:
		x.emit(0xc0 | fields)
		return
	case rm.form == atLabel:
		x.emit(fields | 5)
		x.relative(label(rm.n))
		return
	case !fits8(rm.n):
		fields |= 0x80
	case rm.n != 0 || rm.reg&7 == rbp:
		fields |= 0x40
	}
	if x.emit(fields); rm.reg&7 == rsp {
		x.emit(0x24)
	}
	switch fields >> 6 {
	case 1:
		x.emit(byte(rm.n))
	case 2:
		x.emit32(rm.n)
	}
}

func (x *x86) relative(l label) {
	x.refer(l)
	x.emit32(0)
}

// wide is an instruction on 64 bits, and narrow one on 32.
func (x *x86) wide(r reg, rm operand, opcode ...byte)   { x.prefixed(0x48, r, rm, opcode) }
func (x *x86) narrow(r reg, rm operand, opcode ...byte) { x.prefixed(0x40, r, rm, opcode) }

func (x *x86) prefixed(rex byte, r reg, rm operand, opcode []byte) {
	if rex |= high(r)<<2 | high(rm.reg); rex != 0x40 {
		x.emit(rex)
	}
	x.emit(opcode...)
	x.modRM(r, rm)
}

// vexCode is the opcode of an instruction that has three operands.
type vexCode struct{ table, prefix, wide, opcode byte }

var (
	vmovsdLoad, vmovsdStore = vexCode{1, 3, 0, 0x10}, vexCode{1, 3, 0, 0x11}
	vmovqIn, vmovqOut       = vexCode{1, 1, 1, 0x6e}, vexCode{1, 1, 1, 0x7e}
	vmovaps, vandps, vxorps = vexCode{1, 0, 0, 0x28}, vexCode{1, 0, 0, 0x54}, vexCode{1, 0, 0, 0x57}
	vcvtsi2sd, vcvttsd2si   = vexCode{1, 3, 1, 0x2a}, vexCode{1, 3, 1, 0x2c}
	vucomisd, vroundsd      = vexCode{1, 1, 0, 0x2e}, vexCode{3, 1, 0, 0x0b}
	shlx, sarx, rorx        = vexCode{2, 1, 1, 0xf7}, vexCode{2, 2, 1, 0xf7}, vexCode{3, 3, 1, 0xf0}
)

func (x *x86) vex(code vexCode, r, second reg, rm operand) {
	last := byte(^second&15)<<3 | code.prefix
	if code.table == 1 && code.wide == 0 && high(rm.reg) == 0 {
		x.emit(0xc5, (1-high(r))<<7|last)
	} else {
		x.emit(0xc4, (1-high(r))<<7|0x40|(1-high(rm.reg))<<5|code.table, code.wide<<7|last)
	}
	x.emit(code.opcode)
	x.modRM(r, rm)
}

// general gives o as a general register or as memory, by way of rax if it is neither.
func (x *x86) general(o operand) operand {
	if o.form == inMemory || o.isGeneral() {
		return o
	}
	x.move(in(rax), o)
	return in(rax)
}

// floating gives o as a float register or as memory.
func (x *x86) floating(o operand) operand {
	if o.form != immediate {
		return o
	}
	i := slices.IndexFunc(x.constants, func(c constant) bool { return c.bits == o.n })
	if i < 0 {
		i, x.constants = len(x.constants), append(x.constants, constant{o.n, x.label()})
	}
	return x.constants[i].label.operand()
}

func (x *x86) floatRegister(o operand) reg {
	if o.isFloat() {
		return o.reg
	}
	x.move(in(xmm15), o)
	return xmm15
}

func (x *x86) move(to, from operand) {
	switch {
	case to == from:
	case to.isFloat() && from.isFloat():
		x.vex(vmovaps, to.reg, 0, from)
	case to.isFloat() && from.isGeneral():
		x.vex(vmovqIn, to.reg, 0, from)
	case to.isFloat():
		x.vex(vmovsdLoad, to.reg, 0, x.floating(from))
	case from.isFloat() && to.isGeneral():
		x.vex(vmovqOut, from.reg, 0, to)
	case from.isFloat():
		x.vex(vmovsdStore, from.reg, 0, to)
	case from.isGeneral():
		x.wide(from.reg, to, 0x89)
	case from.form == immediate && fits32(from.n):
		x.wide(0, to, 0xc7)
		x.emit32(from.n)
	case to.form == inMemory:
		x.move(in(rax), from)
		x.move(to, in(rax))
	case from.form == inMemory:
		x.wide(to.reg, from, 0x8b)
	default:
		x.emit(0x48|high(to.reg), 0xb8|byte(to.reg&7))
		x.bytes = binary.LittleEndian.AppendUint64(x.bytes, uint64(from.n))
	}
}

func (x *x86) load8(to reg, from operand)  { x.narrow(to, from, 0x0f, 0xb6) }
func (x *x86) load32(to reg, from operand) { x.narrow(to, from, 0x8b) }

// The numbers of the operations that share their encodings.
var x86Arithmetic = [...]reg{add: 0, or: 1, and: 4, sub: 5, xor: 6}

const x86Compare reg = 7

// arithmetic is a = a op b, where at most one of them is memory.
func (x *x86) arithmetic(op reg, a, b operand) {
	switch {
	case b.form == immediate && fits8(b.n):
		x.wide(op, a, 0x83)
		x.emit(byte(b.n))
	case b.form == immediate && fits32(b.n):
		x.wide(op, a, 0x81)
		x.emit32(b.n)
	case b.form == inMemory:
		x.wide(a.reg, b, byte(op<<3|3))
	default:
		x.wide(x.general(b).reg, a, byte(op<<3|1))
	}
}

func (x *x86) integer(op intOp, to reg, a, b operand, overflow label) {
	switch {
	case op == add && overflow == noLabel && a.isGeneral() && b.form == immediate && fits32(b.n):
		x.wide(to, memory(a.reg, b.n), 0x8d)
	case op == and && b == imm(uint64(1<<32-1)):
		x.narrow(to, x.general(a), 0x8b)
	case op == mul && b.form == immediate && fits32(b.n):
		x.wide(to, x.general(a), 0x69)
		x.emit32(b.n)
	case op == shiftLeft || op == shiftRight:
		x.shift(op, to, a, b)
	case op == mulHigh:
		x.move(in(rax), b)
		x.wide(5, a, 0xf7)
		x.move(in(to), in(rdx))
	case op == quotient || op == remainder:
		x.move(in(rax), a)
		x.emit(0x48, 0x99) // cqo
		if x.wide(7, b, 0xf7); op == quotient {
			x.move(in(to), in(rax))
		} else {
			x.move(in(to), in(rdx))
		}
	case op == element:
		x.vex(rorx, to, 0, x.general(b))
		x.emit(64 - 4)
		x.arithmetic(x86Arithmetic[add], in(to), a)
	default:
		x.twoAddress(op, to, a, b)
	}
	if overflow != noLabel {
		x.jumpIf(x86Overflow, overflow)
	}
}

func (x *x86) twoAddress(op intOp, to reg, a, b operand) {
	if op != sub && b == in(to) {
		a, b = b, a
	}
	result := to
	if b.reads(to) && a != in(to) {
		result = rax
	}
	if x.move(in(result), a); op == mul {
		x.wide(result, x.general(b), 0x0f, 0xaf)
	} else {
		x.arithmetic(x86Arithmetic[op], in(result), b)
	}
	x.move(in(to), in(result))
}

func (x *x86) shift(op intOp, to reg, a, b operand) {
	byRegister, byConstant := shlx, reg(4)
	if op == shiftRight {
		byRegister, byConstant = sarx, 7
	}
	if b.form != immediate {
		x.vex(byRegister, to, b.reg, x.general(a))
		return
	}
	x.move(in(to), a)
	x.wide(byConstant, in(to), 0xc1)
	x.emit(byte(b.n))
}

var x86Floats = [...]byte{floatAdd: 0x58, floatSub: 0x5c, floatMul: 0x59, floatDiv: 0x5e, squareRoot: 0x51}

func (x *x86) float(op floatOp, to reg, a, b operand) {
	if op == fromInt {
		x.vex(vxorps, to, to, in(to)) // so as not to wait for what the register held
		x.vex(vcvtsi2sd, to, to, x.general(a))
		return
	}
	switch first := x.floatRegister(a); op {
	case toInt:
		x.vex(vcvttsd2si, to, 0, in(first))
	case negate:
		x.vex(vxorps, to, first, x.floating(imm(uint64(1<<63))))
	case absolute:
		x.vex(vandps, to, first, x.floating(imm(uint64(1<<63-1))))
	case floor, ceiling, truncate:
		x.vex(vroundsd, to, first, in(first))
		x.emit(9 + byte(op-floor))
	case squareRoot:
		b = in(first)
		fallthrough
	default:
		x.vex(vexCode{1, 3, 0, x86Floats[op]}, to, first, x.floating(b))
	}
}

const x86Overflow, x86Sign, x86Parity = 0, 8, 10

// x86Conditions are for floats that were compared the other way round, which makes a NaN fail them.
var x86Conditions = [...]byte{equal: 4, less: 12, atMost: 14, below: 2, floatEqual: 4, floatLess: 7, floatAtMost: 3}

func (x *x86) branch(c condition, to label) {
	a, b := c.a, c.b
	switch {
	case c.relation == always:
		x.jump(to.operand())
		return
	case c.relation == never:
		return
	case c.relation >= floatEqual:
		x.vex(vucomisd, x.floatRegister(b), 0, x.floating(a))
	case a.form == immediate && b.form == immediate:
		x.branch(condition{relation: always}.is(c.holds()), to)
		return
	case a.isGeneral() && b == imm(0):
		x.wide(a.reg, a, 0x85)
	case a.form == inMemory && b.form == inMemory:
		x.move(in(rax), a)
		x.arithmetic(x86Compare, in(rax), b)
	default:
		x.arithmetic(x86Compare, x.general(a), b)
	}
	skip := x.label()
	switch c.relation {
	case floatEqual:
		x.jumpIf(x86Parity, skip)
	case notFloatEqual:
		x.jumpIf(x86Parity, to)
	}
	x.jumpIf(x86Conditions[c.relation&^1]^byte(c.relation&1), to)
	x.bind(skip)
}

// holds decides a condition on two constant integers.
func (c condition) holds() bool {
	a, b := c.a.n, c.b.n
	answers := [...]bool{equal: a == b, less: a < b, atMost: a <= b, below: uint64(a) < uint64(b)}
	return answers[c.relation&^1] == (c.relation&1 == 0)
}

func (x *x86) jumpIf(code byte, to label) {
	x.emit(0x0f, 0x80|code)
	x.relative(to)
}

func (x *x86) spend(amount int, empty label) {
	x.arithmetic(x86Arithmetic[sub], in(r14), imm(amount))
	x.jumpIf(x86Sign, empty)
}

func (x *x86) jump(to operand) { x.transfer(to, 0xe9, 4) }
func (x *x86) call(to operand) { x.transfer(to, 0xe8, 2) }
func (x *x86) ret()            { x.emit(0xc3) }

func (x *x86) transfer(to operand, direct byte, indirect reg) {
	if to.form != atLabel {
		x.narrow(indirect, to, 0xff)
		return
	}
	x.emit(direct)
	x.relative(label(to.n))
}

func (x *x86) start() { x.narrow(0, memory(r15, contextStub), 0x8f) } // pop

func (x *x86) resume() {
	x.move(memory(r15, contextGoStack), in(rsp))
	x.move(memory(r15, contextGoFrame), in(rbp))
	x.move(in(rsp), memory(r15, contextStack))
}

func (x *x86) suspend() {
	x.move(memory(r15, contextStack), in(rsp))
	x.move(in(rsp), memory(r15, contextGoStack))
	x.move(in(rbp), memory(r15, contextGoFrame))
}

func (x *x86) align() {
	for gap := -len(x.bytes) & 31; gap > 0; gap = -len(x.bytes) & 31 {
		switch {
		case gap >= 8:
			x.emit(0x0f, 0x1f, 0x84, 0, 0, 0, 0, 0)
		case gap >= 4:
			x.emit(0x0f, 0x1f, 0x40, 0)
		default:
			x.emit([]byte{0x66, 0x66, 0x90}[3-gap:]...)
		}
	}
}

func (x *x86) finish() []byte {
	x.end = len(x.bytes)
	x.align()
	for _, c := range x.constants {
		x.bind(c.label)
		x.bytes = binary.LittleEndian.AppendUint64(x.bytes, uint64(c.bits))
	}
	x.emit(make([]byte, 8)...) // a mask is read as 16 bytes
	for _, u := range x.uses {
		binary.LittleEndian.PutUint32(x.bytes[u.at:], uint32(x.place(u.label)-u.at-4))
	}
	return x.bytes
}

func (*x86) decode(code []byte, at int) (string, int) {
	instruction, err := x86asm.Decode(code[at:], 64)
	if err != nil {
		return "?", 1
	}
	return x86asm.IntelSyntax(instruction, uint64(at), nil), instruction.Len
}
