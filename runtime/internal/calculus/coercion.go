// Package calculus is the coercion calculus of Siek and Garcia for the plain lambda calculus, with random terms.
// It imports nothing of Seam, whose engines the tests hold to it.
package calculus

// Rules chooses one of the four calculi, or none: Erased leaves the casts out.
type Rules struct{ Eager, UD, Erased bool }

// coercion is in normal form: a projection, a pair, and an injection or a failure, each of them optional.
type coercion struct {
	project      *Type // I?projectLabel
	projectLabel string
	pair         *pair
	inject       *Type  // I!
	fail         string // Fail ℓ
}

// pair is c → d.
type pair struct{ c, d coercion }

func (c coercion) isBareFail() bool { return c.fail != "" && c.project == nil && c.pair == nil }

var groundArrow = arrow(dynType, dynType)

// cast is the coercion of s ⇒ t under a label.
func (r Rules) cast(s, t *Type, label string) coercion {
	switch {
	case s.isArrow() && t.isArrow():
		return r.arrow(r.cast(t.dom, s.dom, label), r.cast(s.result, t.result, label))
	case s == t:
		return coercion{}
	case t == dynType && r.UD && s.isArrow() && !s.equals(groundArrow):
		return r.compose(r.cast(s, groundArrow, label), coercion{inject: groundArrow})
	case t == dynType:
		return coercion{inject: s}
	case s == dynType && r.UD && t.isArrow() && !t.equals(groundArrow):
		return r.compose(coercion{project: groundArrow, projectLabel: label}, r.cast(groundArrow, t, label))
	case s == dynType:
		return coercion{project: t, projectLabel: label}
	}
	return coercion{fail: label}
}

// arrow is c → d. It holds the one rule that is eager.
func (r Rules) arrow(c, d coercion) coercion {
	switch {
	case r.Eager && c.isBareFail():
		return c
	case r.Eager && d.isBareFail():
		return d
	}
	return coercion{pair: &pair{c, d}}
}

// compose is first; second.
func (r Rules) compose(first, second coercion) coercion {
	switch {
	case first.fail != "":
		return first
	case first.inject != nil && second.project != nil:
		between := r.cast(first.inject, second.project, second.projectLabel)
		first.inject, second.project = nil, nil
		return r.compose(r.compose(first, between), second)
	case first.inject != nil: // second goes from ? with no projection, so it is the identity
		return first
	case second.project != nil: // and likewise
		return second
	case first.pair != nil && second.pair != nil:
		both := r.arrow(r.compose(second.pair.c, first.pair.c), r.compose(first.pair.d, second.pair.d))
		if first.pair = both.pair; both.fail != "" {
			first.fail = both.fail
			return first
		}
	case second.pair != nil:
		first.pair = second.pair
	}
	first.inject, first.fail = second.inject, second.fail
	return first
}
