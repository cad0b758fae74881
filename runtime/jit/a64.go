package jit

import (
	"encoding/binary"
	"fmt"
	"strings"

	"golang.org/x/arch/arm64/arm64asm"
)

// a64 is arm64. Go's stack pointer stays as it is: another register serves for the return addresses.
type a64 struct{ buffer }

const (
	x15, x16, x17, x19, x20, x21, x22, x23, x27, x30, xzr reg = 15, 16, 17, 19, 20, 21, 22, 23, 27, 30, 31
	d30, d31                                                  = firstFloat + 30, firstFloat + 31
)

// The assembler keeps x16, x17, x22, x27, x30, d30 and d31. Go and the system keep x18, x28 and x29.
var a64Registers = registers{
	frame: x19, context: x20, fuel: x21, temp: x15,
	general: append(span(0, x15), span(x23, x27)...), floats: span(firstFloat, d30),
}

func (*a64) registers() *registers { return &a64Registers }

// emit writes an instruction with its registers d, n and m.
func (x *a64) emit(opcode uint32, d, n, m reg) {
	x.bytes = binary.LittleEndian.AppendUint32(x.bytes, opcode|uint32(m&31)<<16|uint32(n&31)<<5|uint32(d&31))
}

// register gives o in a register of the same class as spare, which it may use.
func (x *a64) register(o operand, spare reg) reg {
	if o.form == inRegister && o.reg.isFloat() == spare.isFloat() {
		return o.reg
	}
	x.move(in(spare), o)
	return spare
}

func (x *a64) constant(to reg, n int64) {
	opcode, filler := uint32(0xd2800000), uint16(0) // movz
	if n < 0 {
		opcode, filler = 0x92800000, 0xffff // movn
	}
	flip, first := filler, true
	for i := range uint32(4) {
		if part := uint16(n >> (16 * i)); part != filler || first && i == 3 {
			x.emit(opcode|i<<21|uint32(part^flip)<<5, to, 0, 0)
			opcode, flip, first = 0xf2800000, 0, false // movk
		}
	}
}

// access loads or stores 1<<scale bytes. opcode is the form with an unsigned offset.
func (x *a64) access(opcode uint32, scale int, r reg, at operand) {
	if r.isFloat() {
		opcode |= 1 << 26
	}
	if units := at.n >> scale; units<<scale == at.n && uint64(units) < 1<<12 {
		x.emit(opcode|uint32(units)<<10, r, at.reg, 0)
		return
	}
	x.constant(x27, at.n)
	x.emit(opcode&^(1<<24)|0x206800, r, at.reg, x27)
}

func (x *a64) move(to, from operand) {
	switch {
	case to == from:
	case to.form == inMemory && from == imm(0):
		x.access(0xf9000000, 3, xzr, to)
	case to.form == inMemory && from.isFloat():
		x.access(0xf9000000, 3, from.reg, to)
	case to.form == inMemory:
		x.access(0xf9000000, 3, x.register(from, x16), to)
	case from.form == inMemory:
		x.access(0xf9400000, 3, to.reg, from)
	case to.isFloat() && from.isFloat():
		x.emit(0x1e604000, to.reg, from.reg, 0)
	case to.isFloat():
		x.emit(0x9e670000, to.reg, x.register(from, x16), 0)
	case from.isFloat():
		x.emit(0x9e660000, to.reg, from.reg, 0)
	case from.form == immediate:
		x.constant(to.reg, from.n)
	default:
		x.emit(0xaa000000, to.reg, xzr, from.reg)
	}
}

func (x *a64) load8(to reg, from operand)  { x.access(0x39400000, 0, to, from) }
func (x *a64) load32(to reg, from operand) { x.access(0xb9400000, 2, to, from) }

// a64Integers has the forms on three registers. Sums and differences set the flags.
var a64Integers = [...]uint32{
	add: 0xab000000, sub: 0xeb000000, mul: 0x9b007c00, and: 0x8a000000, or: 0xaa000000, xor: 0xca000000,
	shiftLeft: 0x9ac02000, shiftRight: 0x9ac02800, mulHigh: 0x9b407c00, quotient: 0x9ac00c00, element: 0x8b001000,
}

const a64NotEqual, a64Negative, a64Overflow = 1, 4, 6

func (x *a64) integer(op intOp, to reg, a, b operand, overflow label) {
	n, failure := x.register(a, x16), uint32(a64Overflow)
	switch small := b.form == immediate && uint64(b.n) < 1<<12; {
	case small && op == add:
		x.emit(0xb1000000|uint32(b.n)<<10, to, n, 0)
	case small && op == sub:
		x.emit(0xf1000000|uint32(b.n)<<10, to, n, 0)
	case op == remainder:
		m := x.register(b, x17)
		x.emit(a64Integers[quotient], x27, n, m)
		x.emit(0x9b008000|uint32(n)<<10, to, x27, m) // msub
	case op == mul && overflow != noLabel:
		m := x.register(b, x17)
		x.emit(a64Integers[mulHigh], x27, n, m)
		x.emit(a64Integers[mul], to, n, m)
		x.emit(0xeb80fc00, xzr, x27, to) // compares the upper half with the sign of the lower
		failure = a64NotEqual
	default:
		x.emit(a64Integers[op], to, n, x.register(b, x17))
	}
	if overflow != noLabel {
		x.jumpIf(failure, overflow)
	}
}

