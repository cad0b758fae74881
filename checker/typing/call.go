package typing

import (
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// call is a function with the arguments that it has been given so far. It gathers as many as it can in one
// core.Call, and turns a primitive that has them all into its operation.
type call struct {
	typed                // the function, but with the type that it has after args
	primitive *operation // in place of code
	arity     int        // see variable
	args      []core.Expr
	head      syntax.Span // the function before any argument
	span      syntax.Span // the function with its arguments so far
	room      room        // for the result
	given     int         // values, since the head
	direct    *unguarded  // what code gives for args, if it lacks its guard
}

// add gives the call an argument, which ends at span, and after which it has type result.
func (c *checker) add(k *call, arg typed, span syntax.Span, result *types.Type) {
	// An argument joins the earlier ones unless evaluating it before they are applied could be seen.
	if k.primitive == nil && len(k.args) > 0 && len(k.args) >= k.arity && !isPure(arg.code, purityDepth) {
		c.settle(k)
	}
	k.args, k.span = append(k.args, arg.code), span
	if k.direct != nil {
		k.direct.give(arg.code)
	}
	k.typed = typed{code: k.code, typ: result}.following(k.returned().then(arg.returned()))
	if p := k.primitive; p != nil && len(k.args) == p.vars+p.arity {
		k.code = c.probePrimitive(p, k.args, p.apply(k.args, result, c.pos(span)), result, span)
		if _, fails := k.code.(*core.Fail); fails {
			k.typ = types.Never
		}
		k.facts = factsOfPrimitive(k.code, arg.facts)
		if p.name == "assert" {
			k.typed = k.following(arg.outcomes().yes.asBounds())
		}
		k.primitive, k.args = nil, nil
	}
}

// settle makes the call so far the function that further arguments are given to.
func (c *checker) settle(k *call) typed {
	if k.primitive != nil {
		k.code, k.primitive = c.asFunction(k.primitive, k.head), nil
	}
	if len(k.args) > 0 {
		k.code, k.args, k.arity = &core.Call{Fn: k.code, Args: k.args, Pos: c.pos(k.span)}, nil, 0
	}
	return k.typed
}

// apply lowers a primitive that has its types and then its values.
func (p *operation) apply(args []core.Expr, result *types.Type, at core.Pos) core.Expr {
	use := primitiveCall{args: args[p.vars:], result: result, pos: at}
	for _, arg := range args[:p.vars] {
		use.types = append(use.types, arg.(*core.TypeArg).Type)
	}
	return p.lower(use)
}

// asFunction is a primitive as a value.
func (c *checker) asFunction(p *operation, at syntax.Span) core.Expr {
	defer c.restore(c.mark())
	var from func(t *types.Type, args []core.Expr) core.Expr
	from = func(t *types.Type, args []core.Expr) core.Expr {
		switch {
		case len(args) < p.vars:
			variable := c.freshType(t.Name())
			body := from(types.Instantiate(t, variable), append(args, &core.TypeArg{Type: variable}))
			return &core.Generic{Name: p.name, Var: variable.Name(), Body: body, Type: t, Pos: c.pos(at)}
		case len(args) < p.vars+p.arity:
			param := &core.Local{Name: "x", Type: t.Parts()[0]}
			return &core.Lambda{Name: p.name, Param: param, Body: from(t.Parts()[1], append(args, param)), Type: t, Pos: c.pos(at)}
		}
		return c.probePrimitive(p, args, p.apply(args, t, c.pos(at)), t, at)
	}
	return from(p.typ, nil)
}

// purityDepth bounds the look at each argument, which keeps nested calls linear.
const purityDepth = 4

// isPure reports whether code surely gives the same value whenever it runs, and does nothing else.
func isPure(code core.Expr, depth int) bool {
	switch e := code.(type) {
	case *core.Const, *core.Local, *core.Free, *core.Lambda, *core.Generic, *core.TypeArg:
		return true
	case *core.Tuple, *core.List, *core.Record, *core.Project, *core.Field, *core.If, *core.Is:
	case *core.Cast:
		if e.Site.Target != types.Dyn {
			return false
		}
	case *core.Prim:
		if !pureOps[e.Op] {
			return false
		}
	default:
		return false
	}
	pure := depth > 0
	core.Children(code, func(child core.Expr) { pure = pure && isPure(child, depth-1) })
	return pure
}

var pureOps = map[core.Op]bool{
	core.IntEq: true, core.IntLt: true, core.IntLe: true, core.IntGt: true, core.IntGe: true,
	core.IntAnd: true, core.IntOr: true, core.IntXor: true, core.IntToFloat: true,
	core.FloatAdd: true, core.FloatSub: true, core.FloatMul: true, core.FloatDiv: true, core.FloatNeg: true, core.FloatSqrt: true,
	core.FloatEq: true, core.FloatLt: true, core.FloatLe: true, core.FloatGt: true, core.FloatGe: true,
	core.Not: true, core.ArrayLength: true,
}
