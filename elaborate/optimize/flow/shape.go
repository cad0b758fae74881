package flow

import (
	"slices"

	"seam/checker/types"
)

const (
	maxProofSteps = 2000
	// disjointDepth is how far into tuples and records to look for a part that rules a type out.
	disjointDepth = 3
)

// proof answers one question about values. Nodes and types may both be recursive, so it takes a claim that
// it is in the middle of proving for true. The answer false means only that it found no proof.
type proof struct {
	*solver
	assumed map[claim]bool
	order   []claim
	steps   int
}

// claim is that a node has its shape in a type, or else that a cast to the type puts no guard on it.
type claim struct {
	node    *node
	target  *types.Type
	ofShape bool
}

func (s *solver) prove() *proof { return &proof{solver: s} }

func (p *proof) assume(c claim, holds func() bool) bool {
	if p.assumed[c] {
		return true
	}
	p.steps++
	if p.fuel -= len(p.outlineOf(c.target).cases); p.steps > maxProofSteps || p.fuel < 0 {
		return false
	}
	if p.assumed == nil {
		p.assumed = map[claim]bool{}
	}
	before := len(p.order)
	p.assumed[c], p.order = true, append(p.order, c)
	if holds() {
		return true
	}
	for _, unfounded := range p.order[before:] {
		delete(p.assumed, unfounded)
	}
	p.order = p.order[:before]
	return false
}

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

// fits reports whether every value of v has its shape in t.
func (p *proof) fits(v value, t *types.Type) bool {
	o := p.outlineOf(t)
	if v.kinds&^o.whole != 0 {
		if v.constant == nil {
			return false
		}
		if surely, _ := o.admits(v); !surely {
			return false
		}
	}
	return all(v.nodes, func(n *node) bool { return p.nodeFits(n, t) })
}

func (p *proof) nodeFits(n *node, t *types.Type) bool {
	o := p.outlineOf(t)
	return n.kind&o.whole != 0 || p.assume(claim{n, t, true}, func() bool {
		return slices.ContainsFunc(o.cases, func(a alternative) bool {
			if !a.exact || a.some&n.kind == 0 {
				return false
			}
			return n.kind&(kindTuple|kindRecord) == 0 || p.everyPart(n, a.Positive[0], p.fits)
		})
	})
}

// everyPart reports whether n surely has the parts that the tuple or record type t names, and whether holds
// accepts each with its type.
func (s *solver) everyPart(n *node, t *types.Type, holds func(value, *types.Type) bool) bool {
	if n.kind == kindRecord {
		return all(t.Fields(), func(f types.Field) bool {
			part, present := s.field(n, f.Name)
			return present && holds(part, f.Type)
		})
	}
	if !allowsSize(t, n.size()) {
		return false
	}
	for i, part := range t.Parts() {
		if !holds(s.part(n, i), part) {
			return false
		}
	}
	return true
}

func allowsSize(tuple *types.Type, size int) bool {
	return size == len(tuple.Parts()) || size > len(tuple.Parts()) && tuple.IsOpen()
}

// mayFit reports whether some value of v may have its shape in t.
func (s *solver) mayFit(v value, t *types.Type, depth int) bool {
	o := s.outlineOf(t)
	return o.mayHoldKinds(v) || slices.ContainsFunc(v.nodes, func(n *node) bool { return s.nodeMayFit(n, o, depth) })
}

// mayHoldKinds looks at the part of v that is not nodes.
func (o *outline) mayHoldKinds(v value) bool {
	if v.constant == nil {
		return v.kinds&o.some != 0
	}
	_, maybe := o.admits(v)
	return maybe
}

func (s *solver) nodeMayFit(n *node, o *outline, depth int) bool {
	s.fuel -= len(o.cases)
	return slices.ContainsFunc(o.cases, func(a alternative) bool { return s.mayMatch(n, a, depth) })
}

func (s *solver) mayMatch(n *node, a alternative, depth int) bool {
	switch {
	case a.some&n.kind == 0:
		return false
	case len(a.Positive) == 0 || n.kind&(kindTuple|kindRecord) == 0 || depth == 0 || s.fuel < 0:
		return true
	case n.kind == kindRecord:
		return all(a.Positive[0].Fields(), func(f types.Field) bool {
			part, _ := s.field(n, f.Name)
			return s.mayFit(part, f.Type, depth-1)
		})
	}
	return s.everyPart(n, a.Positive[0], func(part value, t *types.Type) bool { return s.mayFit(part, t, depth-1) })
}

// inside holds the values of v whose shape is in the flat type t.
func (s *solver) inside(v value, t *types.Type) value {
	o, keep := s.outlineOf(t), kinds(0)
	if o.mayHoldKinds(v) {
		keep = o.some
	}
	var vague kinds // where the type says more than a static node does
	v = v.filter(keep, func(n *node) bool {
		may := s.nodeMayFit(n, o, disjointDepth)
		if may && n.static != nil && n.kind == kindTuple && n.static.IsFlat() && !s.prove().nodeFits(n, t) {
			vague |= n.kind
		}
		return may
	})
	return s.narrow(s.join(v, value{kinds: vague}), t)
}

// outside holds the values of v whose shape is not in the flat type t.
func (s *solver) outside(v value, t *types.Type) value {
	keep := ^s.outlineOf(t).whole
	if s.prove().fits(value{kinds: v.kinds, constant: v.constant}, t) {
		keep = 0
	}
	return v.filter(keep, func(n *node) bool { return !s.prove().nodeFits(n, t) })
}
