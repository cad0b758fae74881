package record

import (
	"slices"

	"seam/checker/core"
	"seam/checker/types"
	"seam/runtime/value"
)

// PointKind says what is about to happen at a Point.
type PointKind uint8

// The kinds of point. The value of a step is the operand of a cast, the result of a call, or else ().
const (
	Statement PointKind = iota // a function's body, a `let`, a part of a sequence, or a branch
	Entry                      // the first statement of a function
	Round                      // the first statement of a loop
	Call                       // its operands have their values
	Return                     // a call has given its result
	Cast
)

// Point is a place at which a run can be stopped.
type Point struct {
	Index int // among Points, which is the same for each recorder of one program
	Kind  PointKind
	Pos   core.Pos
	Site  *core.Site // of a Cast
	// Pends says that a Cast waits for the result of a tail call, and so has no operand yet.
	Pends bool
	// Function is the name of the function that an Entry starts.
	Function string

	scope *scope
}

// Frame is a call in progress. A tail call takes over its caller's.
type Frame struct {
	// Call tells this call from the others of the run.
	Call     int64
	Function string // empty if it has no name
	Library  bool
	// At is the point that it has reached. It is nil in the standard library, and without a Watch.
	At *Point

	env     value.Value
	pending *history
	// usersCall is the trail of what the standard library makes for the user's latest call.
	usersCall *trail
}

// Variable is a name of the source with its value.
type Variable struct {
	Name  string
	Type  *types.Type // nil for a type variable, whose value is a type
	Value value.Value
	// Gone says that the value is no longer kept. That befalls only what is around a function that does not use it.
	Gone bool
}

// Points lists where the instrumented programs can be stopped.
func (r *Recorder) Points() []*Point { return r.points }

// Frames lists the calls in progress, outermost first. It holds until the run goes on.
func (r *Recorder) Frames() []Frame { return r.frames }

func (r *Recorder) top() *Frame { return &r.frames[len(r.frames)-1] }

// Variables lists the local names that are visible, outermost first.
func (f *Frame) Variables() (visible []Variable) {
	if f.At == nil {
		return nil
	}
	type name struct {
		text   string
		isType bool
	}
	seen := map[name]bool{}
	for s, env := f.At.scope, f.env; s != nil; s, env = s.outer, env.Part(1) {
		if key := (name{s.name, s.typ == nil}); !seen[key] {
			v, kept := env.Part(0), true
			if s.loan != nil {
				v, kept = s.loan.fetch(v)
			}
			seen[key], visible = true, append(visible, Variable{s.name, s.typ, v, !kept})
		}
	}
	slices.Reverse(visible)
	return visible
}

// scope is the names that are visible at a point, innermost first. In the run, env is the list of their values.
type scope struct {
	name  string
	typ   *types.Type
	value core.Expr
	outer *scope
	env   core.Expr
	loan  *loan // nil unless the value is on a shelf
}

func (s *scope) values() core.Expr {
	if s == nil {
		return unit
	}
	return s.env
}
