package inline

import (
	"slices"

	"seam/checker/core"
	"seam/checker/types"
)

func (in *inliner) conditional(e *core.If) core.Expr {
	cond := in.expr(e.Cond)
	c, constant := cond.(*core.Const)
	switch {
	case !constant:
		return &core.If{Cond: cond, Then: in.expr(e.Then), Else: in.expr(e.Else)}
	case c.Value == true:
		return in.expr(e.Then)
	}
	return in.expr(e.Else)
}

// test simplifies a test whose operand has been copied.
func (in *inliner) test(e *core.Is) core.Expr {
	v, ok := e.Value.(*core.Local)
	if !ok {
		return e
	}
	if tuple, ok := in.built[v].(*core.Tuple); ok && !e.Check && !e.Exact &&
		e.Type.Kind() == types.KindTuple && len(e.Type.Parts()) == len(tuple.Items) {
		in.discard(v)
		return in.testParts(tuple.Items, e.Type.Parts())
	}
	if v.Type == nil || v.Type.Kind() != types.KindBasic || e.Type.Kind() != types.KindBasic {
		return e
	}
	passes := types.Subtype(v.Type, e.Type)
	if !passes && types.Overlap(v.Type, e.Type) {
		return e
	}
	in.discard(v)
	return &core.Const{Value: passes}
}

// testParts tests a tuple part by part, so that `match (a, b)` need not build it.
func (in *inliner) testParts(parts []core.Expr, wanted []*types.Type) core.Expr {
	var all core.Expr = &core.Const{Value: true}
	for i, part := range slices.Backward(parts) {
		if wanted[i] == types.Any {
			continue
		}
		test := in.test(&core.Is{Value: in.use(part), Type: wanted[i]})
		if rest, constant := all.(*core.Const); !constant || rest.Value != true {
			test = &core.If{Cond: test, Then: all, Else: &core.Const{Value: false}}
		}
		all = test
	}
	return all
}

// fail builds the tuple or record that a failed match shows only once it has failed.
func (in *inliner) fail(e *core.Fail) core.Expr {
	failure := &core.Fail{Message: e.Message, Pos: in.position(e.Pos)}
	if e.Value == nil {
		return failure
	}
	failure.Value = in.expr(e.Value)
	if product := in.built[failure.Value]; product != nil {
		in.discard(failure.Value)
		failure.Value = core.Rewrite(product, in.use)
	}
	return failure
}
