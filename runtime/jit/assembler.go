package jit

import "math"

// assembler is an instruction set. Any operand may be a register, a constant or memory, and a destination may
// be one of the sources. What an instruction set cannot encode goes through registers that it keeps to itself.
type assembler interface {
	registers() *registers

	// move copies 64 bits, also between a general and a float register.
	move(to, from operand)
	// load8 and load32 read so many bits that have no sign.
	load8(to reg, from operand)
	load32(to reg, from operand)
	// integer jumps to overflow, unless that is noLabel, if a sum, a difference or a product does not fit.
	integer(op intOp, to reg, a, b operand, overflow label)
	// float ignores b where op has one operand.
	float(op floatOp, to reg, a, b operand)
	branch(c condition, to label)
	// spend takes from the fuel, and jumps if there was too little.
	spend(amount int, empty label)

	// jump and call go to a label, or to the address that another operand holds.
	jump(to operand)
	call(to operand)
	ret()

	// The routines that go from Go's stub to the native stack, the first time and again, and back.
	start()
	resume()
	suspend()

	// align pads the code, so that a loop starts where the processor fetches it best.
	align()
	code() *buffer
	// finish gives the code with its jumps resolved, or nil if one is too long.
	finish() []byte
	// decode gives the text and the size of the instruction at an offset.
	decode(code []byte, at int) (string, int)
}

// reg is a register of the processor: a general one by its number, or a float one from firstFloat on.
type reg uint8

const firstFloat reg = 32

func (r reg) isFloat() bool { return r >= firstFloat }

// registers says what each register is for.
type registers struct {
	frame, context, fuel reg
	// temp holds nothing from one bytecode instruction to the next. A division and mulHigh overwrite it.
	temp            reg
	general, floats []reg
}

// operand is a place or a constant. The zero operand is neither.
type operand struct {
	form form
	reg  reg
	n    int64
}

type form uint8

const (
	inRegister form = iota + 1
	inMemory        // at reg + n
	immediate
	atLabel
)

func in(r reg) operand                        { return operand{form: inRegister, reg: r} }
func memory(base reg, at int64) operand       { return operand{inMemory, base, at} }
func imm[N int | int64 | uint64](n N) operand { return operand{form: immediate, n: int64(n)} }
func floatImm(x float64) operand              { return imm(math.Float64bits(x)) }

func (o operand) isFloat() bool   { return o.form == inRegister && o.reg.isFloat() }
func (o operand) isGeneral() bool { return o.form == inRegister && !o.reg.isFloat() }

// reads reports whether o depends on what r holds.
func (o operand) reads(r reg) bool { return (o.form == inRegister || o.form == inMemory) && o.reg == r }

type intOp uint8

const (
	add intOp = iota
	sub
	mul
	and
	or
	xor
	shiftLeft  // by less than 64, in a register or a constant
	shiftRight // likewise, keeping the sign
	mulHigh    // the upper half of the signed product; a is not constant
	quotient   // b is positive, and not constant
	remainder  // likewise
	element    // a + 16 * b, the address of an item; a does not depend on the destination
)

type floatOp uint8

const (
	floatAdd floatOp = iota
	floatSub
	floatMul
	floatDiv
	squareRoot
	negate
	absolute
	floor
	ceiling
	truncate
	fromInt // of an integer
	toInt   // into a general register, of a float that fits
)

// relation is a comparison. Each is next to its negation.
type relation uint8

const (
	always relation = iota
	never
	equal
	notEqual
	less
	notLess
	atMost
	notAtMost
	below // without signs
	notBelow
	floatEqual
	notFloatEqual
	floatLess
	notFloatLess
	floatAtMost
	notFloatAtMost
)

type condition struct {
	relation relation
	a, b     operand
}

// is gives the condition, or its negation.
func (c condition) is(truth bool) condition {
	if !truth {
		c.relation ^= 1
	}
	return c
}

// label is a place in the code, which may be used before it is bound.
type label int

const noLabel label = 0

func (l label) operand() operand { return operand{form: atLabel, n: int64(l)} }

// buffer is code in the making.
type buffer struct {
	bytes  []byte
	places []int // of each label, after noLabel
	uses   []use
	end    int // of the instructions, once constants follow them
}

// use is an instruction that refers to a label.
type use struct {
	at    int
	label label
}

func (b *buffer) code() *buffer { return b }

func (b *buffer) label() label {
	b.places = append(b.places, -1)
	return label(len(b.places))
}

func (b *buffer) bind(l label)      { b.places[l-1] = len(b.bytes) }
func (b *buffer) place(l label) int { return b.places[l-1] }
func (b *buffer) refer(l label)     { b.uses = append(b.uses, use{len(b.bytes), l}) }
