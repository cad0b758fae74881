package typing

import (
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// group is the checked bindings of a `let rec`.
type group struct{ members []member }

type member struct {
	*variable
	bind  *syntax.Bind
	value core.Expr
}

func (m member) isData() bool { return m.cell != nil }

// recursiveGroup declares the names of a `let rec` and checks their values.
func (c *checker) recursiveGroup(binds []*syntax.Bind, kind SymbolKind, visible syntax.Span) group {
	var g group
	var variables []*variable
	global := kind == GlobalValue && !slices.ContainsFunc(binds, func(bind *syntax.Bind) bool { return !isFunction(bind) })
	for _, bind := range binds {
		if nameOf(bind.Pattern).Name == "" {
			variables = append(variables, c.misplacedPattern(bind, kind)...)
			continue
		}
		v, _ := newLocal(nameOf(bind.Pattern), kind, c.signatureOf(bind))
		v.arity = promisedArity(bind, v.typ)
		if global {
			v.code = &core.Free{Name: v.name.Name}
		} else if !isFunction(bind) {
			v.cell = &core.Local{Name: v.name.Name, Type: types.Ref(types.Any)}
		}
		variables, g.members = append(variables, v), append(g.members, member{variable: v, bind: bind})
	}
	c.declareAll(variables, visible)
	named := g.members
	for _, bind := range binds {
		isNamed := len(named) > 0 && named[0].bind == bind
		if v := c.boundValue(bind, isNamed); isNamed {
			named[0].value, named = v.code, named[1:]
		}
	}
	return g
}

// misplacedPattern reports a pattern in a `let rec`, and gives its names so that their uses are no errors.
func (c *checker) misplacedPattern(bind *syntax.Bind, kind SymbolKind) []*variable {
	if _, reported := bind.Pattern.(*syntax.Bad); !reported {
		c.errorf(bind.Pattern.Range(), codeBadRecursion, "`let rec` defines names, and cannot take a value apart with a pattern")
	}
	b := binder{kind: kind}
	c.destructure(&b, bind.Pattern, invalid, bind.Span)
	if kind == GlobalValue {
		for _, v := range b.variables {
			c.export(v, invalid.code, bind)
		}
	}
	return b.variables
}

// signatureOf is the type of a recursive binding, which its annotations alone decide.
func (c *checker) signatureOf(bind *syntax.Bind) *types.Type {
	t := types.Invalid
	c.unrecorded(func() {
		c.bounded(bind.Span, func() { t = c.signatureType(bind.Signature, bind.Value) })
	})
	return t
}

func (c *checker) signatureType(s syntax.Signature, body syntax.Expr) *types.Type {
	defer c.restore(c.mark())
	names := c.declareTypes(s.TypeParams, body.Range())
	params := make([]*types.Type, len(s.Params))
	for i, param := range s.Params {
		params[i] = c.parameterType(param)
	}
	t := types.Dyn
	if s.Result != nil {
		t = c.resolve(s.Result)
	} else if fun, ok := syntax.Unparen(body).(*syntax.Fun); ok && len(params) == 0 && !s.Fixed {
		t = c.signatureType(fun.Signature, fun.Body)
	}
	if s.Fixed {
		return types.FixedArrow(params, t)
	}
	for _, param := range slices.Backward(params) {
		t = types.Arrow(param, t)
	}
	return forall(names, t)
}

// promisedArity is at most the arity that a recursive binding of type t will have once it is checked.
func promisedArity(bind *syntax.Bind, t *types.Type) int {
	fun, isFun := syntax.Unparen(bind.Value).(*syntax.Fun)
	switch {
	case !isFun || len(bind.Params)+len(bind.TypeParams) > 0:
		return len(bind.Params) + len(bind.TypeParams)
	case bind.Result == nil:
		return len(fun.Params) + len(fun.TypeParams)
	case len(fun.TypeParams) > 0:
		return 0
	}
	// A parameter that takes its type from the annotation needs no cast before it.
	for i, param := range fun.Params {
		if t = t.Unfold(); param.Type != nil || t.Kind() != types.KindArrow {
			return i
		}
		t = t.Parts()[1]
	}
	return len(fun.Params)
}

// readCell gives the value of a recursive binding that is no function. Its cell holds [] until the value
// is known, and then a pair that starts with it.
func (c *checker) readCell(v *variable, at syntax.Span) core.Expr {
	content := &core.Local{Name: v.name.Name, Type: types.Any}
	return &core.Let{Var: content, Value: c.prim(core.RefGet, at, types.Any, v.cell).code, Body: &core.If{
		Cond: &core.Is{Value: content, Type: types.Nil},
		Then: &core.Fail{Message: "`" + v.name.Name + "` is used before its definition has a value", Pos: c.pos(at)},
		Else: &core.Project{Tuple: content, Size: 2},
	}}
}

// around binds a local group around body. A LetRec holds only functions, so it gets those that have a cast
// without it, and the group's own uses of them are cast instead.
func (g group) around(body core.Expr) core.Expr {
	var cells, after []step
	rec, casts := &core.LetRec{}, map[core.Expr]core.Expr{}
	for _, m := range g.members {
		local := m.code.(*core.Local)
		switch cast, isCast := m.value.(*core.Cast); {
		case m.isData():
			empty := []core.Expr{&core.TypeArg{Type: types.Any}, &core.Const{Value: syntax.Nil{}}}
			full := []core.Expr{m.cell, &core.Tuple{Items: []core.Expr{m.value, unitCode}}}
			cells = append(cells, step{m.cell, &core.Prim{Op: core.RefNew, Args: empty}})
			after = append(after, step{nil, &core.Prim{Op: core.RefSet, Args: full}})
		case isCast:
			bare := &core.Local{Name: local.Name, Type: cast.Site.Source}
			rec.Vars, rec.Values = append(rec.Vars, bare), append(rec.Values, cast.Value)
			casts[local] = &core.Cast{Value: bare, Site: cast.Site}
			after = slices.Insert(after, len(casts)-1, step{local, casts[local]})
		default:
			rec.Vars, rec.Values = append(rec.Vars, local), append(rec.Values, m.value)
		}
	}
	if rec.Body = wrap(after, body); len(rec.Vars) == 0 {
		return wrap(cells, rec.Body)
	}
	if len(casts) > 0 {
		for i, value := range rec.Values {
			rec.Values[i] = replace(value, casts)
		}
	}
	return wrap(cells, rec)
}

func replace(e core.Expr, with map[core.Expr]core.Expr) core.Expr {
	if replacement := with[e]; replacement != nil {
		return replacement
	}
	return core.Rewrite(e, func(child core.Expr) core.Expr { return replace(child, with) })
}
