package debug

import (
	"slices"

	"seam/runtime/record"
	"seam/runtime/value"
)

// position is where a run stands, with the earlier steps that the user can go back to. Its size depends on the
// program and the depth of its calls, and not on the number of steps.
type position struct {
	step  int64 // from 1
	at    *place
	value value.Value
	// newLine says that the step starts a line of its call, and arrives that a breakpoint on the line stops here.
	newLine, arrives bool

	marks []mark // one for each frame
	// lastRun and lastArrival hold, for each point, its last step before this one.
	lastRun, lastArrival []int64
	lastCast             int64
}

// mark is how far one call has come.
type mark struct {
	call                int64
	line, statementLine line
	// start and before are the first steps of its current line and of the one before.
	start, before int64
}

func newPosition(points int) position {
	return position{lastRun: make([]int64, points), lastArrival: make([]int64, points)}
}

func (p *position) depth() int { return len(p.marks) }
func (p *position) top() *mark { return &p.marks[len(p.marks)-1] }

// leave makes the current step a past one.
func (p *position) leave() {
	if p.at == nil {
		return
	}
	if p.lastRun[p.at.Index] = p.step; p.arrives {
		p.lastArrival[p.at.Index] = p.step
	}
	if p.at.Kind == record.Cast {
		p.lastCast = p.step
	}
}

func (p *position) moveTo(at *place, frames []record.Frame, v value.Value) {
	p.leave()
	p.step, p.at, p.value = p.step+1, at, v
	for len(p.marks) < len(frames) {
		p.marks = append(p.marks, mark{})
	}
	p.marks = p.marks[:len(frames)]
	m, call := p.top(), frames[len(frames)-1].Call
	if m.call != call || at.Kind == record.Round {
		m.call, m.line, m.statementLine = call, line{}, line{}
	}
	if at.early {
		p.newLine, p.arrives = false, false
		return
	}
	p.newLine = at.line != m.line && at.Kind != record.Return
	if p.arrives = at.leads && p.newLine; at.isStatement() {
		p.arrives, m.statementLine = at.line != m.statementLine, at.line
	}
	if m.line = at.line; p.newLine {
		m.before, m.start = m.start, p.step
	}
}

// previousLine is the step that starts the current line or, from there, the line before, or else the caller's.
// It is 0 at the start of the run.
func (p *position) previousLine() int64 {
	for _, m := range slices.Backward(p.marks) {
		for _, step := range []int64{m.start, m.before} {
			if 0 < step && step < p.step {
				return step
			}
		}
	}
	return 0
}
