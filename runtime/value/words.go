package value

import "unsafe"

// Words are the two words of v, in the order in which memory has them, for native code.
func (v Value) Words() [2]uint64 { return [2]uint64{uint64(uintptr(v.ptr)), v.bits} }

// Object is the first word of v.
func (v Value) Object() unsafe.Pointer { return v.ptr }

// Form is the lower half of the bits of a value whose kind is not a number's. The payload is a character's
// code, or the number of parts.
func Form(kind Kind, payload int) uint64 { return scalar(kind, payload).bits }

// PayloadShift is where the payload starts in the bits.
const PayloadShift = payloadShift

// Where a string has the address of its bytes, their number, and the number of its code points or else -1.
const (
	TextBytesOffset  = int64(unsafe.Offsetof(text{}.utf8))
	TextSizeOffset   = TextBytesOffset + 8
	TextLengthOffset = int64(unsafe.Offsetof(text{}.length))
)
