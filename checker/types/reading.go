package types

// reading says what set ? stands for. Readings come in pairs, the second being the first under a negation.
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

func (r reading) negated() reading { return r ^ 1 }

// forPart is the reading of t's part i.
func (r reading) forPart(t *Type, i int) reading {
	if t.kind == KindNegation || (r == upper || r == lower) && t.isContravariant(i) {
		return r.negated()
	}
	return r
}

func (s *solver) read(t *Type, r reading) *set {
	if !t.HasDyn() && (r < shape || t.IsFlat()) {
		r = opaque
	}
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
	case r < shape || t.kind == KindTuple || t.kind == KindRecord:
		return s.ofAtom(atom{t, r})
	case r == shape:
		return s.ofBasic(basic{classes: t.class()})
	}
	return s.none
}

func (s *solver) readDyn(r reading) *set {
	switch r {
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
