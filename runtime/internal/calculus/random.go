package calculus

import (
	"math/rand/v2"
	"slices"
	"strconv"
)

// Random is the closed, well-typed term for a seed.
func Random(seed uint64) Term {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0))}
	g.lies = 2 + g.IntN(12)
	t := g.typ(3)
	term := g.chain(t, nil, 3, g.IntN(6))
	for t.isArrow() && g.IntN(4) > 0 {
		term, t = application{term, g.term(t.dom, nil, 2)}, t.result
	}
	return term
}

type generator struct {
	*rand.Rand
	lies  int // one in so many of the types put for a ? is made up afresh
	names int
}

type binding struct {
	name variable
	typ  *Type
}

func (g *generator) name(prefix string) string {
	g.names++
	return prefix + strconv.Itoa(g.names)
}

func (g *generator) typ(depth int) *Type {
	if depth > 0 && g.IntN(depth+2) > 0 {
		return arrow(g.typ(g.IntN(depth)), g.typ(g.IntN(depth)))
	}
	return []*Type{intType, intType, boolType, dynType, dynType}[g.IntN(5)]
}

// consistent is a type that is consistent with t. It mostly takes after like where t has a ?, so that a chain of
// casts goes wrong in few places and late.
func (g *generator) consistent(t, like *Type) *Type {
	switch {
	case t == dynType && (like == dynType || g.IntN(g.lies) == 0):
		return g.typ(g.IntN(3))
	case t == dynType:
		return g.consistent(like, dynType)
	case g.IntN(4) == 0:
		return dynType
	case !t.isArrow():
		return t
	case !like.isArrow():
		like = groundArrow
	}
	return arrow(g.consistent(t.dom, like.dom), g.consistent(t.result, like.result))
}

// chain is a term of type t that ends in up to so many casts.
func (g *generator) chain(t *Type, scope []binding, depth, length int) Term {
	types := []*Type{t}
	for range length {
		if source := g.consistent(types[0], t); !source.equals(types[0]) {
			types = slices.Insert(types, 0, source)
		}
	}
	term := g.uncast(types[0], scope, depth)
	for i, target := range types[1:] {
		term = cast{term, types[i], target, g.name("l")}
	}
	return term
}

func (g *generator) term(t *Type, scope []binding, depth int) Term {
	return g.chain(t, scope, depth, max(g.IntN(6)-2, 0))
}

func (g *generator) uncast(t *Type, scope []binding, depth int) Term {
	if len(scope) > 0 && g.IntN(3) > 0 {
		return g.use(scope[g.IntN(len(scope))], t, scope, depth)
	}
	switch {
	case depth > 0 && g.IntN(5) == 0:
		dom := g.typ(2)
		return application{g.term(arrow(dom, t), scope, depth-1), g.term(dom, scope, depth-1)}
	case t == intType:
		return constant{g.IntN(10)}
	case t == boolType:
		return constant{g.IntN(2) == 0}
	case t == dynType:
		source := g.typ(g.IntN(2))
		if source == dynType {
			source = intType
		}
		return cast{g.uncast(source, scope, depth-1), source, t, g.name("l")}
	}
	param := binding{variable(g.name("x")), t.dom}
	return lambda{param.name, t.dom, g.term(t.result, append(slices.Clip(scope), param), depth-1)}
}

// use applies a variable to some arguments, and brings the result to t by way of ?.
func (g *generator) use(b binding, t *Type, scope []binding, depth int) Term {
	term, have := Term(b.name), b.typ
	for ; depth > 0 && have.isArrow() && !have.equals(t); have = have.result {
		term = application{term, g.term(have.dom, scope, depth-1)}
	}
	for _, target := range []*Type{dynType, t} {
		if !have.equals(t) && !have.equals(target) {
			term, have = cast{term, have, target, g.name("l")}, target
		}
	}
	return term
}
