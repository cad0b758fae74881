package report

import (
	"fmt"

	"seam/checker"
	"seam/runtime/result"
)

// Failure writes a result that is blame or an error: what failed and where, and how the run got there.
func (p *Printer) Failure(r result.Result) {
	f, _ := Explain(p.Snapshot, r)
	p.heading(f.Location, errorStyle, f.Title, f.Message)
	p.source(f.Location, errorStyle, f.Caption)
	for _, remark := range f.Remarks {
		p.remark(remark)
	}
	if f.Fired != f.Location {
		p.path(f.Subject, f.Path)
		p.heading(f.Fired, noteStyle, "note", "the check fired here")
		p.source(f.Fired, noteStyle, "")
	} else if r.Blame != nil {
		if !r.Blame.Site.IsProbe() {
			p.remark("the check fired at the cast")
		}
		if len(f.Path) > 0 {
			p.path(f.Subject, append(f.Path, Note{f.Fired, "failed " + r.Blame.Label}))
		}
	}
	for _, suspect := range f.Suspects {
		p.heading(suspect.Location, noteStyle, "note", suspect.Message)
		p.source(suspect.Location, noteStyle, "")
	}
	p.calls(f)
	if !sameLine(f.Term, f.Fired) {
		p.remark("while running " + p.place(f.Term))
	}
}

// path writes each source line once for the steps that follow each other on it, and names each new file.
func (p *Printer) path(subject string, steps []Note) {
	var above string
	for i, step := range steps {
		switch {
		case i == 0:
			p.heading(step.Location, noteStyle, "note", subject+" "+step.Message)
			step.Message = ""
		case step.File != steps[i-1].File:
			p.heading(step.Location, noteStyle, "note", "it went on here")
			above = ""
		}
		line, carets := p.marked(step.Location, noteStyle, step.Message)
		if line != above {
			p.printf("%s\n", line)
		}
		above = line
		p.printf("%s\n", carets)
	}
}

func sameLine(a, b checker.Location) bool {
	lineOfA, _ := a.File.Position(a.Start)
	lineOfB, _ := b.File.Position(b.Start)
	return a.File == b.File && lineOfA == lineOfB
}

func (p *Printer) calls(f Failure) {
	for i, call := range f.Calls {
		text := "in " + call.Function
		if call.File != nil && (call.Location != f.Fired || i > 0) {
			text += ", at " + p.place(call.Location)
		}
		if call.Times > 1 {
			text += fmt.Sprintf(" (%d times)", call.Times)
		}
		p.remark(text)
	}
	if f.MoreCalls > 0 {
		p.remark("and " + Count(f.MoreCalls, "more call"))
	}
}
