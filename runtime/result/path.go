package result

import (
	"cmp"

	"seam/checker/core"
	"seam/checker/types"
	"seam/runtime/record"
	"seam/runtime/value"
)

// The events of a path.
const (
	Made   = "made"
	Passed = "cast"
	Failed = "failed"
)

// Event is one entry of the history of a value.
type Event struct {
	Event string `json:"event"`
	Label string `json:"label,omitempty"`
	File  string `json:"file"`
	Range Range  `json:"range"`
	// Skipped counts the casts that a long path leaves out before this one.
	Skipped int `json:"skipped,omitempty"`

	Pos  core.Pos   `json:"-"`
	Site *core.Site `json:"-"`
}

// Part is the one part of a blamed tuple, list or record that makes it miss its type.
type Part struct {
	Value    string  `json:"value"`
	Expected string  `json:"expected"`
	Path     []Event `json:"path"`
}

// keptCasts is how many casts a long path keeps at each end.
const keptCasts = 8

// Part describes the part v of the value that r is blame for, which missed a type.
func (d *Describer) Part(r Result, v value.Value, missed *types.Type, path record.Path) *Part {
	return &Part{v.Format(d.notation, value.Brief), d.notation.Print(missed), d.Path(r, path)}
}

// Path places the history of a value that r is blame for.
func (d *Describer) Path(r Result, path record.Path) []Event {
	var events []Event
	add := func(e Event) {
		if at, ok := d.locate(e.Pos); ok && !at.File.Standard {
			e.File, e.Range = d.nameOf(at.File), RangeOf(at)
			events = append(events, e)
		}
	}
	add(Event{Event: Made, Pos: path.Made})
	casts := path.Casts
	skipped := max(len(casts)-2*keptCasts, 0)
	for i, site := range casts {
		switch {
		case skipped > 0 && i == keptCasts+skipped:
			add(Event{Event: Passed, Label: site.Label, Pos: site.Pos, Site: site, Skipped: skipped})
		case i < keptCasts || i >= keptCasts+skipped:
			add(Event{Event: Passed, Label: site.Label, Pos: site.Pos, Site: site})
		}
	}
	add(Event{Event: Failed, Pos: cmp.Or(r.At, r.Pos)})
	return events
}
