package inline

import (
	"slices"

	"seam/checker/core"
	"seam/checker/types"
)

const (
	maxSize  = 40 // of a body that is inlined, in expressions
	maxDepth = 3  // of calls inlined into each other's copies
)

// callee is a function that may be inlined.
type callee struct {
	chain []core.Expr
	body  core.Expr
	size  int
	// library says that its errors are reported at the call.
	library bool
}

// calleeOf returns nil unless e is a function that may be inlined. The binding is nil for a local function.
func (in *inliner) calleeOf(e core.Expr, binding *core.Binding) *callee {
	c := &callee{library: binding != nil && binding.Library}
	if c.chain, c.body = core.Uncurry(e); len(c.chain) == 0 {
		return nil
	}
	// A cast keeps its very site and a function its type and position, so those cannot be adapted.
	adapted := c.library || slices.ContainsFunc(c.chain, isGeneric)
	suits := true
	var visit func(core.Expr)
	visit = func(e core.Expr) {
		switch e := e.(type) {
		case *core.LetRec, *core.Repeat, *core.Generic:
			suits = false
		case *core.Lambda, *core.Cast:
			suits = suits && !adapted
		case *core.Is:
			suits = suits && len(e.Type.FreeVars()) == 0
		case *core.Global:
			suits = suits && (binding == nil || in.items[e] != binding.Pos.Item)
		}
		if c.size++; suits && c.size <= maxSize {
			core.Children(e, visit)
		}
	}
	if visit(c.body); !suits || c.size > maxSize {
		return nil
	}
	return c
}

func isGeneric(e core.Expr) bool {
	_, ok := e.(*core.Generic)
	return ok
}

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
	// A function that is given itself is a loop in disguise.
	if c == nil || len(c.chain) != len(call.Args) || in.depth == maxDepth || in.budget < c.size ||
		slices.Contains(call.Args, call.Fn) {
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
	return in.bind(c.chain[i].(*core.Lambda).Param, args[i], rest)
}
