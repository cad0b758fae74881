package migrate

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"seam/checker"
)

// edit replaces a range of a file.
type edit struct {
	checker.Range
	text string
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
		shift += len(e.text) - (e.End - e.Start)
	}
}

func (all edits) apply(text string) string {
	var out strings.Builder
	copied := 0
	for _, e := range all {
		out.WriteString(text[copied:e.Start])
		out.WriteString(e.text)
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
	if past := offset - e.start - len(e.text); past >= 0 {
		return e.End + past
	}
	return e.Start
}

// after is the range that a range becomes, with what is inserted at its ends.
func (all edits) after(r checker.Range) checker.Range {
	moved := r
	for _, e := range all {
		growth := len(e.text) - (e.End - e.Start)
		if e.Start < r.Start {
			moved.Start += growth
		}
		if e.Start <= r.End {
			moved.End += growth
		}
	}
	return moved
}
