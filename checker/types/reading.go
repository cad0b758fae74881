package types

// reading says what sets ? and the type variables stand for. Those of ? come in pairs, the second being the first
// under a negation.
type reading uint8

const (
	opaque reading = iota // a type variable, and another one under ~
	opaqueNegated
	upper // Any or Never, whichever makes the whole greater
	lower
	asAny // what ? holds at run time under D
	asAnyNegated
	asUniversal // what ? holds at run time under UD
	asUniversalNegated
	shape // as asAny, and an arrow or a store stands for all of its kind
	shapeNegated
)

// A variable may stand for a type with ?, and then a value can be in both a and ~a. So under a negation a
// variable is read as some part of itself.
const (
	variablesNegated reading = 1 << (iota + 4)
	// variablesStatic takes the variables for types without ?, so that nothing is in both a and ~a.
	variablesStatic
	// asTested lets every function and store past a negation, as a cast does.
	asTested

	ofVariables = variablesNegated | variablesStatic
)

func (r reading) ofDyn() reading { return r &^ (ofVariables | asTested) }

// forPart is the reading of t's part i.
func (r reading) forPart(t *Type, i int) reading {
	switch {
	case t.kind == KindNegation && r&variablesStatic == 0:
		return r ^ 1 ^ variablesNegated
	case t.kind == KindNegation, (r.ofDyn() == upper || r.ofDyn() == lower) && t.isContravariant(i):
		return r ^ 1
	}
	return r
}

// plainestFor drops what makes no difference to t, so that equal sets are more often the same atom.
func (r reading) plainestFor(t *Type) reading {
	if !t.HasDyn() && (r.ofDyn() < shape && r&asTested == 0 || t.IsFlat()) {
		r &= ofVariables
	}
	if len(t.free) == 0 {
		r &^= variablesNegated
	}
	if !t.has(hasIntersection|hasStore) || len(t.free) == 0 && !t.HasForall() {
		r &^= variablesStatic
	}
	return r
}

func (s *solver) read(t *Type, r reading) *set {
	r = r.plainestFor(t)
	key := atom{t, r}
	if known := s.readings[key]; known != nil {
		return known
	}
	s.budget.spend(1)
	result := s.readAfresh(t.Unfold(), r)
	s.readings[key] = result
	return result
}

func (s *solver) part(a atom, i int) *set { return s.read(a.t.parts[i], a.reading.forPart(a.t, i)) }

func (s *solver) readAfresh(t *Type, r reading) *set {
	switch t.kind {
	case KindBasic:
		return s.ofBasic(t.basic)
	case KindDyn, KindInvalid:
		return s.readDyn(r)
	case KindVar:
		if r&variablesNegated != 0 {
			return s.intersect(s.ofVariable(t.name), s.ofVariable("~"+t.name))
		}
		return s.ofVariable(t.name)
	case KindNegation:
		return s.minus(s.any, s.part(atom{t, r}, 0))
	case KindUnion, KindIntersection:
		members := make([]*set, len(t.parts))
		for i, part := range t.parts {
			members[i] = s.read(part, r)
		}
		if t.kind == KindUnion {
			return foldBalanced(members, s.union)
		}
		return foldBalanced(members, s.intersect)
	}
	switch {
	case t.kind == KindTuple || t.kind == KindRecord, r.ofDyn() < shape && (r&asTested == 0 || r&1 == 0):
		return s.ofAtom(atom{t, r})
	case r.ofDyn() == shape:
		return s.ofBasic(basic{classes: t.class()})
	}
	return s.none
}

func (s *solver) readDyn(r reading) *set {
	switch r.ofDyn() {
	case opaque:
		return s.ofVariable("?")
	case opaqueNegated:
		return s.ofVariable("~?")
	case upper, asAny, shape:
		return s.any
	case asUniversal:
		return s.read(s.universal, r)
	}
	return s.none
}
