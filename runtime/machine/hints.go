package machine

import (
	"slices"
	"unsafe"

	"seam/checker/core"
	"seam/checker/types"
	"seam/runtime/bytecode"
	"seam/runtime/jit"
	"seam/runtime/shape"
	"seam/runtime/value"
)

// unsteadyFrom is a number of misses by which an instruction has learned all that it will.
const unsteadyFrom = 2000

func (m *Machine) newEngine(host jit.Host) *jit.Engine {
	engine := jit.New(host, jit.Layout{
		Entry: int64(unsafe.Offsetof(function{}.entry)), State: int64(unsafe.Offsetof(function{}.state)),
		Captured: int64(slotOffset(0)), Arity: int64(unsafe.Offsetof(state{}.arity)),
		Address: int64(unsafe.Offsetof(instr{}.k)) + value.Size/2,
	})
	engine.MarksStores = m.mixesStores
	return engine
}

// hints tells native code what the caches of c's instructions hold.
func (m *Machine) hints(c *code) []jit.Hint {
	hints := make([]jit.Hint, len(c.instrs))
	for i := range hints {
		hints[i] = m.hint(&c.instrs[i])
	}
	return hints
}

func (m *Machine) hint(pc *instr) jit.Hint {
	hint := jit.Hint{Instr: unsafe.Pointer(pc), Passes: pc.passes, Decides: pc.decides, Cases: slices.Clone(pc.cases)}
	hint.Passages, hint.Unsteady, pc.lessons = pc.passages, pc.misses > unsteadyFrom, 0
	if !pc.Op.Calls() {
		hint.Constant = pc.k
	}
	if pc.Callee != nil {
		callee := m.codes[pc.Callee]
		if hint.Compiled = callee.compiled != nil; hint.Compiled && pc.Op == bytecode.CallKnown && jit.Inlines(callee.Code) {
			hint.Callee = m.hints(callee)
		}
	}
	switch pc.Op {
	case bytecode.Global:
		hint.Constant, hint.IsSet = m.globals[pc.Data.(*core.Global)]
	case bytecode.Field:
		hint.Layout = pc.layout
	case bytecode.Cast:
		if pc.hintCast(&hint); pc.op != opCastTuple && pc.cast != nil {
			hint.Parts = m.flatParts(pc.target, flatDepth)
		}
	case bytecode.RefGet, bytecode.RefSet, bytecode.ArrayGet, bytecode.ArrayGetK, bytecode.ArraySet, bytecode.ArraySetK:
		pc.hintAccess(&hint)
	case bytecode.Pair, bytecode.Tuple, bytecode.Record, bytecode.Closure:
		hint.Blueprint, hint.Fields = m.construction(pc)
	}
	return hint
}

// hintAccess gives the sorts of store that a read or a write has seen, and the kinds that pass through all of them.
func (pc *instr) hintAccess(hint *jit.Hint) {
	if slices.ContainsFunc(pc.views, func(w passingView) bool { return pc.passes&^w.passes != 0 }) {
		pc.views = nil // it has gone on to other kinds
	}
	if pc.learnView(); pc.Site == nil && !slices.ContainsFunc(pc.views, func(w passingView) bool { return w.Guard != nil }) {
		return
	}
	hint.Passes = ^shape.Kinds(0)
	for _, w := range pc.views {
		hint.Views, hint.Passes = append(hint.Views, w.View), hint.Passes&w.passes
	}
}

func (pc *instr) hintCast(hint *jit.Hint) {
	switch pc.op {
	case opCastTuple:
		hint.Parts = slices.Repeat([]jit.Part{{Kinds: ^shape.Kinds(0)}}, int(pc.c))
	case opCastRecord:
		hint.Layout = pc.layout
	}
}

// flatDepth bounds the nesting of the tuples that native code tests.
const flatDepth = 3

// flatParts describes tuples that a cast to t leaves as they are, if t is a small tuple of plain types.
func (m *Machine) flatParts(t *types.Type, depth int) (parts []jit.Part) {
	if t.Kind() != types.KindTuple || t.IsOpen() || len(t.Parts()) > 8 || depth == 0 {
		return nil
	}
	for _, part := range t.Parts() {
		switch part {
		case types.Int, types.Float, types.Bool, types.Char, types.String, types.Unit, types.Dyn:
			s := m.casts.Shapes.Of(part)
			parts = append(parts, jit.Part{Kinds: s.All &^ s.Guarded})
		default:
			inner := m.flatParts(part, depth-1)
			if inner == nil {
				return nil
			}
			parts = append(parts, jit.Part{Parts: inner})
		}
	}
	return parts
}
