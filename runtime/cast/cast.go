// Package cast holds merged casts: what the machine keeps in place of a stack of casts or of guards.
//
// The middle type of a threesome cannot say which of several labels a value misses first. So a merged cast is
// the list of its steps, in the order in which they would have run, less those that can never be blamed or
// change whom another blames. The program's types bound that list, and all that follows from one is memoized.
package cast

import (
	"encoding/binary"
	"slices"

	"seam/checker/core"
	"seam/checker/types"
	"seam/elaborate/semantics"
	"seam/runtime/shape"
	"seam/runtime/value"
)

// Label says whom a failure blames.
type Label = value.Label

// Step is one cast to one type.
type Step struct {
	*shape.Shape
	Label
}

// Cast is steps to apply in order. Casts are interned, and nil is the one that does nothing.
type Cast struct {
	steps []Step
	moves []move // see allMoves
	// checks are the steps whose shapes the earlier ones do not imply.
	checks []Step
	// passes holds the kinds of which each value comes through as it is, and guards those that may not.
	passes, guards shape.Kinds

	merged   recent[*Cast, *Cast]
	extended recent[*Guard, *Guard]
	plans    plan
	pairs    []*Cast // the casts of the parts of a pair, if all pairs have the same
	// unchanged asks whether a tuple or a record comes through as it is.
	unchanged shape.Question
	// The last large value that changed, since that one cannot remember what it became.
	largeBefore, largeAfter value.Value

	// mark is that of the values that Settle has last given, or 0.
	mark uint64

	// Shortcuts is the engine's, for what it remembers of the cast.
	Shortcuts any
}

// Steps are the steps that are left after merging. The caller must not change them.
func (c *Cast) Steps() []Step {
	if c == nil {
		return nil
	}
	return c.steps
}

// Passes is a quick test that Apply would return v as it is. False means that it does not know. c is not nil.
func (c *Cast) Passes(v value.Value) bool { return c.passes.Has(v.Kind()) }

// Leaves reports whether Apply would only look at v, and return it.
func (c *Cast) Leaves(v value.Value) bool {
	return c == nil || v.HasParts() && !c.guards.Has(v.Kind()) && c.holds(v)
}

func (c *Cast) holds(v value.Value) bool {
	return !slices.ContainsFunc(c.checks, func(s Step) bool { return !s.Holds(v) })
}

// Mark is a value.Mark that only values have which Apply would return as they are, or 0. c is not nil.
func (c *Cast) Mark() uint64 { return c.mark }

// Host is what casts need from an engine.
type Host interface {
	// Unwrap gives a function without its guard, and that guard, which for a bare function is Table.Own of
	// its own type.
	Unwrap(function value.Value) (bare value.Value, guard *Guard)
	// Wrap puts a guard on a bare function.
	Wrap(bare value.Value, guard *Guard) value.Value
	// Instantiate calls a generic, guarded or not, on a type.
	Instantiate(generic value.Value, at *types.Type) (value.Value, error)
	// Constant is a bare generic of own type AnyGeneric that gives the function at every type.
	Constant(function value.Value) value.Value
}

// AnyGeneric is the least precise type of generics.
var AnyGeneric = types.Forall("a", types.Dyn)

// Table holds the casts of one run. Any of its work may give up as types.Bounded describes.
type Table struct {
	Shapes *shape.Table
	// Counted says that the uses of guards are counted or shown, so that a guard keeps a step that repeats its last.
	Counted bool

	semantics semantics.Semantics
	calculus  *semantics.Calculus // nil unless functions carry coercions
	rt        *value.Runtime
	host      Host

	moveNumbers map[move]uint64
	singles     memo[Step, *Cast]
	casts       memo[string, *Cast]
	merges      memo[[2]*Cast, *Cast]
	guards      memo[guardKey, *Guard]
	extensions  memo[extension, *Guard]
	stores      memo[storeKey, *Guard]
	lastStores  recent[storeKey, *Guard]
	meets       memo[meetKey, *types.Type]
	lastMeets   recent[meetKey, *types.Type]

	waiting        []rebuilding
	refining       refinement
	instantiations int
}

// NewTable makes the table for one run.
func NewTable(s semantics.Semantics, rt *value.Runtime, host Host) *Table {
	t := &Table{semantics: s, rt: rt, host: host, moveNumbers: map[move]uint64{}}
	if s.Functions() == semantics.GuardCoercion {
		t.calculus = s.Calculus()
	}
	t.Shapes = shape.NewTable(s.Grounds(), func(v value.Value) []*types.Type {
		if v.Is(value.KindFunction) {
			_, guard := host.Unwrap(v)
			return guard.History()
		}
		return t.GuardOfStore(v).History()
	})
	return t
}

// Step is the cast of a site. target is the site's target with the type variables filled in.
func (t *Table) Step(site *core.Site, target *types.Type) *Cast {
	if site.Kind == core.ReadProbe && site.Origin == nil && !target.HasDyn() {
		return nil // a monotonic store has that very type
	}
	return t.single(Step{t.Shapes.Of(target), Label{Site: site}})
}

func (t *Table) single(step Step) *Cast {
	c, known := t.singles[step]
	if !known {
		c = t.intern([]Step{step})
		t.singles.set(step, c)
	}
	return c
}

// KnownMerge is a quick Merge of two casts that are not nil. False means that it does not know.
func KnownMerge(first, then *Cast) (*Cast, bool) { return first.merged.get(then) }

// Merge is first followed by then.
func (t *Table) Merge(first, then *Cast) *Cast {
	switch {
	case first == nil:
		return then
	case then == nil:
		return first
	}
	if merged, known := KnownMerge(first, then); known {
		return merged
	}
	pair := [2]*Cast{first, then}
	merged, known := t.merges[pair]
	if !known {
		merged = t.intern(append(first.steps[:len(first.steps):len(first.steps)], then.steps...))
		if moves := t.mergeMoves(first, then, merged.Steps()); moves != nil {
			merged = t.canonical(merged.steps, moves)
		}
		t.merges.set(pair, merged)
	}
	first.merged.set(then, merged)
	return merged
}

// intern gives the cast of steps, for values that are known to have passed some types.
func (t *Table) intern(steps []Step, passed ...*types.Type) *Cast {
	if steps = t.prune(dropImplied(steps, passed)); len(steps) == 0 {
		return nil
	}
	return t.canonical(steps, nil)
}

// canonical is the one cast with these steps and moves.
func (t *Table) canonical(steps []Step, moves []move) *Cast {
	var key []byte
	add := func(m move) {
		if t.moveNumbers[m] == 0 {
			t.moveNumbers[m] = uint64(len(t.moveNumbers) + 1)
		}
		key = binary.AppendUvarint(key, t.moveNumbers[m])
	}
	for _, step := range steps {
		add(move{Step: step})
	}
	key = append(key, 0)
	for _, m := range moves {
		add(m)
	}
	c := t.casts[string(key)]
	if c == nil {
		c = newCast(steps)
		c.moves = moves
		t.casts.set(string(key), c)
	}
	return c
}

func newCast(steps []Step) *Cast {
	c := &Cast{steps: steps, passes: ^shape.Kinds(0)}
	checked := map[*shape.Shape]bool{}
	for _, step := range steps {
		c.passes &= step.All &^ step.Guarded
		c.guards |= step.Guarded
		if !checked[step.Shape] {
			checked[step.Shape], c.checks = true, append(c.checks, step)
		}
	}
	return c
}
