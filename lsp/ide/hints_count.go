package ide

import (
	"fmt"
	"slices"

	"seam/checker"
	"seam/checker/core"
)

// castCounts is the part of the latest profile that lies in one file. It knows casts by their places, since
// an item that is checked again gets new sites.
type castCounts struct {
	counts  map[castPlace]int64
	hottest int64
}

type castPlace struct {
	checker.Range
	label string
}

func (all Outcomes) castCounts(s *checker.Snapshot, f *checker.File) castCounts {
	c := castCounts{counts: map[castPlace]int64{}}
	add := func(site *core.Site, count int64) {
		if at, found := s.Locate(site.Pos); found && at.File == f {
			c.counts[castPlace{at.Range, site.Label}] += count
		}
		c.hottest = max(c.hottest, count)
	}
	for _, outcome := range slices.Backward(all) {
		for _, site := range outcome.Profile.Watched {
			add(site, 0)
		}
		for _, ran := range outcome.Profile.Counts {
			add(ran.Site, ran.Count)
		}
		if len(outcome.Profile.Watched) > 0 {
			break
		}
	}
	return c
}

func (c castCounts) of(cast Cast) (count int64, watched bool) {
	count, watched = c.counts[castPlace{cast.Range, cast.Site.Label}]
	return count, watched
}

func (c castCounts) hint(offset int, count int64) Hint {
	label, meaning := fmt.Sprintf("×%d", count), Prose("How often this cast ran in the last profile.")
	switch count {
	case 0:
		meaning = "This cast cost nothing in the last profile: it was optimized away, or not reached."
	case c.hottest:
		label += " hottest"
	}
	return Hint{Offset: offset, Kind: CountHint, Label: label, Tooltip: Text{meaning}}
}
