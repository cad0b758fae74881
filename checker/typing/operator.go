package typing

import (
	"slices"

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
	o := unaryOperators[e.Op.Name]
	operand := c.check(e.Operand, o.expects(e.Op))
	v := c.operate(o, e.Span, operand.code)
	v.facts = factsOfPrimitive(v.code, operand.facts)
	return v
}

func (c *checker) binary(e *syntax.Binary) typed {
	switch e.Op.Name {
	case "&&", "||":
		return c.logical(e)
	case "=", "<>":
		return c.equality(e)
	case "::":
		return c.cons(e)
	case ":=":
		return c.writeRef(e)
	case "@":
		return c.applyOperator(e)
	case "|>":
		return c.pipe(e)
	}
	return c.arithmetic(e)
}

func (o operator) expects(name syntax.Ident) *expectation {
	return &expectation{typ: o.operand, because: needs, subject: name.Span}
}

func (c *checker) operate(o operator, at syntax.Span, args ...core.Expr) typed {
	return typed{code: o.lower(primitiveCall{args: args, result: o.result, pos: c.pos(at)}), typ: o.result}
}

// arithmetic checks a chain such as `a + b - c` in a loop, as a long one would need a very deep stack.
func (c *checker) arithmetic(e *syntax.Binary) typed {
	chain := []*syntax.Binary{e}
	for {
		left, ok := syntax.Unparen(chain[len(chain)-1].Left).(*syntax.Binary)
		if !ok || binaryOperators[left.Op.Name].lower == nil {
			break
		}
		chain = append(chain, left)
	}
	var v typed
	for i, link := range slices.Backward(chain) {
		o := binaryOperators[link.Op.Name]
		want := o.expects(link.Op)
		if i == len(chain)-1 {
			v = c.check(link.Left, want)
		} else {
			c.noteType(chain[i+1].Span, v.typ)
			v = c.coerce(v, chain[i+1].Span, want)
		}
		v = c.operate(o, link.Span, v.code, c.check(link.Right, want).code)
	}
	return v
}

// equality takes any two values, so it never needs a cast.
func (c *checker) equality(e *syntax.Binary) typed {
	left, right := c.infer(e.Left), c.infer(e.Right)
	both := func(t *types.Type) bool { return !c.distrusts() && isWithin(left.typ, t) && isWithin(right.typ, t) }
	compare := core.Equal
	if both(types.Int) {
		compare = core.IntEq
	} else if both(types.Float) {
		compare = core.FloatEq
	}
	v := c.prim(compare, e.Span, types.Bool, left.code, right.code)
	v.facts = factsOfEquality(left, right)
	if known := v.facts; e.Op.Name == "<>" {
		v = c.prim(core.Not, e.Span, types.Bool, v.code)
		v.facts = factsOfPrimitive(v.code, known)
	}
	return v
}

func isWithin(t, wanted *types.Type) bool { return t != types.Dyn && types.Subtype(t, wanted) }

// OperatorTypes gives the type of the operands of an operator on numbers, strings or Booleans, and that of its result.
func OperatorTypes(name string, operands int) (operand, result *types.Type) {
	found := binaryOperators[name]
	if operands == 1 {
		found = unaryOperators[name]
	}
	return found.operand, found.result
}
