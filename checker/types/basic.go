package types

import (
	"encoding/binary"
	"math"
	"slices"
)

// Class is a set of whole kinds of value, one bit each.
type Class uint16

// The classes. Integers and tags have none of their own in a basic type, which lists them.
const (
	ClassTrue Class = 1 << iota
	ClassFalse
	ClassUnit
	ClassNil
	ClassFloat
	ClassChar
	ClassString
	ClassTuple
	ClassRecord
	ClassFunction
	ClassRef
	ClassArray
	classOtherTags // every tag but those listed
	classAbsent    // the "value" of a field that a record lacks; outside Any

	classStructured = ClassTuple | ClassRecord | ClassFunction | ClassRef | ClassArray
	classEvery      = classAbsent - 1
)

// Interval is the integers from Low to High, both included.
type Interval struct{ Low, High int64 }

// basic is a set of constants and of whole kinds of value.
type basic struct {
	classes Class
	ints    []Interval // sorted, with gaps between them
	tags    []string   // sorted
}

var allInts = []Interval{{math.MinInt64, math.MaxInt64}}

// Holds reports whether the basic type t holds every value of some class among those given.
func (t *Type) Holds(some Class) bool { return t.basic.classes&some != 0 }

// Ints are the integers of a basic type, in order.
func (t *Type) Ints() []Interval { return t.basic.ints }

// Tags are the tags of a basic type, sorted; when others is true, it holds all tags except these.
func (t *Type) Tags() (listed []string, others bool) {
	return t.basic.tags, t.Holds(classOtherTags)
}

// operation is a Boolean operation on sets that keeps nothing from outside both.
type operation uint8

const (
	opUnion operation = iota
	opIntersect
	opMinus
)

func (op operation) keeps(inFirst, inSecond bool) bool {
	switch op {
	case opUnion:
		return inFirst || inSecond
	case opIntersect:
		return inFirst && inSecond
	}
	return inFirst && !inSecond
}

func (b basic) isEmpty() bool { return b.classes == 0 && len(b.ints) == 0 && len(b.tags) == 0 }

func (b basic) combine(op operation, c basic) basic {
	if op == opIntersect && c.isOneTag() { // as each arm of a match on many tags asks
		if b.holdsTag(c.tags[0]) {
			return c
		}
		return basic{}
	}
	result := basic{ints: combineInts(op, b.ints, c.ints)}
	switch op {
	case opUnion:
		result.classes = b.classes | c.classes
	case opIntersect:
		result.classes = b.classes & c.classes
	case opMinus:
		result.classes = b.classes &^ c.classes
	}
	for i, j := 0, 0; i < len(b.tags) || j < len(c.tags); {
		var tag string
		inB := j == len(c.tags) || i < len(b.tags) && b.tags[i] <= c.tags[j]
		inC := i == len(b.tags) || j < len(c.tags) && c.tags[j] <= b.tags[i]
		if inB {
			tag, i = b.tags[i], i+1
		}
		if inC {
			tag, j = c.tags[j], j+1
		}
		if op.keeps(inB != b.hasOtherTags(), inC != c.hasOtherTags()) != result.hasOtherTags() {
			result.tags = append(result.tags, tag)
		}
	}
	return result
}

func (b basic) hasOtherTags() bool { return b.classes&classOtherTags != 0 }

func (b basic) isOneTag() bool { return b.classes == 0 && len(b.ints) == 0 && len(b.tags) == 1 }

func (b basic) holdsTag(tag string) bool {
	_, listed := slices.BinarySearch(b.tags, tag)
	return listed != b.hasOtherTags()
}

// combineInts sweeps the number line, one stretch of constant membership at a time.
func combineInts(op operation, a, b []Interval) []Interval {
	var result []Interval
	for low := int64(math.MinInt64); len(a)+len(b) > 0; {
		inA, endA := stretchAt(a, low)
		inB, endB := stretchAt(b, low)
		high := min(endA, endB)
		if op.keeps(inA, inB) {
			if last := len(result) - 1; last >= 0 && result[last].High == low-1 {
				result[last].High = high
			} else {
				result = append(result, Interval{low, high})
			}
		}
		if inA && endA == high {
			a = a[1:]
		}
		if inB && endB == high {
			b = b[1:]
		}
		low = high + 1
	}
	return result
}

func stretchAt(intervals []Interval, n int64) (inside bool, end int64) {
	switch {
	case len(intervals) == 0:
		return false, math.MaxInt64
	case intervals[0].Low <= n:
		return true, intervals[0].High
	}
	return false, intervals[0].Low - 1
}

func (b basic) overlaps(c basic) bool {
	if b.classes&c.classes != 0 {
		return true
	}
	if b.isOneTag() {
		return c.holdsTag(b.tags[0])
	}
	return !b.combine(opIntersect, c).isEmpty()
}

func (b basic) within(c basic) bool {
	return b.classes&^c.classes == 0 && b.combine(opMinus, c).isEmpty()
}

func (b basic) appendKey(key []byte) []byte {
	key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(b.classes)), uint64(len(b.ints)))
	for _, interval := range b.ints {
		key = binary.AppendVarint(binary.AppendVarint(key, interval.Low), interval.High)
	}
	for _, tag := range b.tags {
		key = appendName(key, tag)
	}
	return key
}

// foldBalanced combines items pairwise, which keeps a long union from costing its length squared.
func foldBalanced[T any](items []T, combine func(a, b T) T) T {
	if len(items) == 1 {
		return items[0]
	}
	half := len(items) / 2
	return combine(foldBalanced(items[:half], combine), foldBalanced(items[half:], combine))
}
