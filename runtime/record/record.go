// Package record makes a program report what it does: its calls, its steps, and the history of each value.
//
// A run is a function of its program and its input, so a plain run records nothing. What wants to know more runs
// the program again, rewritten here to call back at each event. Any engine can run that, under any semantics.
package record

import (
	"seam/checker/core"
	"seam/runtime/value"
)

// Recorder follows one run.
type Recorder struct {
	Detail Detail
	// World is that of the engine, which sets it.
	World *value.Runtime
	// Watch, unless nil, is told of each step outside the standard library. An error ends the run. It is set
	// before Instrument.
	Watch func(*Point, value.Value) error

	hooks   []hook
	points  []*Point
	origins []*trail // of the values that an expression makes
	globals map[*core.Global]*trail

	// none is the history of no casts.
	none *history

	frames []Frame
	calls  int64
	flight flight
	aside  bool

	suspicion *suspicion // nil unless the program has probes
}

// hook answers one event. Its arguments are the values that the rewritten program passes.
type hook func(args []value.Value) (value.Value, error)

// flight is the value that is on its way through a cast, a call, a return or a store. A failure is about it.
type flight struct {
	value value.Value
	trail *trail
	// ahead holds the casts that it has still to pass, the next one last.
	ahead *history
}

func (f flight) landed() *trail { return f.trail.through(f.ahead) }

// Detail says how much a recorder follows. Each includes those before it.
type Detail uint8

// The details.
const (
	Frames Detail = iota
	Paths
	Suspects // of a probe; what this keeps grows with the run
)

// New makes a recorder that has seen nothing.
func New(detail Detail) *Recorder {
	return &Recorder{Detail: detail, globals: map[*core.Global]*trail{}, none: madeAt(core.Pos{}).past}
}

// Event is the value.Runtime.OnEvent of an engine that runs what Instrument gave.
func (r *Recorder) Event(args []value.Value) (value.Value, error) {
	return r.hooks[args[0].Int()](args[1:])
}

// byLibrary stands, in a program, for the trail of a value that the standard library makes.
const byLibrary = -1

// trailOf reads a trail as the program holds it. That of a new value is only a number, so making it is no event.
func (r *Recorder) trailOf(v value.Value) *trail {
	switch {
	case !v.IsInt():
		return (*trail)(v.Opaque())
	case v.Int() == byLibrary:
		return r.top().usersCall
	}
	return r.origins[v.Int()]
}

// Aside calls work, which may run other instrumented code, and leaves the recorder as it was. No step is watched.
func (r *Recorder) Aside(work func()) {
	frames, calls, flight, points := r.frames, r.calls, r.flight, r.points
	r.frames, r.aside = nil, true
	defer func() { r.frames, r.calls, r.flight, r.points, r.aside = frames, calls, flight, points, false }()
	work()
}

// Supply is code that gives what a function does, for a program that is yet to be instrumented.
func (r *Recorder) Supply(give func() value.Value) core.Expr {
	b := &block{instrumenter: &instrumenter{Recorder: r}}
	return b.event(func([]value.Value) (value.Value, error) { return give(), nil })
}
