package record

import (
	"cmp"
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/runtime/value"
)

// instrumenter rewrites one binding.
type instrumenter struct {
	*Recorder
	library bool
	trails  map[*core.Local]core.Expr
}

// Instrument gives a program that does what p does and reports it to r. p is not optimized. Tail calls stay
// tail calls, and the casts keep their sites.
func (r *Recorder) Instrument(p *core.Program) *core.Program {
	rewritten := &core.Program{Globals: p.Globals, Bindings: slices.Clone(p.Bindings)}
	if r.Detail == Suspects && r.suspicion == nil {
		r.suspicion = suspicionFor(p)
	}
	for i, binding := range p.Bindings {
		in := &instrumenter{Recorder: r, library: binding.Library, trails: map[*core.Local]core.Expr{}}
		rewritten.Bindings[i].Value = (&block{instrumenter: in, pos: binding.Pos}).binding(binding)
	}
	return rewritten
}

func (b *block) binding(binding core.Binding) core.Expr {
	r, start := b.Recorder, madeAt(binding.Pos)
	if chain, _ := core.Uncurry(binding.Value); len(chain) > 0 && binding.Global != nil {
		// A function stays the value of its binding, since earlier functions may mention it.
		if !b.library {
			r.globals[binding.Global] = madeAt(core.PosOf(binding.Value))
		}
		return b.function(binding.Value, nil)
	}
	frame := Frame{Library: b.library, pending: r.none, usersCall: start}
	if binding.Global != nil {
		frame.Function = binding.Global.Name
	}
	b.tell(func([]value.Value) {
		if r.suspicion != nil {
			r.suspicion.calls = make([]activation, 1)
		}
		r.calls++
		r.frames = append(r.frames[:0], frame)
		r.top().Call = r.calls
	})
	b.statement(binding.Value, binding.Pos.Span)
	result := b.eval(binding.Value)
	if binding.Global != nil && !b.library {
		b.follow(func(args []value.Value) { r.globals[binding.Global] = r.trailOf(args[0]) }, result.trail)
	}
	return b.around(result.value)
}

// statement marks the start of e. The span is for a variable, which has no place of its own.
func (b *block) statement(e core.Expr, span syntax.Span) {
	pos := core.PosOf(e)
	switch e := e.(type) {
	case *core.Call:
		if repeats(e) {
			return
		}
	case *core.Local, *core.Global:
		if span != (syntax.Span{}) {
			pos = core.Pos{Item: b.pos.Item, Span: span}
		}
	}
	b.point(Point{Kind: Statement, Pos: pos}, unit)
}

// lets takes in the bindings that e starts with, and gives the rest.
func (b *block) lets(e core.Expr) core.Expr {
	for {
		switch let := e.(type) {
		case *core.Let:
			b.statement(let.Value, syntax.Span{})
			if bound := b.eval(let.Value); let.Var != nil {
				b.bind(let.Var, bound.value)
				b.declare(let.Var, bound.trail)
			}
			b.statement(let.Body, let.BodySpan)
			e = let.Body
		case *core.LetRec:
			b.letRec(let)
			b.statement(let.Body, syntax.Span{})
			e = let.Body
		default:
			return e
		}
	}
}

func (b *block) letRec(e *core.LetRec) {
	defer b.at(nil)()
	for i, local := range e.Vars {
		b.at(e.Values[i])
		b.trails[local] = b.made()
	}
	values := make([]core.Expr, len(e.Values))
	for i, f := range e.Values {
		if e.Vars[i].Loop {
			values[i] = b.loop(e.Vars[i], f.(*core.Lambda))
		} else {
			values[i] = b.function(f, e.Vars)
		}
	}
	b.steps = append(b.steps, func(body core.Expr) core.Expr { return &core.LetRec{Vars: e.Vars, Values: values, Body: body} })
	for _, local := range e.Vars {
		b.declare(local, b.trails[local])
	}
}

