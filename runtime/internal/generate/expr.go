package generate

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"seam/checker/types"
)

// expr is an expression of type t, or of a subtype, that needs no parentheses around it.
func (g *generator) expr(t *types.Type, scope []variable, depth int) string {
	if g.budget--; depth <= 0 || g.budget < 0 {
		return g.leaf(t, scope)
	}
	depth--
	switch other := g.typ(g.IntN(3)); g.IntN(16) {
	case 0, 1, 2, 3:
		source := g.near(t)
		return g.casts(g.expr(source, scope, depth), source, t)
	case 4:
		return fmt.Sprintf("(%s %s)", g.expr(types.Arrow(other, t), scope, depth), g.expr(other, scope, depth))
	case 5:
		function := g.ascribe(g.expr(types.Arrow(other, t), scope, depth), types.Dyn)
		return g.ascribe(function+" "+g.expr(other, scope, depth), t)
	case 6:
		return fmt.Sprintf("(if %s then %s else %s)", g.expr(types.Bool, scope, depth), g.expr(t, scope, depth), g.expr(t, scope, depth))
	case 7:
		v := g.variable(other)
		return fmt.Sprintf("(let %s : %s = %s in %s)", v.name, g.annotation(other), g.expr(other, scope, depth), g.expr(t, with(scope, v), depth))
	case 8:
		return fmt.Sprintf("(%s; %s)", g.use(g.expr(other, scope, depth), other, scope, 2), g.expr(t, scope, depth))
	case 9:
		return g.loop(t, scope, depth)
	case 10:
		return g.narrowing(t, other, scope, depth)
	case 11:
		return g.ascribe(fmt.Sprintf("id[%s] %s", g.annotation(t), g.expr(t, scope, depth)), t)
	}
	return g.ascribe(g.literal(t, scope, depth), t)
}

func (g *generator) leaf(t *types.Type, scope []variable) string {
	for _, v := range slices.Backward(scope) {
		if (v.typ == t || fits(v.typ, t) && (!g.honest || t == types.Dyn)) && !g.oneIn(4) {
			return g.ascribe(v.name, t)
		}
	}
	return g.ascribe(g.literal(t, scope, 0), t)
}

// casts takes an expression from one type to another by way of a few that are less precise.
func (g *generator) casts(expr string, source, target *types.Type) string {
	var stops []*types.Type
	for range g.IntN(4) {
		stops = append(stops, g.loosen(pick(g, source, target)))
	}
	for _, stop := range append(stops, target) {
		if !fits(source, stop) {
			expr = g.ascribe(expr, types.Dyn)
		}
		expr, source = g.ascribe(expr, stop), stop
	}
	return expr
}

// loop recasts an argument on each way in, and leaves casts pending on each way out.
func (g *generator) loop(t *types.Type, scope []variable, depth int) string {
	name, carried, result := g.name("loop"), g.variable(g.near(t)), g.loosen(t)
	again := func() string {
		return g.casts(fmt.Sprintf("%s (n - 1) %s", name, g.casts(carried.name, carried.typ, carried.typ)), result, result)
	}
	return g.ascribe(fmt.Sprintf("let rec %s (n : %s) %s : %s = if n = 0 then %s else if n mod 3 = 0 then %s else %s in %s",
		name, g.annotation(types.Int), g.param(carried), g.annotation(result), g.casts(carried.name, carried.typ, result), again(), again(),
		g.casts(fmt.Sprintf("%s %d %s", name, g.IntN(12), g.expr(carried.typ, scope, depth)), result, t)), t)
}

func (g *generator) narrowing(t, tested *types.Type, scope []variable, depth int) string {
	v, test := g.variable(tested), g.testable()
	branch := func(narrowed *types.Type) string {
		if types.IsEmpty(narrowed) {
			return g.expr(t, scope, depth)
		}
		return g.expr(t, with(scope, variable{v.name, narrowed}), depth)
	}
	return fmt.Sprintf("(let %s : %s = %s in if %s is (%s) then %s else %s)", v.name, g.annotation(tested), g.expr(tested, scope, depth),
		v.name, test, branch(types.Intersect(tested, test)), branch(types.Minus(tested, test)))
}

