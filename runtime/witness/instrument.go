package witness

import (
	"math"
	"slices"

	"seam/checker/core"
	"seam/checker/types"
	"seam/runtime/value"
)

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