// at moves to the place of e, if it has one, until leave is called.
func (b *block) at(e core.Expr) (leave func()) {
	outer := b.pos
	if pos := core.PosOf(e); pos.Item != nil {
		b.pos = pos
	}
	return func() { b.pos = outer }
}

// result finishes the block with e, whose value it leaves in flight. tail says that a function ends with it.
func (b *block) result(e core.Expr, tail bool) core.Expr {
	e = b.lets(e)
	b.at(e)
	switch e := e.(type) {
	case *core.If:
		return b.around(b.choose(e, tail))
	case *core.Call:
		if e.Fn == b.again {
			return b.around(e)
		}
		if tail && !repeats(e) {
			return b.around(b.call(e, true))
		}
	case *core.Cast:
		if tail && endsInCall(e.Value) {
			b.pend(e.Site.Written())
			return b.around(&core.Cast{Value: b.branch().result(e.Value, true), Site: e.Site})
		}
	}
	r, result := b.Recorder, b.eval(e)
	if b.Detail < Paths {
		return b.around(result.value)
	}
	return b.around(b.event(func(args []value.Value) (value.Value, error) {
		if r.flight = (flight{value: args[0], trail: r.trailOf(args[1])}); tail {
			r.flight.ahead = r.top().pending
		}
		return args[0], nil
	}, result.value, result.trail))
}

func endsInCall(e core.Expr) bool {
	switch e := e.(type) {
	case *core.Let:
		return endsInCall(e.Body)
	case *core.LetRec:
		return endsInCall(e.Body)
	case *core.If:
		return endsInCall(e.Then) || endsInCall(e.Else)
	case *core.Cast:
		return endsInCall(e.Value)
	}
	call, isCall := e.(*core.Call)
	return isCall && !repeats(call)
}

func (b *block) choose(e *core.If, tail bool) core.Expr {
	arm := func(e core.Expr, span syntax.Span) core.Expr {
		arm := b.branch()
		arm.entering, arm.rounding = b.entering, b.rounding
		arm.statement(e, span)
		return arm.result(e, tail)
	}
	return &core.If{Cond: b.eval(e.Cond).value, Then: arm(e.Then, e.ThenSpan), Else: arm(e.Else, e.ElseSpan)}
}

// eval adds the steps that evaluate e.
func (b *block) eval(e core.Expr) operand {
	outer := b.scope
	defer func() { b.scope = outer }()
	e = b.lets(e)
	defer b.at(e)()
	r := b.Recorder
	switch e := e.(type) {
	case *core.Const:
		if _, isText := e.Value.(string); isText { // each mention would be another object, and events go by identity
			return operand{b.name(e), b.made()}
		}
		return operand{e, b.made()}
	case *core.TypeArg:
		return operand{e, b.made()}
	case *core.Local:
		return operand{e, b.trails[e]}
	case *core.Global:
		// A definition of the standard library has no trail, and counts as made where the user came to it.
		return operand{e, b.ask(func(args []value.Value) *trail { return cmp.Or(r.globals[e], r.trailOf(args[0])) }, b.made())}
	case *core.Lambda, *core.Generic:
		return operand{b.name(b.function(e, nil)), b.made()}
	case *core.If:
		return operand{b.name(b.choose(e, false)), b.ask(func([]value.Value) *trail { return r.flight.trail })}
	case *core.Call:
		if repeats(e) {
			return operand{b.name(e), b.made()}
		}
		result := b.returned(b.call(e, false))
		b.point(Point{Kind: Return, Pos: b.pos}, result.value)
		return result
	case *core.Cast:
		return b.cast(e)
	case *core.Repeat:
		return b.repeat(e)
	}
	var operands []operand
	operation := core.Rewrite(e, func(child core.Expr) core.Expr {
		operands = append(operands, b.eval(child))
		return operands[len(operands)-1].value
	})
	return b.operate(operation, operands)
}
