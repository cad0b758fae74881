package ide

import (
	"cmp"

	"seam/runtime/report"
)

// outcomes shows the last result of each term after it.
func (h *hinter) outcomes() {
	for _, outcome := range h.Outcomes {
		term, found := h.file.Find(outcome.Term)
		if !found {
			continue
		}
		if end := term.Range(term.Syntax.Span).End; h.shows(end) {
			for _, group := range groupRuns(outcome.Runs, func(r Run) any { return h.brief(r).Label }) {
				h.add(h.outcomeHint(end, group, len(outcome.Runs) > 1))
			}
		}
	}
}

// outcomeHint names the semantics, unless that is the current one alone.
func (h *hinter) outcomeHint(offset int, group runGroup, compared bool) Hint {
	hint := h.brief(group[0])
	hint.Offset, hint.Kind = offset, OutcomeHint
	if compared || group[0].Semantics != h.Semantics {
		hint.Label += " (" + group.semantics() + ")"
	}
	hint.Tooltip = Text{Prose("Under " + group.semantics() + ":"), Code{Source: group[0].Verdict()}}
	return hint
}

// brief is a run's result in a few words, which lead to the place of a failure.
func (h *hinter) brief(r Run) Hint {
	const width = 60
	if !r.Failed() {
		return Hint{Label: "= " + report.Abridge(r.Value, width)}
	}
	hint := Hint{Label: "✗ " + report.Abridge(cmp.Or(r.Error, r.Outcome()), width)}
	if at, found := h.Snapshot.Locate(r.fault().pos); found {
		if hint.Link = &at; r.Blame != nil {
			hint.Label = "✗ blame " + report.CastName(at, r.Blame.Cast)
		}
	}
	return hint
}
