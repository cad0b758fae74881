package flow

import (
	"slices"

	"seam/checker/types"
)

// A use of a value is not followed where it may pass more guards than this: the first while most of the fuel is left.
const maxGuards, fewGuards = 48, 3

// maxInstantiations bounds how often one cast instantiates a generic that gives generics.
const maxInstantiations = 8

// guardType is the type of the guard that a cast to the case puts on a function or a store, or nil if that is
// not plain.
func (a *Analysis) guardType(n *node, alt alternative) *types.Type {
	switch {
	case len(alt.Positive) == 0 && n.current != nil && n.current.IsMonotonic():
		return n.current
	case len(alt.Positive) == 0 && n.kind == kindRef:
		return types.Ref(types.Dyn)
	case len(alt.Positive) == 0 && n.kind == kindArray:
		return types.Array(types.Dyn)
	case len(alt.Positive) == 0:
		return types.Ground(n.current)
	case a.injects(alt):
		return nil
	case len(alt.Positive) == 1:
		return alt.Positive[0]
	case all(alt.Positive, func(t *types.Type) bool { return t.Kind() == types.KindArrow && all(t.Parts(), a.onlyChecks) }):
		return types.Intersect(alt.Positive...)
	}
	return nil
}

// guard casts the function or the store n to target.
func (c *caster) guard(n *node, target *types.Type) Value {
	switch {
	case n.current == nil && target.IsMonotonic():
		return c.lose(n.alone, target)
	case n.current != nil && n.current.IsMonotonic() != target.IsMonotonic():
		c.by.blameGuard()
		return Value{}
	case c.isMonotonic(n):
		return c.refineStore(n, target)
	case n.base.static == nil && n.current != nil && c.changesNothing(n.current.Unfold(), target):
		return n.alone
	case n.kind != kindFunction:
	case types.IsGeneric(n.current) != types.IsGeneric(target):
		return c.instantiate(n, target)
	case n.current.Unfold().Arity() != target.Arity():
		c.by.blameGuard()
		return Value{}
	case c.options.Semantics.Eager():
		c.meetEarlier(n, target)
	}
	key := castKey{n.base, c.by, target}
	g := c.interned[key]
	if g == nil {
		g = c.intern(key, node{kind: n.kind, base: n.base, current: target, cast: c.by, inner: &cell{}})
		c.by.Guards, c.guards = true, append(c.guards, g)
	}
	if !g.inner.value.has(n) { // these are never summarized, since a use must pass each of them
		g.inner.value.nodes = merge(g.inner.value.nodes, n.alone.nodes)
		c.notify(g.inner)
	}
	return g.alone
}

// changesNothing reports whether a guard leaves the current type as it is, and every argument and result.
func (a *Analysis) changesNothing(current, target *types.Type) bool {
	if current != target || current.Kind() == types.KindForall {
		return false
	}
	return all(current.Parts(), func(part *types.Type) bool {
		if a.composes() && current.Kind() == types.KindArrow { // a tuple adds a coercion of its parts
			return part.Kind() == types.KindBasic && !types.Overlap(part, types.Fun) || a.onlyChecks(part) && part == types.Dyn
		}
		return a.onlyChecks(part) || current.Kind() == types.KindIntersection
	})
}

// instantiate casts between a generic and a plain function.
func (c *caster) instantiate(n *node, target *types.Type) Value {
	v := n.alone
	if types.IsGeneric(target) || c.instantiations == maxInstantiations {
		return c.lose(v, target)
	}
	c.instantiations++
	defer func() { c.instantiations-- }()
	c.by.pinned = true
	if n.cast != nil {
		n.cast.pinned = true
	}
	// All the type arguments at once choose a version that knows them.
	count := 1
	for n.code != nil && n.given+count < len(n.code.vars) && n.code.vars[n.given+count] == nil {
		count++
	}
	outer := c.calling
	c.calling = c.by.Site
	v, c.calling = c.apply(v, slices.Repeat([]Value{{kinds: kindType, constant: types.Dyn}}, count)), outer
	return c.cast(v, target, c.by)
}

// meetEarlier blames every cast that the function n has passed, if its types may clash with target.
func (c *caster) meetEarlier(n *node, target *types.Type) {
	passed := c.guardsUnder(n)
	meets := func(n *node) bool { return c.meet(n.current, target) }
	// A function from anywhere has had types that are not known.
	if !all(passed, meets) || !meets(n.base) || n.base.static != nil && target != types.Ground(target) {
		blameAll(passed)
		c.by.blameGuard()
		c.mayClash = true
	}
}

