package lsp

import (
	"go.lsp.dev/protocol"

	"seam/checker/core"
	"seam/lsp/ide"
	"seam/runtime/machine"
	"seam/runtime/result"
)

// record is a result as `seam run --json` prints it.
type record = result.Result

func runAnswer(_ *fileView, report ide.Report, _ string) any { return report.Runs[0].Result }

func compareAnswer(d *fileView, report ide.Report, text string) any {
	type column struct {
		result.Column
		Location *protocol.Location `json:"location,omitzero"`
	}
	type group struct {
		result.Group
		Location *protocol.Location `json:"location,omitzero"`
	}
	blamed := func(r record) *protocol.Location {
		if r.Blame == nil {
			return nil
		}
		return d.locate(r.Blame.Site.Pos)
	}
	var columns []column
	var groups []group
	compared := report.Compared()
	for _, c := range compared.Columns {
		columns = append(columns, column{c, blamed(c.Record)})
	}
	for _, g := range compared.Groups {
		groups = append(groups, group{g, blamed(g.Result)})
	}
	return map[string]any{"text": text, "results": columns, "groups": groups}
}

// shownEntries is how much of a stack each step of a trace carries.
const shownEntries = 12

type stackTop struct {
	Size int          `json:"size"`
	Top  []stackEntry `json:"top"` // innermost first
}

type stackEntry struct {
	Call string `json:"call,omitzero"`
	Cast string `json:"cast,omitzero"`
}

func topOf(pile *machine.Pile) (stack stackTop) {
	for ; pile != nil && len(stack.Top) < shownEntries; pile = pile.Below {
		entry := stackEntry{Call: pile.Text}
		if pile.IsCast {
			entry = stackEntry{Cast: pile.Text}
		}
		stack.Size, stack.Top = max(stack.Size, pile.Size), append(stack.Top, entry)
	}
	return stack
}

func traceAnswer(d *fileView, report ide.Report, text string) any {
	type step struct {
		Kind     string             `json:"kind"`
		Depth    int                `json:"depth"`
		Text     string             `json:"text"`
		Location *protocol.Location `json:"location,omitzero"`
		Folded   int                `json:"folded,omitzero"`
		Stack    stackTop           `json:"stack"`
		Unmerged stackTop           `json:"unmerged"`
	}
	run := report.Runs[0]
	steps := []step{}
	for _, s := range run.Trace {
		steps = append(steps, step{s.Kind, s.Depth, s.Text, d.locate(s.Pos), s.Folded, topOf(s.Stack), topOf(s.Unmerged)})
	}
	return map[string]any{"text": text, "steps": steps, "truncated": run.TraceCut, "record": run.Result}
}

func profileAnswer(d *fileView, report ide.Report, text string) any {
	casts := func(counts []result.CastCount) []castInfo {
		infos := []castInfo{}
		for _, ran := range counts {
			if at := d.locate(ran.Site.Pos); at != nil {
				info := d.castInfo(ran.Site, *at)
				info.Count = ran.Count
				infos = append(infos, info)
			}
		}
		return infos
	}
	return map[string]any{
		"text": text, "casts": casts(report.Profile.Counts), "unoptimized": casts(report.Profile.Unoptimized), "record": report.Runs[0].Result,
	}
}

// locate is nil for a position that has no place.
func (v *view) locate(pos core.Pos) *protocol.Location {
	if at, found := v.snapshot.Locate(pos); found {
		return new(v.location(at))
	}
	return nil
}
