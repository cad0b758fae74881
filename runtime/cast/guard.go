package cast

import (
	"slices"

	"seam/checker/types"
	"seam/elaborate/semantics"
	"seam/runtime/shape"
	"seam/runtime/value"
)

// Guard stands for all the guards on a function or a store: its own type, and a step to each guard's target.
// Guards are interned.
type Guard struct {
	table *Table
	guardKey
	current *shape.Shape

	// The casts are made at the first use, since those of a recursive type lead on for ever.
	ready            bool
	dependent        bool
	argument, result *Cast
	decided          shape.Kinds // the kinds of argument whose result is in results
	results          *[value.KindType]*Cast
	instances        recent[*types.Type, *Cast]
}

type guardKey struct {
	own      *shape.Shape
	targets  *Cast
	coercion *semantics.Coercion // under the eager semantics
}

// Own is the guard of a bare function of that type, which has no steps.
func (t *Table) Own(typ *types.Type) *Guard { return t.guard(guardKey{own: t.Shapes.Of(typ)}) }

func (t *Table) guard(key guardKey) *Guard {
	g := t.guards[key]
	if g == nil {
		g = &Guard{table: t, guardKey: key, current: key.own}
		if steps := key.targets.Steps(); len(steps) > 0 {
			g.current = steps[len(steps)-1].Shape
		}
		t.guards.set(key, g)
	}
	return g
}

// History is the value's own type, and then the targets of its guards.
func (g *Guard) History() []*types.Type {
	history := []*types.Type{g.own.Type}
	for _, step := range g.targets.Steps() {
		history = append(history, step.Type)
	}
	return history
}

// Argument is the cast of an argument, or of what is written to a store.
func (g *Guard) Argument() *Cast {
	if !g.ready {
		g.prepare()
	}
	return g.argument
}

// Dependent reports whether Result looks at the argument.
func (g *Guard) Dependent() bool {
	if !g.ready {
		g.prepare()
	}
	return g.dependent
}

// Result is the cast of the result of a call, or of what is read from a store. arg is the argument as the
// caller passed it, before any cast.
func (g *Guard) Result(arg value.Value) *Cast {
	if g.ready && !g.dependent {
		return g.result
	}
	return g.resultFor(arg)
}

// Decides reports whether Result, once asked for one argument of the kind, gives the same for all of them.
func (g *Guard) Decides(kind value.Kind) bool { return !g.Dependent() || g.decided.Has(kind) }

// Steps lead from the value's own type to its current one. The caller must not change them.
func (g *Guard) Steps() []Step { return g.targets.Steps() }

func (g *Guard) prepare() {
	var arguments, results []Step
	inner := g.own
	for _, step := range g.targets.Steps() {
		if dom := inner.Signature().Dom; dom != nil {
			arguments = append(arguments, Step{dom, step.Flipped()})
		}
		result := step.Signature().Result
		results, inner = append(results, Step{result, step.Label}), step.Shape
		g.dependent = g.dependent || result == nil
	}
	slices.Reverse(arguments)
	argument, result := g.coercion.Pair()
	g.argument = g.table.asWhole(g.table.intern(arguments), argument)
	if !g.dependent {
		promised := types.Any
		if result := g.own.Signature().Result; result != nil {
			promised = result.Type
		}
		g.result = g.table.asWhole(g.table.intern(results, promised), result)
	}
	g.ready = true
}

func (g *Guard) resultFor(arg value.Value) *Cast {
	kind := arg.Kind()
	switch {
	case !g.Dependent():
		return g.result
	case g.decided.Has(kind):
		return g.results[kind]
	case kind == value.KindType:
		if instance, known := g.instances.get(arg.Type()); known {
			return instance
		}
	}
	var result *Cast
	decided := true
	for _, step := range g.targets.steps {
		result = g.table.Merge(result, g.table.single(Step{step.Signature().ResultFor(arg), step.Label}))
		decided = decided && step.Signature().Decides(kind)
	}
	switch {
	case kind == value.KindType:
		g.instances.set(arg.Type(), result)
	case decided:
		if g.results == nil {
			g.results = new([value.KindType]*Cast)
		}
		g.results[kind], g.decided = result, g.decided|1<<kind
	}
	return result
}

