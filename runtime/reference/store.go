package reference

import (
	"slices"

	"seam/checker/types"
	"seam/runtime/value"
)

var storeKinds = map[value.Kind]types.Kind{value.KindRef: types.KindRef, value.KindArray: types.KindArray}

// elementOf is what can be read from t's stores of the kind.
func elementOf(t *types.Type, kind value.Kind) *types.Type {
	element, _ := types.Element(t, storeKinds[kind])
	return element
}

func (in *Interpreter) castStore(store value.Value, to check) {
	alike := slices.DeleteFunc(slices.Clone(in.portion(to.t, store.Kind()).cases), func(c types.Case) bool {
		return len(c.Positive) > 0 && c.Positive[0].IsMonotonic() != store.IsMonotonic()
	})
	switch {
	case len(alike) == 0:
		in.blame(to.Label, store, to.t)
	case in.rules.monotonic || store.IsMonotonic():
		in.refine(store, alike, to)
	default:
		in.give(in.wrap(store, check{types.Store(store.StoreKind(), elementOf(to.t, store.Kind())), to.Label}))
	}
}

// read casts an item of a store to each new element type, from the innermost guard on.
func (in *Interpreter) read(store value.Value, index int64) {
	for g := in.guardOf(store); !g.isBare(); g = in.guardOf(g.inner) {
		in.thenCast(check{elementOf(g.t, store.Kind()), g.Label})
	}
	in.give(store.Store().Items[index])
}

// write casts an item to each old element type, from the outermost guard on.
func (in *Interpreter) write(store value.Value, index int64, item value.Value) {
	g := in.guardOf(store)
	if g.isBare() {
		store.Store().Items[index] = item
		in.give(value.Unit)
		return
	}
	in.then(func(item value.Value) { in.write(g.inner, index, item) })
	in.cast(item, check{elementOf(in.guardOf(g.inner).t, store.Kind()), g.Flipped()})
}
