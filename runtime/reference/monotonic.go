package reference

import (
	"slices"

	"seam/checker/types"
	"seam/runtime/value"
)

func (in *Interpreter) isMonotonic(store value.Value) bool {
	return in.rules.monotonic || store.Store().Monotonic
}

// refinement is what a store was before a cast made it more precise.
type refinement struct {
	store   *value.Store
	element *types.Type
	items   []value.Value
}

// refine casts a monotonic store to an element type.
func (in *Interpreter) refine(store value.Value, element *types.Type, to check) {
	s := store.Store()
	meet := meetOf(s.Element, element)
	switch {
	case meet == nil:
		in.blame(to.Label, store, to.t)
		return
	case meet == s.Element:
		in.give(store)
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

// meetOf is the more precise of two types at each place, or nil. It is s itself if t adds nothing.
func meetOf(s, t *types.Type) *types.Type {
	if !types.Fits(s, t) || !types.Fits(t, s) {
		return nil
	}
	if meet := types.Meet(s, t); !types.Equivalent(meet, s) {
		return meet
	}
	return s
}
