package record

import (
	"cmp"

	"seam/checker/core"
	"seam/checker/types"
	"seam/runtime/value"
)

// function rewrites a lambda or a generic. group holds the functions that it is recursive with.
func (b *block) function(e core.Expr, group []*core.Local) core.Expr {
	body := b.branch()
	if body.at(e); e != b.curried {
		body.enclose(e, b)
	}
	for _, local := range group {
		body.declare(local, b.trails[local])
	}
	if generic, ok := e.(*core.Generic); ok {
		rewritten := *generic
		body.enter(generic.Name)
		body.show(generic.Var, nil, &core.TypeArg{Type: types.Var(generic.Var)})
		rewritten.Body = body.body(generic.Name, generic.Body)
		return &rewritten
	}
	rewritten := *e.(*core.Lambda)
	body.declare(rewritten.Param, body.enter(rewritten.Name))
	rewritten.Body = body.body(rewritten.Name, rewritten.Body)
	return &rewritten
}

// enter gives the trail of the argument.
func (b *block) enter(name string) core.Expr {
	r, library := b.Recorder, b.library
	b.tell(func([]value.Value) {
		frame := r.top()
		frame.Function, frame.Library, frame.At = name, library, nil
	})
	return b.ask(func([]value.Value) *trail { return r.flight.landed() })
}

func (b *block) body(name string, e core.Expr) core.Expr {
	if chain, _ := core.Uncurry(e); len(chain) == 0 {
		b.entering = &name
		b.statement(e, b.pos.Span)
	} else {
		b.curried = e
	}
	return b.result(e, true)
}

// call applies the function to one argument after another, and gives the code of the last application.
func (b *block) call(e *core.Call, tail bool) core.Expr {
	fn, args := b.eval(e.Fn), make([]operand, len(e.Args))
	for i, arg := range e.Args {
		args[i] = b.eval(arg)
	}
	b.point(Point{Kind: Call, Pos: b.pos}, unit)
	last := len(args) - 1
	for _, arg := range args[:last] {
		fn = b.returned(b.apply(fn, arg, false))
	}
	return b.apply(fn, args[last], tail)
}

func (b *block) apply(fn, arg operand, tail bool) core.Expr {
	r := b.Recorder
	b.tell(func([]value.Value) {
		if !tail {
			r.frames = append(r.frames, Frame{Library: true, pending: r.none, usersCall: r.top().usersCall})
		}
		r.calls++
		r.top().Call = r.calls
	})
	b.follow(func(args []value.Value) {
		guards, frame := r.trailOf(args[0]).guards, r.top()
		r.flight = flight{args[1], r.trailOf(args[2]), guards}
		frame.usersCall, frame.pending = r.trailOf(args[3]), frame.pending.join(guards, true)
	}, fn.trail, arg.value, arg.trail, b.made())
	b.suspectCall(fn.value, arg.value, tail)
	return &core.Call{Fn: fn.value, Args: []core.Expr{arg.value}, Pos: b.pos}
}

// returned ends a call that is no tail call.
func (b *block) returned(call core.Expr) operand {
	r, result := b.Recorder, b.name(call)
	b.suspectReturn(result)
	b.tell(func([]value.Value) { r.frames = r.frames[:len(r.frames)-1] })
	return operand{result, b.ask(func(args []value.Value) *trail {
		t := r.flight.trail
		if args[0].Is(value.KindFunction) && r.flight.ahead != nil {
			// What a guarded function returns is guarded in its turn, as are the later parameters of a curried one.
			t = &trail{past: t.past, guards: r.guardsOfResult(t.guards, r.flight.ahead)}
		}
		return t.through(r.flight.ahead)
	}, result)}
}

func (r *Recorder) guardsOfResult(guards, ahead *history) *history {
	for ; ahead.last != nil; ahead = ahead.before {
		if target := ahead.last.Target.Unfold(); target.Kind() == types.KindArrow && target.Parts()[1] != types.Dyn {
			guards = cmp.Or(guards, r.none).then(ahead.last)
		}
	}
	return guards
}
