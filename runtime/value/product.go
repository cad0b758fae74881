package value

import (
	"slices"
	"strings"
	"unique"
	"unsafe"
)

// Size is the number of bytes in a Value.
const Size = int64(unsafe.Sizeof(Value{}))

const pairBits = uint32(KindTuple) | 2<<payloadShift

// Pair is the tuple (first, second), which is also the list first :: second.
func Pair(first, second Value) Value {
	return Value{unsafe.Pointer(&[2]Value{first, second}), uint64(pairBits)}
}

// IsPair reports whether v is a tuple of two.
func (v Value) IsPair() bool { return uint32(v.bits) == pairBits && !v.IsInt() && !v.IsFloat() }

// Tuple is a tuple. It keeps parts.
func Tuple(parts []Value) Value {
	if len(parts) == 0 {
		return scalar(KindTuple, 0)
	}
	return object(KindTuple, unsafe.Pointer(&parts[0]), len(parts))
}

// List is the list of the items.
func List(items []Value) Value {
	list := Nil
	for _, item := range slices.Backward(items) {
		list = Pair(item, list)
	}
	return list
}

// HasParts reports whether v is a tuple or a record.
func (v Value) HasParts() bool { return v.Is(KindTuple) || v.Is(KindRecord) }

// Len is the number of parts of a tuple or a record.
func (v Value) Len() int { return v.payload() }

// Part is part i of a tuple, or the field of a record in place i of its Layout.
func (v Value) Part(i int) Value { return *(*Value)(unsafe.Add(v.ptr, int64(i)*Size)) }

// Parts are all the parts of a tuple or a record. Only their Memo may be changed.
func (v Value) Parts() []Value {
	if v.Len() == 0 {
		return nil
	}
	return unsafe.Slice((*Value)(v.ptr), v.Len())
}

// Copy is a new tuple or record with the same parts, for the caller to change at once.
func (v Value) Copy() Value {
	switch {
	case v.IsPair():
		return Pair(v.Part(0), v.Part(1))
	case v.Is(KindTuple):
		return Tuple(slices.Clone(v.Parts()))
	}
	record, fields := v.Layout().New()
	copy(fields, v.Parts())
	return record
}

// CopyTo is Copy for a value of two parts, into room that the caller has allocated.
func (v Value) CopyTo(room *[3]Value) Value {
	room[0], room[1] = v.Part(0), v.Part(1)
	if v.Is(KindRecord) {
		room[2].ptr = v.Part(2).ptr
	}
	return object(Kind(v.bits), unsafe.Pointer(room), 2)
}

// Memo is what the casts remember of a tuple or a record; 0 is nothing. It is kept in the reference and not
// in the object, so that a pair takes 32 bytes. A long list is still known at once, by its second part.
func (v Value) Memo() uint32 { return uint32(v.bits >> memoShift) }

// SetMemo replaces the Memo.
func (v *Value) SetMemo(memo uint32) { v.bits = uint64(uint32(v.bits)) | uint64(memo)<<memoShift }

// Mark is the kind, the size and the Memo of a tuple or a record in one word. It is never 0.
func (v Value) Mark() uint64 { return v.bits }

// HasMark reports whether v is a tuple or a record with that Mark.
func (v Value) HasMark(mark uint64) bool { return v.bits == mark && !v.IsInt() && !v.IsFloat() }

// Layout says where a record keeps each field.
type Layout struct {
	names []string
	key   unique.Handle[string]
}

// NewLayout is the layout of records with these fields, which are distinct and in any order.
func NewLayout(names []string) *Layout {
	sorted := slices.Sorted(slices.Values(names))
	return &Layout{names: sorted, key: unique.Make(strings.Join(sorted, " "))}
}

// Names are the fields in the order of their places, which is sorted. The caller must not change them.
func (l *Layout) Names() []string { return l.names }

// Place is the place of a field, or -1.
func (l *Layout) Place(name string) int {
	if place, found := slices.BinarySearch(l.names, name); found {
		return place
	}
	return -1
}

// Equal reports whether the layouts have the same fields.
func (l *Layout) Equal(other *Layout) bool { return l.key == other.key }

// New is a record, and its fields for the caller to fill at once.
func (l *Layout) New() (record Value, fields []Value) {
	slots := make([]Value, len(l.names)+1)
	slots[len(l.names)].ptr = unsafe.Pointer(l)
	return object(KindRecord, unsafe.Pointer(&slots[0]), len(l.names)), slots[:len(l.names)]
}

// Layout is a record's layout, which is kept after its fields.
func (v Value) Layout() *Layout { return (*Layout)(v.Part(v.Len()).ptr) }
