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
	// A cast lets a Ref(Int) into Ref(?) & Ref(Int), which tells nothing of what ? is elsewhere.
	if slices.ContainsFunc(positive, s.isLoose) {
		return slices.ContainsFunc(positive, func(a atom) bool { return holdsAll(a) })
	}
	return holdsAll(positive...)
}

// isLoose reports whether a store's type has a ?, or a variable that may be one, which its reading takes for one fixed set.
func (s *solver) isLoose(store atom) bool {
	if store.hasVariables() {
		return store.reading&variablesStatic == 0 && s.quantifier == always
	}
	return store.t.HasDyn() && store.reading.ofDyn() != upper && store.reading.ofDyn() != lower
}

func (s *solver) elementBounds(atoms []atom) (read, write *set) {
	read, write = s.any, s.none
	for _, a := range atoms {
		read, write = s.intersect(read, s.part(a, 0)), s.union(write, s.part(a, 1))
	}
	return read, write
}

// haveNoElement reports whether no element type is within the bounds of all the stores, whatever is chosen for their
// variables. Each ? is chosen on its own, as it is by a cast.
func (s *solver) haveNoElement(stores []atom) bool {
	q, stores := always, slices.Clone(stores)
	for i, a := range stores {
		if s.isLoose(a) {
			stores[i] = atom{withDynForVariables(a.t), upper}
		} else if a.hasVariables() {
			q = s.quantifier.dual()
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
