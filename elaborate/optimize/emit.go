package optimize

import (
	"seam/checker/core"
	"seam/checker/types"
	"seam/elaborate/flow"
)

// unreachable stands for code that never runs.
var unreachable = &core.Fail{Message: "unreachable"}

// expr writes the code for what is known about an expression. Where n is nil, original is what it would be about.
func (a *assembler) expr(n *flow.Note, original core.Expr) core.Expr {
	if n == nil {
		switch original.(type) {
		case *core.Const, *core.TypeArg:
			return original
		}
		return unreachable
	}
	switch e := n.Expr.(type) {
	case *core.Local, *core.Global:
		return a.variable(n)
	case *core.Lambda, *core.Generic:
		return a.function(n.Version)
	case *core.Let:
		if first := n.Parts[0]; e.Var != nil && first.Version != nil && first.Version.Name() == e.Var {
			return a.group(n.Parts, false)
		}
		return &core.Let{Value: a.expr(n.Parts[0], nil), Var: a.rename(e.Var), Body: a.expr(n.Parts[1], e.Body)}
	case *core.LetRec:
		return a.group(n.Parts, true)
	case *core.Repeat:
		loop := *e
		loop.Index, loop.Acc = a.rename(e.Index), a.rename(e.Acc)
		return a.parts(&loop, n)
	case *core.If:
		return a.conditional(e, n)
	case *core.Is:
		if answer := n.Value.Constant(); answer != nil {
			return then(a.expr(n.Parts[0], nil), &core.Const{Value: answer})
		}
	case *core.Cast:
		if n.Cast.Idle() {
			a.result.dropped[e.Site] = true
			return a.expr(n.Parts[0], nil)
		}
	case *core.Call:
		return a.call(e, n)
	case *core.Prim:
		return a.prim(e, n)
	}
	return a.parts(n.Expr, n)
}

// parts is e with the code of the parts of n.
func (a *assembler) parts(e core.Expr, n *flow.Note) core.Expr {
	next := -1
	return core.Rewrite(e, func(child core.Expr) core.Expr {
		next++
		return a.expr(n.Parts[next], child)
	})
}

func (a *assembler) variable(n *flow.Note) core.Expr {
	if n.Version != nil {
		return a.mention(n.Version)
	}
	if c := n.Value.Constant(); c != nil {
		return &core.Const{Value: c}
	}
	if local, ok := n.Expr.(*core.Local); ok {
		return a.locals[local]
	}
	return n.Expr
}

// then evaluates first for its effects alone.
func then(first, second core.Expr) core.Expr { return &core.Let{Value: first, Body: second} }

func (a *assembler) conditional(e *core.If, n *flow.Note) core.Expr {
	cond := n.Parts[0]
	switch truth, known := cond.Value.Constant().(bool); {
	case truth:
		return then(a.expr(cond, nil), a.expr(n.Parts[1], e.Then))
	case known || cond.Value.Empty():
		return then(a.expr(cond, nil), a.expr(n.Parts[2], e.Else))
	}
	return a.parts(e, n)
}

// call names the function where it can, and gives it at once the arguments that it only gathers.
func (a *assembler) call(e *core.Call, n *flow.Note) core.Expr {
	call, fn := &core.Call{Pos: e.Pos}, n.Parts[0]
	for fn != nil && len(fn.Parts) == 1 && fn.Cast != nil && fn.Cast.Idle() {
		a.result.dropped[fn.Cast.Site], fn = true, fn.Parts[0]
	}
	if global := a.globalFunction(fn); global != nil {
		call.Fn = a.mention(global)
	} else {
		call.Fn = a.expr(fn, nil)
	}
	if earlier, isCall := call.Fn.(*core.Call); isCall && a.onlyGathers(fn) {
		call.Fn, call.Args = earlier.Fn, earlier.Args
	}
	for i, arg := range e.Args {
		call.Args = append(call.Args, a.expr(n.Parts[1+i], arg))
	}
	return call
}

// globalFunction is the top-level function that a variable always holds, or nil.
func (a *assembler) globalFunction(n *flow.Note) *flow.Version {
	if n == nil || n.Version != nil {
		return nil
	}
	switch n.Expr.(type) {
	case *core.Local, *core.Global:
		if v := a.Function(n.Value); v != nil {
			if _, global := v.Name().(*core.Global); global {
				return v
			}
		}
	}
	return nil
}

func (a *assembler) onlyGathers(n *flow.Note) bool {
	call, ok := n.Expr.(*core.Call)
	return ok && n.Parts[0] != nil && !n.Parts[0].Value.Empty() && a.OnlyGathers(n.Parts[0].Value, len(call.Args))
}

// prim compares numbers as numbers, and does arithmetic on constants.
func (a *assembler) prim(e *core.Prim, n *flow.Note) core.Expr {
	code := *a.parts(e, n).(*core.Prim)
	if n.Value.Empty() {
		return &code
	}
	if n.Cast != nil && n.Cast.Idle() {
		code.Probe = nil
	}
	isConstant := func(e core.Expr) bool {
		_, ok := e.(*core.Const)
		return ok
	}
	if c, known := n.Value.Constant().(int64); known && isConstant(code.Args[0]) && isConstant(code.Args[len(code.Args)-1]) {
		return &core.Const{Value: c}
	}
	if t := n.Parts[0].Value.Scalar(); e.Op == core.Equal && t == n.Parts[1].Value.Scalar() {
		switch t {
		case types.Int:
			code.Op = core.IntEq
		case types.Float:
			code.Op = core.FloatEq
		}
	}
	return &code
}
