package typing

import (
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// operator is one whose operands all have one type.
type operator struct {
	operand, result *types.Type
	lower           lowering
}

var unaryOperators = map[string]operator{
	"-":  {types.Int, types.Int, op(core.IntNeg)},
	"-.": {types.Float, types.Float, op(core.FloatNeg)},
	"~":  {types.Bool, types.Bool, op(core.Not)},
}

var binaryOperators = map[string]operator{
	"+":   {types.Int, types.Int, op(core.IntAdd)},
	"-":   {types.Int, types.Int, op(core.IntSub)},
	"*":   {types.Int, types.Int, op(core.IntMul)},
	"/":   {types.Int, types.Int, op(core.IntDiv)},
	"mod": {types.Int, types.Int, op(core.IntMod)},
	"<":   {types.Int, types.Bool, op(core.IntLt)},
	"<=":  {types.Int, types.Bool, op(core.IntLe)},
	">":   {types.Int, types.Bool, op(core.IntGt)},
	">=":  {types.Int, types.Bool, op(core.IntGe)},
	"+.":  {types.Float, types.Float, op(core.FloatAdd)},
	"-.":  {types.Float, types.Float, op(core.FloatSub)},
	"*.":  {types.Float, types.Float, op(core.FloatMul)},
	"/.":  {types.Float, types.Float, op(core.FloatDiv)},
	"<.":  {types.Float, types.Bool, op(core.FloatLt)},
	"<=.": {types.Float, types.Bool, op(core.FloatLe)},
	">.":  {types.Float, types.Bool, op(core.FloatGt)},
	">=.": {types.Float, types.Bool, op(core.FloatGe)},
	"^":   {types.String, types.String, native("string_append")},
}

func (c *checker) unary(e *syntax.Unary) typed {
	switch e.Op.Name {
	case "ref":
		return c.newRef(e)
	case "!":
		return c.readRef(e)
	}
	return c.operate(unaryOperators[e.Op.Name], e.Op, e.Span, e.Operand)
}

func (c *checker) binary(e *syntax.Binary) typed {
	switch e.Op.Name {
	case "&&", "||":
		return c.logical(e)
	case "=", "<>":
		return c.equality(e)
	case "::":
		return tuple([]typed{c.infer(e.Left), c.infer(e.Right)})
	case ":=":
		return c.writeRef(e)
	case "|>":
		return c.pipe(e)
	}
	return c.operate(binaryOperators[e.Op.Name], e.Op, e.Span, e.Left, e.Right)
}

func (c *checker) operate(o operator, name syntax.Ident, at syntax.Span, operands ...syntax.Expr) typed {
	want := &expectation{typ: o.operand, because: needs, subject: name.Span}
	args := make([]core.Expr, len(operands))
	var last typed
	for i, operand := range operands {
		last = c.check(operand, want)
		args[i] = last.code
	}
	code := o.lower(primitiveCall{args: args, result: o.result, pos: c.pos(at)})
	return typed{code: code, typ: o.result, facts: factsOfPrimitive(code, last.facts)}
}

// equality takes any two values, so it never needs a cast.
func (c *checker) equality(e *syntax.Binary) typed {
	left, right := c.infer(e.Left), c.infer(e.Right)
	both := func(t *types.Type) bool { return isWithin(left.typ, t) && isWithin(right.typ, t) }
	compare := core.Equal
	if both(types.Int) {
		compare = core.IntEq
	} else if both(types.Float) {
		compare = core.FloatEq
	}
	v := c.prim(compare, e.Span, types.Bool, left.code, right.code)
	if e.Op.Name == "<>" {
		return c.prim(core.Not, e.Span, types.Bool, v.code)
	}
	return v
}

func isWithin(t, basic *types.Type) bool { return t != types.Dyn && types.Subtype(t, basic) }
