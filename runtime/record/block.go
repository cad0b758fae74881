package record

import (
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
	"seam/runtime/native"
	"seam/runtime/value"
)

var unit = &core.Const{Value: syntax.Unit{}}

// operand is two expressions that can be repeated: a value, and its trail.
type operand struct{ value, trail core.Expr }

// block gathers the rewritten code of one branch, with each operation as a `let` of its own.
type block struct {
	*instrumenter
	scope *scope
	pos   core.Pos // of the innermost expression that has one
	steps []func(body core.Expr) core.Expr
	// entering, unless nil, is the function whose first statement is still to come.
	entering *string
	// rounding says that the next statement starts a round of a loop.
	rounding bool
	// curried is the function that takes the next parameter, if any.
	curried core.Expr
	// again is the `while` whose function the block is part of, if any.
	again core.Expr
}

func (b *block) branch() *block {
	return &block{instrumenter: b.instrumenter, scope: b.scope, pos: b.pos, again: b.again}
}

func (b *block) around(body core.Expr) core.Expr {
	for _, step := range slices.Backward(b.steps) {
		body = step(body)
	}
	return body
}

func (b *block) bind(local *core.Local, e core.Expr) {
	b.steps = append(b.steps, func(body core.Expr) core.Expr { return &core.Let{Var: local, Value: e, Body: body} })
}

func (b *block) name(e core.Expr) core.Expr {
	local := &core.Local{Type: types.Any}
	b.bind(local, e)
	return local
}

// event is code that calls h on the values of args.
func (b *block) event(h hook, args ...core.Expr) core.Expr {
	b.hooks = append(b.hooks, h)
	number := &core.Const{Value: int64(len(b.hooks) - 1)}
	return &core.Native{Name: native.Event, Args: append([]core.Expr{number}, args...), Result: types.Any, Pos: b.pos}
}

func (b *block) tell(do func(args []value.Value), args ...core.Expr) {
	b.bind(nil, b.event(func(args []value.Value) (value.Value, error) {
		do(args)
		return value.Unit, nil
	}, args...))
}

// follow is tell, for what only a path needs.
func (b *block) follow(do func(args []value.Value), args ...core.Expr) {
	if b.Detail >= Paths {
		b.tell(do, args...)
	}
}

// ask gives code for the trail that an event works out.
func (b *block) ask(answer func(args []value.Value) *trail, args ...core.Expr) core.Expr {
	if b.Detail < Paths {
		return unit
	}
	return b.name(b.event(func(args []value.Value) (value.Value, error) { return answer(args).value(), nil }, args...))
}

// made is the trail of a value that the current expression makes.
func (b *block) made() core.Expr {
	if b.Detail < Paths {
		return unit
	}
	if b.library {
		return &core.Const{Value: int64(byLibrary)}
	}
	b.origins = append(b.origins, madeAt(b.pos))
	return &core.Const{Value: int64(len(b.origins) - 1)}
}

func (b *block) watched() bool { return b.Watch != nil && !b.library && !b.aside }

// show makes a variable visible at the points that follow. A type variable has no type.
func (b *block) show(name string, t *types.Type, v core.Expr) {
	if b.watched() {
		b.scope = &scope{name: name, typ: t, value: v, outer: b.scope, env: b.name(&core.Tuple{Items: []core.Expr{v, b.scope.values()}})}
	}
}

func (b *block) declare(local *core.Local, trail core.Expr) {
	if b.trails[local] = trail; local.Declared != nil {
		b.show(local.Name, local.Declared, local)
	}
}

// point adds a place at which the run can be stopped.
func (b *block) point(p Point, v core.Expr) {
	if !b.watched() || p.Pos.Item == nil {
		return
	}
	if p.Index, p.scope = len(b.points), b.scope; b.entering != nil && p.Kind == Statement {
		p.Kind, p.Function, b.entering = Entry, *b.entering, nil
	}
	if b.rounding && p.Kind == Statement {
		p.Kind, b.rounding = Round, false
	}
	r := b.Recorder
	r.points = append(r.points, &p)
	b.bind(nil, b.event(func(args []value.Value) (value.Value, error) {
		if r.aside {
			return value.Unit, nil
		}
		frame := r.top()
		frame.At, frame.env = &p, args[0]
		return value.Unit, r.Watch(&p, args[1])
	}, b.scope.values(), v))
}
