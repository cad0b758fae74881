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

// New makes a recorder that has seen nothing.
func New() *Recorder {
	return &Recorder{globals: map[*core.Global]*trail{}, none: madeAt(core.Pos{}).past}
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
