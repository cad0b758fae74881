package record

import (
	"slices"
	"unsafe"

	"seam/checker/core"
	"seam/runtime/value"
)

// trail is what is known of one value's past. A number has no identity to look that up by, so the rewritten
// program passes a trail beside each value, and a structure's trail has the same structure.
type trail struct {
	past *history
	// guards holds the casts of a function or a store that also act on what goes in and out.
	guards *history
	// parts is nil when a native made the value. The views of a store share it.
	parts []*trail
	names []string // of a record's parts
}

func (t *trail) value() value.Value { return value.Opaque(unsafe.Pointer(t)) }

func (t *trail) with(past *history) *trail {
	switch {
	case past == t.past:
		return t
	case t.guards == nil && t.parts == nil:
		return &past.plain
	}
	return &trail{past, t.guards, t.parts, t.names}
}

// through is t after some casts, of which the last comes first.
func (t *trail) through(casts *history) *trail { return t.with(t.past.join(casts, true)) }

// part has also passed the casts of the whole.
func (t *trail) part(i int) *trail {
	if i < 0 || i >= len(t.parts) {
		return &t.past.plain
	}
	part := t.parts[i]
	return part.with(part.past.join(t.past, false))
}

func (t *trail) field(name string) *trail { return t.part(slices.Index(t.names, name)) }

// partOf is the trail of v.Part(i) or, for a store, of its item i.
func (t *trail) partOf(v value.Value, i int) *trail {
	if v.Is(value.KindRecord) {
		return t.field(v.Layout().Names()[i])
	}
	return t.part(i)
}

// holding is the trail of a new structure.
func (t *trail) holding(parts ...*trail) *trail { return &trail{past: t.past, parts: parts} }

func madeAt(pos core.Pos) *trail { return &newHistory(pos, nil, nil).plain }
