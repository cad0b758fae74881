package migrate

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"seam/checker"
)

// Edit replaces a range of a file.
type Edit struct {
	checker.Range
	Text string
}

func (e Edit) growth() int { return len(e.Text) - (e.End - e.Start) }

// edit is one among others.
type edit struct {
	Edit
	// Of the edits at one offset, a declaration comes first, and then one that leads.
	declares, leads bool
	// start is where the text stands once all edits are made.
	start int
}

// edits do not overlap.
type edits []edit

func (all edits) sort() {
	rank := func(e edit) int { return slices.Index([]bool{e.declares, e.leads, true}, true) }
	slices.SortStableFunc(all, func(a, b edit) int { return cmp.Or(a.Start-b.Start, rank(a)-rank(b)) })
	shift := 0
	for i, e := range all {
		all[i].start = e.Start + shift
		shift += e.growth()
	}
}

func (all edits) apply(text string) string {
	var out strings.Builder
	copied := 0
	for _, e := range all {
		out.WriteString(text[copied:e.Start])
		out.WriteString(e.Text)
		copied = e.End
	}
	return out.String() + text[copied:]
}

// before is where an offset of the edited text was. One in new text was at its start.
func (all edits) before(offset int) int {
	i := sort.Search(len(all), func(i int) bool { return all[i].start > offset })
	if i == 0 {
		return offset
	}
	e := all[i-1]
	if past := offset - e.start - len(e.Text); past >= 0 {
		return e.End + past
	}
	return e.Start
}

// after is the range that a range becomes, with what is inserted at its ends.
func (all edits) after(r checker.Range) checker.Range {
	shift := func(before func(edit) bool) int {
		i := sort.Search(len(all), func(i int) bool { return !before(all[i]) })
		if i == 0 {
			return 0
		}
		return all[i-1].start + len(all[i-1].Text) - all[i-1].End
	}
	return checker.Range{
		Start: r.Start + shift(func(e edit) bool { return e.Start < r.Start }),
		End:   r.End + shift(func(e edit) bool { return e.Start <= r.End }),
	}
}

// then gives the edits that do all of these and then the next, of which text is the outcome.
func (all edits) then(next edits, text string) (both edits) {
	// Each has a range in the text between the two, and makes the text before or after that longer.
	type change struct {
		checker.Range
		earlier, later int
	}
	var changes []change
	for _, e := range all {
		changes = append(changes, change{Range: checker.Range{Start: e.start, End: e.start + len(e.Text)}, earlier: e.growth()})
	}
	for _, e := range next {
		changes = append(changes, change{Range: e.Range, later: e.growth()})
	}
	slices.SortStableFunc(changes, func(a, b change) int { return a.Start - b.Start })
	for earlier, later := 0, 0; len(changes) > 0; {
		start, end := changes[0].Start, changes[0].End
		merged := edit{start: start + later}
		for merged.Start = start - earlier; len(changes) > 0 && changes[0].Start <= end; changes = changes[1:] {
			end, earlier, later = max(end, changes[0].End), earlier+changes[0].earlier, later+changes[0].later
		}
		merged.End, merged.Text = end-earlier, text[merged.start:end+later]
		both = append(both, merged)
	}
	return both
}
