package machine

import (
	"unsafe"

	"seam/runtime/bytecode"
	"seam/runtime/jit"
	"seam/runtime/value"
)

// Native code makes its objects in a nursery, and they move when they leave it. So the interpreter never sees a young
// object, and a handler does only if it is one of those here.

// maxRescanned bounds the registers that a native stack may cover and go on after a promotion, which has to look at them all.
const maxRescanned = 512

// maxFields is the size of the largest object that native code makes.
const maxFields = 16

// walkers are natives that keep nothing of the values that they are given.
var walkers = []string{"list_length", "list_drop", "list_finish", "string_concat", "string_of_list", "compare", "hash"}

// construction describes what an instruction makes: the object, and the register of each field.
func (m *Machine) construction(pc *instr) (*jit.Blueprint, []int) {
	switch n := len(pc.List); {
	case pc.Op == bytecode.Pair:
		return m.blueprint(nil, 2), []int{pc.B, pc.C}
	case n == 0 || n > maxFields:
		return nil, nil
	case pc.Op == bytecode.Closure:
		return pc.callee.state.blueprintAt(pc.callee.entry(), n), pc.List
	case pc.Op == bytecode.Record:
		registers := make([]int, n)
		for i, place := range pc.places {
			registers[place] = pc.List[i]
		}
		return m.blueprint(pc.layout, n), registers
	default:
		return m.blueprint(nil, n), pc.List
	}
}

// product is a sort of record, or with no layout a size of tuple.
type product struct {
	layout *value.Layout
	size   int
}

func (m *Machine) blueprint(layout *value.Layout, size int) *jit.Blueprint {
	b := m.blueprints[product{layout, size}]
	switch {
	case b != nil:
	case layout != nil:
		b = jit.NewBlueprint(func() value.Value { record, _ := layout.New(); return record }, 0, size, 1)
	case size == 2:
		b = jit.NewBlueprint(func() value.Value { return value.Pair(value.Value{}, value.Value{}) }, 0, size, 0)
	default:
		b = jit.NewBlueprint(func() value.Value { return value.Tuple(make([]value.Value, size)) }, 0, size, 0)
	}
	m.blueprints[product{layout, size}] = b
	return b
}

// blueprintAt describes the closures that start in the state s, which all have the same entry and size.
func (s *state) blueprintAt(entry *instr, slots int) *jit.Blueprint {
	if s.blueprint == nil {
		s.blueprint = jit.NewBlueprint(func() value.Value { return newClosure(entry, s, slots).value() }, 1, slots, 0)
	}
	return s.blueprint
}

// written has the registers that may hold young objects, when native code has stopped in f and used so many of that.
func (h *hot) written(f frame, used int) []value.Value {
	top := h.stack.top
	lowest := min(int((h.engine.Lowest()-uintptr(top.first().base))/uintptr(registerSize)), top.index(f))
	return top.registers[lowest:min(top.index(f)+used, len(top.registers))]
}

// promote reports whether native code had better start anew, since its stack has grown too deep to go over again.
func (h *hot) promote(f frame, used int) (deep bool) {
	if h.moved = 0; !h.engine.HasYoung() {
		return false
	}
	registers := h.written(f, used)
	h.moved = h.engine.Promote(registers)
	return len(registers) > used+maxRescanned
}

// handlesYoung reports whether an instruction's handler can run before a promotion.
func (h *hot) handlesYoung(pc *instr, f frame) bool {
	switch pc.Op {
	case bytecode.Native:
		return pc.walks || !h.engine.Reaches(unsafe.Slice(f.at(pc.b), pc.c))
	case bytecode.ArrayNew:
		return !h.engine.Reaches(unsafe.Slice(f.register(pc.List[2]), 1))
	case bytecode.Cast:
		return h.castOf(pc, f).Leaves(*f.at(pc.b))
	case bytecode.IfEqual, bytecode.IfEqualK, bytecode.IfIs, bytecode.IfIsOpen, bytecode.RefNew, bytecode.Close, bytecode.Global:
		return true
	}
	return false
}

// handleWrites runs a handler that may put young objects in old ones: that of RefNew, or of list_finish. It reports as promote does.
func (h *hot) handleWrites(pc *instr, f frame) (deep bool) {
	var rest value.Value // what the pairs that are turned round lead on to
	if pc.finishes {
		rest = *following(f.at(pc.b))
	}
	h.pc, h.f = pc.handle(h.Machine, pc, f)
	if result := *f.at(pc.a); pc.finishes {
		for ; result.Object() != rest.Object(); result = result.Part(1) {
			h.engine.Wrote(&result.Parts()[1])
		}
	} else {
		h.engine.Wrote(&result.Store().Items[0])
	}
	return h.engine.Crowded() && h.promote(f, pc.code.Registers)
}
