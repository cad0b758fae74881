package typing

import (
	"math"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

var loopBound = &expectation{typ: types.Int, because: "the bounds of `for` must be %[2]s"}

// forLoop lowers to a core.Repeat. Like `;`, it drops the value of its body, whatever the type.
func (c *checker) forLoop(e *syntax.For) typed {
	steps, from := share(nil, c.check(e.From, loopBound))
	steps, last := share(steps, c.check(e.To, loopBound))
	defer c.restore(c.mark())
	index, local := newLocal(nameOf(e.Index), LocalValue, types.Int)
	if index.name.Name != "" {
		c.declare(index, syntax.Span{Start: e.To.Range().End, End: e.End})
	}
	body := &core.Let{Value: c.infer(e.Body).code, Body: unitCode}
	loop := &core.Repeat{Index: local, Acc: &core.Local{Name: "_", Type: types.Unit}, From: from, Init: unitCode, Body: body}
	if n, known := integerOf(last); known && !e.Down && n < math.MaxInt64 {
		loop.To = integer(n + 1)
	} else {
		steps = c.count(loop, steps, last, e)
	}
	return typed{code: loop, typ: types.Unit}.after(steps)
}

// count gives the loop a counter from which its index is computed. A Repeat counts upwards and stops before
// its bound, so the counter is offset to where one more than its last value is still an integer. A loop over all
// the integers has no such place, and goes without its last round, which no run lives to see.
func (c *checker) count(loop *core.Repeat, steps []step, last core.Expr, e *syntax.For) []step {
	compute := func(op core.Op, a, b core.Expr) core.Expr {
		prim := &core.Prim{Op: op, Args: []core.Expr{a, b}, Pos: c.pos(e.Span)}
		if c.distrusts() {
			prim.Name = "for"
		}
		return prim
	}
	start, end, usual, shifted := int64(math.MinInt64), int64(math.MaxInt64), integer(0), integer(1)
	counterAt := func(i, offset core.Expr) core.Expr { return compute(core.IntSub, i, offset) }
	indexAt := func(counter, offset core.Expr) core.Expr { return compute(core.IntAdd, counter, offset) }
	if e.Down {
		start, end, usual, shifted = end, start, integer(-1), integer(-2)
		counterAt = func(i, offset core.Expr) core.Expr { return compute(core.IntSub, offset, i) }
		indexAt = counterAt
	}
	ifIs := func(bound core.Expr, n int64, then, otherwise core.Expr) core.Expr {
		switch written, known := integerOf(bound); {
		case !known:
			return &core.If{Cond: compute(core.IntEq, bound, integer(n)), Then: then, Else: otherwise}
		case written == n:
			return then
		}
		return otherwise
	}
	steps, offset := share(steps, typed{code: ifIs(last, end, ifIs(loop.From, start, usual, shifted), usual), typ: types.Int})
	counter := &core.Local{Name: "counter", Type: types.Int}
	loop.From = counterAt(loop.From, offset)
	loop.To = ifIs(last, end, integer(math.MaxInt64), compute(core.IntAdd, counterAt(last, usual), integer(1)))
	loop.Index, loop.Body = counter, &core.Let{Var: loop.Index, Value: indexAt(counter, offset), Body: loop.Body}
	return steps
}

func integer(n int64) core.Expr { return &core.Const{Value: n} }

func integerOf(code core.Expr) (n int64, known bool) {
	if constant, ok := code.(*core.Const); ok {
		n, known = constant.Value.(int64)
	}
	return n, known
}

// whileLoop lowers to a function that calls itself last.
func (c *checker) whileLoop(e *syntax.While) typed {
	cond := c.check(e.Cond, condition)
	body := c.branch(cond.outcomes().yes, e.Body, nil)
	t := types.Arrow(types.Unit, types.Unit)
	loop := &core.Local{Name: "loop", Type: t, Loop: true}
	again := func() core.Expr { return &core.Call{Fn: loop, Args: []core.Expr{unitCode}, Pos: c.pos(e.Span)} }
	round := &core.Lambda{
		Name: "while", Param: &core.Local{Name: "_", Type: types.Unit}, Type: t, Pos: c.pos(e.Span),
		Body: &core.If{Cond: cond.code, Then: &core.Let{Value: body.code, Body: again()}, Else: unitCode},
	}
	v := typed{code: &core.LetRec{Vars: []*core.Local{loop}, Values: []core.Expr{round}, Body: again()}, typ: types.Unit}
	ended := cond.outcomes().no.asBounds()
	ended.refuted = false // what follows `while true` is not reported as dead
	return v.following(ended)
}
