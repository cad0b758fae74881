package typing

import (
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// argument is a value or a type that a function is given.
type argument struct {
	expr    syntax.Expr
	written syntax.Type // in place of expr
	value   *typed      // once it has been inferred
	call    syntax.Span // the application up to and with this argument
}

func (c *checker) inferArgument(arg *argument) typed {
	if arg.value == nil {
		arg.value = new(c.infer(arg.expr))
	}
	return *arg.value
}

func (c *checker) checkArgument(arg *argument, want *expectation) typed {
	if arg.value == nil {
		return c.check(arg.expr, want)
	}
	return c.coerce(*arg.value, spanOf(arg.expr), want)
}

// spine splits curried applications into their function and all their arguments.
func spine(e syntax.Expr) (head syntax.Expr, args []argument) {
	for {
		head = syntax.Unparen(e)
		switch node := head.(type) {
		case *syntax.Apply:
			if node.Fixed {
				break
			}
			for _, arg := range slices.Backward(node.Args) {
				args = append(args, argument{expr: arg, call: syntax.Between(node, arg)})
			}
			e = node.Fn
			continue
		case *syntax.Instantiate:
			for _, written := range slices.Backward(node.Types) {
				args = append(args, argument{written: written, call: node.Span})
			}
			e = node.Fn
			continue
		}
		slices.Reverse(args)
		return head, args
	}
}

// application checks e, given one more argument if last is not nil.
func (c *checker) application(e syntax.Expr, last *argument) typed {
	if apply, ok := e.(*syntax.Apply); ok && apply.Fixed {
		return c.applyFixed(c.callee(syntax.Unparen(apply.Fn)), apply.Args, apply.Span)
	}
	head, args := spine(e)
	if last != nil {
		args = append(args, *last)
	}
	k := c.callee(head)
	k.room = c.takeRoom(e)
	k.callDirectly(args)
	for i := range args {
		if i > 0 && args[i].call != k.span {
			c.noteType(k.span, k.shown())
		}
		if args[i].written != nil {
			c.instantiate(k, &args[i])
		} else {
			c.applyTo(k, args[i:])
		}
		c.checkDirectResult(k)
		c.probeResult(k)
	}
	return c.settle(k)
}

// pipe checks `x |> f a` as `f a x`, but evaluates x first.
func (c *checker) pipe(e *syntax.Binary) typed {
	v := c.infer(e.Left)
	var steps []step
	steps, v.code = share(nil, v)
	return c.application(e.Right, &argument{expr: e.Left, value: &v, call: e.Span}).after(steps)
}

func (c *checker) callee(e syntax.Expr) *call {
	k := &call{head: e.Range(), span: e.Range()}
	if name, ok := e.(*syntax.Name); ok {
		if v := c.lookup(name); v != nil && v.primitive != nil {
			c.use(name)
			c.noteType(name.Span, v.typ)
			k.typ, k.primitive = v.typ, v.primitive
			return k
		}
	}
	k.typed = c.infer(e)
	if k.arity = arityOf(k.code); k.variable != nil {
		k.arity = k.variable.arity
	}
	return k
}

func (c *checker) instantiate(k *call, arg *argument) {
	t := c.resolve(arg.written)
	switch generic := types.Forall("a", types.Dyn); {
	case k.typ.HasInvalid() && !types.IsGeneric(k.typ):
		k.typ = types.Invalid
	case types.IsGeneric(k.typ) || types.IsEmpty(k.typ):
	case mayBeDyn(k.typ) && types.Fits(k.typ, generic) || k.partFits(generic):
		c.castCallee(k, &expectation{typ: generic, because: "it is given a type argument, which needs %[2]s"})
	case k.span == arg.call:
		c.errorf(arg.written.Range(), codeTypeArguments, "%s takes no more type arguments", c.quote(k.head))
		k.typ = types.Invalid
	default:
		c.errorf(k.span, codeTypeArguments, "%s, which is not generic, so it takes no type argument", c.hasType(k.span, k.typ))
		k.typ = types.Invalid
	}
	c.addType(k, t, arg.call)
}

func (c *checker) addType(k *call, t *types.Type, span syntax.Span) {
	result := k.typ
	if result != types.Invalid {
		result = types.Instantiate(result, t)
	}
	w := k.through(result, func(f *types.Type) *types.Type { return types.Instantiate(f, t) })
	c.add(k, typed{code: &core.TypeArg{Type: t}}, span, result)
	k.views = w
}

func mayBeDyn(t *types.Type) bool { return slices.ContainsFunc(types.Outline(t), types.Case.Dyn) }

func (c *checker) castCallee(k *call, want *expectation) {
	k.typed = c.coerce(c.settle(k), k.span, want)
	k.arity = 0
}

// applyTo gives a curried function the first of args. The others only help to infer type arguments.
func (c *checker) applyTo(k *call, args []argument) {
	arg := &args[0]
	if p := k.primitive; p != nil && len(k.args) == 0 && p.projects() {
		c.projectPair(k, arg)
		return
	}
	if k.narrowed != nil && !mayBeDyn(k.typ) && !types.IsGeneric(k.typ) && !c.takes(k.typ, arg) {
		k.typ, k.narrowed = k.narrowed, nil
	}
	for rounds := 0; rounds < maxInstantiations && k.typ != types.Dyn && types.IsGeneric(k.typ); rounds++ {
		c.inferTypeArguments(k, args)
	}
	if k.loose != nil && !mayBeDyn(k.typ) && !c.takes(k.typ, arg) {
		c.callPart(k, c.inferArgument(arg))
	}
	if !allCases(k.typ, types.KindArrow) || c.mayTakeMore(k.typ, arg) {
		c.makeCallable(k, types.Arrow(c.inferArgument(arg).typ, types.Dyn))
	}
	k.given++
	if k.typ == types.Invalid {
		c.add(k, c.inferArgument(arg), arg.call, types.Invalid)
		return
	}
	want := &expectation{typ: types.Dom(k.typ), because: "%s takes %s", subject: k.span}
	if f := k.typ.Unfold(); f.Kind() == types.KindArrow {
		w := k.through(f.Parts()[1], func(view *types.Type) *types.Type { return types.Apply(view, want.typ) })
		k.loosenArgument(arg, want.typ)
		c.add(k, c.checkArgument(arg, want), arg.call, f.Parts()[1])
		k.views = w
		return
	}
	if want.typ == types.Never && len(types.Outline(k.typ)) > 1 && !types.IsEmpty(c.inferArgument(arg).typ) && !arg.value.typ.HasInvalid() {
		c.errorf(spanOf(arg.expr), codeMismatch, "%s, and no argument suits all of those functions", c.hasType(k.span, k.typ))
		c.add(k, *arg.value, arg.call, types.Invalid)
		return
	}
	c.applyOverload(k, arg, want)
}

// applyOverload chooses the arrows that apply by all that is known of the argument.
func (c *checker) applyOverload(k *call, arg *argument, want *expectation) {
	f, v := k.typed, c.inferArgument(arg)
	t, result := v.at(singletons), types.Invalid
	if !t.HasInvalid() && !types.Fits(t, want.typ) {
		t, _ = v.sourceFor(want.typ)
	}
	if t != nil && !t.HasInvalid() {
		result = types.Apply(f.typ, t)
	}
	c.add(k, c.checkArgument(arg, want), arg.call, result)
	if result == types.Invalid {
		return
	}
	if f.narrowed != nil || v.narrowed != nil {
		k.narrowed = attempt(func() *types.Type {
			return types.Intersect(result, types.Apply(f.narrowest(), v.withLiterals(v.narrowest())))
		})
	}
	if f.loose != nil || v.loose != nil {
		k.loose = loosen(result)
	}
	k.views = k.beside(result)
	k.typed = k.told(f.typ, v)
}

// takes reports whether a value of type f is a function that can be given the argument.
func (c *checker) takes(f *types.Type, arg *argument) bool {
	return f.Unfold().Kind() == types.KindArrow || f.HasInvalid() || allCases(f, types.KindArrow) && c.inferArgument(arg).suits(f)
}

// callPart casts the function if it has a union that no annotation wrote, of which a part takes the argument.
// If it takes only a part of the argument's type, the run has to tell both.
func (c *checker) callPart(k *call, arg typed) {
	arrow := types.Arrow(arg.typ, types.Dyn)
	if !k.partFits(arrow) {
		if arrow = types.Arrow(types.Dyn, types.Dyn); !k.partFits(arrow) || !k.hasLoosePart(arg.suits) {
			return
		}
	}
	c.castCallee(k, &expectation{typ: arrow, because: "it is called, which needs %[2]s"})
}

// suits reports whether f is a function that v can be given to.
func (v typed) suits(f *types.Type) bool {
	for rounds := 0; rounds < maxInstantiations && f.Kind() == types.KindForall; rounds++ {
		f = types.Instantiate(f, types.Dyn)
	}
	if !allCases(f, types.KindArrow) {
		return false
	}
	source, _ := v.sourceFor(types.Dom(f))
	return source != nil
}

// mayTakeMore reports whether a function that is partly ? may take an argument that its arrows do not promise
// to, as when it is one of an overload's results and only the run decides which.
func (c *checker) mayTakeMore(f *types.Type, arg *argument) bool {
	if f.Kind() == types.KindArrow || !mayBeDyn(f) {
		return false
	}
	takes := types.Fits
	if isUndecided(f) {
		takes = types.Subtype
	}
	return c.inferArgument(arg).firstType(func(t *types.Type) bool { return takes(t, types.Dom(f)) }) == nil
}

// isUndecided reports whether t has several alternatives, of which a ? may rule some out.
func isUndecided(t *types.Type) bool { return len(types.Outline(t)) > 1 && mayBeDyn(t) }

// projectPair checks fst or snd of an argument as the taking apart that it is, which needs no type arguments.
func (c *checker) projectPair(k *call, arg *argument) {
	pair := c.open(c.inferArgument(arg), spanOf(arg.expr), shape{
		holds:   func(t *types.Type) bool { return isWithin(t, anyPair) },
		of:      func(t *types.Type) *types.Type { return types.Tuple(partOf(t, 2, 0), partOf(t, 2, 1)) },
		because: needs, subject: k.head,
	})
	code := k.primitive.lower(primitiveCall{args: []core.Expr{pair.code}}).(*core.Project)
	part := typed{code: code, typ: partOf(pair.typ, 2, code.Index)}
	take := func(t *types.Type) *types.Type { return partOf(t, 2, code.Index) }
	part.views, part.whole = pair.through(part.typ, take), arg.value.wholeOf().taking(take)
	part.path = arg.value.partPath(func(t *types.Type) *types.Type {
		parts := []*types.Type{types.Any, types.Any}
		parts[code.Index] = t
		return types.Tuple(parts...)
	})
	part.code = c.probe(core.PartProbe, code, arg.call, part.typ)
	*k = call{typed: part, head: k.head, span: arg.call, given: 1}
}

var anyPair = types.Tuple(types.Any, types.Any)

func (p *operation) projects() bool { return p.name == "fst" || p.name == "snd" }

// makeCallable casts a function whose type has no arrow to the one that its arguments ask for.
func (c *checker) makeCallable(k *call, arrow *types.Type) {
	switch mayBeFunction := types.Overlap(k.typ, types.Fun); {
	case k.typ.HasInvalid():
	case mayBeFunction && (mayBeDyn(k.typ) || k.typ.HasForall() && types.Fits(k.typ, arrow)):
		c.castCallee(k, &expectation{typ: arrow, because: "it is called, which needs %[2]s"})
		return
	case types.Subtype(k.typ, types.Fun):
		c.errorf(k.span, codeNotAFunction, "%s, which does not say what it takes, so it cannot be called", c.hasType(k.span, k.typ))
	case mayBeFunction:
		c.errorf(k.span, codeNotAFunction, "%s, so it may not be a function", c.hasType(k.span, k.typ))
	case k.given > 0:
		c.errorf(k.span, codeNotAFunction, "%s is given too many arguments: after %d it has type %s",
			c.quote(k.head), k.given, c.show(k.typ))
	default:
		c.errorf(k.span, codeNotAFunction, "%s, so it is not a function", c.hasType(k.span, k.typ))
	}
	k.typ = types.Invalid
}
