package semantics

import (
	"slices"

	"seam/checker/core"
	"seam/checker/types"
)

// Lower gives the program that the machine runs, with the same bindings in the same order.
//
// The machine and the optimizer trust types. Where the semantics does not, every type becomes ?, each cast or probe
// becomes a cast to the flat type that it tests for, and each operation casts its own operands. That is an
// ordinary untyped program under lazy D, whose casts guard nothing.
func (s Semantics) Lower(p *core.Program) *core.Program {
	if s.TrustsTypes() {
		return p
	}
	l := &lowering{semantics: s, variables: map[core.Expr]lowered{}, sites: map[siteKey]*core.Site{}}
	result := &core.Program{Bindings: slices.Clone(p.Bindings)}
	for _, global := range p.Globals {
		erased := &core.Global{Name: global.Name, Type: types.Dyn, Slot: global.Slot}
		l.variables[global], result.Globals = unknown(erased), append(result.Globals, erased)
	}
	for i, b := range p.Bindings {
		if b.Global != nil {
			erased := l.variables[b.Global].code.(*core.Global)
			l.variables[b.Global] = l.function(erased, b.Value)
			result.Bindings[i].Global, result.Bindings[i].Type = erased, types.Dyn
		}
	}
	for i, b := range p.Bindings {
		result.Bindings[i].Value = l.expr(b.Value).code
	}
	return result
}

type lowering struct {
	semantics Semantics
	variables map[core.Expr]lowered
	sites     map[siteKey]*core.Site
}

type siteKey struct {
	written *core.Site
	target  *types.Type
}

// lowered is code with what its form alone says about its value, which spares the tests that cannot fail.
type lowered struct {
	code core.Expr
	typ  *types.Type // flat, or ? if nothing is known
	// takes has the ground type of each function that the value surely gives, one call after another.
	takes []*types.Type
}

func unknown(code core.Expr) lowered { return lowered{code: code, typ: types.Dyn} }

func (l *lowering) code(e core.Expr) core.Expr { return l.expr(e).code }

func (l *lowering) all(exprs []core.Expr) []lowered {
	all := make([]lowered, len(exprs))
	for i, e := range exprs {
		all[i] = l.expr(e)
	}
	return all
}

func (l *lowering) expr(e core.Expr) lowered {
	switch e := e.(type) {
	case *core.Const:
		return lowered{code: e, typ: types.OfConstant(e.Value)}
	case *core.Local, *core.Global:
		return l.variables[e]
	case *core.TypeArg:
		return unknown(&core.TypeArg{Type: TypeArgument(e.Type)})
	case *core.Lambda:
		f := *e
		f.Param = l.bind(e.Param, unknown(nil))
		f.Type, f.Body = groundOf(e), l.code(e.Body)
		return l.function(&f, e)
	case *core.Generic:
		f := *e
		f.Type, f.Body = groundOf(e), l.code(e.Body)
		return l.function(&f, e)
	case *core.Let:
		return l.let(e)
	case *core.LetRec:
		return l.letRec(e)
	case *core.Cast:
		return l.cast(e)
	case *core.Is:
		is := *e
		is.Value = l.code(e.Value)
		return lowered{code: &is, typ: types.Bool}
	case *core.Tuple:
		return lowered{code: core.Rewrite(e, l.code), typ: tupleOf(len(e.Items))}
	}
	return l.operation(e)
}

// bind makes the variable that stands for v, and holds that value.
func (l *lowering) bind(v *core.Local, value lowered) *core.Local {
	if v == nil {
		return nil
	}
	local := *v
	local.Type, value.code = value.typ, &local
	l.variables[v] = value
	return &local
}

func (l *lowering) let(e *core.Let) lowered {
	value, let := l.expr(e.Value), *e
	let.Value, let.Var = value.code, l.bind(e.Var, value)
	// What a probe has found out about a parameter holds in the body.
	if probe, ok := e.Value.(*core.Cast); ok && probe.Site.Kind == core.ParameterProbe {
		if _, tested := value.code.(*core.Cast); !tested {
			return l.expr(e.Body)
		}
		let.Var = l.bind(probe.Value.(*core.Local), value)
	}
	body := l.expr(e.Body)
	let.Body, body.code = body.code, &let
	return body
}

func (l *lowering) letRec(e *core.LetRec) lowered {
	rec := core.LetRec{}
	for i, v := range e.Vars {
		rec.Vars = append(rec.Vars, l.bind(v, l.function(nil, e.Values[i])))
	}
	for _, value := range e.Values {
		rec.Values = append(rec.Values, l.code(value))
	}
	body := l.expr(e.Body)
	rec.Body, body.code = body.code, &rec
	return body
}

func (l *lowering) cast(e *core.Cast) lowered {
	v, test := l.expr(e.Value), orAny(func() *types.Type { return l.semantics.Test(e.Site) })
	switch {
	case !v.has(test):
		return v.tested(l.site(e.Site, test))
	case !e.Site.IsProbe():
		// A cast to ? costs nothing, and the path to blame and the suspects still need to see it.
		v.code = &core.Cast{Value: v.code, Site: l.site(e.Site, types.Dyn)}
	}
	return v
}

func (l *lowering) site(written *core.Site, target *types.Type) *core.Site {
	key := siteKey{written, target}
	if l.sites[key] == nil {
		site := *written
		site.Source, site.Target, site.Origin = types.Dyn, target, written
		l.sites[key] = &site
	}
	return l.sites[key]
}

// tested is v after the cast of a site from ?.
func (v lowered) tested(site *core.Site) lowered {
	if v.has(site.Target) {
		return v
	}
	return lowered{code: &core.Cast{Value: v.code, Site: site}, typ: site.Target}
}

func (v lowered) has(t *types.Type) (has bool) {
	switch {
	case t == types.Any || t == v.typ || len(v.takes) > 0 && (t == v.takes[0] || t == types.Fun):
		return true
	case v.typ == types.Dyn:
		return false
	}
	_ = types.Bounded(func() { has = types.Subtype(v.typ, t) })
	return has
}

// orAny tests nothing for a type that is too complex. Operations still test their operands.
func orAny(test func() *types.Type) *types.Type {
	t := types.Any
	_ = types.Bounded(func() { t = test() })
	return t
}

var (
	anyFunction = types.Arrow(types.Dyn, types.Dyn)
	anyGeneric  = types.Forall("a", types.Dyn)
)

func groundOf(function core.Expr) *types.Type {
	f, ok := function.(*core.Lambda)
	switch {
	case !ok:
		return anyGeneric
	case f.Type.Arity() >= 0:
		return types.Ground(f.Type)
	}
	return anyFunction
}

// function is code whose value is that of source, which may be a function.
func (*lowering) function(code, source core.Expr) lowered {
	v := unknown(code)
	for {
		switch e := source.(type) {
		case *core.Lambda:
			v.takes, source = append(v.takes, groundOf(e)), e.Body
		case *core.Generic:
			v.takes, source = append(v.takes, anyGeneric), e.Body
		case *core.Let:
			if probe, ok := e.Value.(*core.Cast); !ok || probe.Site.Kind != core.ParameterProbe {
				return v
			}
			source = e.Body
		default:
			return v
		}
	}
}