type extension struct {
	guard *Guard
	cast  *Cast
}

// Extend is the guard that a value with the guard g has after the cast c, which is not nil; it may be g
// itself. It is not ok when the cast fails or changes the value's genericity: Apply sees to those.
func (t *Table) Extend(g *Guard, c *Cast) (extended *Guard, ok bool) {
	extended, known := c.extended.get(g)
	if !known {
		if extended, known = t.extensions[extension{g, c}]; !known {
			extended = t.extend(g, c)
			t.extensions.set(extension{g, c}, extended)
		}
		c.extended.set(g, extended)
	}
	return extended, extended != nil
}

func (t *Table) extend(g *Guard, c *Cast) *Guard {
	if t.calculus == nil || g.own.Signature().Kind != value.KindFunction {
		return t.extendSteps(g, c.steps)
	}
	coercion, failed := t.coerce(g, c)
	if failed.Site != nil {
		return nil
	}
	if g = t.extendSteps(g, c.steps); g == nil || g.targets == nil {
		return g
	}
	return t.guard(guardKey{g.own, g.targets, coercion})
}

func (t *Table) extendSteps(g *Guard, steps []Step) *Guard {
	for _, step := range steps {
		if !step.Some.Has(g.own.Signature().Kind) || step.Type.Unfold().IsMonotonic() {
			return nil
		}
		target := step.Guard(g.current)
		if target == nil || target == g.current && (changesNothing(target) || t.isSettled(g)) {
			continue
		}
		if target.Signature().Generic != g.own.Signature().Generic {
			return nil
		}
		if _, refused := g.refuses(Step{target, step.Label}); refused {
			return nil
		}
		g = t.guard(guardKey{g.own, t.Merge(g.targets, t.single(Step{target, step.Label})), nil})
	}
	return g
}

// changesNothing reports whether no one can observe a guard from a type to itself. One with functions or stores
// further in gives those another current type.
func changesNothing(typ *shape.Shape) bool {
	sig := typ.Signature()
	return sig.Result != nil && sig.Dom.Type.IsFlat() && sig.Result.Type.IsFlat()
}

// isSettled reports whether no one can observe a further guard to g's current type, since its last step has made all
// the checks and given all the types that this one would.
func (t *Table) isSettled(g *Guard) bool {
	return g.targets != nil && t.dropsRepeats() && g.current.IsIdempotent()
}

func (t *Table) dropsRepeats() bool { return !t.Counted && t.calculus == nil }

// refuses gives the label to blame if a further guard, to step's type, fails at once.
func (g *Guard) refuses(step Step) (Label, bool) {
	switch sig := step.Signature(); {
	case sig.Arity != g.own.Signature().Arity:
		return step.Label, true
	case sig.Kind != value.KindFunction || g.table.semantics.Functions() != semantics.GuardWhileMeet:
		return Label{}, false
	}
	return NoMeet(g.table.Shapes, g.own, append(slices.Clip(g.targets.Steps()), step))
}

type storeKey struct {
	kind    types.Kind
	element *types.Type
}

// StoreGuard is the guard of a store that has one.
func StoreGuard(store *value.Store) *Guard { return store.Guard.(*Guard) }

// GuardOfStore is the guard of any store, which for a bare one has only its own type.
func (t *Table) GuardOfStore(v value.Value) *Guard {
	if v.Store().Guard != nil {
		return StoreGuard(v.Store())
	}
	key := storeKey{v.StoreKind(), v.Store().Element}
	own, known := t.lastStores.get(key)
	if known {
		return own
	}
	if own = t.stores[key]; own == nil {
		own = t.Own(types.Store(key.kind, key.element))
		t.stores.set(key, own)
	}
	t.lastStores.set(key, own)
	return own
}
