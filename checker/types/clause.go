package types

import "slices"

// clauseIsEmpty reports whether no value of the class is in every positive atom and in no negative one.
func (s *solver) clauseIsEmpty(class Class, positive, negative []atom) bool {
	switch class {
	case ClassTuple:
		return s.tuplesAreEmpty(positive, negative)
	case ClassRecord:
		return s.recordsAreEmpty(positive, negative)
	case ClassFunction:
		return s.functionsAreEmpty(positive, negative)
	}
	return s.storesAreEmpty(positive, negative)
}

func (t *Type) allowsSize(size int) bool {
	return len(t.parts) == size || t.IsOpen() && len(t.parts) < size
}

func (s *solver) tuplesAreEmpty(positive, negative []atom) bool {
	if closed := slices.IndexFunc(positive, func(a atom) bool { return !a.t.IsOpen() }); closed >= 0 {
		return s.sizedTuplesAreEmpty(len(positive[closed].t.parts), positive, negative)
	}
	longest := 0
	for _, a := range slices.Concat(positive, negative) {
		longest = max(longest, len(a.t.parts))
	}
	for size := longest + 1; size >= 0; size-- {
		if !s.sizedTuplesAreEmpty(size, positive, negative) {
			return false
		}
	}
	return true
}

func (s *solver) sizedTuplesAreEmpty(size int, positive, negative []atom) bool {
	if slices.ContainsFunc(positive, func(a atom) bool { return !a.t.allowsSize(size) }) {
		return true
	}
	negative = slices.DeleteFunc(slices.Clone(negative), func(a atom) bool { return !a.t.allowsSize(size) })
	column := func(_ *Type, part int) int { return part }
	return s.productIsEmpty(slices.Repeat([]*set{s.any}, size), column, positive, negative)
}

func (s *solver) recordsAreEmpty(positive, negative []atom) bool {
	columns := map[string]int{}
	for _, a := range slices.Concat(positive, negative) {
		for _, name := range a.t.names {
			if _, known := columns[name]; !known {
				columns[name] = len(columns)
			}
		}
	}
	column := func(t *Type, part int) int { return columns[t.names[part]] }
	return s.productIsEmpty(slices.Repeat([]*set{s.anyOrAbsent}, len(columns)), column, positive, negative)
}

func (s *solver) functionsAreEmpty(positive, negative []atom) bool {
	var arrows, generics []atom
	for _, a := range positive {
		if a.t.kind == KindForall {
			generics = append(generics, a)
		} else if a.t.mark != 0 || a.t.parts[0] != Never { // Never -> T holds every function
			arrows = append(arrows, a)
		}
	}
	if len(generics) > 0 && slices.ContainsFunc(arrows, s.holdsNoGeneric) {
		return true
	}
	return slices.ContainsFunc(negative, func(n atom) bool {
		if n.t.kind == KindForall {
			return s.genericsWithin(generics, n)
		}
		return s.arrowsWithin(arrows, n)
	})
}

// holdsNoGeneric reports whether an arrow takes some argument, and so does not hold every function.
func (s *solver) holdsNoGeneric(arrow atom) bool {
	return arrow.t.mark != 0 || arrow.t.parts[0].HasDyn() ||
		!s.under(s.quantifier.dual(), func() bool { return s.isEmpty(s.part(arrow, 0)) })
}

func (s *solver) genericsWithin(generics []atom, super atom) bool {
	q := s.quantifier
	if !super.hasVariables() && !slices.ContainsFunc(generics, atom.hasVariables) {
		q = always // a bound variable is not there to be chosen
	}
	all := []*Type{super.t}
	for _, a := range generics {
		all = append(all, a.t)
	}
	variable, body := sharedVar(all...), s.any
	for _, a := range generics {
		body = s.intersect(body, s.read(a.t.open(variable), a.reading))
	}
	return len(generics) > 0 && s.under(q, func() bool { return s.within(body, s.read(super.t.open(variable), super.reading)) })
}

func (s *solver) arrowsWithin(arrows []atom, super atom) bool {
	uncovered := s.part(super, 0)
	for _, a := range arrows {
		if a.t.mark != super.t.mark {
			return false
		}
		uncovered = s.minus(uncovered, s.part(a, 0))
	}
	return s.isEmpty(uncovered) && s.neverGives(s.part(super, 0), s.minus(s.any, s.part(super, 1)), arrows)
}

// neverGives reports whether the arrows rule out all of results, for every one of args.
func (s *solver) neverGives(args, results *set, arrows []atom) bool {
	s.budget.spend(1)
	if s.isEmpty(args) || s.isEmpty(results) {
		return true
	}
	if len(arrows) == 0 {
		return false
	}
	dom, result := s.part(arrows[0], 0), s.part(arrows[0], 1)
	if s.isAlwaysEmpty(s.minus(results, result)) {
		return s.neverGives(args, results, arrows[1:])
	}
	return s.neverGives(s.intersect(args, dom), s.intersect(results, result), arrows[1:]) &&
		s.neverGives(s.minus(args, dom), results, arrows[1:])
}