// literal builds a value that fits t.
func (g *generator) literal(t *types.Type, scope []variable, depth int) string {
	switch {
	case t == stream:
		return "from 1"
	case t == selfApplied:
		return "self"
	case t.Kind() == types.KindVar:
		if i := slices.IndexFunc(scope, func(v variable) bool { return v.typ == t }); i >= 0 {
			return scope[i].name
		}
		return "(0 : ?)"
	case t == types.Dyn || t == types.Any:
		return g.expr(pick(g, types.Int, types.Int, types.Bool, types.Arrow(types.Int, types.Int)), scope, depth)
	case t.Alias() == types.ListAlias:
		return "[" + g.exprs(slices.Repeat(t.Parts(), g.IntN(3)), scope, depth) + "]"
	}
	switch c := pick(g, types.Cases(t)...); {
	case len(c.Positive) > 1:
		return g.overload(c.Positive, scope, depth)
	case len(c.Positive) == 1:
		return g.constructor(c.Positive[0], scope, depth)
	case len(c.Opaque) > 0 && !c.Dyn():
		return g.literal(c.Opaque[0], scope, depth)
	default:
		return g.constant(c.Base, scope, depth)
	}
}

func (g *generator) exprs(all []*types.Type, scope []variable, depth int) string {
	var exprs []string
	for _, t := range all {
		exprs = append(exprs, g.expr(t, scope, depth))
	}
	return strings.Join(exprs, ", ")
}

func (g *generator) constant(t *types.Type, scope []variable, depth int) string {
	switch {
	case t == types.Int && depth > 0:
		return fmt.Sprintf("%s %s %s", g.expr(t, scope, depth), pick(g, "+", "-", "*"), g.expr(t, scope, depth))
	case t == types.Bool && depth > 0:
		return fmt.Sprintf("%s %s %s", g.expr(types.Int, scope, depth), pick(g, "<", "="), g.expr(types.Int, scope, depth))
	}
	var choices []string
	for _, c := range []struct {
		text string
		t    *types.Type
	}{
		{"true", types.True}, {"false", types.False}, {`"s"`, types.String}, {"#a", types.Tag("a")}, {"#b", types.Tag("b")},
		{"()", types.Unit}, {"[]", types.Nil}, {"1.5", types.Float},
	} {
		if types.Subtype(c.t, t) {
			choices = append(choices, c.text)
		}
	}
	for n := range int64(4) {
		if types.Subtype(types.IntRange(n, n), t) {
			choices = append(choices, strconv.FormatInt(n, 10))
		}
	}
	return pick(g, choices...)
}

func (g *generator) constructor(t *types.Type, scope []variable, depth int) string {
	switch parts := t.Parts(); t.Kind() {
	case types.KindTuple:
		return "(" + g.exprs(parts, scope, depth) + ")"
	case types.KindRecord:
		y := append(parts[1:len(parts):len(parts)], g.typ(1))[0]
		return fmt.Sprintf("{y = %s, x = %s}", g.expr(y, scope, depth), g.expr(parts[0], scope, depth))
	case types.KindRef:
		return fmt.Sprintf("ref (%s : %s)", g.expr(parts[0], scope, depth), g.annotation(parts[0]))
	case types.KindArray:
		return fmt.Sprintf("Array.make[%s] 2 %s", g.annotation(parts[0]), g.expr(parts[0], scope, depth))
	case types.KindForall:
		name := g.name("t")
		return fmt.Sprintf("Λ%s. %s", name, g.constructor(types.Instantiate(t, types.Var(name)), scope, depth))
	}
	v := g.variable(t.Parts()[0])
	return fmt.Sprintf("fun %s -> %s", g.param(v), g.body(v, t.Parts()[1], scope, depth))
}

// body often uses the parameter, so that the guards on an argument get to fail.
func (g *generator) body(param variable, result *types.Type, scope []variable, depth int) string {
	scope = with(scope, param)
	var statements []string
	if !types.Subtype(param.typ, types.Union(types.Int, types.Bool)) {
		// A function that is given itself may never return.
		statements = append(statements, "burn ()")
	}
	if g.budget >= 0 && !g.oneIn(3) {
		statements = append(statements, g.use(param.name, param.typ, scope, 2))
	}
	return "(" + strings.Join(append(statements, g.expr(result, scope, depth)), "; ") + ")"
}

func (g *generator) overload(arrows []*types.Type, scope []variable, depth int) string {
	name, param := g.name("overload"), g.name("v")
	branch := func(arrow *types.Type) string {
		return g.body(variable{param, arrow.Parts()[0]}, arrow.Parts()[1], scope, depth)
	}
	return fmt.Sprintf("(let %s : %s = fun %s -> if %s is Int then %s else %s in %s)",
		name, g.annotation(types.Intersect(arrows...)), param, param, branch(arrows[0]), branch(arrows[1]), name)
}
