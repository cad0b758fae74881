package report

import (
	"fmt"
	"strings"

	"seam/runtime/result"
)

const (
	deepestIndent = 16
	// widestStep is the column past which a long step no longer pushes the others' places to the right.
	widestStep = 64
)

// Trace writes the machine's steps, one a line, indented by the depth of the control stack and with their places.
func (p *Printer) Trace(r result.Result) {
	lines, width := make([]string, len(r.Trace)), 0
	for i, step := range r.Trace {
		indent := strings.Repeat("  ", min(max(step.Depth-1, 0), deepestIndent))
		lines[i] = harmless(fmt.Sprintf("%4d  %s%s", i+1, indent, StepText(step)))
		width = max(width, min(columns.StringWidth(lines[i]), widestStep))
	}
	for i, line := range lines {
		if at, found := p.Snapshot.Locate(r.Trace[i].Pos); found {
			line = columns.FillRight(line, width) + "  " + p.paint(gutterStyle, p.place(at))
		}
		p.printf("%s\n", line)
	}
	if r.TraceCut {
		p.printf("      … cut short after %d steps\n", len(r.Trace))
	}
}

// StepText says what a step does.
func StepText(step result.Step) string {
	if step.Folded > 0 {
		return fmt.Sprintf("… %s in %s", Count(step.Folded, "step"), step.Text)
	}
	return step.Kind + " " + step.Text
}
