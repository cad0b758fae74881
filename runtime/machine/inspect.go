package machine

import (
	"slices"

	"seam/checker/core"
	"seam/checker/types"
	"seam/elaborate/closure"
	"seam/runtime/bytecode"
	"seam/runtime/cast"
	"seam/runtime/value"
)

// Misfit finds the part of v that keeps it from being in t, as shape.Shape.Misfit does. The route is empty if no one
// part is to blame.
func (m *Machine) Misfit(v value.Value, t *types.Type) (route []int, missed *types.Type) {
	_ = types.Bounded(func() { // a type that is too complex only costs the route
		if whole := m.casts.Shapes.Of(t); !whole.Holds(v) {
			found, part := whole.Misfit(v)
			route, missed = found, part.Type
		}
	})
	return route, missed
}

// paused is where a recorded program stands: at an event, or else after a failure, which leaves no stack.
type paused struct {
	at      cursor
	pending []*cast.Cast
}

func (m *Machine) event(pc *instr, f frame) (*instr, frame) {
	m.paused.at = m.stack.walk(f)
	return m.callNative(pc, f)
}

func (m *Machine) keepPending(f frame) {
	if m.rt.OnEvent != nil {
		m.paused = paused{pending: pendingFrom(m.stack.walk(f))}
	}
}

func pendingFrom(c cursor) (pending []*cast.Cast) {
	for more := true; more; more = c.up() != nil {
		pending = append(pending, c.frame.link().pending)
	}
	slices.Reverse(pending)
	return pending
}

// Pending gives the pending cast, or nil, of each frame of a recorded program, outermost first.
func (m *Machine) Pending() []*cast.Cast {
	if m.paused.at.stack == nil {
		return m.paused.pending
	}
	return pendingFrom(m.paused.at)
}

// Global is the value of a definition, if that has run.
func (m *Machine) Global(g *core.Global) (v value.Value, set bool) {
	v, set = m.globals[g]
	return v, set
}

// Guard is the guard of a function or a store, or nil if it has none.
func (m *Machine) Guard(v value.Value) *cast.Guard {
	switch {
	case v.Is(value.KindFunction) && functionOf(v).state.guarded:
		return functionOf(v).state.guard
	case (v.Is(value.KindRef) || v.Is(value.KindArray)) && v.Store().Guard != nil:
		return cast.StoreGuard(v.Store())
	}
	return nil
}

// Aside readies a second program, over the globals of the first, which may be in the middle of an event. Each
// call of run evaluates all of its bindings, and gives the value of the last.
func (m *Machine) Aside(p *core.Program) (run func() (value.Value, error)) {
	current := m.bindings
	m.load(bytecode.Compile(closure.Convert(p), bytecode.Options{Semantics: m.semantics}))
	own := m.bindings
	m.bindings = current
	return func() (v value.Value, err error) {
		program, bindings, paused, lastCall := m.program, m.bindings, m.paused, m.lastCall
		m.program, m.bindings = p, own
		defer func() { m.program, m.bindings, m.paused, m.lastCall = program, bindings, paused, lastCall }()
		for i := 0; i < len(own) && err == nil; i++ {
			v, err = m.Run(i)
		}
		return v, err
	}
}
