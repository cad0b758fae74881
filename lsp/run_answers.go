package lsp

import (
	"go.lsp.dev/protocol"

	"seam/checker/core"
	"seam/lsp/ide"
	"seam/runtime/result"
)

// record is a result as `seam run --json` prints it.
type record = result.Result

func runAnswer(_ *fileView, report ide.Report, _ string) any { return report.Runs[0].Result }

func compareAnswer(d *fileView, report ide.Report, text string) any {
	type result struct {
		Semantics string             `json:"semantics"`
		Record    record             `json:"record"`
		Location  *protocol.Location `json:"location,omitzero"`
	}
	var results []result
	for _, run := range report.Runs {
		r := result{Semantics: run.Semantics.String(), Record: run.Result}
		if run.Blame != nil {
			r.Location = d.locate(run.Blame.Site.Pos)
		}
		results = append(results, r)
	}
	return map[string]any{"text": text, "results": results}
}

func traceAnswer(d *fileView, report ide.Report, text string) any {
	type step struct {
		Kind     string             `json:"kind"`
		Depth    int                `json:"depth"`
		Text     string             `json:"text"`
		Location *protocol.Location `json:"location,omitzero"`
		Folded   int                `json:"folded,omitzero"`
	}
	run := report.Runs[0]
	steps := []step{}
	for _, s := range run.Trace {
		steps = append(steps, step{s.Kind, s.Depth, s.Text, d.locate(s.Pos), s.Folded})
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
