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
// its bound, so the counter is offset to where one more than its last value is still an integer.
func (c *checker) count(loop *core.Repeat, steps []step, last core.Expr, e *syntax.For) []step {
	compute := func(op core.Op, a, b core.Expr) core.Expr { return c.prim(op, e.Span, types.Int, a, b).code }
	extreme, usual, shifted := int64(math.MaxInt64), integer(0), integer(1)
	if e.Down {
		extreme, usual, shifted = math.MinInt64, integer(-1), integer(-2)
	}
	offset := usual
	if n, known := integerOf(last); !known || n == extreme {
		choice := &core.If{Cond: compute(core.IntEq, last, integer(extreme)), Then: shifted, Else: usual}
		steps, offset = share(steps, typed{code: choice, typ: types.Int})
	}
	counter := &core.Local{Name: "counter", Type: types.Int}
	index, counterAt := compute(core.IntAdd, counter, offset), func(i core.Expr) core.Expr { return compute(core.IntSub, i, offset) }
	if e.Down {
		counterAt = func(i core.Expr) core.Expr { return compute(core.IntSub, offset, i) }
		index = counterAt(counter)
	}
	loop.From, loop.To = counterAt(loop.From), compute(core.IntAdd, counterAt(last), integer(1))
	loop.Index, loop.Body = counter, &core.Let{Var: loop.Index, Value: index, Body: loop.Body}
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
