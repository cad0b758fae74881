package reference

import (
	"cmp"
	"slices"

	"seam/checker/types"
	"seam/elaborate/semantics"
	"seam/runtime/value"
)

// refinement is what a store was before a cast made it more precise.
type refinement struct {
	store   *value.Store
	element *types.Type
	items   []value.Value
}

// refine casts a monotonic store. Of the alternatives of the target, it takes one that the store already has, or
// else the first with which it has a meet.
func (in *Interpreter) refine(store value.Value, alternatives []types.Case, to check) {
	s := store.Store()
	var meet *types.Type
	for _, c := range alternatives {
		m, _ := semantics.Meet(s.Element, elementOf(c.Type(), store.Kind()))
		if m == s.Element {
			in.give(store)
			return
		}
		meet = cmp.Or(meet, m)
	}
	if meet == nil {
		in.blame(to.Label, store, to.t)
		return
	}
	outermost := len(in.unfinished) == 0
	in.unfinished = append(in.unfinished, refinement{s, s.Element, slices.Clone(s.Items)})
	in.then(func(value.Value) {
		if outermost {
			in.unfinished = nil
		}
		in.give(store)
	})
	// The type comes first, so that a cycle ends at the store where it began.
	s.Element = meet
	in.castItems(s, 0, check{meet, to.Label})
}

// castItems stops if a cast inside an item has made the store more precise still, since that has cast them all.
func (in *Interpreter) castItems(s *value.Store, i int, to check) {
	if i == len(s.Items) {
		return
	}
	in.then(func(item value.Value) {
		if s.Element == to.t {
			s.Items[i] = item
			in.castItems(s, i+1, to)
		}
	})
	in.thenCast(to)
	in.give(s.Items[i])
}

// undoRefinements follows a failure: no store may keep a type that its contents have not passed.
func (in *Interpreter) undoRefinements() {
	for _, before := range slices.Backward(in.unfinished) {
		before.store.Element = before.element
		copy(before.store.Items, before.items)
	}
	in.unfinished = nil
}

// conform is the probe of a write. It casts an item to the store's own type, and again if that very cast has made
// the type more precise.
func (in *Interpreter) conform(item value.Value, s *value.Store, probe value.Label) {
	element := s.Element
	in.thenHere(func(item value.Value) {
		if s.Element != element {
			in.conform(item, s, probe)
		}
	})
	in.cast(item, check{element, probe})
}