// meet reports whether two types are sure to have no clash at any depth.
func (a *Analysis) meet(s, t *types.Type) bool {
	assumed := map[[2]*types.Type]bool{}
	var meet func(s, t *types.Type) bool
	meet = func(s, t *types.Type) bool {
		a.fuel--
		switch s, t = s.Unfold(), t.Unfold(); {
		case s == types.Dyn || t == types.Dyn || s == t && closed(s) || assumed[[2]*types.Type{s, t}]:
			return true
		case s.Kind() != t.Kind() || constructorKinds[s.Kind()]&^kindRecord == 0 || s.Kind() == types.KindForall,
			s.Arity() != t.Arity() || len(s.Parts()) != len(t.Parts()) || s.IsMonotonic() != t.IsMonotonic():
			return false
		}
		assumed[[2]*types.Type{s, t}] = true
		for i, part := range s.Parts() {
			if !meet(part, t.Parts()[i]) {
				return false
			}
		}
		return true
	}
	return meet(s, t)
}

func blameAll(guards []*node) {
	for _, g := range guards {
		g.cast.blameGuard()
	}
}

// guardsUnder lists n, if it is a guard, and every guard that may be under it.
func (a *Analysis) guardsUnder(n *node) []*node {
	if n.cast == nil {
		return nil
	}
	a.visit++
	n.visited = a.visit
	guards := []*node{n}
	for i := 0; i < len(guards); i++ {
		for _, inner := range a.read(guards[i].inner).nodes {
			if a.fuel--; inner.cast != nil && inner.visited != a.visit {
				inner.visited, guards = a.visit, append(guards, inner)
			}
		}
	}
	return guards
}

// through takes arg, unless it is empty, in through the guard g and those under it, gives it to use, and brings
// the result out again if it is wanted. Guards may be stacked in a circle, so each way is followed until nothing grows.
func (w *walker) through(g *node, arg Value, wanted bool, use func(Value) Value) Value {
	nodes := append(w.guardsUnder(g), g.base)
	guards, base := nodes[:len(nodes)-1], len(nodes)-1
	if len(guards) > maxGuards || len(guards) > fewGuards && w.fuel < w.thrifty {
		blameAll(guards)
		w.escape(g.base.alone)
		w.escape(arg)
		return anything
	}
	in, out := make([]Value, len(nodes)), make([]Value, len(nodes))
	grow := func(into *Value, v Value) bool {
		before := *into
		*into = w.join(before, v)
		return !into.equal(before)
	}
	in[0] = arg
	for again := !arg.Empty(); again && w.fuel >= 0; {
		again = false
		for i, g := range guards {
			for _, inner := range g.inner.value.nodes {
				if j := slices.Index(nodes, inner); j >= 0 && !in[i].Empty() && grow(&in[j], w.inward(in[i], g, inner)) && j <= i {
					again = true
				}
			}
		}
	}
	out[base] = use(in[base])
	for again := wanted && !out[base].Empty(); again && w.fuel >= 0; {
		again = false
		for i, g := range slices.Backward(guards) {
			var given Value
			for _, inner := range g.inner.value.nodes {
				if j := slices.Index(nodes, inner); j >= 0 {
					given = w.join(given, out[j])
				}
			}
			again = grow(&out[i], w.outward(given, g, arg)) && len(guards) > 1 || again
		}
	}
	return out[0]
}

// inward casts an argument, or a value that is written, as the guard g does on its way to inner.
func (w *walker) inward(arg Value, g, inner *node) Value {
	w.fuel--
	switch {
	case arg.kinds == kindType:
		return arg
	case inner.current == nil:
		return (&caster{walker: w, by: g.cast}).lose(arg, types.Any)
	}
	return w.cast(arg, domainOf(inner.current), g.cast)
}

// outward casts what a call with arg gives, or what is read, as the guard g does.
func (w *walker) outward(result Value, g *node, arg Value) Value {
	w.fuel--
	switch t := g.current; {
	case result.Empty():
		return result
	case t.Kind() == types.KindForall:
		if given, known := arg.constant.(*types.Type); known {
			return w.cast(result, types.Instantiate(t, given), g.cast)
		}
		return w.cast(result, t.Parts()[0], g.cast)
	case t.Kind() == types.KindArrow:
		return w.cast(result, t.Parts()[1], g.cast)
	case g.kind != kindFunction:
		return w.cast(result, t.Parts()[0], g.cast)
	}
	for _, arrow := range arrowsOf(g.current) {
		if w.mayFit(arg, arrow.Parts()[0], disjointDepth) && !w.fits(result, arrow.Parts()[1]) {
			g.cast.blameGuard()
		}
	}
	return result
}
