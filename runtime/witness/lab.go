package witness

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
	"seam/elaborate"
	"seam/elaborate/semantics"
	"seam/runtime/native"
	"seam/runtime/reference"
	"seam/runtime/value"
)

// maxMet bounds what one trial keeps of each comparison, and of all together.
const maxMetEach, maxMet = 40, 400

// lab runs made-up calls in a program that reports its comparisons.
type lab struct {
	original    *elaborate.Graph
	program     *core.Program
	world       *meter
	interpreter *reference.Interpreter
	hooks       []func(args []value.Value)
	points      int
	// trial is the one in progress, and madeStore says that a store has been made since it was cleared.
	trial     *trial
	madeStore bool
}

// trial is one made-up call with what it met.
type trial struct {
	input  *input
	blamed *core.Site
	met    []meeting
	counts map[int]int // by point
	calls  []argument
	judged bool // whether it shows anything new
}

// occasion is the time that a run comes to a comparison, counted from 0.
type occasion struct{ point, time int }

// meeting is a comparison of two values, or else a test of the left one for a type.
type meeting struct {
	occasion
	left, right value.Value
	tested      *types.Type
	// gap is how much greater the left is, for numbers and characters. For others it is 0 if they match, or else NaN.
	gap float64
	// ordered says that it matters which is greater.
	ordered bool
}

func (m meeting) isNumeric() bool {
	kind := m.left.Kind()
	return !math.IsNaN(m.gap) && (kind == value.KindInt || kind == value.KindFloat || kind == value.KindChar)
}

// argument is what a made-up function was given.
type argument struct {
	function address
	value    value.Value
}

func newLab(ctx context.Context, p *core.Program, dialect *checker.Dialect, s semantics.Semantics) *lab {
	l := &lab{original: elaborate.GraphOf(p), world: newMeter(ctx, dialect)}
	l.program = &core.Program{Globals: p.Globals, Bindings: append(slices.Clone(p.Bindings), core.Binding{})}
	for i := range p.Bindings {
		l.program.Bindings[i].Value = nil // until it is needed
	}
	l.world.OnEvent = func(args []value.Value) (value.Value, error) {
		l.hooks[args[0].Int()](args[1:])
		return value.Unit, nil
	}
	l.world.countPolls(true)
	l.interpreter = reference.New(l.program, &l.world.Runtime, s)
	return l
}

// leadingTo lists the bindings that have a wanted cast, and then those that mention them, however indirectly.
func (l *lab) leadingTo(wanted func(*core.Site) bool) []int {
	return elaborate.Spread(map[int]bool{}, l.original.Indices(func(b core.Binding) (has bool) {
		core.Walk(b.Value, func(e core.Expr) {
			cast, ok := e.(*core.Cast)
			has = has || ok && wanted(cast.Site)
		})
		return has
	}), l.original.Users)
}

// setUp runs some definitions from fresh state, and reports whether they all give a value.
func (l *lab) setUp(bindings []int) bool {
	l.trial, l.madeStore, l.world.Random = nil, false, rand.PCG{}
	for _, i := range bindings {
		if b := &l.program.Bindings[i]; b.Value == nil {
			b.Value = l.instrument(l.original.Bindings[i].Value)
		}
		l.world.left--
		if _, err := l.interpreter.Run(i); err != nil {
			return false
		}
	}
	return true
}

// run uses a global in the way that an input says.
func (l *lab) run(subject *core.Global, in *input) *trial {
	t := &trial{input: in, counts: map[int]int{}}
	hooks, last := len(l.hooks), len(l.program.Bindings)-1
	l.trial, l.program.Bindings[last].Value = t, coder{lab: l}.use(in, subject)
	_, err := l.interpreter.Run(last)
	l.trial, l.hooks, t.blamed = nil, l.hooks[:hooks], blamedBy(err)
	return t
}

func (l *lab) event(hook func([]value.Value), args ...core.Expr) core.Expr {
	l.hooks = append(l.hooks, hook)
	return &core.Native{Name: native.Event, Args: append([]core.Expr{integer(len(l.hooks) - 1)}, args...), Result: types.Unit}
}

func (l *lab) calledAt(function address, arg core.Expr) core.Expr {
	return l.event(func(args []value.Value) {
		if len(l.trial.calls) < maxMetEach {
			l.trial.calls = append(l.trial.calls, argument{function, args[0]})
		}
	}, arg)
}

// constantsIn lists the constants that some bindings of the user's mention, each once.
func (l *lab) constantsIn(bindings []int) (found []syntax.Constant) {
	const most = 64
	for _, i := range bindings {
		if b := l.original.Bindings[i]; !b.Library && len(found) < most {
			core.Walk(b.Value, func(e core.Expr) {
				if c, ok := e.(*core.Const); ok && len(found) < most && !slices.Contains(found, c.Value) {
					found = append(found, c.Value)
				}
			})
		}
	}
	return found
}
