package typing

import (
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

var condition = &expectation{typ: types.Bool, because: "a condition must be %[2]s"}

func (c *checker) conditional(e *syntax.If, want *expectation) typed {
	cond := c.check(e.Cond, condition)
	known := cond.outcomes()
	if e.Else == nil {
		then := c.branch(known.yes, e.Then, &expectation{typ: types.Unit, because: "an `if` without `else` must give %[2]s"})
		v := typed{code: &core.If{Cond: cond.code, Then: then.code, Else: unitCode}, typ: types.Unit}
		return v.merged([]outcome{known.yes, known.no}, []typed{then, {}})
	}
	branches := []typed{c.branch(known.yes, e.Then, want), c.branch(known.no, e.Else, want)}
	v := c.join(branches, []syntax.Expr{e.Then, e.Else})
	v.code = &core.If{Cond: cond.code, Then: branches[0].code, Else: branches[1].code, ThenSpan: spanOf(e.Then), ElseSpan: spanOf(e.Else)}
	return v.merged([]outcome{known.yes, known.no}, branches)
}

// branch checks an expression that runs only on one outcome of a test.
func (c *checker) branch(o outcome, e syntax.Expr, want *expectation) typed {
	defer c.restore(c.mark())
	c.assume(o)
	if c.arrow != nil && (o.impossible || o.refuted && want != nil) {
		return c.reconciled(c.skip(e))
	}
	v := c.check(e, want)
	if c.arrow != nil && o.refuted {
		v.views = views{narrowed: types.Never}.beside(v.typ)
	}
	return v
}

// join gives the type of a choice between branches, and casts them to it where the dialect has no unions.
func (c *checker) join(branches []typed, exprs []syntax.Expr) typed {
	if !c.dialect.consistentBranches {
		return choice(nil, branches)
	}
	meet := branches[0].typ
	for i, branch := range branches {
		switch span := spanOf(exprs[i]); {
		case branch.typ.HasInvalid():
			return invalid
		case !types.Fits(branch.typ, meet):
			c.errorf(span, codeMismatch, "%s, but an earlier branch has type %s", c.hasType(span, branch.typ), c.show(meet))
			return invalid
		}
		meet = types.Meet(meet, branch.typ)
	}
	want := &expectation{typ: meet, because: "the branches together have type %[2]s"}
	for i, branch := range branches {
		branches[i] = c.coerce(branch, spanOf(exprs[i]), want)
	}
	return typed{typ: meet}
}

// choice is an expression whose value is that of one of its branches.
func choice(code core.Expr, branches []typed) typed {
	v := compound(code, branches, union)
	v.views = views{v.narrowed, looseChoice(v.typ, branches)}.beside(v.typ)
	if !slices.ContainsFunc(branches, func(branch typed) bool { return branch.origin == nil }) {
		origins := make([]*types.Type, len(branches))
		for i, branch := range branches {
			origins[i] = branch.origin
		}
		v.origin = union(origins...)
	}
	return v
}

// union keeps the very type, with its alias, when all members are the same.
func union(members ...*types.Type) *types.Type {
	if members = slices.Compact(members); len(members) == 1 {
		return members[0]
	}
	return types.Union(members...)
}

// test is code that tells whether a value of the known type is in the flat type t.
func (c *checker) test(value core.Expr, known, t *types.Type, at syntax.Span) core.Expr {
	if ints := t.Ints(); len(ints) == 1 && t == types.Singleton(ints[0].Low) && !c.distrusts() && isWithin(known, types.Int) {
		return c.prim(core.IntEq, at, types.Bool, value, &core.Const{Value: ints[0].Low}).code
	}
	return &core.Is{Value: value, Type: t}
}
