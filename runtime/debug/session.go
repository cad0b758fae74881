package debug

import (
	"context"
	"io"
	"slices"
	"sync/atomic"

	"seam/runtime/record"
	"seam/runtime/result"
)

// Session is the debugging of one program. Only Pause and SetTraps may be called while another method runs.
type Session struct {
	*Program
	ctx    context.Context
	input  []byte
	output transcript
	// known is the blame that the program ends in, once a run has come to it.
	known *result.Result

	traps   atomic.Pointer[traps]
	pausing atomic.Bool
	current *run
}

// NewSession readies a program, which prints to output and ends with ctx. Nothing runs yet.
func NewSession(ctx context.Context, p *Program, input []byte, output io.Writer) *Session {
	s := &Session{Program: p, ctx: ctx, input: input, output: transcript{to: output}}
	s.SetTraps(nil, Filters{Blame: true})
	// Only this first run follows paths, so that those which go back are quicker.
	s.current = s.newRun(record.Paths)
	return s
}

// Close ends the run.
func (s *Session) Close() { s.current.abandon() }

// Pause has the motion in progress stop at its next step.
func (s *Session) Pause() { s.pausing.Store(true) }

// Resume forgets a Pause, once the motion that it was meant for has ended.
func (s *Session) Resume() { s.pausing.Store(false) }

// Reason says why a motion ended.
type Reason uint8

// The reasons.
const (
	Stepped Reason = iota
	AtStart
	AtBreakpoint
	AtCast // by Filters.Cast
	Paused
	Failed // and the filters ask to stop there
	Ended
)

// Stop is the end of a motion.
type Stop struct {
	Reason      Reason
	Breakpoints []*Breakpoint
	// Problem is what kept a breakpoint's condition from being decided.
	Problem error
}

// Failure is the blame or the error that the run has come to, or nil.
func (s *Session) Failure() *result.Result { return s.current.failure }

// Motion is a way to move on.
type Motion uint8

// The motions. Those by line go past the standard library, and treat a tail call or a call through a guard as any call.
const (
	Continue Motion = iota
	StepIn
	StepOver
	StepOut
	StepCast
)

// Forward moves on. A breakpoint stops every motion.
func (s *Session) Forward(motion Motion) Stop {
	r := s.current
	if r.failure != nil {
		return Stop{Reason: Ended}
	}
	arrived, stop := r.goal(motion), Stop{}
	paused := r.advance(func() (stops bool) {
		switch stop, stops = r.trapped(false); {
		case stops:
		case s.pausing.Load():
			stop.Reason, stops = Paused, true
		default:
			stops = arrived()
		}
		return stops
	})
	switch filters := s.traps.Load(); {
	case paused && r.failure == nil:
		return stop
	case paused && s.ctx.Err() == nil && (r.failure.Blame != nil && filters.Blame || r.failure.Blame == nil && filters.Error):
		return Stop{Reason: Failed}
	}
	return Stop{Reason: Ended}
}

func (r *run) goal(motion Motion) (arrived func() bool) {
	depth, call := r.depth(), int64(0)
	if depth > 0 {
		call = r.top().call
	}
	// The outermost frame goes on from one item to the next.
	nextItem := func() bool { return r.depth() == 1 && r.top().call != call }
	switch motion {
	case StepIn:
		return func() bool { return r.newLine || r.depth() < depth }
	case StepOver:
		return func() bool { return r.depth() < depth || r.newLine && r.top().call == call || nextItem() }
	case StepOut:
		return func() bool { return r.depth() < depth || nextItem() }
	case StepCast:
		return func() bool { return r.at.Kind == record.Cast }
	}
	return func() bool { return false }
}

// trapped reports whether a breakpoint or a filter stops the current step. With onlyCounting it looks at no more
// than it takes to keep the hit counts.
func (r *run) trapped(onlyCounting bool) (stop Stop, stops bool) {
	t := r.traps.Load()
	for _, b := range t.atPoint[r.at.Index] {
		if b.since == 0 && !r.replaying {
			b.since = r.step
		}
		if !b.OnCast && !r.arrives || onlyCounting && b.hitsMeet == nil {
			continue
		}
		holds, problem := r.holds(b)
		if holds && b.hitsMeet != nil {
			if holds = 0 < b.since && b.since <= r.step; holds {
				b.hits++
				holds = b.hitsMeet(b.hits)
			}
		}
		if holds || problem != nil {
			stop = Stop{AtBreakpoint, append(stop.Breakpoints, b), problem}
		}
	}
	if stop.Breakpoints == nil && t.Cast && r.at.blamable {
		stop.Reason = AtCast
	}
	return stop, stop.Reason != Stepped
}

// Back goes to the previous line of the current call, or to the previous cast.
func (s *Session) Back(toCast bool) Stop {
	if toCast {
		return s.returnTo(s.current.lastCast, Stop{})
	}
	return s.returnTo(s.current.previousLine(), Stop{})
}

// BackToTrap goes to the last step at which the present breakpoints and filters would have stopped the run.
func (s *Session) BackToTrap() Stop {
	r, t := s.current, s.traps.Load()
	var last int64
	var stop Stop
	note := func(step int64, there Stop) {
		if step > last {
			last, stop = step, there
		}
	}
	if slices.ContainsFunc(t.all, (*Breakpoint).dependsOnRun) {
		s.replay(r.step-1, func(again *run) {
			if there, stops := again.trapped(false); stops {
				note(again.step, there)
			}
		})
		if s.pausing.Load() {
			return Stop{Reason: Paused}
		}
		return s.returnTo(last, stop)
	}
	for i, breakpoints := range t.atPoint {
		for _, b := range breakpoints {
			if there := (Stop{Reason: AtBreakpoint, Breakpoints: []*Breakpoint{b}}); b.OnCast {
				note(r.lastRun[i], there)
			} else {
				note(r.lastArrival[i], there)
			}
		}
		if t.Cast && s.places[i].blamable {
			note(r.lastRun[i], Stop{Reason: AtCast})
		}
	}
	return s.returnTo(last, stop)
}

// returnTo goes to an earlier step, or for 0 to the first.
func (s *Session) returnTo(step int64, stop Stop) Stop {
	if step == 0 {
		stop = Stop{Reason: AtStart}
	}
	counting := slices.ContainsFunc(s.traps.Load().all, func(b *Breakpoint) bool { return b.hitsMeet != nil })
	reached := s.replay(step, func(again *run) {
		if counting {
			again.trapped(true)
		}
	})
	switch {
	case !reached:
		return Stop{Reason: Ended}
	case s.current.step < step:
		return Stop{Reason: Paused}
	}
	return stop
}

// replay puts a new run in the place of the current one, and takes it up to a step, or until it is paused.
func (s *Session) replay(to int64, each func(*run)) (reached bool) {
	s.current.abandon()
	for _, b := range s.traps.Load().all {
		b.hits = 0
	}
	r := s.newRun(record.Frames)
	s.current, r.replaying = r, true
	defer func() { r.replaying = false }()
	return r.advance(func() bool {
		each(r)
		return r.step >= to || s.pausing.Load()
	}) && r.failure == nil
}
