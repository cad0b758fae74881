package typing

import (
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// facts are what is known when a condition is true, and when it is false.
type facts struct{ yes, no outcome }

// outcome is what is known on one way out of a test.
type outcome struct {
	narrowed   []narrowing // at most one for each variable
	impossible bool
}

type narrowing struct {
	variable *variable
	typ      *types.Type
}

func (v typed) outcomes() facts {
	if v.facts == nil {
		return facts{}
	}
	return *v.facts
}

func (f facts) negated() facts { return facts{f.no, f.yes} }

// factsOfType rules out a branch when the condition's type is one truth value.
func factsOfType(t *types.Type) *facts {
	if t = t.Unfold(); t != types.True && t != types.False {
		return nil
	}
	return &facts{outcome{impossible: t == types.False}, outcome{impossible: t == types.True}}
}

// factsOfPrimitive carries the facts of an operand through `not`.
func factsOfPrimitive(code core.Expr, operand *facts) *facts {
	if prim, ok := code.(*core.Prim); !ok || prim.Op != core.Not || operand == nil {
		return nil
	}
	return new(operand.negated())
}

func (o outcome) typeOf(v *variable) *types.Type {
	if i := slices.IndexFunc(o.narrowed, func(n narrowing) bool { return n.variable == v }); i >= 0 {
		return o.narrowed[i].typ
	}
	return nil
}

// then adds an outcome that was found while o was assumed.
func (o outcome) then(later outcome) outcome {
	later.impossible = later.impossible || o.impossible
	later.narrowed = slices.Clip(later.narrowed)
	for _, n := range o.narrowed {
		if later.typeOf(n.variable) == nil {
			later.narrowed = append(later.narrowed, n)
		}
	}
	return later
}

// or is what is known when one of two outcomes holds.
func (o outcome) or(other outcome) outcome {
	switch {
	case o.impossible:
		return other
	case other.impossible:
		return o
	}
	var both outcome
	for _, n := range o.narrowed {
		if t := other.typeOf(n.variable); t != nil {
			both.narrowed = append(both.narrowed, narrowing{n.variable, types.Union(n.typ, t)})
		}
	}
	return both
}

// assume narrows variables until the scope is restored.
func (c *checker) assume(o outcome) {
	for _, n := range o.narrowed {
		assign(&c.scope, &n.variable.typ, n.typ)
	}
}

// knowing is the outcome in which the value of e, which has been checked, is found to have type t.
func (c *checker) knowing(e syntax.Expr, t *types.Type) outcome {
	o := outcome{impossible: types.IsEmpty(t)}
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Name:
		if v := c.lookup(e); v != nil && v.primitive == nil && t != v.typ {
			o.narrowed = []narrowing{{v, t}}
			if v.parameter != nil {
				v.parameter.tested = true
			}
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
	yes, no := types.Invalid, types.Invalid
	if tested != types.Invalid && v.typ != types.Invalid {
		yes, no = types.Intersect(v.typ, tested), v.typ
		if no.Kind() != types.KindIntersection || len(no.Parts()) < maxRuledOut {
			no = types.Minus(no, tested)
		}
	}
	known := &facts{c.knowing(e.Expr, yes), c.knowing(e.Expr, no)}
	return typed{code: &core.Is{Value: v.code, Type: tested}, typ: types.Bool, facts: known}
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
	return typed{code: code, typ: types.Bool, facts: &known}
}
