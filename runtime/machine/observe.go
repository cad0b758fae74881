package machine

import (
	"slices"

	"seam/checker/core"
	"seam/runtime/bytecode"
	"seam/runtime/cast"
	"seam/runtime/value"
)

// Observe turns on the profile, and keeps so many steps of each Run. It comes before the first Run. An
// observed machine has other code, so one that is not pays nothing.
func (m *Machine) Observe(steps int) {
	stats := m.rt.Stats
	if stats == nil {
		stats = &value.Stats{}
	}
	m.casts.Counted = true
	m.observer = &observer{rt: m.rt, stack: &m.stack, Stats: stats, profile: map[*core.Site]int64{}, maxSteps: steps}
}

// Profile says how often each cast has run, in all Runs. Each use of a guard counts for the casts that it
// checks for.
func (m *Machine) Profile() map[*core.Site]int64 { return m.observer.profile }

// observer counts and traces. Its events do nothing when it is nil.
type observer struct {
	rt    *value.Runtime
	stack *stack
	*value.Stats
	profile map[*core.Site]int64

	// frames has the frame of the last event and those that wait for it, outermost first.
	frames   []visited
	lastKind bytecode.Event // of the call that is about to enter a function

	steps    []Step
	maxSteps int
	cut      bool
	// folds, unless nil, is as for Fold.
	folds     func(core.Pos) string
	lastPlace core.Pos
}

type visited struct {
	position, depth int
	picture         *picture // nil unless a trace is being kept
}

// isObserved reports whether an operation has events besides the notes around it.
func isObserved(op bytecode.Op) bool {
	switch op {
	case opViewGet, opViewSet, opCastFunction, bytecode.Pend, bytecode.PendGoto, bytecode.Call, bytecode.TailCall, bytecode.Return,
		bytecode.Open, bytecode.Feed, bytecode.Last, bytecode.TailLast:
		return true
	}
	return false
}

func (o *observer) begin() {
	if o != nil {
		o.frames, o.steps, o.cut = o.frames[:0], nil, false
	}
}

// visit gives the depth of the control stack at f, in which a pending cast counts as a frame.
func (o *observer) visit(f frame) int {
	if o == nil {
		return 0
	}
	c := o.stack.walk(f)
	here := visited{position: c.position(), depth: 1}
	caller := here.position - 1
	if c.up() != nil {
		caller, here.depth = c.position(), 1+pendingIn(c.frame)
	}
	n := len(o.frames)
	for n > 0 && o.frames[n-1].position > caller {
		n--
	}
	if n > 0 {
		here.depth += o.frames[n-1].depth
	}
	here.picture = o.pictureAbove(n)
	o.frames = append(o.frames[:n], here)
	o.MaxFrames = max(o.MaxFrames, int64(here.depth+pendingIn(f)))
	return here.depth
}

func pendingIn(f frame) int {
	if f.link().pending == nil {
		return 0
	}
	return 1
}

func (m *Machine) note(pc *instr, f frame) (*instr, frame) {
	o, event := m.observer, pc.Data.(bytecode.Event)
	switch event {
	case bytecode.Calling, bytecode.TailCalling, bytecode.CastTailCalling:
		o.call(f, event)
	case bytecode.Entered:
		o.visit(f)
	case bytecode.Casting:
		o.Checks++
		o.ran(pc.Site)
	case bytecode.CastingFree:
		o.ran(pc.Site)
	case bytecode.Checking:
		o.Checks++
	}
	o.traceNote(pc, f, event)
	return pc.next(), f
}

func (o *observer) call(f frame, kind bytecode.Event) {
	if o == nil {
		return
	}
	o.visit(f)
	switch o.lastKind = kind; kind {
	case bytecode.Calling:
		o.Calls++
	case bytecode.TailCalling:
		o.TailCalls++
	default:
		o.CastTailCalls++
	}
}

func (o *observer) ran(site *core.Site) {
	if site.Kind != core.OperandTest {
		o.profile[site.Written()]++
	}
}

// count is for an instruction that leaves its cast pending.
func (o *observer) count(pc *instr) {
	if o != nil {
		o.ran(pc.Site)
	}
}

// castValue is for an Open whose cast is applied to the value.
func (o *observer) castValue(pc *instr, f frame, v value.Value) {
	if o != nil && pc.Site.Kind != core.OperandTest {
		o.Checks++
		o.count(pc)
		o.traceCast(pc, f, func() string { return o.show(v) })
	}
}

// castInChain is for an Open whose cast leads to the state s.
func (o *observer) castInChain(pc *instr, f frame, s *state) {
	if o != nil && pc.Site.Kind != core.OperandTest {
		o.castValue(pc, f, s.code.closed)
		o.guard(pc, f, s)
	}
}

// use is for the start of a call of a function in the state s.
func (o *observer) use(s *state) {
	if o != nil && s.guarded {
		o.countSteps(s.guard)
	}
}

func (o *observer) useGuard(guard *cast.Guard) {
	if o != nil && guard != nil {
		o.countSteps(guard)
	}
}

func (o *observer) countSteps(guard *cast.Guard) {
	steps := guard.Steps()
	for i, step := range steps {
		if !slices.ContainsFunc(steps[:i], func(earlier cast.Step) bool { return earlier.Site == step.Site }) {
			o.ran(step.Site)
		}
	}
}

// passOn is for an argument that takes a function from one state to the next.
func (o *observer) passOn(from, to *state) {
	if o != nil && from.guarded && to.guarded {
		o.Checks++
	}
}
