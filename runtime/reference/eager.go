package reference

import (
	"slices"

	"seam/checker/types"
	"seam/runtime/value"
)

// Under the eager semantics a function keeps the guards of the lazy ones, which do all that the calculus knows
// nothing of. Its outermost guard also holds its one coercion, which decides whether a cast fails.

// castEagerly composes a function's coercion with that of the cast.
func (in *Interpreter) castEagerly(f value.Value, to check) {
	g := in.guardOf(f)
	c := in.compose(g.coercion, in.coercionOf(g.t, to))
	if c.fails() {
		in.blame(c.fail, f, to.t)
		return
	}
	f = in.wrap(f, to)
	in.guardOf(f).coercion = c
	in.give(f)
}

// applyPair calls a function whose coercion is a pair c → d.
func (in *Interpreter) applyPair(g *guard, arg value.Value) {
	pair := g.coercion.parts
	var arguments, results []check
	for ; !g.isBare(); g = in.guardOf(g.inner) {
		arguments = append(arguments, check{types.Dom(in.guardOf(g.inner).t), g.Flipped()})
		results = append(results, check{in.resultFor(g.t, arg), g.Label})
	}
	slices.Reverse(results)
	in.thenHere(func(result value.Value) { in.coerce(result, pair[1], results) })
	in.then(g.code)
	in.coerce(arg, pair[0], arguments)
}

// coerce applies one side of a pair, which is the composition of some casts. Composition is not associative, so it
// matters that a function's coercion is composed with the whole side. Any other value goes through the casts.
func (in *Interpreter) coerce(v value.Value, side coercion, casts []check) {
	c := coercion{lazy: true}
	if v.Is(value.KindFunction) && !in.isBeyondCalculus(in.guardOf(v).t.Unfold()) {
		own := in.guardOf(v).coercion
		if side.project.t != nil {
			own.inject = in.guardOf(v).t // a function in ? knows the type from which it was injected
		}
		c = in.compose(own, side)
	}
	switch {
	case c.fails():
		in.blame(c.fail, v, casts[max(slices.IndexFunc(casts, func(to check) bool { return to.Site == c.fail.Site }), 0)].t)
	case c.lazy:
		if c.spreads { // the function is lazy from the first of the casts on
			g := *in.guardOf(v)
			g.coercion, v = c, function(&g)
		}
		for _, to := range slices.Backward(casts) {
			in.thenCast(to)
		}
		in.give(v)
	default:
		in.give(in.wrapAll(v, casts, coercion{parts: c.parts, form: c.form}))
	}
}

// wrapAll gives a function the guards of some casts that do not fail, and its new coercion.
func (in *Interpreter) wrapAll(f value.Value, casts []check, c coercion) value.Value {
	for _, to := range casts {
		if !in.portion(to.t, value.KindFunction).silent {
			in.stats.Checks++
			f = in.wrap(f, check{in.functionPart(to.t, in.guardOf(f).t), to.Label})
			in.guardOf(f).coercion = c
		}
	}
	return f
}
