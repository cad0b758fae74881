package value

import "unsafe"

// Cells makes the pairs of a growing list several at a time, since an allocation costs more than all else in a loop
// over a list. Go frees a block only as a whole, so a block holds nothing but neighbours in one list whose elements
// are no objects. Then a dead pair keeps nothing alive that a live one beside it does not.
type Cells struct {
	last unsafe.Pointer // the latest pair
	room int            // the free pairs that follow it
	run  int            // the pairs of its list that were made in a row, with the free ones
}

type cell = [2]Value

// A block is small beside the list so far, which bounds the waste.
const (
	smallBlock, smallFrom = 4, 6
	LargeBlock, largeFrom = 16, 30
)

// IsScalar reports whether v keeps no object alive.
func (v Value) IsScalar() bool {
	return v.IsInt() || v.IsFloat() || v.ptr == unsafe.Pointer(&scalarMark)
}

// HasRoom reports whether Next can make the pair of head and tail.
func (c *Cells) HasRoom(head, tail Value) bool {
	return tail.ptr == c.last && c.room > 0 && head.IsScalar()
}

// Next is Pair, in the room that is left.
func (c *Cells) Next(head, tail Value) Value {
	next := (*cell)(unsafe.Add(tail.ptr, 2*Size))
	next[0], next[1] = head, tail
	c.last, c.room = unsafe.Pointer(next), c.room-1
	return Value{unsafe.Pointer(next), uint64(pairBits)}
}

// Pair is the tuple (head, tail).
func (c *Cells) Pair(head, tail Value) Value {
	var first *cell
	switch {
	case !head.IsScalar() || tail.ptr != c.last && tail != Nil && !tail.IsPair():
		return Pair(head, tail)
	case c.HasRoom(head, tail):
		return c.Next(head, tail)
	case tail.ptr != c.last || c.last == nil:
		first, c.room, c.run = new(cell), 0, 0
	case c.run < smallFrom:
		first = new(cell)
	case c.run < largeFrom:
		first, c.room = &new([smallBlock]cell)[0], smallBlock-1
	default:
		first, c.room = &new([LargeBlock]cell)[0], LargeBlock-1
	}
	first[0], first[1] = head, tail
	c.last, c.run = unsafe.Pointer(first), c.run+1+c.room
	return Value{unsafe.Pointer(first), uint64(pairBits)}
}
