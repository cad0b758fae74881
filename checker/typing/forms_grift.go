package typing

import (
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

func (c *checker) cond(e *syntax.Cond) typed {
	var tests []core.Expr
	var bodies []syntax.Expr
	for _, clause := range e.Clauses {
		tests, bodies = append(tests, c.check(clause.Test, condition).code), append(bodies, clause.Body)
	}
	return c.firstOf(tests, append(bodies, e.Else))
}

func (c *checker) switchOn(e *syntax.Switch) typed {
	steps, value := share(nil, c.check(e.Value, &expectation{typ: types.Int, because: "`switch` chooses by %[2]s"}))
	var tests []core.Expr
	var bodies []syntax.Expr
	for _, clause := range e.Cases {
		members := make([]*types.Type, len(clause.Values))
		for i, n := range clause.Values {
			members[i] = types.Singleton(n)
		}
		tests, bodies = append(tests, c.test(value, types.Int, types.Union(members...), e.Span)), append(bodies, clause.Body)
	}
	return c.firstOf(tests, append(bodies, e.Else)).after(steps)
}

// firstOf chooses the body of the first test that holds, or else the last body, which has no test.
func (c *checker) firstOf(tests []core.Expr, bodies []syntax.Expr) typed {
	branches := c.inferAll(bodies)
	v := c.join(branches, bodies)
	v.code = branches[len(tests)].code
	for i, test := range slices.Backward(tests) {
		v.code = &core.If{Cond: test, Then: branches[i].code, Else: v.code, ThenSpan: branches[i].span, ElseSpan: branches[len(branches)-1].span}
	}
	return v
}

func (c *checker) repeat(e *syntax.Repeat) typed {
	bound := &expectation{typ: types.Int, because: "the bounds of `repeat` must be %[2]s"}
	loop := &core.Repeat{From: c.check(e.From, bound).code, To: c.check(e.To, bound).code}
	initial := typed{code: unitCode, typ: types.Unit}
	if e.Acc != nil {
		initial = c.boundValue(e.Acc, false)
	}
	loop.Init = initial.code
	defer c.restore(c.mark())
	var index, acc *variable
	index, loop.Index = newLocal(e.Index, LocalValue, types.Int)
	c.declare(index, e.Body.Range())
	if e.Acc == nil {
		loop.Acc = &core.Local{Name: "_", Type: types.Unit}
		loop.Body = &core.Let{Value: c.infer(e.Body).code, Body: unitCode}
		return typed{code: loop, typ: types.Unit}
	}
	acc, loop.Acc = newLocal(nameOf(e.Acc.Pattern), LocalValue, initial.typ)
	c.declare(acc, e.Body.Range())
	want := &expectation{typ: initial.typ, because: "the accumulator %s has type %s", subject: e.Acc.Pattern.Range()}
	loop.Body = c.check(e.Body, want).code
	return typed{code: loop, typ: initial.typ}
}

func (c *checker) builtin(e *syntax.Builtin) typed {
	switch e.Op.Name {
	case syntax.NewVector:
		return c.newVector(e)
	case syntax.VectorLength:
		return c.prim(core.ArrayLength, e.Span, types.Int, c.store(e.Args[0], types.KindArray, e.Op.Span).code)
	case syntax.Time:
		return c.timed(e)
	}
	return c.onMonotonic(e)
}

func (c *checker) newVector(e *syntax.Builtin) typed {
	length := c.check(e.Args[0], &expectation{typ: types.Int, because: "the length of a vector must be %[2]s"})
	v := c.infer(e.Args[1])
	return c.prim(core.ArrayNew, e.Span, types.Array(v.typ), &core.TypeArg{Type: v.typ}, length.code, v.code)
}

func (c *checker) timed(e *syntax.Builtin) typed {
	timer := func(name string) step {
		return step{value: native(name)(primitiveCall{args: []core.Expr{unitCode}, result: types.Unit, pos: c.pos(e.Span)})}
	}
	v := c.infer(e.Args[0])
	steps, value := share([]step{timer("timer_start")}, v)
	return typed{code: value, typ: v.typ}.after(append(steps, timer("timer_stop"), timer("timer_report")))
}
