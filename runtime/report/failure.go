package report

import (
	"cmp"
	"fmt"

	"seam/checker"
	"seam/runtime/result"
)

// shownCalls is the number of lines that the innermost calls may take.
const shownCalls = 8

// Failure writes a result that is blame or an error: what failed and where, and how the run got there.
func (p *Printer) Failure(r result.Result) {
	term, _ := p.Snapshot.Locate(r.Pos)
	fired, known := p.Snapshot.Locate(r.At)
	if !known {
		fired = term
	}
	if r.Blame != nil {
		p.blame(r.Blame, fired)
	} else {
		p.heading(fired, errorStyle, "error", r.Error)
		p.source(fired, errorStyle, "")
	}
	p.calls(r, fired)
	if !sameLine(term, fired) {
		p.remark("while running " + p.place(term))
	}
}

func sameLine(a, b checker.Location) bool {
	lineOfA, _ := a.File.Position(a.Start)
	lineOfB, _ := b.File.Position(b.Start)
	return a.File == b.File && lineOfA == lineOfB
}

func (p *Printer) blame(b *result.Blame, fired checker.Location) {
	cast, known := p.Snapshot.Locate(b.Site.Pos)
	if !known { // as for a function that a REPL's failed definition left in a reference
		cast = fired
	}
	p.heading(cast, errorStyle, "blame "+b.Label, b.Mismatch())
	p.source(cast, errorStyle, fmt.Sprintf("cast %s ⇒ %s", b.Source, b.Target))
	if b.Site.Reason != "" {
		p.remark("inserted because " + b.Site.Reason)
	}
	p.remark(b.Fault())
	if fired == cast {
		p.remark("the check fired at the cast")
		return
	}
	p.heading(fired, noteStyle, "note", "the check fired here")
	p.source(fired, noteStyle, "")
}

// calls lists the innermost calls, with a run of like ones on one line. The outermost is the term itself.
func (p *Printer) calls(r result.Result, fired checker.Location) {
	calls := r.Calls[:max(min(len(r.Calls), r.Depth-1), 0)]
	unlisted := r.Depth - 1
	for lines := 0; len(calls) > 0 && lines < shownCalls; lines++ {
		call, times := calls[0], 1
		for times < len(calls) && calls[times] == call {
			times++
		}
		calls, unlisted = calls[times:], unlisted-times
		text := "in " + cmp.Or(call.Name, "a function")
		if at, ok := p.Snapshot.Locate(call.Pos); ok && (at != fired || lines > 0) {
			text += ", at " + p.place(at)
		}
		if times > 1 {
			text += fmt.Sprintf(" (%d times)", times)
		}
		p.remark(text)
	}
	if unlisted > 0 {
		p.remark("and " + Count(unlisted, "more call"))
	}
}
