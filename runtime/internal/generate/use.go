package generate

import (
	"fmt"

	"seam/checker/types"
)

// use is an expression of type () that calls, reads, writes and prints its way through a value of type t.
func (g *generator) use(expr string, t *types.Type, scope []variable, depth int) string {
	v := g.variable(t)
	return fmt.Sprintf("(let %s = %s in %s)", v.name, expr, g.useVariable(v, scope, depth))
}

func (g *generator) useVariable(v variable, scope []variable, depth int) string {
	t := v.typ.Unfold()
	inner := func(expr string, t *types.Type) string { return g.use(expr, t, scope, depth-1) }
	leaf := func(t *types.Type) string { return g.expr(t, scope, 1) }
	switch parts := t.Parts(); {
	case depth <= 0:
	case v.typ.Alias() == types.ListAlias:
		head := g.name("v")
		return fmt.Sprintf("match %s with | %s :: _ -> %s | _ -> print 0", v.name, head, inner(head, v.typ.Parts()[0]))
	case t.Kind() == types.KindArrow:
		return inner(v.name+" "+leaf(parts[0]), parts[1])
	case t.Kind() == types.KindIntersection && parts[0].Kind() == types.KindArrow:
		arrow := pick(g, parts...)
		return inner(v.name+" "+leaf(arrow.Parts()[0]), arrow.Parts()[1])
	case t.Kind() == types.KindForall:
		at := g.typ(1)
		return inner(fmt.Sprintf("%s[%s]", v.name, g.annotation(at)), types.Instantiate(t, at))
	case t.Kind() == types.KindTuple:
		return inner("fst "+v.name, parts[0]) + "; " + inner("snd "+v.name, parts[1])
	case t.Kind() == types.KindRecord:
		return inner(v.name+".x", parts[0])
	case t.Kind() == types.KindRef:
		return fmt.Sprintf("%s; %s := %s; print %s", inner("!"+v.name, parts[0]), v.name, leaf(parts[0]), v.name)
	case t.Kind() == types.KindArray:
		return fmt.Sprintf("%s.(0) <- %s; %s", v.name, leaf(parts[0]), inner(fmt.Sprintf("%s.(%d)", v.name, g.IntN(2)), parts[0]))
	case t.Kind() == types.KindUnion && !g.honest:
		member := pick(g, parts...)
		return inner(g.ascribe(g.ascribe(v.name, types.Dyn), member), member)
	case t == types.Dyn && !g.honest && g.oneIn(2):
		guess := pick(g, types.Arrow(types.Int, types.Dyn), types.Arrow(types.Dyn, types.Dyn))
		return fmt.Sprintf("if %s is Fun then %s else print %s", v.name, inner(g.ascribe(v.name, guess), guess), v.name)
	case t == types.Int:
		return fmt.Sprintf("print (%s + 1)", v.name)
	case t == types.Bool:
		return fmt.Sprintf("print (not %s)", v.name)
	}
	return "print " + v.name
}
