package lsp

import (
	"context"
	"slices"
	"time"

	"seam/checker"
	"seam/lsp/ide"
)

// publishPatience is how long the answer to a run waits for its diagnostics to go out first.
const publishPatience = time.Second

// results are the outcomes of runs, the latest last. The list is immutable. Only a check can tell which of
// them edits have overtaken, so those stay until the next whole one.
type results []keptOutcome

type keptOutcome struct {
	*ide.Outcome
	document string // that has the term
}

// standing is the latest outcome of each term, unless an item that it used has changed.
func (all results) standing(snapshot *checker.Snapshot) (outcomes ide.Outcomes) {
	seen := map[checker.Item]bool{}
	holds := map[*checker.Footprint]bool{} // the terms of a whole file's run share one
	for _, kept := range slices.Backward(all) {
		term, found := snapshot.Find(kept.Term)
		if !found || seen[term] {
			continue
		}
		if _, known := holds[kept.Footprint]; !known {
			holds[kept.Footprint] = snapshot.Holds(kept.Footprint)
		}
		if holds[kept.Footprint] {
			seen[term], outcomes = true, append(outcomes, kept.Outcome)
		}
	}
	slices.Reverse(outcomes)
	return outcomes
}

func (all results) without(drop func(keptOutcome) bool) results {
	return slices.DeleteFunc(slices.Clone(all), drop)
}

// documentsUsing lists the documents whose runs have used any of some files.
func (all results) documentsUsing(names []string) (documents []string) {
	for _, kept := range all {
		if slices.ContainsFunc(kept.Footprint.Paths(), func(path string) bool { return slices.Contains(names, path) }) {
			documents = append(documents, kept.document)
		}
	}
	return documents
}

// record keeps the outcomes of one run of a document for hints and diagnostics, and publishes them at once.
func (s *server) record(document string, outcomes ...*ide.Outcome) {
	kept := convert(outcomes, func(outcome *ide.Outcome) keptOutcome { return keptOutcome{outcome, document} })
	s.update(func() { s.results = slices.Concat(s.results, kept) })
	ctx, cancel := context.WithTimeout(s.ctx, publishPatience)
	defer cancel()
	s.publishSome(ctx, s.now(), outcomes[0].Footprint.Paths()...)
}

// forgetOvertaken drops the outcomes that do not stand in a view of every file.
func (s *server) forgetOvertaken(v *view) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.results = s.results.without(func(kept keptOutcome) bool {
		return slices.Contains(v.results, kept) && !slices.Contains(v.outcomes, kept.Outcome)
	})
}
