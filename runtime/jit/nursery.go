package jit

import (
	"unsafe"

	"seam/runtime/value"
)

// nursery is where native code makes tuples, records and closures, one after the other, since Go's allocator costs more
// than all else in a functional program. Most are dead by the time that Go code has to see the frames. Promote then
// gives each of the others an allocation of its own, so that none keeps a neighbour alive.
//
// To Go's collector it is an array of values. It is zero where it is free, so filling it writes over no pointer.
type nursery struct {
	first, next, end uintptr // the addresses of cells, of the first free one, and of their end
	// The log has the places outside the frames to which native code has written a young pointer.
	logNext, logEnd uintptr
	cells           []cell
	log             []place
	noted           []*cell // such places, where Go has written
	unscanned       [][]cell
	moved           int // cells, by this Promote
}

// cell is the two words of a value, or the header that stands before an object.
type cell struct {
	pointer unsafe.Pointer
	bits    uint64
}

type place struct {
	base   unsafe.Pointer
	offset int64
}

// The bits of a header, whose pointer is a Blueprint or else the object's new address. Of all values only a number can
// have them, so a pointer that an unused register has kept from before the last Promote does no harm.
const (
	youngHeader = 0x7a5c3eff
	movedHeader = 0x7b5c3eff
)

const (
	// The nursery doubles while it is smaller than a processor's cache, or too much of it survives. The sizes are in cells.
	smallNursery, usualNursery, largeNursery = 1 << 10, 1 << 14, 1 << 18
	tooManySurvive                           = 32 // one in so many
	logSize                                  = 1 << 10
)

// Blueprint describes the objects of one sort: some fixed cells, the fields, and some more fixed cells.
type Blueprint struct {
	fresh        func() value.Value
	sample       value.Value
	first, count int // the fields
	size         int
}

// NewBlueprint describes what fresh allocates, with all but the fields set.
func NewBlueprint(fresh func() value.Value, before, fields, after int) *Blueprint {
	return &Blueprint{fresh, fresh(), before, fields, before + fields + after}
}

func cellsAt(object unsafe.Pointer, n int) []cell { return unsafe.Slice((*cell)(object), n) }

func (n *nursery) isYoung(p unsafe.Pointer) bool { return uintptr(p)-n.first < n.end-n.first }

func (n *nursery) logged() int {
	return len(n.log) - int((n.logEnd-n.logNext)/unsafe.Sizeof(place{}))
}

// HasYoung reports whether Promote has anything to do.
func (n *nursery) HasYoung() bool { return n.next != n.first }

// Reaches reports whether Go code that is given some values could come to a young object.
func (n *nursery) Reaches(values []value.Value) bool {
	for _, v := range values {
		if v.Identity() != nil && (n.isYoung(v.Object()) || n.logged() > 0 || len(n.noted) > 0) {
			return true
		}
	}
	return false
}

// Wrote is for Go code that may have put a young object in an old one.
func (n *nursery) Wrote(v *value.Value) {
	if n.isYoung(v.Object()) && !n.isYoung(unsafe.Pointer(v)) {
		n.noted = append(n.noted, (*cell)(unsafe.Pointer(v)))
	}
}

// Crowded reports whether Promote is due, for all that Go code has written.
func (n *nursery) Crowded() bool { return len(n.noted) >= logSize }

// Promote moves the young objects that are still in use to Go's heap. registers are those of the frames from
// Engine.Lowest up to the one in which native code has stopped. It gives the number of cells that have moved.
func (n *nursery) Promote(registers []value.Value) (moved int) {
	n.moved = 0
	n.scan(cellsAt(unsafe.Pointer(unsafe.SliceData(registers)), len(registers)))
	if log := n.log[:n.logged()]; len(log) > 0 {
		for _, at := range log {
			if !n.isYoung(at.base) {
				n.scan(cellsAt(unsafe.Add(at.base, at.offset), 1))
			}
		}
		clear(log)
		n.logNext = uintptr(unsafe.Pointer(&log[0]))
	}
	for i, c := range n.noted {
		n.scan(unsafe.Slice(c, 1))
		n.noted[i] = nil
	}
	for last := len(n.unscanned) - 1; last >= 0; last = len(n.unscanned) - 1 {
		fields := n.unscanned[last]
		n.unscanned[last], n.unscanned = nil, n.unscanned[:last]
		n.scan(fields)
	}
	clear(n.cells[:(n.next-n.first)/uintptr(value.Size)])
	n.next, n.noted = n.first, n.noted[:0]
	return n.moved
}

