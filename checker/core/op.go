package core

// Op is a primitive that the engines implement themselves. Rarer ones are natives.
type Op uint8

// The primitives. Integer arithmetic fails on overflow and on division by zero.
const (
	IntAdd Op = iota
	IntSub
	IntMul
	IntDiv // rounds towards zero
	IntMod // has the sign of the dividend
	IntNeg
	IntEq
	IntLt
	IntLe
	IntGt
	IntGe
	IntAnd
	IntOr
	IntXor
	IntShl // loses the bits shifted out; a negative count fails
	IntShr // keeps the sign; a negative count fails
	IntToFloat
	FloatAdd
	FloatSub
	FloatMul
	FloatDiv
	FloatNeg
	FloatSqrt
	FloatEq
	FloatLt
	FloatLe
	FloatGt
	FloatGe
	Not
	Equal       // any two values, by structure
	RefNew      // element type, value
	RefGet      // reference
	RefSet      // reference, value
	ArrayNew    // element type, length, value
	ArrayGet    // array, index
	ArraySet    // array, index, value
	ArrayLength // array
)

var opNames = [...]string{
	IntAdd: "+", IntSub: "-", IntMul: "*", IntDiv: "/", IntMod: "mod", IntNeg: "neg",
	IntEq: "==", IntLt: "<", IntLe: "<=", IntGt: ">", IntGe: ">=",
	IntAnd: "land", IntOr: "lor", IntXor: "lxor", IntShl: "lsl", IntShr: "asr", IntToFloat: "float",
	FloatAdd: "+.", FloatSub: "-.", FloatMul: "*.", FloatDiv: "/.", FloatNeg: "neg.", FloatSqrt: "sqrt",
	FloatEq: "==.", FloatLt: "<.", FloatLe: "<=.", FloatGt: ">.", FloatGe: ">=.",
	Not: "not", Equal: "=", RefNew: "ref", RefGet: "!", RefSet: ":=",
	ArrayNew: "array", ArrayGet: "get", ArraySet: "set", ArrayLength: "length",
}

func (op Op) String() string { return opNames[op] }

// IsTest reports whether op gives a Boolean.
func (op Op) IsTest() bool { return IntEq <= op && op <= IntGe || FloatEq <= op && op <= Equal }
