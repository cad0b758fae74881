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
	"seam/elaborate/semantics"
	"seam/runtime/native"
	"seam/runtime/reference"
	"seam/runtime/value"
)

// maxMet bounds what one trial keeps of each comparison, and of all together.
const maxMetEach, maxMet = 40, 400

// lab runs made-up calls in a program that reports its comparisons.
type lab struct {
	original, program *core.Program
	world             *meter
	interpreter       *reference.Interpreter
	definers          map[*core.Global]int
	mentions          [][]int // for each binding, those of the globals that it mentions
	hooks             []func(args []value.Value)
	points            int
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
	l := &lab{original: p, world: newMeter(ctx, dialect), definers: map[*core.Global]int{}, mentions: make([][]int, len(p.Bindings))}
	l.program = &core.Program{Globals: p.Globals, Bindings: append(slices.Clone(p.Bindings), core.Binding{})}
	for i, b := range p.Bindings {
		l.definers[b.Global] = i
	}
	for i, b := range p.Bindings {
		core.Walk(b.Value, func(e core.Expr) {
			if global, ok := e.(*core.Global); ok {
				l.mentions[i] = append(l.mentions[i], l.definers[global])
			}
		})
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
func (l *lab) leadingTo(wanted func(*core.Site) bool) (found []int) {
	users, seen := make([][]int, len(l.mentions)), make([]bool, len(l.mentions))
	for i, b := range l.original.Bindings {
		for _, used := range l.mentions[i] {
			users[used] = append(users[used], i)
		}
		core.Walk(b.Value, func(e core.Expr) {
			if cast, ok := e.(*core.Cast); ok && !seen[i] && wanted(cast.Site) {
				seen[i], found = true, append(found, i)
			}
		})
	}
	return closure(found, users)
}

// closure adds to some distinct indices all that edges lead to.
func closure(found []int, edges [][]int) []int {
	seen := map[int]bool{}
	for _, i := range found {
		seen[i] = true
	}
	for next := 0; next < len(found); next++ { //nolint:intrange // the loop adds to found
		for _, i := range edges[found[next]] {
			if !seen[i] {
				seen[i], found = true, append(found, i)
			}
		}
	}
	return found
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

// instrument makes e report each comparison and test before it does it.
func (l *lab) instrument(e core.Expr) core.Expr {
	l.world.left--
	e = core.Rewrite(e, l.instrument)
	switch e := e.(type) {
	case *core.Prim:
		switch {
		case e.Op == core.RefNew || e.Op == core.ArrayNew:
			return &core.Let{Value: l.event(func([]value.Value) { l.madeStore = true }), Body: e}
		case e.Op == core.ArrayGet || e.Op == core.ArraySet:
			return l.watch(e, 1, func(point int, args []value.Value) {
				if args[0].Is(value.KindArray) {
					l.compare(point, args[1], value.Int(int64(len(args[0].Store().Items))), true)
				}
			})
		case e.Op.IsTest() && e.Op != core.Not:
			ordered := e.Op != core.Equal && e.Op != core.IntEq && e.Op != core.FloatEq
			return l.watch(e, 1, func(point int, args []value.Value) { l.compare(point, args[0], args[1], ordered) })
		}
	case *core.Native:
		if e.Name == "compare" {
			return l.watch(e, 1, func(point int, args []value.Value) { l.compare(point, args[0], args[1], true) })
		}
	case *core.If:
		cond := &core.Local{Type: types.Bool}
		point := l.newPoints(1)
		told := l.event(func(args []value.Value) { l.compare(point, args[0], value.True, false) }, cond)
		branch := *e
		branch.Cond = &core.Let{Var: cond, Value: e.Cond, Body: &core.Let{Value: told, Body: cond}}
		return &branch
	case *core.Is:
		return l.watch(e, maxParts, func(point int, args []value.Value) { l.test(point, args[0], e.Type) })
	case *core.Cast:
		if t := e.Site.Target; t.Kind() == types.KindBasic && len(t.Ints()) > 0 && t.Ints()[0] != types.Int.Ints()[0] {
			return l.watch(e, maxParts, func(point int, args []value.Value) { l.test(point, args[0], t) })
		}
	}
	return e
}

// maxParts is the number of points that one test has: for itself, and for the integers in its type.
const maxParts = 16

func (l *lab) newPoints(count int) int {
	l.points += count
	return l.points - count
}

// watch evaluates the operands of e, tells hook of them, and then does e.
func (l *lab) watch(e core.Expr, points int, hook func(point int, args []value.Value)) core.Expr {
	point := l.newPoints(points)
	return withOperands(e, func(e core.Expr, operands []core.Expr) core.Expr {
		return &core.Let{Value: l.event(func(args []value.Value) { hook(point, args) }, operands...), Body: e}
	})
}

// meet keeps m, unless the trial has met its point often enough.
func (l *lab) meet(point int, m func() meeting) {
	if t := l.trial; t != nil {
		if time := t.counts[point]; time < maxMetEach && len(t.met) < maxMet || time == 0 {
			t.met = append(t.met, m())
			t.met[len(t.met)-1].occasion = occasion{point, time}
		}
		t.counts[point]++
	}
}

func (l *lab) compare(point int, left, right value.Value, ordered bool) {
	l.meet(point, func() meeting {
		m := meeting{left: left, right: right, gap: math.NaN(), ordered: ordered}
		switch kind := left.Kind(); {
		case kind != right.Kind():
		case kind == value.KindInt:
			if m.gap = float64(left.Int()) - float64(right.Int()); math.Abs(m.gap) < 1<<62 {
				m.gap = float64(left.Int() - right.Int())
			}
		case kind == value.KindFloat:
			m.gap = left.Float() - right.Float()
		case kind == value.KindChar:
			m.gap = float64(left.Char() - right.Char())
		case kind < value.KindFunction:
			if same, _ := l.world.Equal(left, right); same {
				m.gap = 0
			}
		}
		return m
	})
}

// test also takes each integer that a type asks for as a comparison, as far down as the value has parts.
func (l *lab) test(point int, v value.Value, t *types.Type) {
	l.meet(point, func() meeting { return meeting{left: v, tested: t, gap: math.NaN()} })
	next := point + 1
	var visit func(v value.Value, t *types.Type, depth int)
	visit = func(v value.Value, t *types.Type, depth int) {
		switch t = t.Unfold(); {
		case t.Kind() == types.KindBasic && v.IsInt():
			for _, interval := range t.Ints() {
				for _, bound := range slices.Compact([]int64{interval.Low, interval.High}) {
					if bound != math.MinInt64 && bound != math.MaxInt64 && next < point+maxParts {
						l.compare(next, v, value.Int(bound), interval.Low != interval.High)
						next++
					}
				}
			}
		case depth > maxParts:
		case t.Kind() == types.KindTuple && v.Is(value.KindTuple) && v.Len() == len(t.Parts()):
			for i, part := range t.Parts() {
				visit(v.Part(i), part, depth+1)
			}
		case t.Kind() == types.KindRecord && v.Is(value.KindRecord):
			for _, field := range t.Fields() {
				if place := v.Layout().Place(field.Name); place >= 0 {
					visit(v.Part(place), field.Type, depth+1)
				}
			}
		case t.Kind() == types.KindUnion && depth < 2:
			for _, member := range t.Parts() {
				visit(v, member, depth+1)
			}
		}
	}
	visit(v, t, 0)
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
