package flow

import (
	"slices"

	"seam/checker/types"
)

// load holds what is read from the stores of v.
func (w *walker) load(v Value) (result Value) {
	if v.kinds&kindStore != 0 {
		result = anything
	}
	for _, n := range v.nodes {
		if n.cast != nil {
			result = w.join(result, w.through(n, Value{}, true, func(Value) Value { return w.contents(n.base) }))
		} else {
			result = w.join(result, w.contents(n))
		}
	}
	return result
}

func (a *Analysis) contents(n *node) Value {
	switch {
	case n.parts == nil:
		return a.storable(n)
	case a.mayBeRefined(n):
		return a.part(n, 0)
	}
	return a.narrow(a.part(n, 0), n.elementType())
}

// storable holds what unknown code may leave in the store n.
func (a *Analysis) storable(n *node) Value {
	v := a.ofType(n.elementType())
	if a.mayBeRefined(n) {
		return Value{kinds: v.allKinds()}
	}
	return v
}

func (a *Analysis) isMonotonic(n *node) bool {
	return n.kind&kindStore != 0 && n.current != nil && (a.options.Semantics.RefinesStores() || n.current.IsMonotonic())
}

// mayBeRefined reports whether what the store n holds may have another current type than its own type says.
func (a *Analysis) mayBeRefined(n *node) bool {
	return a.isMonotonic(n) && (n.current.HasDyn() || !closed(n.current))
}

// probeWrite casts what is written to the monotonic stores of v to any type that they may have by then.
func (w *walker) probeWrite(v, written Value, probe *Cast) {
	probe.Operand = written
	lose := func() Value { return (&caster{walker: w, by: probe}).lose(written, types.Any) }
	if v.kinds != 0 {
		lose()
	}
	for _, n := range v.nodes {
		if n.parts == nil {
			lose()
			continue
		}
		if w.read(n.parts[0]); n.escaped {
			lose()
		}
		item := w.cast(written, n.elementType(), probe)
		for _, r := range n.refinements {
			w.flow(w.cast(item, r.element, probe), n.parts[0])
		}
		w.flow(item, n.parts[0])
	}
}

// store writes to the stores of v.
func (w *walker) store(v, written Value) {
	if v.kinds&kindStore != 0 {
		w.escape(written)
	}
	for _, n := range v.nodes {
		write := func(written Value) Value {
			if n.base.parts == nil {
				w.escape(written)
			} else {
				w.flow(written, n.base.parts[0])
			}
			return Value{}
		}
		if n.cast != nil {
			w.through(n, written, false, write)
		} else {
			write(written)
		}
	}
}

// refinement is a cast of a monotonic store to a type of elements.
type refinement struct {
	by      *Cast
	element *types.Type
}

func (r refinement) blame() { r.by.blameGuard() }

// refineStore casts a monotonic store, whose type becomes the meet of all that it has been cast to. So a cast
// checks the contents against the types of the others too.
func (c *caster) refineStore(n *node, target *types.Type) Value {
	own, r := n.elementType(), refinement{c.by, target.Parts()[0]}
	if r.element == types.Dyn || closed(own) && (r.element == own || !own.HasDyn() && c.meet(own, r.element)) {
		return n.alone
	}
	c.by.pinned = true
	if n.escaped || !c.meet(own, r.element) {
		r.blame()
	}
	if n.static != nil {
		return c.join(n.alone, c.ofType(target))
	}
	if !slices.Contains(n.refinements, r) {
		n.refinements = append(n.refinements, r)
		c.notify(n.parts[0])
	}
	if slices.Contains(c.refining, r) {
		return n.alone
	}
	c.refining = append(c.refining, r)
	for _, other := range n.refinements {
		if !c.meet(other.element, r.element) {
			r.blame()
		}
		c.flow(c.cast(c.read(n.parts[0]), other.element, c.by), n.parts[0])
	}
	c.refining = c.refining[:len(c.refining)-1]
	return n.alone
}