var a64Floats = [...]uint32{
	floatAdd: 0x1e602800, floatSub: 0x1e603800, floatMul: 0x1e600800, floatDiv: 0x1e601800,
	squareRoot: 0x1e61c000, negate: 0x1e614000, absolute: 0x1e60c000,
	floor: 0x1e654000, ceiling: 0x1e64c000, truncate: 0x1e65c000, fromInt: 0x9e620000, toInt: 0x9e780000,
}

func (x *a64) float(op floatOp, to reg, a, b operand) {
	switch {
	case op == fromInt:
		x.emit(a64Floats[op], to, x.register(a, x16), 0)
	case op >= squareRoot:
		x.emit(a64Floats[op], to, x.register(a, d30), 0)
	default:
		x.emit(a64Floats[op], to, x.register(a, d30), x.register(b, d31))
	}
}

var a64Conditions = [...]uint32{equal: 0, less: 11, atMost: 13, below: 3, floatEqual: 0, floatLess: 4, floatAtMost: 9}

func (x *a64) branch(c condition, to label) {
	switch {
	case c.relation == always:
		x.jump(to.operand())
		return
	case c.relation == never:
		return
	case c.relation >= floatEqual:
		x.emit(0x1e602000, 0, x.register(c.a, d30), x.register(c.b, d31))
	default:
		x.integer(sub, xzr, c.a, c.b, noLabel)
	}
	x.jumpIf(a64Conditions[c.relation&^1]^uint32(c.relation&1), to)
}

const a64JumpIf = 0x54000000

func (x *a64) jumpIf(code uint32, to label) {
	x.refer(to)
	x.emit(a64JumpIf|code, 0, 0, 0)
}

func (x *a64) spend(amount int, empty label) {
	x.integer(sub, x21, in(x21), imm(amount), noLabel)
	x.jumpIf(a64Negative, empty)
}

func (x *a64) jump(to operand) {
	if to.form != atLabel {
		x.emit(0xd61f0000, 0, x.register(to, x16), 0)
		return
	}
	x.refer(label(to.n))
	x.emit(0x14000000, 0, 0, 0)
}

// call pushes the return address as amd64 does, so that a function starts alike whether it is called or jumped to.
func (x *a64) call(to operand) {
	if to.form != atLabel {
		to = in(x.register(to, x16))
	}
	x.emit(0x10000060, x30, 0, 0)   // adr x30, the instruction after the call
	x.emit(0xf81f8c00, x30, x22, 0) // str x30, [x22, #-8]!
	if to.form != atLabel {
		x.emit(0xd63f0000, 0, to.reg, 0)
		return
	}
	x.refer(label(to.n))
	x.emit(0x94000000, 0, 0, 0)
}

func (x *a64) ret() {
	x.emit(0xf8408400, x30, x22, 0) // ldr x30, [x22], #8
	x.emit(0xd65f0000, 0, x30, 0)
}

func (x *a64) start()   { x.move(memory(x20, contextStub), in(x30)) }
func (x *a64) resume()  { x.move(in(x22), memory(x20, contextStack)) }
func (x *a64) suspend() { x.move(memory(x20, contextStack), in(x22)) }

func (x *a64) align() {
	for len(x.bytes)%16 != 0 {
		x.emit(0xd503201f, 0, 0, 0)
	}
}

func (x *a64) finish() []byte {
	if x.end = len(x.bytes); x.end >= 1<<20 {
		return nil
	}
	for _, u := range x.uses {
		instruction, distance := binary.LittleEndian.Uint32(x.bytes[u.at:]), uint32(x.place(u.label)-u.at)>>2
		if instruction&0xff000000 == a64JumpIf {
			instruction |= distance & (1<<19 - 1) << 5
		} else {
			instruction |= distance & (1<<26 - 1)
		}
		binary.LittleEndian.PutUint32(x.bytes[u.at:], instruction)
	}
	return x.bytes
}

func (*a64) decode(code []byte, at int) (string, int) {
	instruction, err := arm64asm.Decode(code[at:])
	if err != nil {
		return "?", 4
	}
	text := arm64asm.GNUSyntax(instruction)
	for _, arg := range instruction.Args {
		if distance, ok := arg.(arm64asm.PCRel); ok {
			text = strings.Replace(text, distance.String(), fmt.Sprintf("%#x", at+int(distance)), 1)
		}
	}
	return strings.TrimSpace(text), 4
}
