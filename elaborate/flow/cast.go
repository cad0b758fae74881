package flow

import (
	"slices"

	"seam/checker/core"
	"seam/checker/types"
	"seam/elaborate/semantics"
)

// Cast is a cast in one version of the code around it.
type Cast struct {
	Site *core.Site
	// Operand holds the values that are cast.
	Operand Value
	// Blamed says that a run may blame the cast, at once or at a later use of a value that it guards.
	Blamed bool
	// Guards says that the cast puts a guard on some value.
	Guards bool
	// pinned says that a run may go otherwise without the cast's guards.
	pinned bool
	under  []*Cast // those whose guards this one's are put on
}

// Idle reports whether every run goes the same without the cast, and without any other casts that are idle.
func (c *Cast) Idle() bool { return !c.Blamed && !c.pinned }

// blameGuard records that a guard of c may fail.
func (c *Cast) blameGuard() { c.Blamed, c.pinned = true, true }

// composes reports whether a function carries a coercion, to which each of its guards adds.
func (a *Analysis) composes() bool { return a.options.Semantics.Functions() == semantics.GuardCoercion }

// pinGuards passes on that a guard matters: it checks arguments against the type that the guard under it gave.
func (a *Analysis) pinGuards() {
	for _, g := range a.guards {
		for _, inner := range g.inner.value.nodes {
			if inner.cast != nil {
				g.cast.under = append(g.cast.under, inner.cast)
			}
		}
	}
	var pending []*Cast
	for _, c := range a.casts {
		// Even a guard that cannot fail leaves a projection or a pair, which decides when a Fail is bare.
		if c.pinned = c.pinned || c.Guards && a.mayClash && a.composes(); c.pinned {
			pending = append(pending, c)
		}
	}
	for i := 0; i < len(pending); i++ {
		for _, c := range pending[i].under {
			if !c.pinned {
				c.pinned, pending = true, append(pending, c)
			}
		}
	}
	for _, c := range a.casts {
		c.under = nil
	}
}

func (w *walker) castFor(e core.Expr, site *core.Site, note *Note) *Cast {
	c := remember(&w.version.casts, e, func() *Cast {
		w.casts = append(w.casts, &Cast{Site: site})
		return w.casts[len(w.casts)-1]
	})
	if note != nil {
		note.Cast = c
	}
	return c
}

// castAt casts an operand that has been walked.
func (w *walker) castAt(e *core.Cast, operand outcome, note *Note) outcome {
	c, v, target := w.castFor(e, e.Site, note), operand.value, w.instance(e.Site.Target)
	if !e.Site.IsProbe() {
		v = w.narrow(v, w.instance(e.Site.Source))
	}
	c.Operand = v
	out := outcome{value: v, place: operand.place, tells: operand.tells}
	if !w.passes(v, target) {
		c.Blamed = true
		keep := func(v Value) Value { return w.passing(v, target) }
		out.value = keep(v)
		w.learn(w.refine(operand, out.value, keep))
	}
	if !w.onlyChecks(target) && !v.within(^kindStructured) {
		checked := out.value
		if out.value = (&caster{walker: w, by: c}).convert(checked, target); !out.value.equal(checked) {
			out.place = nil
		}
	}
	return out
}

// passes reports whether a cast to t is sure to accept the shape of every value of v.
func (a *Analysis) passes(v Value, t *types.Type) bool { return t == types.Dyn || a.fits(v, t) }

// passing holds the values of v whose shape a cast to t accepts.
func (a *Analysis) passing(v Value, t *types.Type) Value {
	if t.IsFlat() && closed(t) {
		return a.inside(v, t)
	}
	return a.maybeInside(v, t)
}

// onlyChecks reports whether a cast to t gives back any value that it accepts as it is.
func (a *Analysis) onlyChecks(t *types.Type) bool {
	return t.IsFlat() && closed(t) && (!a.options.Semantics.Grounds() || !t.HasDyn())
}

// cast is a cast that a guard of c makes.
func (w *walker) cast(v Value, t *types.Type, c *Cast) Value {
	if !w.passes(v, t) {
		c.blameGuard()
		v = w.passing(v, t)
	}
	return (&caster{walker: w, by: c}).convert(v, t)
}

// caster puts the guards of one cast on values whose shape has passed.
type caster struct {
	*walker
	by     *Cast
	copied map[*node]bool
}

// castKey names the node that a cast to a type makes of the values of another.
type castKey struct {
	base   *node
	by     *Cast
	target *types.Type
}

func (c *caster) convert(v Value, t *types.Type) Value {
	if c.onlyChecks(t) || v.within(^kindStructured) {
		return v
	}
	o := c.outlineOf(t)
	changed := kindStructured &^ o.untouched
	result := v.ofKinds(^changed)
	for k := kindTuple; k&kindStructured != 0; k <<= 1 {
		if v.kinds&changed&k != 0 {
			result = c.join(result, c.convertUnknown(k, t))
		}
	}
	for _, n := range v.nodes {
		if n.kind&changed != 0 {
			c.fuel--
			result = c.join(result, c.convertNode(n, t))
		}
	}
	return result
}

