package jit

import (
	"slices"

	"seam/runtime/shape"
	"seam/runtime/value"
)

// The two words of a value.
const (
	pointer = 0
	bits    = 1

	wordSize = 8
)

// word says where one word of a bytecode register is, at some point of the native code. The zero word is in the
// frame and nowhere else.
type word struct {
	at      operand // a processor register, which other words may share, or a constant
	unsaved bool    // the frame does not have it
}

func (w word) isConstant() bool { return w.at.form == immediate }

// slot is a bytecode register. The zero slot is in the frame, and nothing is known of it.
type slot struct {
	words    [2]word
	excluded shape.Kinds // what the value cannot be
	store    storeFacts
}

// storeFacts are the tests that a reference or an array has passed.
type storeFacts struct {
	plain  bool
	view   View
	length int64 // at least
}

// state has every slot of the frame.
type state []slot

const allKinds = ^shape.Kinds(0)

func kindSet(kinds ...value.Kind) (set shape.Kinds) {
	for _, kind := range kinds {
		set |= 1 << kind
	}
	return set
}

var (
	floatMark  = value.Float(0).Words()[pointer]
	scalarMark = value.Unit.Words()[pointer]
)

func (s *slot) kinds() shape.Kinds { return ^s.excluded }

// refine notes that the value has one of some kinds. Most kinds, if alone, fix a word.
func (s *slot) refine(kinds shape.Kinds) {
	s.excluded |= ^kinds
	switch s.kinds() {
	case kindSet(value.KindInt):
		s.words[pointer].at = imm(0)
	case kindSet(value.KindFloat):
		s.words[pointer].at = imm(floatMark)
	case kindSet(value.KindBool), kindSet(value.KindChar):
		s.words[pointer].at = imm(scalarMark)
	case kindSet(value.KindFunction):
		s.words[bits].at = functionForm
	}
}

// meet keeps of the slot only what d asks for, and assumes what d implies.
func (s *slot) meet(d demand) {
	switch {
	case d == dead:
		*s = slot{}
	case d == onlyParts:
		*s = slot{words: [2]word{s.words[pointer]}}
	case d >= asKind:
		if kind := value.Kind(d - asKind); s.kinds() != kindSet(kind) {
			s.excluded, s.store = 0, storeFacts{}
			s.refine(kindSet(kind))
		}
		if d == asRef || d == asArray {
			s.words[bits].at = imm(value.Form(value.Kind(d-asKind), 0))
		}
	}
}

func (s state) meet(demands []demand) {
	for r := range s {
		s[r].meet(demands[r])
	}
}

// made is a slot whose words the frame does not have yet.
func made(p, b operand) slot { return slot{words: [2]word{{p, true}, {b, true}}} }

func madeOfKind(kind value.Kind, p, b operand) slot {
	s := made(p, b)
	s.refine(kindSet(kind))
	return s
}

func constantSlot(v value.Value) slot {
	return madeOfKind(v.Kind(), imm(v.Words()[pointer]), imm(v.Words()[bits]))
}

// weaken forgets what is not also known in other, and reports whether that was anything. demote gets each word
// that is no longer constant.
func (s state) weaken(other state, demote func(*slot, int)) (changed bool) {
	for r := range s {
		mine, theirs := &s[r], &other[r]
		before := *mine
		mine.excluded &= theirs.excluded
		mine.store.plain = mine.store.plain && theirs.store.plain
		mine.store.length = min(mine.store.length, theirs.store.length)
		if mine.store.view != theirs.store.view {
			mine.store.view = View{}
		}
		for half, w := range mine.words {
			if w.isConstant() && w.at != theirs.words[half].at {
				demote(mine, half)
			}
		}
		changed = changed || *mine != before
	}
	return changed
}

// used is the set of processor registers that hold a word.
func (s state) used() (set uint64) {
	for r := range s {
		for _, w := range &s[r].words {
			if w.at.form == inRegister {
				set |= 1 << w.at.reg
			}
		}
	}
	return set
}

// flushed is the state once the frame has every word and the processor's registers are lost. Go code may have
// changed the stores.
func (s state) flushed() state {
	s = slices.Clone(s)
	for r := range s {
		for half, w := range s[r].words {
			if s[r].words[half] = (word{}); w.isConstant() {
				s[r].words[half].at = w.at
			}
		}
		s[r].store = storeFacts{length: s[r].store.length}
	}
	return s
}
