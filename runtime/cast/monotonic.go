package cast

import (
	"slices"

	"seam/checker/types"
	"seam/elaborate/semantics"
	"seam/runtime/shape"
	"seam/runtime/value"
)

// refinement is one cast of a monotonic store in progress, with the casts of the stores that its contents lead to.
// Typed code trusts a store's type, so none gets its new one until all of the contents have passed.
type refinement struct {
	label Label
	types map[*value.Store]*types.Type // nil when none is in progress
	queue []*value.Store               // grows while it is gone through, so cycles and chains need no recursion
	undo  []overwritten
}

type overwritten struct {
	item *value.Value
	was  value.Value
}

func (t *Table) refines(store value.Value) bool {
	return t.semantics.RefinesStores() || store.IsMonotonic()
}

// castMonotonic casts a store whose shape has passed.
func (t *Table) castMonotonic(c *Cast, v value.Value, merged bool) error {
	store := v.Store()
	for _, step := range c.checks {
		if !step.Guarded.Has(v.Kind()) {
			continue
		}
		own := store.Element
		if tentative := t.refining.types[store]; tentative != nil {
			own = tentative
		}
		switch meet := t.meet(meetKey{step.Shape, own, v.Kind(), v.IsMonotonic()}); {
		case meet == own:
		case merged:
			return errOneByOne
		case meet == nil:
			return NewBlame(step.Label, v, step.Type)
		case t.refining.types != nil:
			t.refining.types[store], t.refining.queue = meet, append(t.refining.queue, store)
		default:
			return t.refine(v, meet, step)
		}
	}
	return nil
}

type meetKey struct {
	target *shape.Shape
	own    *types.Type
	kind   value.Kind
	marked bool
}

// meet is the element type that a store has after a cast, or nil. Of several alternatives it takes one that asks
// for nothing new, or else the first that has a meet.
func (t *Table) meet(key meetKey) *types.Type {
	if meet, known := t.lastMeets.get(key); known {
		return meet
	}
	meet, known := t.meets[key]
	if !known {
		for _, alternative := range key.target.Cases(key.kind) {
			if found := meetAll(key.own, key.marked, alternative.Positive); meet == nil || found == key.own {
				meet = found
			}
		}
		t.meets.set(key, meet)
	}
	t.lastMeets.set(key, meet)
	return meet
}

func meetAll(own *types.Type, marked bool, stores []*types.Type) *types.Type {
	for _, store := range stores {
		var ok bool
		if own, ok = semantics.Meet(own, store.Parts()[0]); !ok || store.IsMonotonic() != marked {
			return nil
		}
	}
	return own
}

// refine casts the contents of the store v, and of all that they lead to, and then gives each its new type.
func (t *Table) refine(v value.Value, meet *types.Type, step Step) error {
	t.refining = refinement{label: step.Label, types: map[*value.Store]*types.Type{v.Store(): meet}, queue: []*value.Store{v.Store()}}
	r := &t.refining
	defer func() {
		for _, o := range slices.Backward(r.undo) {
			*o.item = o.was
		}
		*r = refinement{}
	}()
	for done := false; !done; {
		instantiations := t.instantiations
		for i := 0; i < len(r.queue); i++ { //nolint:intrange // the casts add to the queue
			if err := t.castContents(r.queue[i]); err != nil {
				return err
			}
		}
		// An instantiation runs the program, which may have written to the stores or refined them.
		if done = instantiations == t.instantiations; !done && !r.meetAgain() {
			return NewBlame(step.Label, v, step.Type)
		}
	}
	for store, element := range r.types {
		store.Element = element
	}
	r.undo = nil
	return nil
}

func (r *refinement) meetAgain() (ok bool) {
	for _, store := range r.queue {
		if r.types[store], ok = semantics.Meet(store.Element, r.types[store]); !ok {
			return false
		}
	}
	return true
}

func (t *Table) castContents(store *value.Store) error {
	t.rt.Changing(store)
	r, own := &t.refining, store.Element
	c := t.single(Step{t.Shapes.Of(r.types[store]), r.label})
	for i := range store.Items {
		item := &store.Items[i]
		was := *item
		now, err := t.Apply(c, was)
		if err == nil {
			err = t.rt.Poll()
		}
		if err != nil {
			return err
		}
		if !value.Same(now, was) && value.Same(*item, was) && store.Element == own {
			*item, r.undo = now, append(r.undo, overwritten{item, was})
		}
	}
	return nil
}

// instantiate runs the program, which must see nothing of a refinement in progress.
func (t *Table) instantiate(generic value.Value) (value.Value, error) {
	t.instantiations++
	suspended := t.refining
	suspended.undo, t.refining = nil, refinement{}
	defer func() { t.refining = suspended }()
	return t.host.Instantiate(generic, types.Dyn)
}

// Conform casts what a probe writes to a store to the store's own type, which that cast may itself refine.
func (t *Table) Conform(label Label, store *value.Store, v value.Value) (_ value.Value, err error) {
	for own := (*types.Type)(nil); own != store.Element && err == nil; {
		own = store.Element
		v, err = t.Apply(t.single(Step{t.Shapes.Of(own), label}), v)
	}
	return v, err
}
