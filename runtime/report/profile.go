package report

import (
	"fmt"

	"seam/runtime"
)

// shownCasts is the number of casts that a profile lists.
const shownCasts = 30

// Profile writes a table of the casts that ran, which must be in order of frequency.
func (p *Printer) Profile(counts []runtime.CastCount) {
	if len(counts) == 0 {
		p.printf("no cast ran\n")
		return
	}
	var total int64
	for _, c := range counts {
		total += c.Count
	}
	shown := counts[:min(len(counts), shownCasts)]
	rows := [][3]string{{"runs", "place", "cast"}}
	placeWidth := 0
	for _, c := range shown {
		at, _ := p.Snapshot.Locate(c.Site.Pos)
		place := p.place(at)
		placeWidth = max(placeWidth, columns.StringWidth(place))
		runs := fmt.Sprintf("%s %4.0f%%", Count(c.Count, ""), 100*float64(c.Count)/float64(total))
		rows = append(rows, [3]string{runs, place, harmless(fmt.Sprintf("%s  %s ⇒ %s", c.Label, c.Source, c.Target))})
	}
	for _, row := range rows {
		p.printf("%*s  %s  %s\n", len(rows[1][0]), row[0], columns.FillRight(row[1], placeWidth), row[2])
	}
	if more := len(counts) - len(shown); more > 0 {
		p.printf("and %s that ran less often\n", Count(more, "cast"))
	}
}
