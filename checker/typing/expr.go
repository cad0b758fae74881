package typing

import (
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// typed is a checked expression.
type typed struct {
	code core.Expr
	typ  *types.Type
	span syntax.Span
	views
	// precise, if not nil, gives a smaller type than typ, for where typ does not fit.
	precise func(precision) *types.Type
	// origin, if not nil, is the type that the value had before annotations hid it.
	origin *types.Type
	// facts, if not nil, are what the value tells when it is used as a condition.
	facts *facts
	// returns, if not nil, is what is known once the expression has a value.
	returns *outcome
	// path, if not nil, leads from a test of the value to the variables that it comes from.
	path path
	// whole, if not nil, is the variable that the value is, or is a part of.
	whole *whole
	// variable is set when the expression only names it.
	variable *variable
}

// precision says how much a type tells about the literals in an expression.
type precision uint8

const (
	baseTypes   precision = iota // [1] is List(Int)
	listLengths                  // [1] is (Int, [])
	singletons                   // [1] is (1, [])
)

func (v typed) at(p precision) *types.Type {
	if v.precise == nil || p == baseTypes {
		return v.typ
	}
	return v.precise(p)
}

// firstType is the least precise of v's types that is good, or nil.
func (v typed) firstType(good func(*types.Type) bool) *types.Type {
	var tried *types.Type
	for p := baseTypes; p <= singletons; p++ {
		if t := v.at(p); t != tried {
			if tried = t; good(t) {
				return t
			}
		}
	}
	return nil
}

var (
	unitCode  = &core.Const{Value: syntax.Unit{}}
	trueCode  = &core.Const{Value: true}
	falseCode = &core.Const{Value: false}
	// invalid stands for an expression with an error, which has been reported.
	invalid = typed{code: unitCode, typ: types.Invalid}
)

func (c *checker) infer(e syntax.Expr) typed { return c.check(e, nil) }

// check is the judgement. With an expectation, the result has its type, by a cast if need be.
func (c *checker) check(e syntax.Expr, want *expectation) typed {
	e = syntax.Unparen(e)
	result := invalid
	c.bounded(e.Range(), func() {
		want, finish := c.overBranches(e, want)
		defer finish()
		passed := want
		if !c.dialect.passesTypesDown {
			passed = nil
		}
		v := c.reconciled(c.judge(e, passed))
		v.code = core.Place(v.code, c.pos(e.Range()))
		if _, isName := e.(*syntax.Name); isName {
			c.noteType(e.Range(), v.narrowest())
		} else {
			c.noteType(e.Range(), v.shown())
		}
		result = c.coerce(v, e.Range(), want)
		want.noteBranch(e, v)
	})
	result.span = e.Range()
	return result
}

// judge has the rules through which an expectation goes down.
func (c *checker) judge(e syntax.Expr, want *expectation) typed {
	switch e := e.(type) {
	case *syntax.If:
		return c.conditional(e, want)
	case *syntax.Match:
		return c.match(e, want)
	case *syntax.Let:
		return c.let(e, want)
	case *syntax.Sequence:
		return c.sequence(e, want)
	case *syntax.Fun:
		if want != nil && want.ascribed && len(e.TypeParams) == 0 && types.Regions(want.typ) != nil {
			return c.ascribedOverload(e, want.typ)
		}
	}
	if want != nil {
		c.expectStores(e, room{typ: want.typ, ascribed: want.ascribed})
	}
	return c.synthesize(e)
}

// synthesize has the rules that give a type from the expression alone.
func (c *checker) synthesize(e syntax.Expr) typed {
	switch e := e.(type) {
	case *syntax.Literal:
		return literal(e.Value)
	case *syntax.Name:
		return c.name(e)
	case *syntax.Fun:
		return c.abstract(funOf(e, ""), nil)
	case *syntax.Apply, *syntax.Instantiate:
		return c.application(e, nil)
	case *syntax.Builtin:
		return c.builtin(e)
	case *syntax.Ascribe:
		want := &expectation{typ: c.resolve(e.Type), because: "it is ascribed the type %[2]s", label: e.Label.Name, hides: true}
		want.ascribed = true
		return c.check(e.Expr, want)
	case *syntax.Cast:
		return c.writtenCast(e)
	case *syntax.Argument:
		return c.read(c.variables[unwrittenParameter], e.Span)
	case *syntax.For:
		return c.forLoop(e)
	case *syntax.While:
		return c.whileLoop(e)
	case *syntax.Update:
		return c.update(e)
	case *syntax.Is:
		return c.typeTest(e)
	case *syntax.Unary:
		return c.unary(e)
	case *syntax.Binary:
		return c.binary(e)
	case *syntax.Repeat:
		return c.repeat(e)
	case *syntax.Cond:
		return c.cond(e)
	case *syntax.Switch:
		return c.switchOn(e)
	}
	return c.data(e)
}

// opaque is v as the result of an expression that is more than a name.
func (v typed) opaque() typed {
	if v.variable != nil {
		v.path, v.whole, v.variable = v.found, v.wholeOf(), nil
	}
	return v
}

// after is v with steps before it.
func (v typed) after(steps []step) typed {
	if last := len(steps) - 1; last >= 0 {
		v.code = wrap(steps[:last], &core.Let{Var: steps[last].local, Value: steps[last].value, Body: v.code, BodySpan: v.span})
	}
	return v.opaque()
}

func literal(value syntax.Constant) typed {
	v := typed{code: &core.Const{Value: value}, typ: types.OfConstant(value)}
	if base := v.typ; base == types.Int || base == types.Bool {
		v.precise = func(p precision) *types.Type {
			if p == singletons {
				return types.Singleton(value)
			}
			return base
		}
	}
	if truth, ok := value.(bool); ok {
		v.facts = factsOfLiterals[truth]
	}
	return v
}

// sequence drops the values before the last, whatever their types.
func (c *checker) sequence(e *syntax.Sequence, want *expectation) typed {
	defer c.restore(c.mark())
	var known outcome
	last := len(e.Items) - 1
	steps := make([]step, last)
	for i, item := range e.Items[:last] {
		v := c.infer(item)
		c.assume(v.returned())
		steps[i].value, known = v.code, known.then(v.returned())
	}
	return c.branch(outcome{refuted: known.refuted}, e.Items[last], want).following(known).after(steps)
}
