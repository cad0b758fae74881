package machine

import (
	"seam/checker/types"
	"seam/runtime/bytecode"
	"seam/runtime/cast"
	"seam/runtime/value"
)

func (*Machine) newRef(pc *instr, f frame) (*instr, frame) {
	return f.put(pc, value.Ref(f.register(pc.List[0]).Type(), *f.register(pc.List[1]))), f
}

func (m *Machine) newArray(pc *instr, f frame) (*instr, frame) {
	v, err := m.rt.Array(f.register(pc.List[0]).Type(), f.register(pc.List[1]).Int(), *f.register(pc.List[2]))
	return m.finish(pc, f, v, err)
}

func isAccess(op bytecode.Op) bool {
	return bytecode.RefGet <= op && op <= bytecode.ArraySetK && op != bytecode.ArrayNew
}

func isPlainItem(s *value.Store, i int64) bool {
	return uint64(i) < uint64(len(s.Items)) && s.Guard == nil
}

// view is the sort of store that a read or a write last saw.
type view struct {
	kind    value.Kind
	element *types.Type
	guard   *cast.Guard
	// through is guard with the instruction's own cast.
	through *cast.Guard
}

func viewOf(store value.Value) view {
	guard, _ := store.Store().Guard.(*cast.Guard)
	return view{kind: store.Kind(), element: store.Store().Element, guard: guard}
}

func (w *view) fits(s *value.Store) bool {
	guard, _ := s.Guard.(*cast.Guard)
	return s.Element == w.element && guard == w.guard
}

// index is the index of a read or a write. Its when says that this is in the register at o.
func (pc *instr) index(f frame, o offset) int64 {
	if pc.when {
		return f.at(o).Int()
	}
	return pc.k.Int()
}

// item finds the item of a read or a write, and brings the instruction's view up to date.
func (m *Machine) item(pc *instr, f frame, v value.Value, index offset) (*value.Value, error) {
	if !v.Is(pc.view.kind) || !pc.view.fits(v.Store()) {
		if err := m.look(pc, f, v); err != nil {
			return nil, err
		}
	}
	i, items := pc.index(f, index), v.Store().Items
	if uint64(i) >= uint64(len(items)) {
		return nil, value.OutOfRange(i, len(items))
	}
	m.observer.useGuard(pc.view.guard)
	return &items[i], nil
}

func (m *Machine) look(pc *instr, f frame, v value.Value) error {
	if err := m.expectKind(pc, f, v); err != nil {
		return err
	}
	w := viewOf(v)
	if w.through = m.casts.GuardOfStore(v); pc.cast != nil {
		w.through, _ = m.casts.Extend(w.through, pc.cast)
	}
	pc.view, pc.passes, pc.when = w, 0, pc.Op == bytecode.ArrayGet || pc.Op == bytecode.ArraySet
	return nil
}

// expectKind fails as the instruction's cast to a store does, if it has one. Only v's kind can make it.
func (m *Machine) expectKind(pc *instr, f frame, v value.Value) error {
	if pc.Site == nil || m.castOf(pc, f) == nil || pc.cast.Steps()[0].All.Has(v.Kind()) {
		return nil
	}
	_, err := m.casts.Apply(pc.cast, v)
	return err
}

func (m *Machine) castKind(pc *instr, f frame) (*instr, frame) {
	v := *f.at(pc.a)
	if err := m.expectKind(pc, f, v); err != nil {
		return m.fail(pc, f, err)
	}
	pc.passes |= 1 << v.Kind()
	return pc.next(), f
}

// castItem casts what is read or written, and learns which kinds need no cast.
func (m *Machine) castItem(pc *instr, f frame, c *cast.Cast, v value.Value) (value.Value, error) {
	if c == nil || c.Passes(v) {
		pc.passes |= 1 << v.Kind()
	}
	return m.check(pc, f, c, v)
}

func (m *Machine) read(pc *instr, f frame) (*instr, frame) {
	item, err := m.item(pc, f, *f.at(pc.b), pc.c)
	if err != nil {
		return m.fail(pc, f, err)
	}
	m.quickenAccess(pc, opViewGet)
	v, err := m.castItem(pc, f, pc.view.through.Result(value.Unit), *item)
	return m.finish(pc, f, v, err)
}

func (m *Machine) write(pc *instr, f frame) (*instr, frame) {
	item, err := m.item(pc, f, *f.at(pc.a), pc.b)
	if err != nil {
		return m.fail(pc, f, err)
	}
	m.quickenAccess(pc, opViewSet)
	v, err := m.castItem(pc, f, pc.view.through.Argument(), *f.at(pc.c))
	if err != nil {
		return m.fail(pc, f, err)
	}
	*item = v
	return pc.next(), f
}

func (m *Machine) quickenAccess(pc *instr, op bytecode.Op) {
	if pc.Site == nil && pc.view.guard == nil {
		op = pc.Op
	}
	m.quicken(pc, op)
}
