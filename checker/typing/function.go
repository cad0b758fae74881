package typing

import (
	"cmp"
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// function is what is left to check of a `fun` or of a binding, which may have no parameters.
type function struct {
	syntax.Signature
	name    syntax.Ident // of the binding, if any
	span    syntax.Span
	body    syntax.Expr
	entered bool // a value parameter has been passed
	// recursive makes an undeclared result ?.
	recursive bool
	// unpack takes apart the parameters so far, once all have been given.
	unpack []step
	// hint is where to show an undeclared result, or 0.
	hint int
}

func funOf(e *syntax.Fun, name string) function {
	return function{Signature: e.Signature, name: syntax.Ident{Name: name}, span: e.Span, body: e.Body}
}

// abstract checks a function. The guide, if not nil, is the annotation of the `let` that it is the value of:
// it gives the types of the parameters and the result.
func (c *checker) abstract(f function, guide *types.Type) typed {
	defer c.restore(c.mark())
	switch {
	case len(f.TypeParams) > 0:
		return c.generic(f, guide)
	case f.Fixed:
		return c.fixedFunction(f)
	case len(f.Params) == 0:
		return c.functionBody(f, guide).after(f.unpack)
	case guide == nil || guide == types.Dyn:
	case guide.Unfold().Kind() == types.KindArrow:
		return c.lambda(f, guide.Unfold().Parts()[0], guide.Unfold().Parts()[1])
	case guide.Unfold() == types.Invalid:
		return c.lambda(f, types.Invalid, types.Invalid)
	default:
		if regions := types.Regions(guide); regions != nil {
			return c.overload(f, guide, regions)
		}
	}
	return c.lambda(f, nil, nil)
}

// rest checks what follows a parameter, and gives it the guide's type.
func (c *checker) rest(f function, guide *types.Type) typed {
	span := spanOf(f.body)
	if len(f.Params) > 0 {
		span = syntax.Between(f.Params[0], f.body)
	}
	v, want := c.abstract(f, guide), f.declared(guide)
	if len(f.Params) > 0 && want != nil && !v.typ.HasInvalid() && !guide.HasInvalid() && !types.Overlap(guide, types.Fun) {
		param := f.Params[0].Range()
		c.errorf(param, codeMismatch, "%s is one parameter too many: %s", c.quote(param), c.reason(want))
		return typed{code: v.code, typ: guide}
	}
	return c.coerce(v, span, want)
}

func (f function) declared(t *types.Type) *expectation {
	want := &expectation{typ: t, because: "%s is declared to return %s", subject: f.name.Span, declared: true}
	switch {
	case t == nil:
		return nil
	case f.name.Span == syntax.Span{}:
		want.because = "the function is declared to return %[2]s"
	case !f.entered:
		want.because, want.hides = "%s is declared as %s", true
	}
	return want
}

func (c *checker) generic(f function, guide *types.Type) typed {
	names := c.declareTypes(f.TypeParams, f.span)
	for _, name := range names {
		if guide == nil || guide.Unfold().Kind() != types.KindForall {
			guide = nil
			break
		}
		guide = types.Instantiate(guide, types.Var(name))
	}
	unpack := f.unpack
	f.TypeParams, f.unpack = nil, nil
	v := c.rest(f, guide)
	for _, name := range slices.Backward(names) {
		t := types.Forall(name, v.typ)
		w := v.asResult().through(t, func(body *types.Type) *types.Type { return types.Forall(name, body) })
		v = typed{code: &core.Generic{Name: f.name.Name, Var: name, Body: v.code, Type: cmp.Or(w.narrowed, t), Pos: c.pos(f.span)}, typ: t, views: w}
	}
	return v.after(unpack)
}

// lambda checks the function from its next parameter. dom and result come from a guide, or are nil.
func (c *checker) lambda(f function, dom, result *types.Type) typed {
	param := f.Params[0]
	if param.Type != nil || dom == nil {
		dom = c.parameterType(param)
	}
	local := c.bindParameter(&f, param, dom)
	f.Params = f.Params[1:]
	body := c.rest(f, result)
	t := types.Arrow(dom, body.typ)
	w := body.asResult().through(t, func(result *types.Type) *types.Type { return types.Arrow(dom, result) })
	return typed{code: c.closure(f, local, body.code, cmp.Or(w.narrowed, t)).code, typ: t, views: w}
}

func (c *checker) closure(f function, param *core.Local, body core.Expr, t *types.Type) typed {
	return typed{code: &core.Lambda{Name: f.name.Name, Param: param, Body: body, Type: t, Pos: c.pos(f.span)}, typ: t}
}

func (c *checker) parameterType(param *syntax.Param) *types.Type {
	if param.Type != nil {
		return c.resolve(param.Type)
	}
	if literal, ok := param.Pattern.(*syntax.Literal); ok && literal.Value == (syntax.Unit{}) {
		return types.Unit
	}
	return types.Dyn
}

// unwrittenParameter is the name in scope of the parameter of `function`. No program can write it.
const unwrittenParameter = "%"

// bindParameter declares a parameter's names, and gives the local that receives the argument.
func (c *checker) bindParameter(f *function, param *syntax.Param, t *types.Type) *core.Local {
	f.entered = true
	visible := syntax.Span{Start: param.End, End: f.span.End}
	v, local := newLocal(nameOf(param.Pattern), Parameter, t)
	local.Span = param.Pattern.Range()
	if c.distrusts() {
		c.parameterSpans[local] = param.Pattern.Range()
	}
	if v.name.Name != "" {
		if static := types.WithStaticVariables(t); static != t {
			v.loose = loosen(static) // the body may count on a and ~a being apart, under a cast
		}
		c.declare(v, visible)
		return local
	}
	if _, unwritten := param.Pattern.(*syntax.Argument); unwritten {
		local.Name = "argument"
		insert(&c.scope, &c.variables, unwrittenParameter, v)
		return local
	}
	local.Name = "_"
	b := binder{kind: Parameter, steps: slices.Clip(f.unpack)}
	argument, pattern := c.castArgument(typed{code: local, typ: t}, param.Pattern)
	c.destructure(&b, pattern, argument, pattern.Range())
	c.declareAll(b.variables, visible)
	f.unpack = b.steps
	return local
}

func nameOf(p syntax.Pattern) syntax.Ident {
	if name, ok := p.(*syntax.NamePattern); ok {
		return name.Ident
	}
	return syntax.Ident{}
}

// functionBody checks what follows the last parameter.
func (c *checker) functionBody(f function, guide *types.Type) typed {
	want := f.declared(guide)
	if f.Result != nil {
		want = f.declared(c.resolve(f.Result))
		if !f.entered && c.dialect.passesTypesDown {
			guide = want.typ
		}
	}
	if fun, ok := syntax.Unparen(f.body).(*syntax.Fun); ok && (guide != nil || !f.entered) {
		inner := funOf(fun, "")
		inner.name, inner.recursive = f.name, f.recursive && want == nil
		if want == nil && fun.Result == nil {
			inner.hint = fun.ParamsEnd
		}
		v := c.abstract(inner, guide)
		c.noteType(fun.Span, v.shown())
		return c.coerce(v, fun.Span, want)
	}
	if want == nil && f.recursive {
		want = &expectation{typ: types.Dyn, because: c.dialect.undeclaredResult, subject: f.name.Span}
	}
	v := c.check(f.body, want)
	if f.hint != 0 {
		c.noteHint(TypeHint{Offset: f.hint, Result: v.shown()})
	}
	return v
}

// resultOffset is where a binding could declare its result. It is 0 if it does, or is no function.
func resultOffset(bind *syntax.Bind) int {
	switch {
	case bind.Result != nil:
		return 0
	case bind.Fixed || len(bind.Params) == 0:
		return bind.ParamsEnd
	}
	return bind.Params[len(bind.Params)-1].End
}
