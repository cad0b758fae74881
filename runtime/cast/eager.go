package cast

import (
	"slices"

	"seam/checker/types"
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
	return movesOf(c.steps)
}

func movesOf(steps []Step) []move {
	moves := make([]move, len(steps))
	for i, step := range steps {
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
	if t.clash(steps) {
		return withoutRepeats(moves)
	}
	return reachedOf(moves, decisive(moves, make([]bool, len(moves))))
}

// clash reports whether the arrows that some steps guard with have no meet.
func (t *Table) clash(steps []Step) bool {
	unknown := t.Shapes.Of(types.Arrow(types.Dyn, types.Dyn))
	var arrows []Step
	for _, step := range steps {
		target := step.Guard(unknown)
		known := func(arrow Step) bool { return arrow.Shape == target }
		if target != nil && target != unknown && target.Signature().Result != nil && !slices.ContainsFunc(arrows, known) {
			arrows = append(arrows, Step{target, step.Label})
		}
	}
	if len(arrows) < 2 {
		return false
	}
	_, clash := NoMeet(t.Shapes, arrows[0].Shape, arrows[1:])
	return clash
}

// settled is the number of times after which the same moves change no coercion.
const settled = 4

// withoutRepeats shortens a run of the same moves at the start, where a loop adds them. No more can go when wholes
// clash: one can put a Fail in the place of all that came before it, again and again, so any order may be the one
// that fails. Such a list grows if a loop takes its casts in ever new orders.
func withoutRepeats(moves []move) []move {
	for period := 1; (settled+1)*period <= len(moves); period++ {
		if slices.Equal(moves[:settled*period], moves[period:(settled+1)*period]) {
			return withoutRepeats(moves[period:])
		}
	}
	return moves
}

// decisive adds to reached the moves that can change what becomes of a coercion.
//
// What a move does depends on the one before it, so moves are told apart by both. A place in a coercion fails at the
// first move that clashes there, or, if that leaves the Fail behind a pair, at the next. Its label is from the last
// move before that one. Arguments meet the moves backwards. So the first and the last move of each sort cut the list
// into stretches, and within a stretch only the first and the last of each sort count.
func decisive(moves []move, reached []bool) []bool {
	kinds := numbered(len(moves), func(i int) move {
		if moves[i].whole != nil {
			return move{whole: moves[i].whole}
		}
		return move{Step: Step{Shape: moves[i].Shape}}
	})
	sorts := numbered(len(moves), func(i int) [2]int {
		if i == 0 {
			return [2]int{-1, kinds[i]}
		}
		return [2]int{kinds[i-1], kinds[i]}
	})
	cuts := make([]bool, len(moves))
	markEnds(sorts, cuts)
	for start, end := 0, 1; end < len(moves); end++ {
		if cuts[end] {
			markEnds(sorts[start+1:end], reached[start+1:end])
			reached[start], reached[end], start = true, true, end
		}
	}
	// The move before one may lend it a label. Further back, no two may become neighbours whose like were not, so each
	// gap is bridged by the earliest moves that will do.
	for i := 1; i < len(moves); i++ {
		reached[i-1] = reached[i-1] || reached[i]
	}
	for end := len(moves) - 1; end > 0; {
		start := end - 1
		for !reached[start] {
			start--
		}
		for at := end; at > start; {
			at = start + slices.Index(kinds[start:at], kinds[at-1])
			reached[at] = true
		}
		end = start
	}
	return reached
}

// numbered gives equal keys equal numbers.
func numbered[K comparable](count int, key func(int) K) []int {
	numbers, known := make([]int, count), map[K]int{}
	for i := range numbers {
		n, ok := known[key(i)]
		if !ok {
			n = len(known)
			known[key(i)] = n
		}
		numbers[i] = n
	}
	return numbers
}

// markEnds marks the first and the last place of each number.
func markEnds(numbers []int, marks []bool) {
	for i, n := range numbers {
		marks[i] = marks[i] || slices.Index(numbers, n) == i || !slices.Contains(numbers[i+1:], n)
	}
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
