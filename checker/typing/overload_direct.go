package typing

import (
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// An overload whose cases can claim one argument guards itself, since it cannot know on which of them its caller counts.
// A place that names it does know. So its definition is split in two: the cases without the guard, which such a place
// holds only to the type that it needs, and the guarded function for every other use.

// unguarded is an overload's cases as a function that promises the result of any of them.
type unguarded struct {
	code core.Expr
	typ  *types.Type
	// values is how many arguments, types aside, it takes until it has run a case.
	values int
}

// UnguardedName is the name of the hidden definition that a core.Free with Unguarded stands for.
func UnguardedName(name string) string { return "%" + name }

// contest is the guard of one overload, with the code that it guards.
type contest struct {
	cases core.Expr
	site  *core.Site
}

// noteContest lets a definition split the overload, unless it is a predicate: what that tells rests on its guard.
func (d *dispatcher) noteContest(overload *core.Lambda, unpack []step) {
	tells := func(t *types.Type) bool { return t == types.True || t == types.False || t == types.Never }
	if d.contest.site == nil || slices.ContainsFunc(d.regions, func(r types.Region) bool { return types.Testable(r.Dom) && tells(r.Result) }) {
		return
	}
	if d.contests == nil {
		d.contests = map[core.Expr]contest{}
	}
	d.contests[overload] = contest{wrap(unpack, d.contest.cases), d.contest.site}
}

// withoutGuard is code less its guard, if it is such an overload after any parameters, or else nil.
func (c *checker) withoutGuard(code core.Expr) *unguarded {
	switch e := code.(type) {
	case *core.Generic:
		if u := c.withoutGuard(e.Body); u != nil {
			generic := *e
			generic.Body, generic.Type = u.code, types.Forall(e.Var, u.typ)
			return &unguarded{&generic, generic.Type, u.values}
		}
	case *core.Lambda:
		lambda := *e
		if known, ok := c.contests[e]; ok {
			lambda.Body, lambda.Type = known.cases, known.site.Source
			return &unguarded{&lambda, lambda.Type, 1}
		}
		if u := c.withoutGuard(e.Body); u != nil {
			lambda.Body, lambda.Type = u.code, types.Arrow(e.Param.Type, u.typ)
			return &unguarded{&lambda, lambda.Type, u.values + 1}
		}
	}
	return nil
}

// byWayOf is code, for which withoutGuard gave something, as a function that guards and calls that.
func (c *checker) byWayOf(cases, code core.Expr, args []core.Expr) core.Expr {
	if e, ok := code.(*core.Generic); ok {
		generic := *e
		generic.Body = c.byWayOf(cases, e.Body, append(args, &core.TypeArg{Type: types.Var(e.Var)}))
		return &generic
	}
	lambda := *code.(*core.Lambda)
	param := &core.Local{Name: lambda.Param.Name, Type: lambda.Param.Type}
	if span, written := c.parameterSpans[lambda.Param]; written {
		c.parameterSpans[param] = span
	}
	if known, ok := c.contests[code]; ok {
		if len(args) > 0 {
			cases = &core.Call{Fn: cases, Args: args, Pos: lambda.Pos}
		}
		lambda.Body = &core.Call{Fn: &core.Cast{Value: cases, Site: known.site}, Args: []core.Expr{param}, Pos: lambda.Pos}
	} else {
		lambda.Body = c.byWayOf(cases, lambda.Body, append(args, param))
	}
	lambda.Param = param
	return &lambda
}

// splitLocal gives the code for v's definition, after the step for its unguarded cases if it has those.
func (c *checker) splitLocal(v *variable, code core.Expr) ([]step, core.Expr) {
	if v.unguarded = c.withoutGuard(code); v.unguarded == nil {
		return nil, code
	}
	cases := step{&core.Local{Name: v.name.Name, Type: v.unguarded.typ}, v.unguarded.code}
	v.unguarded.code = cases.local
	return []step{cases}, c.byWayOf(cases.local, code, nil)
}

// splitGroup is splitLocal for the members of a `let rec`, whose own uses of them are checked already.
func (c *checker) splitGroup(g group) group {
	for i, m := range g.members {
		var cases []step
		if m.isData() {
			continue
		}
		if cases, g.members[i].value = c.splitLocal(m.variable, m.value); cases != nil {
			g.members = append(g.members, member{variable: &variable{code: cases[0].local}, value: cases[0].value})
		}
	}
	return g
}

// splitGlobal is splitLocal for a top-level name.
func (c *checker) splitGlobal(v *variable, code core.Expr) core.Expr {
	if v.unguarded = c.withoutGuard(code); v.unguarded == nil {
		return code
	}
	cases := Definition{Name: UnguardedName(v.name.Name), Span: v.name.Span, Type: v.unguarded.typ, Value: v.unguarded.code, Hidden: true}
	c.out.Definitions = append(c.out.Definitions, cases)
	return c.byWayOf(&core.Free{Name: cases.Name}, code, nil)
}

// callDirectly makes k call the unguarded cases of its function, if it has those and args are enough to run one.
func (k *call) callDirectly(args []argument) {
	if k.variable == nil || k.variable.unguarded == nil {
		return
	}
	if u := *k.variable.unguarded; len(slices.DeleteFunc(slices.Clone(args), func(a argument) bool { return a.expr == nil })) >= u.values {
		k.code, k.direct = u.code, &u
	}
}

// give moves u on to what it returns for an argument.
func (u *unguarded) give(arg core.Expr) {
	if t, isType := arg.(*core.TypeArg); isType {
		u.typ = types.Instantiate(u.typ, t.Type)
	} else {
		u.typ, u.values = types.Apply(u.typ, types.Dom(u.typ)), u.values-1
	}
}

// checkDirectResult holds the result of an unguarded case, once k has run one, to the type that the call has.
func (c *checker) checkDirectResult(k *call) {
	if k.direct == nil || k.direct.values > 0 {
		return
	}
	result := k.direct.typ
	if k.direct = nil; k.typ.HasInvalid() || result.HasInvalid() {
		return
	}
	k.typed = typed{code: c.settle(k).code, typ: k.typ, views: views{loose: k.loose}}
	if !types.Subtype(types.Intersect(result, types.Dyn), k.typ) {
		want := &expectation{typ: k.typ, because: "an argument's shape does not tell which case of %s runs, and this call needs %s", subject: k.head}
		k.code, _ = c.cast(typed{code: k.code}, result, k.span, want)
	}
}

// coerceDirectly is coerce for a name with unguarded cases. It is nil where only the guarded function will do.
func (c *checker) coerceDirectly(u *unguarded, within bool, span syntax.Span, want *expectation) core.Expr {
	only := *want
	switch {
	case types.Subtype(u.typ, want.typ):
		return u.code
	case !types.Fits(u.typ, want.typ) && !within:
		return nil
	case within && (want.typ.Unfold().Kind() != types.KindArrow || u.typ.Kind() != types.KindArrow):
		return nil
	case within: // it goes on taking all that it did, as it would with no cast
		only.typ, only.subject = types.Intersect(want.typ, u.typ), span
		only.because = "an argument's shape does not tell which case of %s runs, and this place needs %s"
	}
	code, _ := c.cast(typed{code: u.code}, u.typ, span, &only)
	return code
}
