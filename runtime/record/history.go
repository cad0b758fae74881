package record

import (
	"slices"

	"seam/checker/core"
)

// history is a place where values are made, and then the casts that they have passed, each once. Histories are
// interned, so a loop that keeps casting allocates none once warm.
type history struct {
	origin core.Pos
	last   *core.Site // nil before the first cast
	before *history

	next   map[*core.Site]*history
	joined map[joining]*history
	plain  trail // of a value that has no parts and no guards
}

type joining struct {
	casts    *history
	reversed bool
}

func newHistory(origin core.Pos, last *core.Site, before *history) *history {
	h := &history{origin: origin, last: last, before: before}
	h.plain.past = h
	return h
}

// casts lists the casts, oldest first. h may be nil.
func (h *history) casts() (sites []*core.Site) {
	for ; h != nil && h.last != nil; h = h.before {
		sites = append(sites, h.last)
	}
	slices.Reverse(sites)
	return sites
}

func (h *history) then(site *core.Site) *history {
	next := h.next[site]
	if next == nil {
		if next = h; !slices.Contains(h.casts(), site) {
			next = newHistory(h.origin, site, h)
		}
		if h.next == nil {
			h.next = map[*core.Site]*history{}
		}
		h.next[site] = next
	}
	return next
}

// join is h followed by the casts of another history, which may be nil.
func (h *history) join(other *history, reversed bool) *history {
	if other == nil || other.last == nil {
		return h
	}
	key := joining{other, reversed}
	joined := h.joined[key]
	if joined == nil {
		sites := other.casts()
		if joined = h; reversed {
			slices.Reverse(sites)
		}
		for _, site := range sites {
			joined = joined.then(site)
		}
		if h.joined == nil {
			h.joined = map[joining]*history{}
		}
		h.joined[key] = joined
	}
	return joined
}
