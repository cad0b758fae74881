package record

import (
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/runtime/value"
)

// repeat keeps the accumulator in flight from one round to the next.
func (b *block) repeat(e *core.Repeat) operand {
	r := b.Recorder
	inFlight := func([]value.Value) *trail { return r.flight.trail }
	loop := &core.Repeat{Index: e.Index, Acc: e.Acc, From: b.eval(e.From).value, To: b.eval(e.To).value}
	loop.Init = b.name(b.branch().result(e.Init, false))
	body := b.branch()
	body.rounding = true
	body.declare(e.Acc, body.ask(inFlight))
	body.declare(e.Index, body.made())
	body.statement(e.Body, syntax.Span{})
	loop.Body = body.result(e.Body, false)
	return operand{b.name(loop), b.ask(inFlight)}
}

// loop rewrites the function of a `while`. It gets no frame, here or on the machine.
func (b *block) loop(self *core.Local, f *core.Lambda) core.Expr {
	body, rewritten := b.branch(), *f
	body.rounding, body.again = true, self
	body.at(f)
	body.point(Point{Kind: Statement, Pos: f.Pos}, unit)
	rewritten.Body = body.result(f.Body, false)
	return &rewritten
}

// repeats reports whether a call starts a round of a `while`.
func repeats(call *core.Call) bool {
	local, ok := call.Fn.(*core.Local)
	return ok && local.Loop
}
