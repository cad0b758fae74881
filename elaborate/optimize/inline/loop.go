package inline

import (
	"slices"

	"seam/checker/core"
	"seam/checker/types"
)

// fusesLoop reports whether c has a loop and calls one of args, which would be inlined in turn. The copy of the loop
// then has that function's body in place of a call.
func (in *inliner) fusesLoop(c *callee, args []core.Expr) bool {
	if !c.loops {
		return false
	}
	for i, arg := range args {
		given, param := in.calleeAt(arg), c.param(i)
		if given != nil && c.calls[application{param, len(given.chain)}] > 0 &&
			(given.isSmall() || c.isSoleUse(i, arg)) {
			return true
		}
	}
	return false
}

// isSoleUse reports whether arg is a function that is written in place, for a parameter that is mentioned once.
func (c *callee) isSoleUse(i int, arg core.Expr) bool {
	_, written := arg.(*core.Lambda)
	return written && c.mentions[c.param(i)] == 1
}

// loopLocally turns the tail calls of c to itself into a local loop over the parameters that they change. Those must
// be constants such as numbers: the caller would keep the first value alive for as long as the loop runs.
func (c *callee) loopLocally(self *core.Global) {
	changing, ok := c.changingParams(self)
	if !ok {
		return
	}
	loop := &core.Local{Name: self.Name}
	function := c.rewriteSelfCalls(self, c.body, func(call *core.Call, args []core.Expr) core.Expr {
		again := &core.Call{Fn: loop, Pos: call.Pos}
		for _, i := range changing {
			again.Args = append(again.Args, args[i])
		}
		return again
	})
	start := &core.Call{Fn: loop, Args: make([]core.Expr, len(changing))}
	for n, i := range slices.Backward(changing) {
		inner, outer := *c.chain[i].(*core.Lambda), *c.chain[i].(*core.Lambda)
		inner.Body, outer.Param = function, new(*inner.Param)
		function, c.chain[i], start.Args[n], start.Pos = &inner, &outer, outer.Param, outer.Pos
	}
	c.body = &core.LetRec{Vars: []*core.Local{loop}, Values: []core.Expr{function}, Body: start}
}

// changingParams lists the parameters that some tail call does not pass on as they are.
func (c *callee) changingParams(self *core.Global) (changing []int, constants bool) {
	changes := make([]bool, len(c.chain))
	c.rewriteSelfCalls(self, c.body, func(call *core.Call, args []core.Expr) core.Expr {
		for i, arg := range args {
			changes[i] = changes[i] || !isParam(arg, c.chain[i])
		}
		return call
	})
	for i, changed := range changes {
		if !changed {
			continue
		}
		if v := c.param(i); v == nil || v.Type == nil || v.Type.Kind() != types.KindBasic {
			return nil, false
		}
		changing = append(changing, i)
	}
	return changing, len(changing) > 0
}

func isParam(arg, link core.Expr) bool {
	if generic, ok := link.(*core.Generic); ok {
		t := arg.(*core.TypeArg).Type
		return t.Kind() == types.KindVar && t.FreeVars()[0] == generic.Var
	}
	return arg == link.(*core.Lambda).Param
}

// rewriteSelfCalls replaces the full calls of self in tail position of e.
func (c *callee) rewriteSelfCalls(self, e core.Expr, replace func(*core.Call, []core.Expr) core.Expr) core.Expr {
	tail := func(e core.Expr) core.Expr { return c.rewriteSelfCalls(self, e, replace) }
	switch e := e.(type) {
	case *core.If:
		return &core.If{Cond: e.Cond, Then: tail(e.Then), Else: tail(e.Else)}
	case *core.Let:
		return &core.Let{Var: e.Var, Value: e.Value, Body: tail(e.Body)}
	case *core.LetRec:
		return &core.LetRec{Vars: e.Vars, Values: e.Values, Body: tail(e.Body)}
	case *core.Call:
		if fn, args := spine(e); fn == self && len(args) == len(c.chain) {
			return replace(e, args)
		}
	}
	return e
}
