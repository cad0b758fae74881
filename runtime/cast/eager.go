package cast

import (
	"slices"

	"seam/elaborate/semantics"
	"seam/runtime/value"
)

// Under the eager semantics a guard has a coercion beside its steps. The coercion only decides whether a cast on the
// function fails at once. If none has, the steps blame each later value just as the coercion would.

// move is one thing that a function's coercion is composed with. That is a step, or the whole coercion that a guard
// has for an argument or a result. Since composing is not associative, the whole is not its steps one by one.
type move struct {
	Step  // of a whole, the last of its steps that guards a function
	whole *semantics.Coercion
}

// allMoves are the moves of c, which has its own only if one of them is a whole.
func (c *Cast) allMoves() []move {
	if c.moves != nil {
		return c.moves
	}
	moves := make([]move, len(c.steps))
	for i, step := range c.steps {
		moves[i].Step = step
	}
	return moves
}

// asWhole is the steps of c, as the one move that a coercion makes.
func (t *Table) asWhole(c *Cast, whole *semantics.Coercion) *Cast {
	if whole == nil || whole == semantics.Lazy {
		return c
	}
	for _, step := range slices.Backward(c.Steps()) {
		if step.Guarded.Has(value.KindFunction) {
			return t.canonical(c.steps, []move{{step, whole}})
		}
	}
	return c
}

// mergeMoves is nil if the merged steps are all the moves.
func (t *Table) mergeMoves(first, then *Cast, steps []Step) []move {
	if first.moves == nil && then.moves == nil {
		return nil
	}
	moves := slices.Concat(first.allMoves(), then.allMoves())
	keys := make([]move, len(moves))
	for i, m := range moves {
		if keys[i].whole = m.whole; m.whole == nil {
			keys[i].Shape = m.Shape
		}
	}
	return reachedOf(moves, walk(keys, eagerMoves+t.turns(steps, len(moves)), true))
}

// coerce gives the coercion of a function with the guard g after the cast c, or else the step that fails.
func (t *Table) coerce(g *Guard, c *Cast) (_ *semantics.Coercion, failed Step) {
	coercion, current := g.coercion, g.current
	for _, m := range c.allMoves() {
		if !m.Some.Has(value.KindFunction) {
			return nil, m.Step
		}
		target := m.Guard(current)
		switch {
		case target == nil:
			continue
		case target.Signature().Generic != current.Signature().Generic:
			return semantics.Lazy, Step{}
		case m.whole == nil:
			coercion = t.calculus.Compose(coercion, t.calculus.Cast(current.Type, target.Type, semantics.Label(m.Label)))
		default:
			coercion = t.calculus.Apply(coercion, current.Type, m.whole)
		}
		if label, fails := coercion.Failure(); fails {
			return nil, Step{target, Label(label)}
		}
		current = target
	}
	return coercion, Step{}
}

// coercionFailure is the blame of a cast that the function's coercion does not survive, or nil.
func (t *Table) coercionFailure(c *Cast, function value.Value) error {
	_, guard := t.host.Unwrap(function)
	if _, ok := t.Extend(guard, c); ok {
		return nil
	}
	if _, failed := t.coerce(guard, c); failed.Site != nil {
		return NewBlame(failed.Label, function, failed.Type)
	}
	return nil
}
