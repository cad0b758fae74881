// Package debug stops a run, steps it both ways and looks into it.
//
// A run is a function of its program and its input, so nothing of its past is kept: going back is running again,
// silently, up to the number of an earlier step.
package debug

import (
	"seam/checker"
	"seam/checker/syntax"
	"seam/checker/typing"
	"seam/elaborate"
	"seam/runtime"
	"seam/runtime/record"
	"seam/runtime/value"
)

// Program is what is known before anything runs. It is immutable.
type Program struct {
	Snapshot *checker.Snapshot
	File     *checker.File
	options  runtime.Options
	linked   *elaborate.Program
	// definitions has one for each binding, and places one for each of a recorder's points.
	definitions []*typing.Definition
	places      []place
}

// place is a point in its file.
type place struct {
	record.Point
	checker.Location
	line line
	// leads says that a breakpoint on the line can stop here: at a statement, or anywhere if the line has none.
	leads bool
	// early says that it is in a prelude, where only a cast stops the run.
	early    bool
	blamable bool
}

type line struct {
	file   *checker.File
	number int
}

func (p *place) isStatement() bool { return p.Kind <= record.Round && !p.early }

// NewProgram fails as runtime.Run does. Of the options it uses the term, the semantics and the limit on memory.
func NewProgram(snapshot *checker.Snapshot, file *checker.File, options runtime.Options) (p *Program, err error) {
	defer runtime.Contain(&err)
	p = &Program{Snapshot: snapshot, File: file, options: options}
	if p.linked, err = options.Link(file); err != nil {
		return nil, err
	}
	p.definitions = p.linked.Definitions()
	recorder := record.New(record.Frames)
	recorder.Watch = func(*record.Point, value.Value) error { return nil }
	recorder.Instrument(p.linked.Program)

	items := map[*syntax.Item]checker.Item{}
	for _, item := range p.linked.Used {
		items[item.Syntax] = item
	}
	for _, point := range recorder.Points() {
		at := place{Point: *point, Location: items[point.Pos.Item].Location(point.Pos.Span)}
		number, _ := at.File.Position(at.Start)
		at.line = line{at.File, number}
		at.blamable = point.Kind == record.Cast && !options.Semantics.Safe(point.Site)
		p.places = append(p.places, at)
	}
	markEarly(p.places)
	hasStatement := map[line]bool{}
	for _, at := range p.places {
		hasStatement[at.line] = hasStatement[at.line] || at.isStatement()
	}
	for i := range p.places {
		at := &p.places[i]
		at.leads = at.isStatement() || !hasStatement[at.line] && at.Kind != record.Return && !at.early
	}
	return p, nil
}
