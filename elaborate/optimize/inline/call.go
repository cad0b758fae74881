package inline

import (
	"slices"

	"seam/checker/core"
	"seam/checker/types"
)

// maxDepth bounds the calls that are inlined into each other's copies.
const maxDepth = 3

func (in *inliner) calleeAt(fn core.Expr) *callee {
	if known := in.small[fn]; known != nil {
		return known
	}
	return in.calleeOf(fn, nil)
}

func (in *inliner) call(e *core.Call) core.Expr {
	call := &core.Call{Fn: in.expr(e.Fn), Pos: in.position(e.Pos)}
	if inner, ok := call.Fn.(*core.Call); ok {
		if c := in.calleeAt(inner.Fn); c != nil && len(inner.Args) < len(c.chain) {
			call.Fn, call.Args = inner.Fn, inner.Args
		}
	}
	for _, arg := range e.Args {
		call.Args = append(call.Args, in.expr(arg))
	}
	c := in.calleeAt(call.Fn)
	if c == nil || !in.isWorthCopying(c, call) {
		return call
	}
	in.budget -= c.size
	in.discard(call.Fn)
	outer := in.scope
	defer func() { in.scope = outer }()
	in.scope = scope{names: map[*core.Local]core.Expr{}, types: map[string]*types.Type{}, depth: outer.depth + 1}
	if c.library {
		in.at = &call.Pos
	}
	return in.enter(c, call.Args, 0)
}

func (in *inliner) isWorthCopying(c *callee, call *core.Call) bool {
	// A function that is given itself is a loop in disguise.
	if len(c.chain) != len(call.Args) || in.depth == maxDepth || in.budget < c.size || slices.Contains(call.Args, call.Fn) {
		return false
	}
	return c.isSmall() || c.sole || in.fusesLoop(c, call.Args)
}

// enter binds the parameters of c from number i on, around a copy of its body.
func (in *inliner) enter(c *callee, args []core.Expr, i int) core.Expr {
	if i == len(args) {
		return in.expr(c.body)
	}
	rest := func() core.Expr { return in.enter(c, args, i+1) }
	if generic, ok := c.chain[i].(*core.Generic); ok {
		in.types[generic.Var] = args[i].(*core.TypeArg).Type
		return rest()
	}
	return in.bind(c.param(i), args[i], func() core.Expr {
		if given := in.small[in.names[c.param(i)]]; given != nil && c.isSoleUse(i, args[i]) {
			given.sole = true
		}
		return rest()
	})
}
