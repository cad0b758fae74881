package machine

import (
	"maps"

	"seam/checker/types"
	"seam/runtime/cast"
	"seam/runtime/jit"
	"seam/runtime/shape"
	"seam/runtime/value"
)

// state is all that casts and calls need to know of a function: how many arguments it waits for, its own
// type and its guard. A cast or an argument takes it to another state, whatever the function has captured.
// So the steps are cached, and a chain can take them without building the functions in between.
type state struct {
	arity   int32
	slot    uint8 // in transitions
	guarded bool
	// passes holds the kinds of argument that need no cast and have their state in next.
	passes shape.Kinds
	// always is the state after any argument, where that needs no cast.
	always *state
	// result is the cast for what the function returns, when it waits for nothing more.
	result *cast.Cast
	next   [16]*state
	// tags are two that need no cast, where not all tags pass.
	tags [2]value.Value

	bare      *state
	guard     *cast.Guard // see guardOf
	blueprint *jit.Blueprint
	*origin
}

// origin is what a bare state shares with its guarded ones.
type origin struct {
	code *code
	// bound has the closed types of the function's type variables, and unbound names those that only the
	// closure knows.
	bound   map[string]*types.Type
	unbound []string
	// followers holds the next bare state by type argument, or under nil.
	followers map[*types.Type]*state
	guards    map[*cast.Guard]*state
}

// maxGuards bounds the guarded states that a bare one keeps, for a program that casts in ever new orders.
const maxGuards = 1 << 12

// transitions caches what one instruction's cast makes of states.
type transitions [8]struct{ from, to *state }

// noTransitions stands in until a cast meets a function. It stays empty.
var noTransitions transitions

func (t *transitions) after(s *state) *state {
	if entry := &t[s.slot%uint8(len(t))]; entry.from == s {
		return entry.to
	}
	return nil
}

func (t *transitions) keeps(s *state) bool { return t.after(s) == s }

// ownTransitions is the instruction's cache, for writing to.
func (pc *instr) ownTransitions() *transitions {
	if pc.transitions == &noTransitions {
		pc.transitions = new(transitions)
	}
	return pc.transitions
}

func (t *transitions) set(from, to *state) {
	entry := &t[from.slot%uint8(len(t))]
	entry.from, entry.to = from, to
}

// after is the state after an argument, if that is known and the argument needs no cast.
func (s *state) after(arg *value.Value) *state {
	if s.always != nil {
		return s.always
	}
	if kind := arg.Kind(); s.passes.Has(kind) {
		return s.next[kind%16]
	}
	return nil
}

// afterTag is after for one of the tags that the state knows.
func (s *state) afterTag(arg *value.Value) *state {
	if !arg.IsInt() && (*arg == s.tags[0] || *arg == s.tags[1]) {
		return s.next[value.KindTag]
	}
	return nil
}

func (m *Machine) newState(arity int32, o *origin) *state {
	m.states++
	s := &state{arity: arity, slot: m.states, origin: o}
	s.bare = s
	return s
}

func (m *Machine) firstState(c *code) *state {
	return m.newState(int32(len(c.Params)), &origin{code: c, unbound: c.CapturedTypes})
}

// stateOf is the state of fn, with the types that it has captured.
func (m *Machine) stateOf(fn *function) *state {
	for s := fn.state; len(s.unbound) > 0; s = fn.state {
		slot := len(s.code.Captured) + len(s.code.CapturedTypes) - len(s.unbound)
		fn.state = m.follower(s, s.arity, s.unbound[0], fn.slot(slot).Type())
	}
	return fn.state
}

// follower is the bare state after s in which the variable name, unless t is nil, stands for t.
func (m *Machine) follower(s *state, arity int32, name string, t *types.Type) *state {
	if known := s.followers[t]; known != nil {
		return known
	}
	o := &origin{code: s.code, bound: s.bound}
	if t != nil {
		o.bound = map[string]*types.Type{}
		maps.Copy(o.bound, s.bound)
		o.bound[name] = t
	}
	if len(s.unbound) > 0 {
		o.unbound = s.unbound[1:]
	}
	if s.followers == nil {
		s.followers = map[*types.Type]*state{}
	}
	s.followers[t] = m.newState(arity, o)
	return s.followers[t]
}

// guardOf is the guard of a function in the state s. That of a bare one only has its own type.
func (m *Machine) guardOf(s *state) *cast.Guard {
	if s.guard == nil {
		own := s.code.Params[len(s.code.Params)-int(s.arity)].Waiting
		s.guard = m.casts.Own(types.Substitute(own, s.bound))
	}
	return s.guard
}

// withGuard is the state s with another guard.
func (m *Machine) withGuard(s *state, guard *cast.Guard) *state {
	if guard == m.guardOf(s.bare) {
		return s.bare
	}
	guarded := s.guards[guard]
	if guarded == nil {
		guarded = m.newState(s.arity, s.origin)
		guarded.bare, guarded.guard, guarded.guarded = s.bare, guard, true
		if s.guards == nil || len(s.guards) >= maxGuards {
			s.guards = map[*cast.Guard]*state{}
		}
		s.guards[guard] = guarded
	}
	return guarded
}

// castState is the state after a cast. It is nil where the cast needs the function itself: to blame it, or
// to instantiate it.
func (m *Machine) castState(s *state, c *cast.Cast) *state {
	if c == nil {
		return s
	}
	guard, ok := m.casts.Extend(m.guardOf(s), c)
	if !ok {
		return nil
	}
	return m.withGuard(s, guard)
}

// take is the state after an argument, as it was before its cast. When the function has to run, or to be
// built, before the next argument, pending is the cast for what comes of that.
func (m *Machine) take(s *state, arg value.Value) (next *state, pending *cast.Cast) {
	kind := arg.Kind()
	if known := s.next[kind]; known != nil {
		return known, known.result
	}
	var instance *types.Type
	if kind == value.KindType {
		instance = arg.Type()
	}
	next = m.follower(s.bare, s.arity-1, s.code.Params[len(s.code.Params)-int(s.arity)].TypeVar, instance)
	if s.guarded {
		pending = s.guard.Result(arg)
	}
	if next.arity > 0 {
		guarded := m.castState(next, pending)
		if guarded == nil {
			return next, pending
		}
		next, pending = guarded, nil
	}
	if instance == nil && (!s.guarded || s.guard.Decides(kind)) {
		s.learn(arg, next, pending)
	}
	return next, pending
}

// learn caches the step that all arguments of arg's kind take.
func (s *state) learn(arg value.Value, next *state, pending *cast.Cast) {
	if pending != nil {
		next = &state{result: pending}
	}
	s.next[arg.Kind()] = next
	switch {
	case !s.guarded || s.guard.Argument() == nil && !s.guard.Dependent():
		s.always = next
	case s.guard.Argument() == nil || s.guard.Argument().Passes(arg):
		s.passes |= 1 << arg.Kind()
	}
}
