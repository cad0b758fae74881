package flow

import (
	"seam/checker/core"
	"seam/checker/types"
)

// walker analyzes the body of one version, in the order of evaluation, and writes its code. That code still has
// the source's variables, and placeholders for functions.
type walker struct {
	*solver
	version *version
	env     map[core.Expr]binding // by *core.Local or *core.Global
	trail   []revision
	// dead says that control does not get this far.
	dead bool
}

// binding is what is known about a variable here.
type binding struct {
	value  value
	family *family
}

// outcome is an expression's code and its value.
type outcome struct {
	expr  core.Expr
	value value
	// yes and no are what else is known if the value is true, and if it is false.
	yes, no []fact
}

// unreachable stands for code that never runs.
var unreachable = &core.Fail{Message: "unreachable"}

// IsUnreachable reports whether e, or a copy of it, stands for code that never runs.
func IsUnreachable(e core.Expr) bool {
	failure, ok := e.(*core.Fail)
	return ok && failure.Message == unreachable.Message
}

// skipped is the code for e where control does not get to it.
func skipped(e core.Expr) core.Expr {
	switch e.(type) {
	case *core.Const, *core.TypeArg:
		return e
	}
	return unreachable
}

func (w *walker) walk(e core.Expr) outcome {
	if w.dead {
		return outcome{expr: skipped(e)}
	}
	w.fuel--
	w.depth++
	out := w.dispatch(e)
	w.depth--
	if w.dead = w.dead || out.value.empty(); w.dead {
		return outcome{expr: out.expr}
	}
	return out
}

func (w *walker) dispatch(e core.Expr) outcome {
	switch e := e.(type) {
	case *core.Const:
		return outcome{expr: e, value: ofConstant(e.Value)}
	case *core.TypeArg:
		return outcome{expr: e, value: w.typeArgument(e.Type)}
	case *core.Local, *core.Global:
		return w.variable(e)
	case *core.Lambda, *core.Generic:
		fam := w.family(e, nil)
		w.capture(fam)
		return outcome{expr: &closure{version: fam.primary}, value: fam.primary.value()}
	case *core.Let:
		return w.let(e)
	case *core.LetRec:
		return w.define(e.Vars, e.Values, e.Body, true)
	case *core.If:
		return w.conditional(e)
	case *core.Is:
		return w.test(e)
	case *core.Repeat:
		return w.repeat(e)
	case *core.Call:
		return w.call(e)
	case *core.Cast:
		return w.cast(w.walk(e.Value), e.Site)
	case *core.Prim:
		return w.prim(e)
	}
	return w.data(e)
}

// operands walks the children of e, and gives e with their code, and their values.
func (w *walker) operands(e core.Expr) (core.Expr, []value) {
	var values []value
	rewritten := core.Rewrite(e, func(child core.Expr) core.Expr {
		out := w.walk(child)
		values = append(values, out.value)
		return out.expr
	})
	return rewritten, values
}

func (w *walker) typeArgument(t *types.Type) value {
	if t = w.instance(t); closed(t) {
		return value{kinds: kindType, constant: t}
	}
	return value{kinds: kindType}
}

// instance is t with the type arguments that this version is always given.
func (w *walker) instance(t *types.Type) *types.Type { return w.version.instance(t) }

func (w *walker) lookup(variable core.Expr) binding {
	if known, ok := w.env[variable]; ok {
		return known
	}
	var outer slot
	switch variable := variable.(type) {
	case *core.Local:
		outer = w.version.captured[variable]
	case *core.Global:
		if outer = w.globals[variable]; outer.family == nil {
			return binding{value: w.narrow(w.read(outer.cell), variable.Type)}
		}
	}
	return binding{w.read(outer.cell), outer.family}
}

func (w *walker) variable(e core.Expr) outcome {
	known := w.lookup(e)
	if known.family != nil {
		e = &reference{version: known.family.primary}
	} else if c := known.value.only(); c != nil {
		e = &core.Const{Value: c}
	}
	return outcome{expr: e, value: known.value}
}

func (w *walker) let(e *core.Let) outcome {
	if e.Var != nil && w.functions[e.Value] != nil {
		return w.define([]*core.Local{e.Var}, []core.Expr{e.Value}, e.Body, false)
	}
	first := w.walk(e.Value)
	if e.Var != nil {
		w.env[e.Var] = binding{value: w.narrow(first.value, w.instance(e.Var.Type))}
	}
	out := w.walk(e.Body)
	out.expr = &core.Let{Var: e.Var, Value: first.expr, Body: out.expr}
	return out
}

// define binds vars to functions in body.
func (w *walker) define(vars []*core.Local, functions []core.Expr, body core.Expr, recursive bool) outcome {
	g := &group{recursive: recursive}
	for i, v := range vars {
		fam := w.family(functions[i], v)
		w.env[v], g.families = binding{fam.primary.value(), fam}, append(g.families, fam)
	}
	for _, fam := range g.families {
		w.capture(fam)
	}
	out := w.walk(body)
	g.body, out.expr = out.expr, g
	return out
}

// remember returns what the table has for e, which it makes the first time.
func remember[T any](table *map[core.Expr]*T, e core.Expr, create func() *T) *T {
	if *table == nil {
		*table = map[core.Expr]*T{}
	}
	if (*table)[e] == nil {
		(*table)[e] = create()
	}
	return (*table)[e]
}

func (w *walker) family(function, variable core.Expr) *family {
	return remember(&w.version.inner, function, func() *family {
		return w.newFamily(w.functions[function], variable, w.version.typeArgs)
	})
}

// capture passes what is known here about its free variables to a function.
func (w *walker) capture(fam *family) {
	w.fuel -= len(fam.free)
	for _, v := range fam.free {
		known := w.lookup(v)
		if fam.captured[v].cell == nil {
			fam.captured[v] = slot{&cell{}, known.family}
		}
		w.flow(known.value, fam.captured[v].cell)
	}
}

func (w *walker) repeat(e *core.Repeat) outcome {
	from, to, first := w.walk(e.From), w.walk(e.To), w.walk(e.Init)
	acc := remember(&w.version.accs, e, func() *cell { return &cell{} })
	w.flow(first.value, acc)
	w.env[e.Index], w.env[e.Acc] = binding{value: value{kinds: kindInt}}, binding{value: w.read(acc)}
	body, _ := w.branch(e.Body, nil)
	w.flow(body.value, acc)
	loop := &core.Repeat{Index: e.Index, Acc: e.Acc, From: from.expr, To: to.expr, Init: first.expr, Body: body.expr}
	return outcome{expr: loop, value: w.read(acc)}
}

// then evaluates first for its effects alone.
func then(first, second core.Expr) core.Expr { return &core.Let{Value: first, Body: second} }
