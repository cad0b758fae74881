package typing

import (
	"cmp"
	"slices"

	"seam/checker/core"
	"seam/checker/types"
)

// completion finishes the code of one definition that was checked with probes.
type completion struct {
	*checker
	casts      map[*core.Site]*core.Site // to those of the first result
	definition string
	// unsure says that the code is the case of an overload that was chosen by shape, where only the types of
	// guards could have told. Its types may be those of the wrong case, so it has no probes.
	unsure bool
}

func (c *completion) expr(e core.Expr) core.Expr {
	switch e := e.(type) {
	case *core.Cast:
		if c.unsure && e.Site.IsProbe() {
			return c.expr(e.Value)
		}
		return &core.Cast{Value: c.expr(e.Value), Site: cmp.Or(c.casts[e.Site], e.Site)}
	case *core.Lambda:
		if c.distrusts() {
			return c.lambda(e, max(e.Type.Arity(), 1), nil)
		}
	case *core.If:
		if is, ok := e.Cond.(*core.Is); ok && is.Exact && c.distrusts() {
			byShape, choice := *is, *e
			byShape.Exact, choice.Cond = false, &byShape
			return core.Rewrite(&choice, (&completion{c.checker, c.casts, c.definition, true}).expr)
		}
	case *core.Prim:
		if c.distrusts() && c.dialect.library != nil {
			named := *e
			named.Name = c.definition
			return core.Rewrite(&named, c.expr)
		}
	case *core.Native:
		if c.distrusts() {
			return c.native(*core.Rewrite(e, c.expr).(*core.Native))
		}
	}
	return core.Rewrite(e, c.expr)
}

// lambda probes the parameters once the function has been given count more of them.
func (c *completion) lambda(e *core.Lambda, count int, probes []step) core.Expr {
	f := *e
	span, written := c.parameterSpans[e.Param]
	if !written {
		span = e.Pos.Span
	}
	// A parameter that the checker made up, and does not read, needs no probe.
	if probe := c.probe(core.ParameterProbe, e.Param, span, e.Param.Type); probe != e.Param && !c.unsure && (written || e.Param.Name != "_") {
		probes = append(probes, step{value: probe})
	}
	if count > 1 {
		f.Body = c.lambda(e.Body.(*core.Lambda), count-1, probes)
	} else {
		f.Body = wrap(probes, c.expr(e.Body))
	}
	return &f
}

// native says what a native needs of its operands, where no row of a table of primitives says it, or says too much.
// One that goes through a list has all of it probed.
func (c *completion) native(e core.Native) core.Expr {
	e.Args = slices.Clone(e.Args)
	switch e.Name {
	case "monotonic": // where no cast refines a store, all are alike
		return e.Args[0]
	case "list_finish": // it is only given pairs that have just been made
		e.Needs = nil
	case "list_rev_append": // the second list only becomes the tail
		e.Needs, e.Title = []*types.Type{types.List(types.Any)}, cmp.Or(e.Title, "@")
	case "string_append":
		e.Needs, e.Title = []*types.Type{types.String, types.String}, "^"
	case "record_with":
		var fields []types.Field
		for pair := range slices.Chunk(e.Args[1:], 2) {
			fields = append(fields, types.Field{Name: pair[0].(*core.Const).Value.(string), Type: types.Any})
		}
		e.Needs, e.Title = []*types.Type{types.Record(fields)}, "with"
	}
	if c.dialect.library != nil {
		e.Title = c.definition
	}
	for i, t := range e.Needs {
		if t.HasAlias() {
			e.Args[i] = c.probe(core.ElementsProbe, e.Args[i], e.Pos.Span, t)
		}
	}
	return &e
}

// parameters are the types of a primitive's parameters, with Any for its type variables.
func (p *operation) parameters() (params []*types.Type) {
	t := p.typ
	for range p.vars {
		t = types.Instantiate(t, types.Any)
	}
	for range p.arity {
		params, t = append(params, t.Parts()[0]), t.Parts()[1]
	}
	return params
}
