package machine

import (
	"reflect"
	"slices"
	"unsafe"

	"seam/checker/core"
	"seam/checker/types"
	"seam/runtime/bytecode"
	"seam/runtime/jit"
	"seam/runtime/shape"
	"seam/runtime/value"
)

// maxCases bounds the ways of one instruction that native code tells apart.
const maxCases = 8

// maxLessons bounds how often an instruction is learned from between two compilations, since many have nothing to teach.
const maxLessons = 64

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
		if pc.op == opViewGet || pc.op == opViewSet {
			hint.View = &jit.View{Kind: pc.view.kind, Element: unsafe.Pointer(pc.view.element), Guard: unsafe.Pointer(pc.view.guard)}
		} else {
			hint.Passes = 0
		}
	case bytecode.Pair, bytecode.Tuple, bytecode.Record, bytecode.Closure:
		hint.Blueprint, hint.Fields = m.construction(pc)
	}
	return hint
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

func (pc *instr) addCase(k jit.Case) {
	if len(pc.cases) < maxCases && !slices.ContainsFunc(pc.cases, func(old jit.Case) bool { return reflect.DeepEqual(old, k) }) {
		pc.cases = append(pc.cases, k)
	}
}

// addKind notes that values of a kind pass where a word is key.
func (pc *instr) addKind(key unsafe.Pointer, kind value.Kind) {
	if i := slices.IndexFunc(pc.cases, func(k jit.Case) bool { return k.Before == key }); i >= 0 {
		pc.cases[i].Kinds = []shape.Kinds{pc.cases[i].Kinds[0] | 1<<kind}
	} else {
		pc.addCase(jit.Case{Before: key, Kinds: []shape.Kinds{1 << kind}})
	}
}

// learn notes how the loop would now do an instruction that native code has handed back, if without its handler.
func (m *Machine) learn(pc *instr, f frame) {
	if len(pc.cases) == maxCases || pc.lessons == maxLessons {
		return
	}
	switch pc.lessons++; pc.Op {
	case bytecode.Pend, bytecode.PendGoto:
		if pc.after != nil && !slices.ContainsFunc(pc.cases, func(k jit.Case) bool { return k.Before == unsafe.Pointer(pc.before) }) {
			pc.addCase(jit.Case{Before: unsafe.Pointer(pc.before), After: unsafe.Pointer(pc.after)})
		}
	case bytecode.Return:
		m.learnPassage(pc, f.link().pending, *f.at(pc.a), true)
	case bytecode.Cast:
		m.learnPassage(pc, m.castOf(pc, f), *f.at(pc.b), false)
	case bytecode.Call, bytecode.TailCall:
		if fn := functionOf(*f.at(pc.b)); pc.c < fn.state.arity {
			m.learnArguments(pc, f, fn, m.stateOf(fn), f.shift(pc.a).args(pc.C), jit.Case{})
		}
	case bytecode.Conform:
		if v := *f.at(pc.c); pc.target == f.at(pc.b).Store().Element && (pc.cast == nil || pc.cast.Passes(v)) {
			pc.addKind(unsafe.Pointer(pc.target), v.Kind())
		}
	case bytecode.Open:
		if fn := *f.at(pc.b); pc.Site != nil && fn.Is(value.KindFunction) {
			from := m.stateOf(functionOf(fn))
			if to := m.openState(pc, f, from); to != nil {
				pc.addCase(jit.Case{Own: unsafe.Pointer(from), Next: unsafe.Pointer(to)})
			}
		}
	case bytecode.Feed, bytecode.Last, bytecode.TailLast:
		callee := f.shift(pc.a)
		k := jit.Case{Chain: unsafe.Pointer(*callee.chain()), Spent: pc.B + pc.C - int(callee.function().state.arity)}
		m.learnArguments(pc, f, callee.function(), *callee.chain(), callee.args(pc.B + pc.C)[pc.B:], k)
	}
}

// learnCall is learn for a call that has come to a guard or a partial application, in the frame f.
func (m *Machine) learnCall(pc *instr, f frame) {
	fn := f.function()
	if (fn.entry == m.guard || fn.entry == m.partial) && (pc.Op == bytecode.Call || pc.Op == bytecode.TailCall) {
		m.learnArguments(pc, f, fn, fn.state, f.args(pc.C), jit.Case{})
	}
}

// learnArguments adds the case in which fn, in the state s, takes arguments that need no cast.
func (m *Machine) learnArguments(pc *instr, f frame, fn *function, s *state, args []value.Value, k jit.Case) {
	k.Own, k.Guarded = unsafe.Pointer(fn.state), fn.state.guarded
	for i := range args {
		kinds := ^shape.Kinds(0)
		if s.always == nil {
			kinds = 1 << args[i].Kind()
		}
		if !s.guarded && k.Chain == nil && len(args) == int(fn.state.arity) {
			s = &state{} // the loop asks nothing of a bare partial application
			break
		}
		next := s.after(&args[i])
		if next == nil && s.guarded && args[i].Is(value.KindTag) {
			if _, err := m.casts.Apply(s.guard.Argument(), args[i]); err == nil {
				if next = s.next[value.KindTag]; k.Tags == nil {
					k.Tags = map[int]value.Value{}
				}
				k.Tags[i] = args[i]
			}
		}
		if k.Kinds, s = append(k.Kinds, kinds), next; s == nil {
			return
		}
	}
	_, held := m.split(fn.bare())
	if k.Held = len(held); s.arity > 0 {
		m.learnWaiting(pc, f, s, k)
		return
	}
	if k.After = unsafe.Pointer(s.result); pc.Op.Stops() && s.result != nil {
		merged := *f.link()
		if !merged.pendKnown(s.result) {
			return
		}
		k.Pends, k.Before, k.After = true, unsafe.Pointer(f.link().pending), unsafe.Pointer(merged.pending)
	}
	pc.addCase(k)
}

// learnWaiting adds a case that leaves a function in the state s, in which it waits for more arguments.
func (m *Machine) learnWaiting(pc *instr, f frame, s *state, k jit.Case) {
	if pc.Op == bytecode.Feed {
		if k.Next = unsafe.Pointer(pc.next().opened(s)); k.Next != nil {
			pc.addCase(k)
		}
		return
	}
	if k.Chain != nil {
		k.Spent += int(s.arity)
	}
	if pc.Op.Stops() {
		k.Before, s = unsafe.Pointer(f.link().pending), m.castState(s, f.link().pending)
	}
	if s != nil && len(s.code.Params)-int(s.arity) < maxFields {
		k.Partial, k.Guard = s.bare.blueprintAt(m.partial, 1+len(s.code.Params)-int(s.arity)), m.guardBlueprint(s)
		pc.addCase(k)
	}
}
