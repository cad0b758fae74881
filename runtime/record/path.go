package record

import (
	"cmp"

	"seam/checker/core"
	"seam/runtime/value"
)

// Path is the history of a value: where it was made, and each cast that it, or something that held it, has
// passed, oldest first. The standard library has no part in it.
type Path struct {
	Made  core.Pos
	Casts []*core.Site
}

// PathOf gives the history of the value v that the run has just failed on, or of the part of it that a route of
// indices leads to.
func (r *Recorder) PathOf(v value.Value, route []int, blamed *core.Site) Path {
	t := r.flight.trail
	for ahead := r.flight.ahead; ahead != nil && ahead.last != nil && ahead.last != blamed; ahead = ahead.before {
		t = t.with(t.past.then(ahead.last))
	}
	t = find(v, r.flight.value, t)
	for _, i := range route {
		t, v = t.partOf(v, i), v.Part(i)
	}
	return Path{t.past.origin, t.past.casts()}
}

// mostSearched bounds a search, since stores can hold themselves.
const mostSearched = 1 << 20

// find gives the trail of wanted, which is whole or lies within it. If a cast had already copied or guarded it,
// the first value of its kind has to do.
func find(wanted, whole value.Value, t *trail) *trail {
	type candidate struct {
		value value.Value
		trail *trail
	}
	var alike *trail
	queue := []candidate{{whole, t}}
	for next := 0; next < len(queue); next++ {
		c := queue[next]
		if value.Same(c.value, wanted) {
			return c.trail
		}
		if alike == nil && c.value.Kind() == wanted.Kind() {
			alike = c.trail
		}
		for i, part := range contents(c.value) {
			if len(queue) < mostSearched {
				queue = append(queue, candidate{part, c.trail.partOf(c.value, i)})
			}
		}
	}
	return cmp.Or(alike, t)
}

func contents(v value.Value) []value.Value {
	switch {
	case v.HasParts():
		return v.Parts()
	case v.Is(value.KindRef) || v.Is(value.KindArray):
		return v.Store().Items
	}
	return nil
}
