package typing

import (
	"maps"
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// maxPasses bounds how often the bodies of an item's overloads are checked, since nested ones multiply.
const maxPasses = 10_000

// overloading is the state of checking a body once for each arrow of an overload.
type overloading struct {
	arrow *types.Type // being checked; nil outside an overload
	// again says that an earlier arrow has been through this code.
	again bool
	// skipping says that the arrow rules this code out, and that it is only read for its names.
	skipping bool
	passes   int
	sites    map[siteKey]*core.Site // nil until the item has an overload
	reached  map[*syntax.Arm]bool   // by any arrow
	contests map[core.Expr]contest  // by the overload's function
}

// overload checks a function against an intersection of arrows, and chooses between them at run time.
func (c *checker) overload(f function, whole *types.Type, regions []types.Region) typed {
	if c.passes += len(regions); c.passes > maxPasses {
		c.errorf(f.span, codeTooComplex, "the overloads here have more than 10,000 cases together, which is the limit")
		return invalid
	}
	if c.sites == nil {
		c.sites, c.reached = map[siteKey]*core.Site{}, map[*syntax.Arm]bool{}
	}
	argument := &core.Local{Name: "argument", Type: types.Dom(whole)}
	unpack := f.unpack
	f.unpack = nil
	d := &dispatcher{checker: c, f: f, whole: whole, regions: regions, argument: argument}
	v := c.closure(f, argument, wrap(unpack, d.code()), whole)
	d.noteContest(v.code.(*core.Lambda), unpack)
	return v
}

// ascribedOverload checks a `fun` that is ascribed an intersection of arrows. It is an overload unless it fits as a
// plain function, which is then cast.
func (c *checker) ascribedOverload(e *syntax.Fun, whole *types.Type) typed {
	if c.passes > maxPasses {
		return c.abstract(funOf(e, ""), whole) // which reports the limit
	}
	known, forget := len(c.out.Diagnostics), c.tentatively()
	plain := c.abstract(funOf(e, ""), nil)
	isError := func(d Diagnostic) bool { return d.Severity == Error }
	if types.Fits(plain.typ, whole) || plain.narrowed != nil && types.Fits(plain.narrowed, whole) {
		if !slices.ContainsFunc(c.out.Diagnostics[known:], isError) {
			return plain
		}
	}
	forget()
	return c.abstract(funOf(e, ""), whole)
}

// tentatively begins a pass over a body. forget drops all that has been noted or reported since.
func (c *checker) tentatively() (forget func()) {
	out, sites, reached := c.out, maps.Clone(c.sites), maps.Clone(c.reached)
	return func() {
		c.out, c.sites, c.reached = out, sites, reached
		c.passes++
	}
}

func (c *checker) overloadCase(f function, argument *core.Local, region types.Region, again bool) core.Expr {
	defer c.restore(c.mark())
	assign(&c.scope, &c.arrow, types.Arrow(region.Dom, region.Result))
	assign(&c.scope, &c.again, c.again || again)
	param, v := f.Params[0], typed{code: argument, typ: region.Dom}
	if param.Type != nil {
		if t := c.resolve(param.Type); !types.Subtype(v.typ, t) {
			v = c.coerce(v, param.Pattern.Range(), &expectation{typ: t, because: "the parameter is declared as %[2]s"})
			v.typ = types.Intersect(t, types.Upper(region.Dom))
		}
	}
	local := c.bindParameter(&f, param, v.typ)
	f.Params = f.Params[1:]
	return &core.Let{Var: local, Value: v.code, Body: c.rest(f, region.Result).code}
}

// skip passes over a branch that the arrow rules out. Its names still count, as no arrow may reach it.
func (c *checker) skip(e syntax.Expr) typed {
	if !c.again {
		defer c.restore(c.mark())
		assign(&c.scope, &c.skipping, true)
		c.infer(e)
	}
	return typed{code: &core.Fail{Message: "the overload rules out this branch", Pos: c.pos(e.Range())}, typ: types.Never}
}

// noteReach warns of an arm that cannot match, or in an overload leaves that until every arrow has had its turn.
func (c *checker) noteReach(arm *syntax.Arm, reached bool, warn func()) {
	switch {
	case c.skipping:
	case c.arrow != nil:
		c.reached[arm] = c.reached[arm] || reached
	case !reached:
		warn()
	}
}

func (c *checker) warnOfUnreachedArms() {
	for arm, reached := range c.reached {
		if !reached {
			c.warnf(arm.Pattern.Range(), codeUnreachable, "this arm can never match: no case of the overload reaches it")
		}
	}
}
