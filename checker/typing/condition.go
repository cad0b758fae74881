package typing

import (
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// reconciled is v with the facts that its type implies, and with the exact type that its facts imply.
func (c *checker) reconciled(v typed) typed {
	switch t := v.narrowest().Unfold(); {
	case !c.dialect.narrows:
	case t == types.Never:
		v.returns = &outcome{refuted: true}
	case t == types.True || t == types.False:
		known := v.outcomes()
		other := &known.no
		if t == types.False {
			other = &known.yes
		}
		other.refuted, other.impossible = true, other.impossible || c.arrow != nil && v.narrowed == nil
		v.facts = &known
	case v.typ == types.Bool && v.facts != nil && v.facts.yes.isDead() != v.facts.no.isDead():
		if _, isLiteral := v.code.(*core.Const); !isLiteral {
			v.narrowed = types.Singleton(v.facts.no.isDead())
		}
	}
	return v
}

// factsOfLiterals say that `true` is never false, and the other way round.
var factsOfLiterals = map[bool]*facts{true: {no: outcome{refuted: true}}, false: {yes: outcome{refuted: true}}}

// factsOfPrimitive carries the facts of an operand through `not`.
func factsOfPrimitive(code core.Expr, operand *facts) *facts {
	if prim, ok := code.(*core.Prim); !ok || prim.Op != core.Not || operand == nil {
		return nil
	}
	return new(operand.negated())
}

// knowing is the outcome in which the value of e, which has been checked, is found to have type t.
func (c *checker) knowing(e syntax.Expr, t *types.Type) outcome {
	o := outcome{impossible: types.IsEmpty(t)}
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Name:
		if v := c.lookup(e); v != nil && v.primitive == nil && t != v.typ {
			o.narrowed = []narrowing{{variable: v, typ: t}}
		}
	case *syntax.Tuple:
		for i, item := range e.Items {
			if _, isName := syntax.Unparen(item).(*syntax.Name); isName {
				o = o.then(c.knowing(item, partOf(t, len(e.Items), i)))
			}
		}
	}
	return o
}

// maxRuledOut bounds the shapes that a chain of failed tests remembers, since each makes every later test dearer.
const maxRuledOut = 32

func (c *checker) typeTest(e *syntax.Is) typed {
	v, tested := c.infer(e.Expr), c.testedType(e.Type)
	code := &core.Is{Value: v.code, Type: tested}
	if tested == types.Invalid || v.typ == types.Invalid {
		return typed{code: code, typ: types.Bool, facts: &facts{c.knowing(e.Expr, types.Invalid), c.knowing(e.Expr, types.Invalid)}}
	}
	yes, no := types.Intersect(v.typ, tested), v.typ
	if no.Kind() != types.KindIntersection || len(no.Parts()) < maxRuledOut {
		no = types.Minus(no, tested)
	}
	return typed{code: code, typ: types.Bool, facts: &facts{
		c.knowing(e.Expr, yes).then(v.foundOfOthers(tested)),
		c.knowing(e.Expr, no).then(v.foundOfOthers(types.Negate(tested))),
	}}
}

// logical checks && and, as its mirror image, ||.
func (c *checker) logical(e *syntax.Binary) typed {
	want := &expectation{typ: types.Bool, because: needs, subject: e.Op.Span}
	mirror := func(f facts) facts {
		if e.Op.Name == "||" {
			return f.negated()
		}
		return f
	}
	left := c.check(e.Left, want)
	first := mirror(left.outcomes())
	right := c.branch(first.yes, e.Right, want)
	second := mirror(right.outcomes())
	known := mirror(facts{first.yes.then(second.yes), first.no.or(first.yes.then(second.no))})
	code := &core.If{Cond: left.code, Then: right.code, Else: falseCode}
	if e.Op.Name == "||" {
		code.Then, code.Else = trueCode, right.code
	}
	v := typed{code: code, typ: types.Bool, facts: &known}
	if left.returns != nil || right.returns != nil {
		return v.following(known.yes.asBounds().or(known.no.asBounds()))
	}
	return v
}

// factsOfEquality are those of comparing a value with a constant, on either side.
func factsOfEquality(v, constant typed) *facts {
	if !isConstantCode(constant.code) && (isConstantCode(v.code) || !isOneValue(constant.typ) && isOneValue(v.typ)) {
		v, constant = constant, v
	}
	if !isConstantCode(constant.code) && !isOneValue(constant.typ) {
		return nil
	}
	t := constant.at(singletons)
	known := facts{yes: v.found(t)}
	if isOneValue(t) {
		known.no = v.found(types.Negate(t))
	}
	return &known
}

func isConstantCode(code core.Expr) bool {
	var items []core.Expr
	switch code := code.(type) {
	case *core.Const:
		return true
	case *core.Tuple:
		items = code.Items
	case *core.List:
		items = code.Items
	}
	return len(items) > 0 && len(items) <= maxCompared && !slices.ContainsFunc(items, func(item core.Expr) bool { return !isConstantCode(item) })
}

func isOneValue(t *types.Type) bool {
	fuel := maxBounded
	return !mentions(t.Unfold(), &fuel, func(t *types.Type) bool { return t.Kind() != types.KindTuple && !isConstant(t) })
}

// told is v, the result of giving arg to an overload of type f, with what that tells of arg: it is outside the
// domain of each arrow that promises another result. A cast to f checks this promise at each call.
func (v typed) told(f *types.Type, arg typed) typed {
	if !arg.isTraced() {
		return v
	}
	_ = types.Bounded(func() {
		if types.Overlap(v.typ, types.Bool) {
			v.facts = &facts{arg.found(argumentsFor(f, types.True)), arg.found(argumentsFor(f, types.False))}
		}
		if returning := argumentsFor(f, types.Any); returning != types.Dom(f) {
			v = v.following(arg.found(returning))
		}
	})
	return v
}

// argumentsFor holds every argument for which a function of type f may return a value of type result.
func argumentsFor(f, result *types.Type) *types.Type {
	var possible []*types.Type
	for _, alternative := range types.Cases(f) {
		var others []*types.Type
		for _, arrow := range alternative.Positive {
			if dom := arrow.Parts()[0]; types.Testable(dom) && !types.Overlap(arrow.Parts()[1], result) {
				others = append(others, dom)
			}
		}
		possible = append(possible, types.Negate(types.Union(others...)))
	}
	if dom := types.Dom(f); types.Testable(dom) {
		return types.Intersect(dom, types.Union(possible...))
	}
	return types.Union(possible...)
}