func (n *nursery) scan(cells []cell) {
	for i := range cells {
		if n.isYoung(cells[i].pointer) {
			cells[i].pointer = n.move(n.indexOf(cells[i].pointer))
		}
	}
}

// move gives the new address of the object that starts at a cell, or nil if none does.
func (n *nursery) move(at int) unsafe.Pointer {
	switch n.headerOf(at) {
	case youngHeader:
		if !n.moveList(at) {
			n.moveObject(at)
		}
	case movedHeader:
	default:
		return nil
	}
	return n.cells[at-1].pointer
}

func (n *nursery) indexOf(p unsafe.Pointer) int {
	return int((uintptr(p) - n.first) / uintptr(value.Size))
}

func (c *cell) value() *value.Value { return (*value.Value)(unsafe.Pointer(c)) }

// headerOf gives the bits before a cell, unless those are a number's.
func (n *nursery) headerOf(at int) uint64 {
	if at == 0 || n.cells[at-1].value().IsInt() || n.cells[at-1].value().IsFloat() {
		return 0
	}
	return n.cells[at-1].bits
}

func (n *nursery) moveObject(at int) {
	b := (*Blueprint)(n.cells[at-1].pointer)
	object := b.fresh().Object()
	if b.first > 0 {
		*(*[2]unsafe.Pointer)(object) = *(*[2]unsafe.Pointer)(unsafe.Pointer(&n.cells[at])) // a closure's state can change
	}
	fields, refers := cellsAt(object, b.size)[b.first:][:b.count], false
	for i, field := range n.cells[at+b.first:][:b.count] {
		fields[i], refers = field, refers || n.isYoung(field.pointer)
	}
	if refers {
		n.unscanned = append(n.unscanned, fields)
	}
	n.cells[at-1], n.moved = cell{object, movedHeader}, n.moved+1+b.size
}

// moveList moves some pairs of a list into one block, as value.Cells would have made them. It reports whether there were any.
func (n *nursery) moveList(at int) bool {
	var run [value.LargeBlock]int
	length := 0
	for length < len(run) && n.headerOf(at) == youngHeader && (*Blueprint)(n.cells[at-1].pointer).sample.IsPair() && n.cells[at].value().IsScalar() {
		if run[length], length = at, length+1; !n.isYoung(n.cells[at+1].pointer) {
			break
		}
		at = n.indexOf(n.cells[at+1].pointer)
	}
	if length < 2 {
		return false
	}
	block := make([]cell, 2*length)
	for i, at := range run[:length] {
		block[2*i], block[2*i+1] = n.cells[at], n.cells[at+1]
		if n.cells[at-1] = (cell{unsafe.Pointer(&block[2*i]), movedHeader}); i > 0 {
			block[2*i-1].pointer = unsafe.Pointer(&block[2*i])
		}
	}
	n.unscanned, n.moved = append(n.unscanned, block[len(block)-1:]), n.moved+3*length
	return true
}

// MakeRoom is Promote for when native code has found the nursery or its log Full.
func (n *nursery) MakeRoom(registers []value.Value) {
	filled := n.logNext != n.logEnd || n.cells == nil
	moved, size := n.Promote(registers), len(n.cells)
	if !filled || size == largeNursery || size >= usualNursery && moved*tooManySurvive < size {
		return
	}
	n.cells = make([]cell, max(2*size, smallNursery))
	if n.log == nil {
		n.log = make([]place, logSize)
	}
	n.first, n.logNext = uintptr(unsafe.Pointer(&n.cells[0])), uintptr(unsafe.Pointer(&n.log[0]))
	n.next, n.end = n.first, n.first+uintptr(len(n.cells))*uintptr(value.Size)
	n.logEnd = n.logNext + logSize*unsafe.Sizeof(place{})
}

// Shrink lets go of the nursery's memory, if it is not in use.
func (n *nursery) Shrink() {
	if !n.HasYoung() {
		*n = nursery{}
	}
}
