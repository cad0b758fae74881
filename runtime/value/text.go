package value

import (
	"encoding/binary"
	"strconv"
	"strings"
	"unicode/utf8"
	"unsafe"
)

// milestoneGap is the number of code points between two offsets that a string keeps.
const milestoneGap = 32

// text is a string. It is counted when first asked, so that indexing by code point takes constant time.
type text struct {
	utf8       string
	length     int    // in code points; -1 until counted
	milestones *[]int // nil when each code point is one byte
}

// String is a string, given as valid UTF-8.
func String(s string) Value { return object(KindString, unsafe.Pointer(&text{utf8: s, length: -1}), 0) }

// shortText is a string in one allocation with its bytes.
type shortText struct {
	text
	bytes [16]byte
}

func (t *shortText) value(size, length int) Value {
	t.utf8, t.length = unsafe.String(&t.bytes[0], size), length
	return object(KindString, unsafe.Pointer(&t.text), 0)
}

// highBits has the bit of each byte that only code points beyond ASCII set.
const highBits = 0x8080808080808080

// Append is the string of first and then second.
func Append(first, second string) Value {
	if len(first)+len(second) > len(shortText{}.bytes) {
		return String(first + second)
	}
	t := new(shortText)
	copy(t.bytes[copy(t.bytes[:], first):], second)
	size := len(first) + len(second)
	if (binary.LittleEndian.Uint64(t.bytes[:])|binary.LittleEndian.Uint64(t.bytes[8:]))&highBits != 0 {
		return t.value(size, -1)
	}
	return t.value(size, size)
}

// Decimal is the string of an integer.
func Decimal(n int64) Value {
	const short = 1e15
	if n <= -short || n >= short {
		return String(strconv.FormatInt(n, 10))
	}
	t := new(shortText)
	size := len(strconv.AppendInt(t.bytes[:0], n, 10))
	return t.value(size, size)
}

// Split is the list of the count pieces that a separator cuts s into. They all keep s alive and nothing else, so
// they and their pairs are made in blocks, as with Cells.
func Split(s, separator string, count int) Value {
	var list Value
	end, ascii := &list, utf8.RuneCountInString(s) == len(s)
	for count > 0 {
		cells, texts := make([]cell, min(count, LargeBlock)), make([]text, min(count, LargeBlock))
		for i := range cells {
			texts[i].length = -1
			if texts[i].utf8, s, _ = strings.Cut(s, separator); ascii {
				texts[i].length = len(texts[i].utf8)
			}
			cells[i][0] = object(KindString, unsafe.Pointer(&texts[i]), 0)
			*end, end = Value{unsafe.Pointer(&cells[i]), uint64(pairBits)}, &cells[i][1]
		}
		count -= len(cells)
	}
	*end = Nil
	return list
}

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
	offset := (*t.milestones)[i/milestoneGap]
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
	i, milestones := 0, make([]int, 0, t.length/milestoneGap+1)
	for offset := range t.utf8 {
		if i%milestoneGap == 0 {
			milestones = append(milestones, offset)
		}
		i++
	}
	t.milestones = &milestones
	return t
}
