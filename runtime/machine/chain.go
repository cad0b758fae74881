package machine

import (
	"seam/runtime/bytecode"
	"seam/runtime/value"
)

// opened is the state after the cast of an Open, if the instruction knows it.
func (pc *instr) opened(s *state) *state {
	if pc.transitions == nil {
		return s
	}
	return pc.transitions.after(s)
}

func (m *Machine) open(pc *instr, f frame) (*instr, frame) {
	fn, callee := *f.at(pc.b), f.shift(pc.a)
	var s *state
	if fn.Is(value.KindFunction) {
		s = m.openState(pc, f, m.stateOf(functionOf(fn)))
	}
	if s == nil {
		var err error
		m.observer.castValue(pc, f, fn)
		if fn, err = m.casts.Apply(m.castOf(pc, f), fn); err != nil {
			return m.fail(pc, f, err)
		}
		s = m.stateOf(functionOf(fn))
	}
	*callee.self(), *callee.chain() = fn, s
	return pc.next(), f
}

// openState is the state after the cast of an Open, or nil as for castState.
func (m *Machine) openState(pc *instr, f frame, s *state) *state {
	if pc.transitions == nil {
		return s
	}
	after := m.castState(s, m.castOf(pc, f))
	if after != nil {
		pc.ownTransitions().set(s, after)
		m.observer.castInChain(pc, f, after)
	}
	return after
}

// feedChain gives a chain's function one group of arguments.
func (m *Machine) feedChain(pc *instr, f frame) (*instr, frame) {
	callee := f.shift(pc.a)
	own := m.stateOf(callee.function())
	a := application{callee: callee, state: *callee.chain()}
	if a.taken = int(own.arity - a.state.arity); len(a.state.unbound) > 0 {
		a.state = own
	}
	// The arguments before these went to functions that have already run.
	args := callee.args(pc.B + pc.C)[pc.B-a.taken:]
	a.size = len(args)
	if err := m.takeAll(pc, f, &a, args); err != nil {
		return m.fail(pc, f, err)
	}
	if pc.Op == bytecode.Feed && a.waits() {
		if s := m.openState(pc.next(), f, a.state); s != nil {
			*callee.chain() = s
			return pc.next().next(), f
		}
	}
	if pc.Op == bytecode.TailLast {
		a.callee, *f.self() = f, *callee.self()
	} else {
		*callee.link() = linkTo(pc, nil)
	}
	if pc.Op == bytecode.Feed && a.state.arity == 0 {
		m.observer.call(f, bytecode.Calling)
	}
	copy(a.callee.args(a.size), args)
	return m.dispatch(pc, f, &a)
}
