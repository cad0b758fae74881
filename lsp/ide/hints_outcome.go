package ide

// outcomes shows the last result of each term after it.
func (h *hinter) outcomes() {
	for _, outcome := range h.Outcomes {
		term, found := h.file.Find(outcome.Term)
		if !found {
			continue
		}
		if end := term.Range(term.Syntax.Span).End; h.shows(end) {
			var tooltip Text
			for _, run := range outcome.Runs {
				tooltip = append(tooltip, Prose("Under "+run.Semantics.String()+":"), Code{Source: run.Verdict()})
			}
			h.add(Hint{Offset: end, Kind: OutcomeHint, Label: outcome.summary(h.Semantics), Tooltip: tooltip})
		}
	}
}
