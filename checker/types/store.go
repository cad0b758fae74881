package types

import "slices"

// storesAreEmpty rests on a store having one element type, which an atom bounds from above by what is
// read and from below by what may be written. For a type that a user can write the bounds are equal.
func (s *solver) storesAreEmpty(positive, negative []atom) bool {
	holdsAll := func(atoms ...atom) bool {
		read, write := s.elementBounds(atoms)
		return slices.ContainsFunc(negative, func(n atom) bool {
			return s.within(read, s.part(n, 0)) && s.within(s.part(n, 1), write)
		})
	}
	if s.haveNoElement(positive) {
		return true
	}
	// A cast lets a Ref(Int) into Ref(?) & Ref(Int), so the bounds of Ref(Any) must not be mixed with the other's.
	if slices.ContainsFunc(positive, func(a atom) bool { return a.t.HasDyn() && a.reading.ofDyn() >= asAny }) {
		return slices.ContainsFunc(positive, func(a atom) bool { return holdsAll(a) })
	}
	return holdsAll(positive...)
}

func (s *solver) elementBounds(atoms []atom) (read, write *set) {
	read, write = s.any, s.none
	for _, a := range atoms {
		read, write = s.intersect(read, s.part(a, 0)), s.union(write, s.part(a, 1))
	}
	return read, write
}

// haveNoElement reports whether no element type is within the bounds of all the stores, whatever is chosen for their
// variables. Where those may be ?, each ? is chosen on its own, as it is by a cast.
func (s *solver) haveNoElement(stores []atom) bool {
	q, stores := always, slices.Clone(stores)
	for i, a := range stores {
		switch r := a.reading.ofDyn(); {
		case a.hasVariables() && a.reading&variablesStatic != 0:
			q = s.quantifier.dual()
		case a.hasVariables() || a.t.HasDyn() && r != upper && r != lower:
			stores[i] = atom{withDynForVariables(a.t), upper}
		}
	}
	read, write := s.elementBounds(stores)
	return !s.under(q, func() bool { return s.within(write, read) })
}

func withDynForVariables(t *Type) *Type {
	replacements := make(map[string]*Type, len(t.free))
	for _, name := range t.free {
		replacements[name] = Dyn
	}
	return Substitute(t, replacements)
}
