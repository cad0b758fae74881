package machine

import (
	"seam/checker/core"
	"seam/checker/types"
	"seam/runtime/bytecode"
	"seam/runtime/cast"
	"seam/runtime/value"
)

// castOf is the cast of an instruction. One with type variables finds its closed target in a register.
func (m *Machine) castOf(pc *instr, f frame) *cast.Cast {
	target := pc.Site.Target
	switch pc.Op {
	case bytecode.CastOpen:
		target = f.at(pc.c).Type()
	case bytecode.PendOpen:
		target = f.at(pc.a).Type()
	}
	if pc.target != target {
		pc.cast, pc.target = m.casts.Step(pc.Site, target), target
	}
	return pc.cast
}

func (m *Machine) applyCast(pc *instr, f frame) (*instr, frame) {
	c, v := m.castOf(pc, f), *f.at(pc.b)
	if c == nil || c.Passes(v) {
		if pc.Op == bytecode.Cast {
			pc.op, pc.passes = pc.Op, pc.passes|1<<v.Kind()
		}
		return f.put(pc, v), f
	}
	if v.Is(value.KindFunction) && pc.Op == bytecode.Cast {
		if guarded, ok := m.castFunction(pc, functionOf(v)); ok {
			m.observer.guard(pc, f, functionOf(guarded).state)
			return f.put(pc, guarded), f
		}
	}
	result, err := m.castValue(c, v)
	if err == nil && pc.Op == bytecode.Cast && v.HasParts() {
		pc.k = value.Int(int64(c.Mark()))
		pc.learnForm(v)
	}
	if err == nil && pc.Op == bytecode.Cast && m.semantics.RefinesStores() && !m.mixesStores && isAnyStore(pc.target) {
		pc.passes |= 1 << v.Kind()
	}
	return m.finish(pc, f, result, err)
}

// mark is the Mark of a Cast's cast, as it last was.
func (pc *instr) mark() uint64 { return uint64(pc.k.Int()) }

// learnForm notes that all values of the size or the layout of v pass as v did, if that is all the cast asks.
func (pc *instr) learnForm(v value.Value) {
	kind := pc.target.Kind()
	if kind != types.KindTuple && kind != types.KindRecord || pc.cast.Steps()[0].Guarded != 0 {
		return
	}
	for _, part := range pc.target.Parts() {
		if part != types.Dyn && part != types.Any {
			return
		}
	}
	if kind == types.KindTuple {
		pc.op, pc.c = opCastTuple, int32(v.Len())
	} else {
		pc.op, pc.layout = opCastRecord, v.Layout()
	}
}

func (m *Machine) castFunction(pc *instr, fn *function) (value.Value, bool) {
	switch after := m.stateAfter(pc.ownTransitions(), pc.cast, fn); after {
	case nil:
		return value.Unit, false
	case fn.state:
		m.quicken(pc, opCastFunction)
		return fn.value(), true
	default:
		return m.dress(fn.bare(), after), true
	}
}

// check applies a cast that a guard or a frame has kept for later.
func (m *Machine) check(pc *instr, f frame, c *cast.Cast, v value.Value) (value.Value, error) {
	if c == nil {
		return v, nil
	}
	m.observer.check(pc, f, c, v)
	return m.castValue(c, v)
}

func (m *Machine) pend(pc *instr, f frame) (*instr, frame) {
	if m.rt.Interrupted() {
		return m.poll(pc, f)
	}
	c := m.castOf(pc, f)
	m.observer.count(pc)
	if pc.after == nil {
		m.pended[pc.Site] = pc.target
	}
	pc.before = f.link().pending
	m.addPending(pc, f, c)
	pc.after = f.link().pending
	return pc.branch(pc.Op == bytecode.PendGoto), f
}

// pendCached merges the instruction's cast into the pending one, if it knows the outcome.
func (f frame) pendCached(pc *instr) bool {
	if l := f.link(); l.pending == pc.before && pc.after != nil {
		l.pending = pc.after
		return true
	}
	return false
}

// pendKnown is addPending, if it knows the outcome.
func (l *link) pendKnown(c *cast.Cast) (known bool) {
	if known = true; l.pending != nil {
		c, known = cast.KnownMerge(c, l.pending)
	}
	if known {
		l.pending = c
	}
	return known
}

// addPending has c applied to the frame's result, before the cast that is pending already.
func (m *Machine) addPending(pc *instr, f frame, c *cast.Cast) {
	if l := f.link(); c != nil {
		before := l.pending
		l.pending = m.casts.Merge(c, before)
		m.observer.merge(pc, f, c, before)
	}
}

func (m *Machine) ifIs(pc *instr, f frame) (*instr, frame) {
	is := pc.Data.(*core.Is)
	t := is.Type
	if pc.Op == bytecode.IfIsOpen {
		t = f.at(pc.b).Type()
	}
	if pc.test == nil || pc.test.Type != t {
		if pc.test = m.casts.Shapes.Of(t); is.Exact {
			pc.test = m.casts.Shapes.Exact(t)
		}
		pc.passes, pc.decides = pc.test.All, pc.test.All|^pc.test.Some
		if is.Type == types.Int {
			pc.op = opIfInt
		}
	}
	return pc.branch(pc.test.Holds(*f.at(pc.a)) == pc.when), f
}

// instances finds what a template becomes, by one type after another.
type instances struct {
	next   map[*types.Type]*instances
	last   *types.Type
	latest *instances
	closed *types.Type
}

func (in *instances) with(t *types.Type) *instances {
	if in.last != t {
		if in.next == nil {
			in.next = map[*types.Type]*instances{}
		}
		if in.next[t] == nil {
			in.next[t] = &instances{}
		}
		in.last, in.latest = t, in.next[t]
	}
	return in.latest
}

func (*Machine) closeType(pc *instr, f frame) (*instr, frame) {
	if pc.instances == nil {
		pc.instances = &instances{}
	}
	instance := pc.instances
	for _, register := range pc.List {
		instance = instance.with(f.register(register).Type())
	}
	if instance.closed == nil {
		template, bound := pc.Data.(bytecode.Template), map[string]*types.Type{}
		for i, register := range pc.List {
			bound[template.Vars[i]] = f.register(register).Type()
		}
		instance.closed = types.Substitute(template.Type, bound)
	}
	return f.put(pc, value.Type(instance.closed)), f
}
