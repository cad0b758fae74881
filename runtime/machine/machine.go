// Package machine runs bytecode with merged casts. It has its own control stack, and holds at most one
// guard on a value and one pending cast on a frame.
//
// The loop in run.go has the usual path of each operation, and the handlers in the other files have the
// rest. Casts on functions are transitions between states, which the instructions cache.
package machine

import (
	"seam/checker/core"
	"seam/checker/types"
	"seam/elaborate/semantics"
	"seam/runtime/bytecode"
	"seam/runtime/cast"
	"seam/runtime/jit"
	"seam/runtime/value"
)

// Machine runs one program, on one goroutine.
type Machine struct {
	stack     stack
	rt        *value.Runtime
	semantics semantics.Semantics
	casts     *cast.Table
	observer  *observer // nil unless the run is counted or traced
	hot       *hot      // nil unless the run may use native code

	program    *core.Program
	bindings   []*code // nil until the program is loaded
	globals    map[*core.Global]value.Value
	codes      map[*bytecode.Code]*code
	layouts    map[string]*value.Layout
	blueprints map[product]*jit.Blueprint
	states     uint8 // counts them, to spread them over the slots of a cache

	halt, underflow *instr // what the outermost frame and a segment's first frame link to
	resumes         map[int]*instr
	guard, partial  *instr // the code that all guards and all partial applications share

	mixesStores bool // see bytecode.Program

	failure error
	paused  paused
	// lastCall is the latest call of an unknown function, which is the place of a failure in a guard.
	lastCall *instr
	// pended has the targets of the casts that have been left pending.
	pended  map[*core.Site]*types.Type
	nesting int // of the runs that casts have started
}

// New makes a machine for p. It counts into rt.Stats, unless that is nil.
func New(p *core.Program, rt *value.Runtime, s semantics.Semantics) *Machine {
	m := &Machine{
		rt: rt, semantics: s, program: p,
		codes: map[*bytecode.Code]*code{}, layouts: map[string]*value.Layout{}, resumes: map[int]*instr{},
		globals: map[*core.Global]value.Value{}, pended: map[*core.Site]*types.Type{}, blueprints: map[product]*jit.Blueprint{},
		guard: new(builtin(opGuard)), partial: new(builtin(opPartial)),
	}
	m.stack.top = &segment{}
	m.casts = cast.NewTable(s, rt, host{m})
	if rt.Stats != nil {
		m.Observe(0)
	}
	return m
}

// Extend replaces the program with one whose globals start with the present ones, which keep their values.
func (m *Machine) Extend(p *core.Program) { m.program, m.bindings = p, nil }

// Run evaluates a binding, after those that it needs have been run. The error is a value.Failure.
func (m *Machine) Run(binding int) (v value.Value, err error) {
	if m.bindings == nil {
		m.loadProgram()
	}
	m.observer.begin()
	start := func(f frame) (*instr, frame) { return m.bindings[binding].entry(), f }
	if tooComplex := types.Bounded(func() { v, err = m.execute(firstSegment, start) }); tooComplex != nil {
		return value.Unit, value.Wrap(tooComplex)
	}
	if global := m.program.Bindings[binding].Global; global != nil && err == nil {
		m.globals[global] = v
	}
	return v, asWritten(err)
}

// execute runs from what start does with an outermost frame, in a segment of its own.
func (m *Machine) execute(size int, start func(frame) (*instr, frame)) (value.Value, error) {
	below := m.stack.top
	defer m.stack.cut(below)
	outermost := m.stack.push(frame{}, size)
	*outermost.link() = linkTo(m.halt, nil)
	m.run(start(outermost))
	if err := m.failure; err != nil {
		m.failure = nil
		return value.Unit, err
	}
	return *m.stack.top.first().self(), nil
}

// fail ends the run. It is the last step of a handler.
func (m *Machine) fail(pc *instr, f frame, err error) (*instr, frame) {
	failure := value.Wrap(err)
	m.locate(failure.Place(), pc, f)
	m.failure = failure
	m.keepPending(f)
	return m.halt.next(), f
}

// locate adds the calls in progress to those that where has from a run inside a cast.
func (m *Machine) locate(where *value.Where, pc *instr, f frame) {
	for c := m.stack.walk(f); pc != nil; pc = c.up() {
		if pc.detail == nil || pc.Within == nil {
			continue
		}
		if where.At.Item == nil {
			where.At = pc.Pos
		}
		if where.Depth++; len(where.Calls) < value.MaxCalls {
			where.Calls = append(where.Calls, value.Call{Name: pc.Within.Name, Pos: pc.Pos})
		}
	}
}
