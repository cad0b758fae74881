package machine

import (
	"reflect"
	"slices"
	"unsafe"

	"seam/runtime/bytecode"
	"seam/runtime/jit"
	"seam/runtime/shape"
	"seam/runtime/value"
)

// maxCases bounds the ways of one instruction that native code tells apart.
const maxCases = 8

// maxLessons bounds how often an instruction is learned from between two compilations, since many have nothing to teach.
const maxLessons = 64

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
	case bytecode.RefGet, bytecode.RefSet, bytecode.ArrayGet, bytecode.ArrayGetK, bytecode.ArraySet, bytecode.ArraySetK:
		pc.learnView()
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

// passingView is a sort of store, with the kinds of item that need no cast.
type passingView struct {
	jit.View
	passes shape.Kinds
}

func (w view) native() jit.View {
	return jit.View{Kind: w.kind, Element: unsafe.Pointer(w.element), Guard: unsafe.Pointer(w.guard)}
}

// learnView keeps what the instruction's cache has, since that is for one sort of store at a time.
func (pc *instr) learnView() {
	view := pc.view.native()
	if i := slices.IndexFunc(pc.views, func(w passingView) bool { return w.View == view }); i >= 0 {
		pc.views[i].passes |= pc.passes
	} else if view.Element != nil && len(pc.views) < maxCases {
		pc.views = append(pc.views, passingView{view, pc.passes})
	}
}
