package reference

import (
	"seam/checker/types"
	"seam/runtime/value"
)

// check is a type that a value must pass, under a label. The type that the value starts with has no label.
type check struct {
	t *types.Type
	value.Label
}

// blame ends the run, and so gives false.
func (in *Interpreter) blame(l value.Label, v value.Value, expected *types.Type) bool {
	return in.succeeds(value.NewBlame(l, v, expected))
}

// cast is the rules of lazy D. UD differs only in that ? is not silent about a function or a store.
func (in *Interpreter) cast(v value.Value, to check) {
	silent := in.portion(to.t, v.Kind()).silent
	if to.t != types.Dyn || !silent {
		in.stats.Checks++
	}
	switch {
	case !in.holds(to.t, v):
		in.blame(to.Label, v, to.t)
	case silent:
		in.give(v)
	case v.HasParts():
		in.castParts(v.Copy(), 0, in.partTargets(to.t, v), to.Label)
	case v.Is(value.KindFunction):
		in.castFunction(v, check{in.functionPart(to.t, in.guardOf(v).t), to.Label})
	default:
		in.castStore(v, to)
	}
}

// thenCast casts the next value that is given.
func (in *Interpreter) thenCast(to check) {
	in.thenHere(func(v value.Value) { in.cast(v, to) })
}

// castParts casts the parts of a fresh tuple or record from the i-th on, left to right.
func (in *Interpreter) castParts(v value.Value, i int, targets []*types.Type, l value.Label) {
	if i == len(targets) {
		in.give(v)
		return
	}
	in.then(func(part value.Value) {
		v.Parts()[i] = part
		in.castParts(v, i+1, targets, l)
	})
	in.thenCast(check{targets[i], l})
	in.give(v.Part(i))
}

var anyGeneric = types.Forall("a", types.Dyn)

// asGeneric is the generic that gives f at every type.
func (in *Interpreter) asGeneric(f value.Value) value.Value {
	return function(bare(anyGeneric, func(value.Value) { in.give(f) }))
}

func (in *Interpreter) castFunction(f value.Value, to check) {
	from := in.guardOf(f).t
	switch {
	case types.IsGeneric(from) && !types.IsGeneric(to.t):
		in.thenCast(to)
		in.apply(f, value.Type(types.Dyn))
	case types.IsGeneric(to.t) && !types.IsGeneric(from):
		in.give(in.wrap(in.asGeneric(f), to))
	case arity(from) != arity(to.t):
		in.blame(to.Label, f, to.t)
	case in.rules.eager:
		in.castEagerly(f, to)
	case !in.rules.meets || in.hasMeet(f, to):
		in.give(in.wrap(f, to))
	}
}

// apply calls a function or a generic.
func (in *Interpreter) apply(f, arg value.Value) {
	if g := in.guardOf(f); g.coercion.parts != nil {
		in.applyPair(g, arg)
	} else {
		in.applyGuard(g, arg, arg)
	}
}

// applyGuard takes a call through one guard. Among the arrows of an overload, each guard chooses by the argument as
// the caller passed it.
func (in *Interpreter) applyGuard(g *guard, arg, passed value.Value) {
	if g.isBare() {
		g.code(arg)
		return
	}
	below := in.guardOf(g.inner)
	in.thenCast(check{in.resultFor(g.t, passed), g.Label})
	in.then(func(arg value.Value) { in.applyGuard(below, arg, passed) })
	if !types.IsGeneric(below.t) {
		in.thenCast(check{types.Dom(below.t), g.Flipped()})
	}
	in.give(arg)
}
