package flow

import (
	"slices"

	"seam/checker/types"
)

// inert reports whether nothing can tell if the values of v were cast to t or not.
func (p *proof) inert(v value, t *types.Type) bool { return p.fits(v, t) && p.unguarded(v, t) }

// onlyChecks reports whether a cast to t gives back any value that it accepts as it is.
func (s *solver) onlyChecks(t *types.Type) bool {
	return t.IsFlat() && closed(t) && (!s.semantics.Grounds() || !t.HasDyn())
}

// unguarded reports whether a cast to t puts no guard on a value of v, or only guards that make no difference.
func (p *proof) unguarded(v value, t *types.Type) bool {
	if v.within(^kindStructured) || p.onlyChecks(t) {
		return true
	}
	if !closed(t) {
		return false
	}
	cases := p.outlineOf(t).cases
	for _, a := range cases {
		if a.some&v.kinds&kindStructured != 0 && (len(a.Positive) > 0 || p.injects(a)) {
			return false
		}
	}
	return all(v.nodes, func(n *node) bool {
		return p.assume(claim{n, t, false}, func() bool {
			return all(cases, func(a alternative) bool { return !p.mayMatch(n, a, disjointDepth) || p.nodeUnguarded(n, a) })
		})
	})
}

// injects reports whether a cast guards what it puts into the case, as UD does for ?.
func (s *solver) injects(a alternative) bool { return s.semantics.Grounds() && len(a.Opaque) > 0 }

func (p *proof) nodeUnguarded(n *node, a alternative) bool {
	switch {
	case len(a.Positive) == 0:
		return !p.injects(a) || p.injectionIsIdle(n)
	case p.injects(a) || !a.exact:
		return false
	case n.kind == kindFunction:
		return p.functionGuardIsIdle(n, a.Positive)
	case n.kind == kindRef || n.kind == kindArray:
		return len(a.Positive) == 1 && p.storeGuardIsIdle(n, a.Positive[0].Parts()[0])
	}
	return p.everyPart(n, a.Positive[0], p.unguarded)
}

func (p *proof) injectionIsIdle(n *node) bool {
	switch {
	case n.kind == kindFunction:
		return n.code != nil && n.ownType() != nil && p.functionGuardIsIdle(n, []*types.Type{types.Ground(n.ownType())})
	case n.kind == kindRef || n.kind == kindArray:
		return p.storeGuardIsIdle(n, types.Dyn)
	case n.kind == kindRecord && n.static != nil:
		return false // it may have more fields
	}
	for i := range n.size() {
		if !p.unguarded(p.part(n, i), types.Dyn) {
			return false
		}
	}
	return true
}

// mayKeepType reports whether n may keep its own type where a guard would have given it another. Later casts
// start from that type, so all of its uses must be in sight, and eager casts remember the types passed.
func (s *solver) mayKeepType(n *node) bool { return !n.escaped && !s.semantics.Eager() }

// functionGuardIsIdle reports whether a guard to the intersection of arrows would never fail, and never
// change an argument or a result.
func (p *proof) functionGuardIsIdle(n *node, arrows []*types.Type) bool {
	if n.code == nil {
		return false
	}
	own, target := arrowsOf(n.ownType()), arrows[0]
	if len(own) == 0 || target.Kind() != types.KindArrow || own[0].Arity() != target.Arity() {
		return false
	}
	args, same := p.read(n.param()), slices.Equal(own, arrows)
	if len(arrows) > 1 {
		return same && all(arrows, func(arrow *types.Type) bool { return all(arrow.Parts(), p.onlyChecks) })
	}
	return (same || p.mayKeepType(n)) &&
		p.inert(args, types.Dom(n.ownType())) && p.inert(args, target.Parts()[0]) &&
		p.inert(p.resultOf(n), target.Parts()[1])
}

// arrowsOf lists the arrows whose intersection t is. It is nil if t is nil or anything else.
func arrowsOf(t *types.Type) []*types.Type {
	if t == nil {
		return nil
	}
	cases := types.Cases(t)
	if len(cases) != 1 || len(cases[0].Opaque)+len(cases[0].Negative) > 0 ||
		!all(cases[0].Positive, func(t *types.Type) bool { return t.Kind() == types.KindArrow }) {
		return nil
	}
	return cases[0].Positive
}

// elementType is the current type of the elements of the store n.
func (n *node) elementType() *types.Type {
	if n.static != nil {
		return n.static.Parts()[0]
	}
	return n.element
}

func (p *proof) storeGuardIsIdle(n *node, element *types.Type) bool {
	contents, own := p.part(n, 0), n.elementType()
	return (own == element || p.mayKeepType(n)) && p.inert(contents, own) && p.inert(contents, element)
}

// passesArgument reports whether a guard to arrow can be put on the function n, and hands it arg unchanged.
func (p *proof) passesArgument(n *node, arrow *types.Type, arg value) bool {
	if n.static != nil {
		// The current type is some subtype, which takes at least the same arguments.
		dom := n.static.Parts()[0]
		return !p.semantics.Eager() && n.static.Arity() == arrow.Arity() && p.onlyChecks(dom) && p.fits(arg, dom) &&
			(!p.semantics.Grounds() || arg.within(^kindStructured))
	}
	own := arrowsOf(n.ownType())
	return len(own) > 0 && own[0].Arity() == arrow.Arity() && (len(own) > 1 || p.mayMeet(own[0], arrow)) &&
		p.inert(arg, types.Dom(n.ownType()))
}

// mayMeet reports whether a guard from a to b is sure not to fail before it is used.
func (s *solver) mayMeet(a, b *types.Type) bool {
	switch {
	case !s.semantics.Eager() || a == types.Dyn || b == types.Dyn || a == b && closed(a):
		return true
	case a.Kind() != types.KindArrow || b.Kind() != types.KindArrow || a.Arity() != b.Arity():
		return false
	}
	return s.mayMeet(a.Parts()[0], b.Parts()[0]) && s.mayMeet(a.Parts()[1], b.Parts()[1])
}
