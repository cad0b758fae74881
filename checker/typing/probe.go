package typing

import (
	"slices"
	"strconv"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// prober is the state of inserting probes, which only some semantics ask for.
type prober struct {
	probing core.Probing
	// probes has one site for each place and type, however often the code there is repeated.
	probes         map[probeKey]*core.Site
	parameterSpans map[*core.Local]syntax.Span
}

type probeKey struct {
	kind   core.SiteKind
	span   syntax.Span
	target *types.Type
}

// CheckWithProbes checks an item again, with more probes. Its code has the very casts of the first result. The
// qualifier, such as "List.", goes before the name of a standard definition in the errors of its operations.
func CheckWithProbes(item *syntax.Item, env Env, dialect *Dialect, first *Result, probing core.Probing, qualifier string) *Result {
	c := newChecker(item, env, dialect)
	c.probing, c.parameterSpans = probing, map[*core.Local]syntax.Span{}
	again := c.checkItem()
	r := &Result{Definitions: again.Definitions, Casts: first.Casts}
	casts := map[*core.Site]*core.Site{}
	for i, site := range again.Casts[:min(len(again.Casts), len(first.Casts))] {
		if known := first.Casts[i]; known.Pos == site.Pos && known.Target == site.Target {
			casts[site] = known
		}
	}
	for i := range r.Definitions {
		d := &r.Definitions[i]
		d.Value = (&completion{checker: c, casts: casts, definition: qualifier + d.Name}).expr(d.Value)
	}
	r.labelProbes()
	return r
}

// distrusts says that a value may not have its static type, so that no test can be left out on its word.
func (p *prober) distrusts() bool { return p.probing == core.ProbeUses }

var probeReasons = map[core.SiteKind]string{
	core.ParameterProbe: "the parameter has type ",
	core.ResultProbe:    "the result of the call has type ",
	core.PartProbe:      "the part that is taken out has type ",
	core.ElementsProbe:  "the operation goes through all of a ",
	core.ReadProbe:      "the store is read at type ",
	core.WriteProbe:     "the store is written at type ",
}

func (c *checker) probeSite(kind core.SiteKind, span syntax.Span, t *types.Type) *core.Site {
	key := probeKey{kind, span, t}
	if c.probes[key] == nil {
		if c.probes == nil {
			c.probes = map[probeKey]*core.Site{}
		}
		c.probes[key] = &core.Site{Pos: c.pos(span), Kind: kind, Source: types.Dyn, Target: t, Reason: probeReasons[kind] + c.show(t)}
	}
	return c.probes[key]
}

// probe tests a value that typed code receives, unless its type holds everything.
func (c *checker) probe(kind core.SiteKind, code core.Expr, span syntax.Span, t *types.Type) core.Expr {
	if !c.distrusts() || holdsEverything(t) {
		return code
	}
	return &core.Cast{Value: code, Site: c.probeSite(kind, span, t)}
}

func holdsEverything(t *types.Type) bool {
	return t == types.Dyn || t.HasInvalid() || attempt(func() *types.Type {
		if types.Safe(types.Any, t, false) {
			return t
		}
		return nil
	}) != nil
}

// probeResult ends the call so far, so that its result is probed before it is given another argument.
func (c *checker) probeResult(k *call) {
	if c.distrusts() && k.primitive == nil && len(k.args) > 0 {
		k.code = c.probe(core.ResultProbe, c.settle(k).code, k.span, k.narrowest())
	}
}

// probeFixedResult is probeResult for a call that gives a function all of its arguments at once.
func (c *checker) probeFixedResult(k *call, arity int) {
	if c.distrusts() && len(k.args) > 0 {
		call := c.settle(k).code.(*core.Call)
		call.Fixed = types.FixedArrow(slices.Repeat([]*types.Type{types.Dyn}, arity), types.Dyn)
		k.code = c.probe(core.ResultProbe, call, k.span, k.typ)
	}
}

// probeAccess probes a read or a write of a store whose elements have type t here.
func (c *checker) probeAccess(access *core.Prim, t *types.Type, monotonic bool) core.Expr {
	reads := access.Op == core.RefGet || access.Op == core.ArrayGet
	switch {
	case c.distrusts() && reads:
		return c.probe(core.ReadProbe, access, access.Pos.Span, t)
	case c.distrusts(), c.probing != core.ProbeStores && !monotonic, !t.HasDyn() && len(t.FreeVars()) == 0:
	case !reads:
		access.Probe = c.probeSite(core.WriteProbe, access.Pos.Span, t)
	case t != types.Dyn:
		return &core.Cast{Value: access, Site: c.probeSite(core.ReadProbe, access.Pos.Span, t)}
	}
	return access
}

// probePrimitive probes the code for a primitive that has all of its arguments.
func (c *checker) probePrimitive(p *operation, args []core.Expr, code core.Expr, result *types.Type, span syntax.Span) core.Expr {
	named := c.distrusts() && c.dialect.library == nil
	switch e := code.(type) {
	case *core.Prim:
		if named {
			e.Name = p.name
		}
		if e.Op == core.RefGet || e.Op == core.RefSet {
			return c.probeAccess(e, args[0].(*core.TypeArg).Type, false)
		}
	case *core.Native:
		if named {
			e.Title = p.name
		}
		if c.distrusts() {
			e.Needs = p.parameters()
		}
	case *core.Project:
		return c.probe(core.PartProbe, e, span, result)
	case *core.Let:
		if _, calls := e.Body.(*core.Call); calls {
			return c.probe(core.ResultProbe, e, span, result)
		}
	}
	return code
}

// labelProbes lists the probes that the code has, and numbers them in source order.
func (r *Result) labelProbes() {
	seen := map[*core.Site]bool{}
	var visit func(core.Expr)
	visit = func(e core.Expr) {
		core.Children(e, visit)
		var site *core.Site
		switch e := e.(type) {
		case *core.Cast:
			site = e.Site
		case *core.Prim:
			site = e.Probe
		}
		if site != nil && site.IsProbe() && !seen[site] {
			seen[site], r.Probes = true, append(r.Probes, site)
		}
	}
	for _, d := range r.Definitions {
		visit(d.Value)
	}
	slices.SortStableFunc(r.Probes, func(a, b *core.Site) int { return compareSpans(a.Pos.Span, b.Pos.Span) })
	for i, site := range r.Probes {
		site.Label = "t" + strconv.Itoa(i+1)
	}
}
