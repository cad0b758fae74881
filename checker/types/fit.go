package types

import "slices"

const fitBudget = 400_000

// Fits reports whether the ?s in s and t can be replaced by non-empty types so that s ≤ t, without emptying
// s. It is exact where no connective meets a nested ?, and accepts more where one does. It takes variables for
// types without ?, and leaves it to the cast if they are not.
func Fits(s, t *Type) bool {
	if s == t || s.HasInvalid() || t.HasInvalid() {
		return true
	}
	return (&fitter{budget: fitBudget}).fits(s, t, false)
}

type fitQuestion struct {
	s, t     *Type
	mayEmpty bool
}

// fitter answers coinductively: a question that is still open counts as yes.
type fitter struct {
	budget  budget
	answers map[fitQuestion]bool
}

// fits may empty s when mayEmpty is set: inside an arrow or a store, that leaves the whole inhabited.
func (f *fitter) fits(s, t *Type, mayEmpty bool) bool {
	switch {
	case t == Dyn || plainlyWithin(s, t):
		return true
	case s == Dyn:
		return !IsEmpty(t)
	case !s.has(hasDyn|hasForall) && !t.has(hasDyn|hasForall):
		return within(s, opaque|variablesStatic, t, opaque|variablesStatic)
	}
	question := fitQuestion{s, t, mayEmpty}
	if answer, asked := f.answers[question]; asked {
		return answer
	}
	if f.answers == nil {
		f.answers = map[fitQuestion]bool{}
	}
	f.answers[question] = true
	f.answers[question] = f.casesFit(Outline(s), t, mayEmpty)
	return f.answers[question]
}

// casesFit asks that every case fits or can be emptied, and that one survives.
func (f *fitter) casesFit(cases []Case, t *Type, mayEmpty bool) bool {
	survives, emptied := mayEmpty, false
	for _, c := range cases {
		f.budget.spend(1)
		switch {
		case c.needsGradualVariable():
		case f.caseFits(c, t, mayEmpty):
			survives = true
		case c.canBeEmptied():
			emptied = true
		default:
			return false
		}
	}
	return survives || !emptied
}

// needsGradualVariable reports whether the case is like a & ~a.
func (c Case) needsGradualVariable() bool {
	t := c.Type()
	return len(t.free) > 0 && t.has(hasIntersection) && isStaticallyEmpty(t)
}

func (c Case) canBeEmptied() bool {
	t := c.Type()
	return t.has(hasNarrowedDyn) && within(t, lower|variablesStatic, Never, lower)
}

func (f *fitter) caseFits(c Case, t *Type, mayEmpty bool) bool {
	s := c.Type()
	if slices.ContainsFunc(c.Opaque, (*Type).HasDyn) {
		return Overlap(s, t)
	}
	if len(c.Positive) == 1 && len(c.Opaque)+len(c.Negative) == 0 {
		if only, ok := soleCandidate(s, t); ok {
			for _, atom := range only.Positive {
				if !f.atomFits(s, atom, mayEmpty) {
					return false
				}
			}
			return true
		}
	}
	return within(s, lower|variablesStatic, t, upper|variablesStatic) && Overlap(s, t)
}

// soleCandidate is the one case of t that the constructor s could be in, if it is only constructors too.
func soleCandidate(s, t *Type) (only Case, ok bool) {
	for _, c := range Outline(t) {
		if !c.Holds(s.class()) || len(c.Positive) > 0 && plainlyDisjoint(s, c.Positive[0]) {
			continue
		}
		if ok || len(c.Positive) == 0 || len(c.Negative) > 0 || slices.ContainsFunc(c.Opaque, isRigid) {
			return c, false
		}
		only, ok = c, true
	}
	return only, ok
}

func isRigid(t *Type) bool { return !t.HasDyn() }

func (f *fitter) atomFits(s, t *Type, mayEmpty bool) bool {
	switch {
	case t.kind == KindForall:
		variable := sharedVar(s, t)
		if s.kind == KindForall {
			s = s.open(variable)
		}
		return f.fits(s, t.open(variable), true)
	case s.kind == KindForall:
		return Subtype(s, t) || f.fits(s.open(Dyn), t, true)
	case s.kind == KindArrow:
		dom := t.parts[0]
		holdsEveryFunction := isStaticallyEmpty(dom) || dom.has(hasNarrowedDyn) && IsEmpty(Lower(dom))
		return holdsEveryFunction || f.fits(dom, s.parts[0], true) && f.fits(s.parts[1], t.parts[1], true)
	case s.kind == KindRef || s.kind == KindArray:
		return f.fits(s.parts[0], t.parts[0], true) && f.fits(t.parts[1], s.parts[1], true)
	case s.IsOpen() && !t.allowsSize(len(s.parts)+1):
		return false
	}
	for i, part := range t.parts {
		if own := s.partLike(t, i); own == nil || !f.fits(own, part, mayEmpty) {
			return false
		}
	}
	return true
}
