package types

import "slices"

// Subtype reports whether s ≤ t with ? read as an opaque variable, that is, whether no cast is needed. It holds
// whatever the variables stand for, types with ? included.
func Subtype(s, t *Type) bool { return s == t || plainlyWithin(s, t) || within(s, opaque, t, opaque) }

// Equivalent reports whether each is a Subtype of the other.
func Equivalent(s, t *Type) bool { return Subtype(s, t) && Subtype(t, s) }

func within(s *Type, sReading reading, t *Type, tReading reading) bool {
	if isBasic(s) && isBasic(t) {
		return s.basic.within(t.basic)
	}
	return ask(func(solver *solver) bool {
		return solver.within(solver.read(s, sReading), solver.read(t, tReading))
	})
}

// IsEmpty reports whether t holds no value, whatever its ?s stand for.
func IsEmpty(t *Type) bool {
	return t == Never || !plainlyInhabited(t, plainFuel) && within(t, upper, Never, upper)
}

// isStaticallyEmpty reports whether t holds no value as long as its variables stand for types without ?.
func isStaticallyEmpty(t *Type) bool {
	return IsEmpty(t) || len(t.free) > 0 && t.has(hasIntersection) && within(t, upper|variablesStatic, Never, upper)
}

// Overlap reports whether some value may be in both types.
func Overlap(s, t *Type) bool { return !plainlyDisjoint(s, t) && !IsEmpty(and(s, t)) }

// MustFail reports whether s has values and none has a shape in t, so that casting any of them is blamed.
func MustFail(s, t *Type) bool {
	return within(and(s, t), shape, Never, shape) && !IsEmpty(s) && !s.HasForall()
}

// ShapeImplies reports whether every value whose shape is in all of passed has its shape in the flat type t.
func ShapeImplies(passed []*Type, t *Type) bool {
	return t.IsFlat() && ShapeWithin(and(passed...), t)
}

// ShapeWithin reports whether every value whose shape is in s has its shape in t.
func ShapeWithin(s, t *Type) bool { return within(s, shape, t, shape) }

// The "plainly" tests look at a few constructors without the solver. False means that they do not know.
const plainFuel = 4

func plainlyInhabited(t *Type, fuel int) bool {
	if fuel == 0 {
		return false
	}
	switch t = t.Unfold(); t.kind {
	case KindBasic:
		return t != Never
	case KindDyn, KindInvalid, KindVar, KindArrow, KindForall:
		return true
	case KindTuple, KindRecord:
		return !slices.ContainsFunc(t.parts, func(part *Type) bool { return !plainlyInhabited(part, fuel-1) })
	case KindUnion:
		return plainlyInhabited(t.parts[0], fuel-1)
	}
	return false
}

func plainlyWithin(s, t *Type) bool { return withinByFuel(s, t, plainFuel) }

func withinByFuel(s, t *Type, fuel int) bool {
	if s == t || s == Never || t == Any {
		return true
	}
	if fuel == 0 {
		return false
	}
	s, t = s.Unfold(), t.Unfold()
	switch {
	case s == t:
		return true
	case t.kind == KindUnion:
		return slices.Contains(t.parts, s)
	case s.kind == KindIntersection:
		return slices.Contains(s.parts, t)
	case isBasic(t):
		return t.Holds(s.class()) || isBasic(s) && s.basic.within(t.basic)
	case s.kind != t.kind || s.mark != t.mark:
		return false
	case s.kind == KindArrow:
		return withinByFuel(t.parts[0], s.parts[0], fuel-1) && withinByFuel(s.parts[1], t.parts[1], fuel-1)
	case s.kind != KindRecord && (s.kind != KindTuple || len(s.parts) != len(t.parts)):
		return false
	}
	for i, part := range t.parts {
		if own := s.partLike(t, i); own == nil || !withinByFuel(own, part, fuel-1) {
			return false
		}
	}
	return true
}

func plainlyDisjoint(s, t *Type) bool { return disjointByFuel(s, t, plainFuel) }

func disjointByFuel(s, t *Type, fuel int) bool {
	if fuel == 0 || s == t {
		return false
	}
	s, t = s.Unfold(), t.Unfold()
	if isBasic(t) {
		s, t = t, s
	}
	switch {
	case isBasic(t):
		return !s.basic.overlaps(t.basic)
	case t.class() == 0:
		return false
	case isBasic(s):
		return !s.Holds(t.class())
	case s.class() != t.class():
		return s.class() != 0
	case s.kind == t.kind && (s.kind == KindArrow || s.kind == KindRef || s.kind == KindArray):
		return s.mark != t.mark
	case s.kind == KindTuple && !s.allowsSize(len(t.parts)) && !t.allowsSize(len(s.parts)):
		return true
	case s.kind != KindTuple && s.kind != KindRecord:
		return false
	}
	for i, part := range s.parts {
		if other := t.partLike(s, i); other != nil && disjointByFuel(part, other, fuel-1) {
			return true
		}
	}
	return false
}

// partLike is the part of the tuple or record t in the place of other's part i, or nil.
func (t *Type) partLike(other *Type, i int) *Type {
	if t.kind == KindRecord {
		return t.field(other.names[i])
	}
	if i < len(t.parts) {
		return t.parts[i]
	}
	return nil
}
