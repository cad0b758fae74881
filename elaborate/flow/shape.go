package flow

import (
	"slices"

	"seam/checker/types"
)

const (
	maxProofSteps = 20_000
	// disjointDepth is how far into tuples and records to look for a part that rules a type out.
	disjointDepth = 3
)

// proof answers one question about values. Nodes and types may both be recursive, so it takes a claim that
// it is in the middle of proving for true. The answer false means only that it found no proof.
type proof struct {
	*Analysis
	// order lists what is assumed, and assumed holds the same past the first few.
	order   []claim
	assumed map[claim]bool
	steps   int
}

// claim is that a node has its shape in a type.
type claim struct {
	node   *node
	target *types.Type
}

// fits reports whether every value of v has its shape in t.
func (a *Analysis) fits(v Value, t *types.Type) bool {
	p := proof{Analysis: a, order: a.claims}
	a.claims = nil
	holds := p.fits(v, t)
	a.claims = p.order[:0]
	return holds
}

func (p *proof) assume(c claim, holds func() bool) bool {
	const few = 8
	if slices.Contains(p.order[:min(len(p.order), few)], c) || p.assumed[c] {
		return true
	}
	p.steps++
	if p.fuel -= 1 + len(p.outlineOf(c.target).cases)/4; p.steps > maxProofSteps || p.fuel < 0 {
		return false
	}
	before := len(p.order)
	if p.order = append(p.order, c); before >= few {
		if p.assumed == nil {
			p.assumed = map[claim]bool{}
		}
		p.assumed[c] = true
	}
	if holds() {
		return true
	}
	for _, unfounded := range p.order[before:] {
		delete(p.assumed, unfounded)
	}
	p.order = p.order[:before]
	return false
}

func (p *proof) fits(v Value, t *types.Type) bool {
	o := p.outlineOf(t)
	if rest := v.kinds &^ o.whole; rest != 0 {
		if surely, _ := o.admits(v.constant); !surely || rest&^kindNumber != 0 {
			return false
		}
	}
	return all(v.nodes, func(n *node) bool { return p.nodeFits(n, t) })
}

func (p *proof) nodeFits(n *node, t *types.Type) bool {
	o := p.outlineOf(t)
	switch {
	case n.kind&o.whole != 0 || n.kind&o.some == 0:
		return n.kind&o.whole != 0
	case n.atom != nil:
		surely, _ := o.admits(n.atom)
		return surely
	case n.kind&kindProduct == 0:
		return slices.ContainsFunc(o.cases, func(alt alternative) bool { return alt.exact && alt.some&n.kind != 0 })
	}
	return p.assume(claim{n, t}, func() bool {
		if n.kind == kindRecord || n.size() == 0 || len(o.cases) == 1 {
			return p.inSomeCase(n, o, nil)
		}
		// A tuple with one of several tags in front may be in another case for each.
		if first := p.part(n, 0); first.kinds == 0 && len(first.nodes) > 1 && first.within(kindTag) {
			return all(first.nodes, func(tag *node) bool { return p.inSomeCase(n, o, tag) })
		}
		return p.inSomeCase(n, o, nil)
	})
}

// inSomeCase takes the first part of the tuple n to be tag, unless that is nil.
func (p *proof) inSomeCase(n *node, o *outline, tag *node) bool {
	return slices.ContainsFunc(o.cases, func(alt alternative) bool {
		if !alt.exact || alt.some&n.kind == 0 || len(alt.Positive) == 0 {
			return false
		}
		first := tag
		return p.everyPart(n, alt.Positive[0], func(part Value, t *types.Type) bool {
			if first != nil {
				part, first = first.alone, nil
			}
			return p.fits(part, t)
		})
	})
}

// everyPart reports whether n surely has the parts that the tuple or record type t names, and whether holds
// accepts each with its type.
func (a *Analysis) everyPart(n *node, t *types.Type, holds func(Value, *types.Type) bool) bool {
	if n.kind == kindRecord {
		return all(t.Fields(), func(f types.Field) bool {
			part, present := a.field(n, f.Name)
			return present && holds(part, f.Type)
		})
	}
	if !allowsSize(t, n.size()) {
		return false
	}
	for i, part := range t.Parts() {
		if !holds(a.part(n, i), part) {
			return false
		}
	}
	return true
}

func allowsSize(tuple *types.Type, size int) bool {
	return size == len(tuple.Parts()) || size > len(tuple.Parts()) && tuple.IsOpen()
}

// mayFit reports whether some value of v may have its shape in t.
func (a *Analysis) mayFit(v Value, t *types.Type, depth int) bool {
	o := a.outlineOf(t)
	return o.mayHoldKinds(v) || slices.ContainsFunc(v.nodes, func(n *node) bool { return a.nodeMayFit(n, o, depth) })
}

// mayHoldKinds looks at the part of v that is not nodes.
func (o *outline) mayHoldKinds(v Value) bool {
	if v.constant == nil {
		return v.kinds&o.some != 0
	}
	_, maybe := o.admits(v.constant)
	return maybe || v.kinds&o.some&^kindNumber != 0
}

func (a *Analysis) nodeMayFit(n *node, o *outline, depth int) bool {
	a.fuel -= len(o.cases) / 4
	return slices.ContainsFunc(o.cases, func(alt alternative) bool { return a.mayMatch(n, alt, depth) })
}

func (a *Analysis) mayMatch(n *node, alt alternative, depth int) bool {
	switch {
	case alt.some&n.kind == 0:
		return false
	case n.atom != nil:
		return holdsConstant(alt.Base, n.atom)
	case len(alt.Positive) == 0 || n.kind&kindProduct == 0 || depth == 0 || a.fuel < 0:
		return true
	case n.kind == kindRecord:
		return all(alt.Positive[0].Fields(), func(f types.Field) bool {
			part, _ := a.field(n, f.Name)
			return a.mayFit(part, f.Type, depth-1)
		})
	}
	return a.everyPart(n, alt.Positive[0], func(part Value, t *types.Type) bool { return a.mayFit(part, t, depth-1) })
}

// maybeInside leaves out the values of v whose shape is surely not in t.
func (a *Analysis) maybeInside(v Value, t *types.Type) Value {
	o := a.outlineOf(t)
	keep := o.some
	if _, maybe := o.admits(v.constant); v.constant != nil && !maybe {
		keep &^= kindNumber
	}
	return v.filter(keep, func(n *node) bool { return a.nodeMayFit(n, o, disjointDepth) })
}

// inside holds the values of v whose shape is in the flat type t.
func (a *Analysis) inside(v Value, t *types.Type) Value {
	var refined Value // where the type says more than a static node does
	v = a.maybeInside(v, t).filter(kindAny, func(n *node) bool {
		if n.static == nil || n.kind != kindTuple || a.fits(n.alone, t) {
			return true
		}
		refined = a.join(refined, a.ofType(types.Intersect(n.static, t)))
		return false
	})
	return a.detail(a.join(v, refined), t)
}

// outside holds the values of v whose shape is not in the flat type t.
func (a *Analysis) outside(v Value, t *types.Type) Value {
	o := a.outlineOf(t)
	keep := ^o.whole
	if surely, _ := o.admits(v.constant); surely {
		keep &^= kindNumber
	}
	return v.filter(keep, func(n *node) bool { return !a.fits(n.alone, t) })
}
