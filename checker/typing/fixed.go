package typing

import (
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// fixedFunction checks a function that takes all of its parameters at once.
func (c *checker) fixedFunction(f function) typed {
	locals, params := make([]*core.Local, len(f.Params)), make([]*types.Type, len(f.Params))
	seen := distinctNames{}
	for i, param := range f.Params {
		c.once(seen, nameOf(param.Pattern), "these parameters")
		params[i] = c.parameterType(param)
		locals[i] = c.bindParameter(&f, param, params[i])
	}
	f.entered = true
	v := c.functionBody(f, nil).after(f.unpack)
	whole := types.FixedArrow(params, v.typ)
	if len(locals) == 0 {
		locals = []*core.Local{{Name: "_", Type: types.Unit}}
	}
	for _, local := range slices.Backward(locals[1:]) {
		v = c.closure(f, local, v.code, types.Arrow(local.Type, v.typ))
	}
	return c.closure(f, locals[0], v.code, whole)
}

// applyFixed checks a call that gives a function all of its arguments at once.
func (c *checker) applyFixed(k *call, exprs []syntax.Expr, span syntax.Span) typed {
	values := c.inferAll(exprs)
	args := make([]argument, len(exprs))
	for i, e := range exprs {
		args[i] = argument{expr: e, value: &values[i]}
	}
	if k.typ.Unfold().Kind() != types.KindArrow {
		c.makeCallable(k, types.FixedArrow(typesAt(values, baseTypes), types.Dyn))
	}
	if k.typ == types.Invalid {
		return invalid
	}
	params, result := k.typ.Unfold().Signature()
	if len(params) != len(args) {
		c.errorf(span, codeArity, "%s takes %s, but is given %d", c.quote(k.head), count(len(params), "argument"), len(args))
		return invalid
	}
	k.arity = len(k.args) + len(args)
	for i, param := range params {
		c.add(k, c.checkArgument(&args[i], &expectation{typ: param, because: "%s takes %s", subject: k.head}), span, result)
	}
	if len(args) == 0 {
		c.add(k, literal(syntax.Unit{}), span, result)
	}
	c.probeFixedResult(k, len(args))
	return c.settle(k)
}