// lose gives up on following the values of v through a cast to t.
func (c *caster) lose(v Value, t *types.Type) Value {
	c.by.Guards = true
	c.by.blameGuard()
	c.escape(v)
	return c.ofType(t).ofKinds(v.allKinds())
}

func (c *caster) convertUnknown(k kinds, t *types.Type) Value {
	unknown := Value{kinds: k}
	switch {
	case k&kindStore != 0 && !c.options.Semantics.RefinesStores() && !c.hasMonotonic:
		return c.convertNode(c.intern(k, node{kind: k, escaped: true}), t)
	case k&kindProduct != 0 && all(c.outlineOf(t).cases, func(a alternative) bool { return a.some&k == 0 || c.leavesParts(a) }):
		return c.narrow(unknown, t)
	}
	return c.lose(unknown, t)
}

func (a *Analysis) leavesParts(alt alternative) bool {
	return !alt.variable && !a.injects(alt) && all(alt.Positive, a.onlyChecks)
}

// injects reports whether a cast guards what it puts into the case, as UD does for ?.
func (a *Analysis) injects(alt alternative) bool { return a.options.Semantics.Grounds() && alt.Dyn() }

func (c *caster) convertNode(n *node, t *types.Type) Value {
	var matching []alternative
	for _, alt := range c.outlineOf(t).cases {
		if c.mayMatch(n, alt, disjointDepth) {
			matching = append(matching, alt)
		}
	}
	switch {
	case len(matching) == 0:
		return Value{}
	case n.kind&kindProduct != 0 && (all(matching, c.leavesParts) || !c.holdsGuardable(n.alone)):
		return n.alone
	case slices.ContainsFunc(matching, func(alt alternative) bool { return alt.variable }):
	case n.kind&kindProduct != 0:
		return c.copyOf(n, t, matching)
	case len(matching) == 1:
		if target := c.guardType(n, matching[0]); target != nil {
			return c.guard(n, target)
		}
	}
	return c.lose(n.alone, t)
}

// holdsGuardable reports whether a function or a store may be in v, or in its tuples and records.
func (a *Analysis) holdsGuardable(v Value) bool {
	a.visit++
	for pending := []Value{v}; len(pending) > 0; {
		v, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if v.kinds&kindStructured != 0 {
			return true
		}
		for _, n := range v.nodes {
			if n.kind&(kindFunction|kindStore) != 0 || n.open {
				return true
			}
			if n.kind&kindProduct != 0 && n.visited != a.visit {
				n.visited = a.visit
				a.fuel--
				for i := range n.size() {
					pending = append(pending, a.part(n, i))
				}
			}
		}
	}
	return false
}

// copyOf casts a tuple or a record part by part, if the alternatives that it may match agree on how.
func (c *caster) copyOf(n *node, t *types.Type, matching []alternative) Value {
	targets := make([]*types.Type, n.size())
	for i := range targets {
		targets[i] = c.partType(n, i, matching[0])
		agrees := func(alt alternative) bool { return c.partType(n, i, alt) == targets[i] }
		if !all(matching[1:], agrees) {
			if c.holdsGuardable(c.part(n, i)) {
				return c.lose(n.alone, t)
			}
			targets[i] = types.Any
		}
	}
	if n.open && !all(matching, func(alt alternative) bool { return !c.injects(alt) && namesOnly(alt, n.names) }) {
		return c.lose(n.alone, t)
	}
	key := castKey{n.base, c.by, t}
	made := c.interned[key]
	if made == nil {
		made = c.intern(key, node{kind: n.kind, base: n.base, names: n.names, open: n.open, list: n.list, parts: newCells(len(targets))})
	}
	if c.copied == nil {
		c.copied = map[*node]bool{}
	}
	if visit := c.intern([2]*node{n, made}, node{}); !c.copied[visit] {
		c.copied[visit] = true
		for i, target := range targets {
			c.flow(c.convert(c.passing(c.part(n, i), target), target), made.parts[i])
		}
	}
	return made.alone
}

// namesOnly reports whether a case says nothing about any field but these.
func namesOnly(alt alternative, names []string) bool {
	return len(alt.Positive) == 0 || all(alt.Positive[0].Fields(), func(f types.Field) bool { return slices.Contains(names, f.Name) })
}

// partType is what the case casts part i of n to.
func (a *Analysis) partType(n *node, i int, alt alternative) *types.Type {
	part := types.Any
	switch {
	case len(alt.Positive) == 0:
	case n.kind == kindRecord:
		for _, f := range alt.Positive[0].Fields() {
			if f.Name == n.names[i] {
				part = f.Type
			}
		}
	case i < len(alt.Positive[0].Parts()):
		part = alt.Positive[0].Parts()[i]
	case alt.Positive[0].IsOpen():
		part = types.Dyn
	}
	if a.injects(alt) {
		return alt.PartType(part)
	}
	return part
}
