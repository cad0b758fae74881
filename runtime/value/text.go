package value

import (
	"unicode/utf8"
	"unsafe"
)

// milestoneGap is the number of code points between two offsets that a string keeps.
const milestoneGap = 32

// text is a string. It is counted when first asked, so that indexing by code point takes constant time.
type text struct {
	utf8       string
	length     int   // in code points; -1 until counted
	milestones []int // nil when each code point is one byte
}

// String is a string, given as valid UTF-8.
func String(s string) Value { return object(KindString, unsafe.Pointer(&text{utf8: s, length: -1}), 0) }

// Text is the string that v is.
func (v Value) Text() string { return (*text)(v.ptr).utf8 }

// TextLength is the number of code points in a string.
func (v Value) TextLength() int { return (*text)(v.ptr).count().length }

// TextOffset is where code point i of a string starts in its Text; i may be the length.
func (v Value) TextOffset(i int) int {
	t := (*text)(v.ptr).count()
	switch {
	case t.milestones == nil:
		return i
	case i == t.length:
		return len(t.utf8)
	}
	offset := t.milestones[i/milestoneGap]
	for range i % milestoneGap {
		_, size := utf8.DecodeRuneInString(t.utf8[offset:])
		offset += size
	}
	return offset
}

func (t *text) count() *text {
	if t.length >= 0 {
		return t
	}
	if t.length = utf8.RuneCountInString(t.utf8); t.length == len(t.utf8) {
		return t
	}
	i := 0
	for offset := range t.utf8 {
		if i%milestoneGap == 0 {
			t.milestones = append(t.milestones, offset)
		}
		i++
	}
	return t
}
