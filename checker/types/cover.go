package types

import "slices"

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

// isCovered reports whether the holes together hold all of a row whose columns are not empty. This is as hard
// as satisfiability, and takes the same two short cuts: a value that no hole mentions, and the smallest hole first.
func (s *solver) isCovered(row []*set, holes [][]cell) bool {
	row = slices.Clone(row)
	for escaped := true; escaped; escaped = len(holes) > 2 && s.escape(row, holes) {
		var covered bool
		if holes, covered = s.relevant(row, holes); covered || len(holes) <= 1 {
			return covered
		}
	}
	for _, c := range holes[0] {
		whole := row[c.column]
		row[c.column] = s.minus(whole, c.set)
		if !s.isEmpty(row[c.column]) && !s.isCovered(row, holes[1:]) {
			return false
		}
		if row[c.column] = s.intersect(whole, c.set); s.isEmpty(row[c.column]) {
			break
		}
	}
	return true
}

// relevant keeps the holes that meet the row, and of each the cells that do not hold their whole column. The hole
// with the fewest comes first; one with none covers the row.
func (s *solver) relevant(row []*set, holes [][]cell) (kept [][]cell, covered bool) {
	s.budget.spend(len(row) + len(holes))
	holdsColumn := func(c cell) bool { return s.within(row[c.column], c.set) }
	missesColumn := func(c cell) bool { return s.isAlwaysEmpty(s.intersect(row[c.column], c.set)) }
	for _, hole := range holes {
		if slices.ContainsFunc(hole, missesColumn) {
			continue
		}
		if slices.ContainsFunc(hole, holdsColumn) {
			hole = slices.DeleteFunc(slices.Clone(hole), holdsColumn)
		}
		if len(hole) == 0 {
			return nil, true
		}
		if kept = append(kept, hole); len(hole) < len(kept[0]) {
			kept[0], kept[len(kept)-1] = hole, kept[0]
		}
	}
	return kept, false
}

// escape narrows each column to its values outside all the cells, if it has any: should the row have a value
// outside the holes, it has one with those. It reports whether it narrowed a column.
func (s *solver) escape(row []*set, holes [][]cell) (narrowed bool) {
	mentioned := make([][]*set, len(row))
	for _, hole := range holes {
		for _, c := range hole {
			mentioned[c.column] = append(mentioned[c.column], c.set)
		}
	}
	for column, sets := range mentioned {
		if len(sets) == 0 {
			continue
		}
		if rest := s.minus(row[column], foldBalanced(sets, s.union)); !s.isEmpty(rest) {
			row[column], narrowed = rest, true
		}
	}
	return narrowed
}
