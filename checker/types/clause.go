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

// cell is what a negative atom says about one column of a product.
type cell struct {
	column int
	set    *set
}

func (s *solver) productIsEmpty(row []*set, column func(*Type, int) int, positive, negative []atom) bool {
	for _, a := range positive {
		for i := range a.t.parts {
			row[column(a.t, i)] = s.intersect(row[column(a.t, i)], s.part(a, i))
		}
	}
	if slices.ContainsFunc(row, s.isEmpty) {
		return true
	}
	var holes [][]cell
	for _, a := range negative {
		if slices.ContainsFunc(positive, func(p atom) bool { return plainlyDisjoint(p.t, a.t) }) {
			continue
		}
		hole := make([]cell, len(a.t.parts))
		for i := range hole {
			hole[i] = cell{column(a.t, i), s.part(a, i)}
		}
		holes = append(holes, hole)
	}
	return s.isCovered(row, holes)
}

// isCovered reports whether the holes together hold all of a row whose columns are not empty.
func (s *solver) isCovered(row []*set, holes [][]cell) bool {
	s.budget.spend(len(row) + len(holes))
	var relevant [][]cell
	for _, hole := range holes {
		if !slices.ContainsFunc(hole, func(c cell) bool { return !s.within(row[c.column], c.set) }) {
			return true
		}
		if !slices.ContainsFunc(hole, func(c cell) bool { return s.disjoint(row[c.column], c.set) }) {
			relevant = append(relevant, hole)
		}
	}
	if len(relevant) <= 1 {
		return false
	}
	row = slices.Clone(row)
	for _, c := range relevant[0] {
		whole := row[c.column]
		row[c.column] = s.minus(whole, c.set)
		if !s.isEmpty(row[c.column]) && !s.isCovered(row, relevant[1:]) {
			return false
		}
		row[c.column] = s.intersect(whole, c.set)
	}
	return true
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
	if len(arrows) > 0 && len(generics) > 0 {
		return true
	}
	return slices.ContainsFunc(negative, func(n atom) bool {
		if n.t.kind == KindForall {
			return s.genericsWithin(generics, n)
		}
		return s.arrowsWithin(arrows, n)
	})
}

func (s *solver) genericsWithin(generics []atom, super atom) bool {
	all := []*Type{super.t}
	for _, a := range generics {
		all = append(all, a.t)
	}
	variable, body := sharedVar(all...), s.any
	for _, a := range generics {
		body = s.intersect(body, s.read(a.t.open(variable), a.reading))
	}
	return len(generics) > 0 && s.within(body, s.read(super.t.open(variable), super.reading))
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
	if s.within(results, result) {
		return s.neverGives(args, results, arrows[1:])
	}
	return s.neverGives(s.intersect(args, dom), s.intersect(results, result), arrows[1:]) &&
		s.neverGives(s.minus(args, dom), results, arrows[1:])
}

// storesAreEmpty rests on a store having one element type, which an atom bounds from above by what is
// read and from below by what may be written. For a type that a user can write the bounds are equal.
func (s *solver) storesAreEmpty(positive, negative []atom) bool {
	read, write := s.any, s.none
	for _, a := range positive {
		if a.t.mark != positive[0].t.mark {
			return true
		}
		read, write = s.intersect(read, s.part(a, 0)), s.union(write, s.part(a, 1))
	}
	return !s.within(write, read) || slices.ContainsFunc(negative, func(n atom) bool {
		alike := n.t.mark == 0
		if len(positive) > 0 {
			alike = n.t.mark == positive[0].t.mark
		}
		return alike && s.within(read, s.part(n, 0)) && s.within(s.part(n, 1), write)
	})
}
