// Package value holds what both engines and the natives share: the values, and the world of one run.
package value

import (
	"math"
	"unsafe"

	"seam/checker/syntax"
	"seam/checker/types"
)

// Kind is what a value is.
type Kind uint8

// The kinds.
const (
	KindInt Kind = iota
	KindFloat
	KindBool
	KindUnit
	KindNil
	KindChar
	KindTag
	KindString
	KindTuple
	KindRecord
	KindFunction
	KindRef
	KindArray
	KindType // an argument of a generic; no program can hold one
)

// Value is any value, in two words, and describes itself. The zero Value is the integer 0.
//
// An integer has no pointer and a float a fixed one, which leaves them all 64 bits. In any other value the
// bits are, from the lowest: the kind (8), a small payload such as a tuple's size (24), and the Memo (32).
// So == serves for integers, Booleans, (), [], characters and tags, and for nothing else.
//
// An accessor trusts that the value has its kind: the checker and the casts see to that.
type Value struct {
	ptr  unsafe.Pointer
	bits uint64
}

const (
	payloadShift = 8
	memoShift    = 32
)

// Only the addresses of these count.
var floatMark, scalarMark byte

// The constants.
var (
	Unit  = scalar(KindUnit, 0)
	Nil   = scalar(KindNil, 0)
	False = scalar(KindBool, 0)
	True  = scalar(KindBool, 1)
)

func scalar(kind Kind, payload int) Value { return object(kind, unsafe.Pointer(&scalarMark), payload) }

func object(kind Kind, ptr unsafe.Pointer, payload int) Value {
	return Value{ptr, uint64(kind) | uint64(payload)<<payloadShift}
}

func (v Value) payload() int { return int(uint32(v.bits) >> payloadShift) }

// Kind is what v is.
func (v Value) Kind() Kind {
	switch {
	case v.IsInt():
		return KindInt
	case v.IsFloat():
		return KindFloat
	}
	return Kind(v.bits)
}

// Is is a quicker v.Kind() == kind, for any kind but the numbers.
func (v Value) Is(kind Kind) bool { return Kind(v.bits) == kind && !v.IsInt() && !v.IsFloat() }

// IsInt reports whether v is an integer.
func (v Value) IsInt() bool { return v.ptr == nil }

// IsFloat reports whether v is a float.
func (v Value) IsFloat() bool { return v.ptr == unsafe.Pointer(&floatMark) }

// Same reports whether a and b are one constant or one object.
func Same(a, b Value) bool {
	return a.ptr == b.ptr && (a.bits == b.bits || a.HasParts() && uint32(a.bits) == uint32(b.bits))
}

// Identity tells a tuple, a record, a function or a store from all others. It is nil for any other value.
func (v Value) Identity() unsafe.Pointer {
	if kind := v.Kind(); kind < KindTuple || kind > KindArray {
		return nil
	}
	return v.ptr
}

// Int is an integer.
func Int(n int64) Value { return Value{bits: uint64(n)} }

// Int is the integer that v is.
func (v Value) Int() int64 { return int64(v.bits) }

// Float is a float.
func Float(x float64) Value { return Value{unsafe.Pointer(&floatMark), math.Float64bits(x)} }

// Float is the float that v is.
func (v Value) Float() float64 { return math.Float64frombits(v.bits) }

// SetInt overwrites an integer with another. It stores no pointer, and so needs no write barrier.
func (v *Value) SetInt(n int64) { v.bits = uint64(n) }

// LoadFloat is Float for a value in memory, which it loads straight into a floating-point register.
func (v *Value) LoadFloat() float64 { return *(*float64)(unsafe.Pointer(&v.bits)) }

// Bool is a Boolean.
func Bool(b bool) Value {
	payload := 0
	if b {
		payload = 1
	}
	return scalar(KindBool, payload)
}

// Bool is the Boolean that v is.
func (v Value) Bool() bool { return v.bits != uint64(KindBool) }

// Char is a character.
func Char(r rune) Value { return scalar(KindChar, int(r)) }

// Char is the character that v is.
func (v Value) Char() rune { return rune(v.payload()) }

// Function is a function or a generic. What ptr points at is the engine's business; it is not nil.
func Function(ptr unsafe.Pointer) Value { return object(KindFunction, ptr, 0) }

// Function is the pointer from which v was made.
func (v Value) Function() unsafe.Pointer { return v.ptr }

// Type is a type without free variables, as a value.
func Type(t *types.Type) Value { return object(KindType, unsafe.Pointer(t), 0) }

// Type is the type that v is.
func (v Value) Type() *types.Type { return (*types.Type)(v.ptr) }

// Opaque is a pointer that a recorded program passes on, and never looks at.
func Opaque(ptr unsafe.Pointer) Value { return object(KindType, ptr, 0) }

// Opaque is the pointer from which v was made.
func (v Value) Opaque() unsafe.Pointer { return v.ptr }

// OfConstant is a constant of the source.
func OfConstant(c syntax.Constant) Value {
	switch c := c.(type) {
	case int64:
		return Int(c)
	case float64:
		return Float(c)
	case bool:
		return Bool(c)
	case string:
		return String(c)
	case syntax.Char:
		return Char(rune(c))
	case syntax.Tag:
		return Tag(string(c))
	case syntax.Nil:
		return Nil
	}
	return Unit
}
