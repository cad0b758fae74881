package report

import (
	"fmt"

	"seam/runtime/result"
)

// shownCasts is the number of casts that a profile lists.
const shownCasts = 30

// Profile writes a table of the casts that ran.
func (p *Printer) Profile(profile result.Profile) {
	switch {
	case len(profile.Unoptimized) > 0:
		p.printf("The optimizer removed every cast that would have run. Without it:\n")
		p.counts(profile.Unoptimized)
	case len(profile.Counts) == 0:
		p.printf("no cast ran\n")
	default:
		if p.counts(profile.Counts); profile.Optimized {
			p.printf("Casts that the optimizer removed are not counted.\n")
		}
	}
}

func (p *Printer) counts(counts []result.CastCount) {
	var total int64
	for _, c := range counts {
		total += c.Count
	}
	shown := counts[:min(len(counts), shownCasts)]
	type row struct{ runs, share, place, cast string }
	rows := []row{{"runs", "share", "place", "cast"}}
	for _, c := range shown {
		at, _ := p.Snapshot.Locate(c.Site.Pos)
		share := fmt.Sprintf("%.0f%%", 100*float64(c.Count)/float64(total))
		rows = append(rows, row{Count(c.Count, ""), share, p.place(at), harmless(fmt.Sprintf("%s  %s ⇒ %s", c.Label, c.Source, c.Target))})
	}
	runsWidth, placeWidth := 0, 0
	for _, r := range rows {
		runsWidth, placeWidth = max(runsWidth, len(r.runs)), max(placeWidth, columns.StringWidth(r.place))
	}
	for _, r := range rows {
		p.printf("%*s  %5s  %s  %s\n", runsWidth, r.runs, r.share, columns.FillRight(r.place, placeWidth), r.cast)
	}
	if more := len(counts) - len(shown); more > 0 {
		p.printf("and %s that ran less often\n", Count(more, "cast"))
	}
}
