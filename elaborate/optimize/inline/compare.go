package inline

import "seam/checker/core"

// compareArms moves a comparison with a constant into the arms of a conditional that gives constants, which leaves
// of `compare a b < 0` a comparison of a and b.
func (in *inliner) compareArms(e *core.Prim) core.Expr {
	holds := intComparisons[e.Op]
	if holds == nil {
		return e
	}
	right, constant := intOf(e.Args[1])
	if !constant {
		return e
	}
	if left, constant := intOf(e.Args[0]); constant {
		return &core.Const{Value: holds(left, right)}
	}
	choice, ok := e.Args[0].(*core.If)
	if !ok {
		return e
	}
	if _, constant := intOf(choice.Then); !constant {
		return e
	}
	arm := func(left core.Expr) core.Expr {
		return in.compareArms(&core.Prim{Op: e.Op, Args: []core.Expr{left, e.Args[1]}, Pos: e.Pos})
	}
	return in.choose(choice.Cond, arm(choice.Then).(*core.Const), arm(choice.Else))
}

// choose is the shortest form of a conditional between Booleans.
func (in *inliner) choose(cond core.Expr, yes *core.Const, no core.Expr) core.Expr {
	switch other, constant := no.(*core.Const); {
	case !constant:
	case yes.Value == true && other.Value == false:
		if test, ok := cond.(*core.Prim); ok { // a call must not become a tail call
			return test
		}
	case yes.Value == false && other.Value == true:
		return &core.Prim{Op: core.Not, Args: []core.Expr{cond}}
	case isPure(cond):
		in.discard(cond)
		return yes
	}
	return &core.If{Cond: cond, Then: yes, Else: no}
}

var intComparisons = map[core.Op]func(a, b int64) bool{
	core.IntEq: func(a, b int64) bool { return a == b },
	core.IntLt: func(a, b int64) bool { return a < b },
	core.IntLe: func(a, b int64) bool { return a <= b },
	core.IntGt: func(a, b int64) bool { return a > b },
	core.IntGe: func(a, b int64) bool { return a >= b },
}

func intOf(e core.Expr) (int64, bool) {
	if c, ok := e.(*core.Const); ok {
		n, ok := c.Value.(int64)
		return n, ok
	}
	return 0, false
}
