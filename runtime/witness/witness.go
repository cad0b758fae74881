// Package witness looks for terms that blame the casts which package verdict leaves open.
//
// It runs the file's own terms, and then makes up calls of the definitions whose type has no ?. Work is counted in
// steps of a run and never by the clock, so a file always gets the same answers.
package witness

import (
	"context"
	"slices"

	"seam/checker"
	"seam/checker/core"
	"seam/elaborate"
	"seam/elaborate/verdict"
	"seam/runtime"
)

// The limits, in steps: the machine's calls and rounds of loops, and the reference interpreter's smaller ones.
const (
	termSteps = 20_000_000 // for the terms of a file together
	callSteps = 6_000_000  // for all the made-up calls together
	// Every definition first gets a few steps, and those that use them up get more in each round.
	firstRound, growth = 20_000, 8
)

// Search completes a report of verdict.Prove on a file of snapshot, and gives the final one. It tells progress, unless
// that is nil, how much of the work that it may need is done. An error is that of ctx, or a fault of Seam's own.
func Search(ctx context.Context, snapshot *checker.Snapshot, proofs *verdict.Report, progress func(done, total int)) (_ *verdict.Report, err error) {
	defer runtime.Contain(&err)
	report := *proofs
	report.Verdicts = slices.Clone(proofs.Verdicts)
	s := &search{ctx: ctx, Report: &report, snapshot: snapshot, wanted: map[*core.Site]*verdict.Verdict{}, progress: progress}
	for i, v := range report.Verdicts {
		if v.Kind == verdict.Open && (v.ByTerms || v.ByCalls) {
			s.wanted[v.Site] = &report.Verdicts[i]
		}
	}
	for _, file := range append([]*checker.File{report.File}, report.Importers...) {
		if slices.ContainsFunc(report.Verdicts, func(v verdict.Verdict) bool { return v.Kind == verdict.Open && v.ByTerms }) {
			s.runTerms(file)
		}
	}
	if len(s.wanted) > 0 {
		s.makeCalls(elaborate.LinkRunnable(report.File).Under(report.Semantics))
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return report.Final(), nil
}

type search struct {
	*verdict.Report
	ctx      context.Context
	snapshot *checker.Snapshot
	// wanted holds the casts that may have a witness, and have none yet.
	wanted map[*core.Site]*verdict.Verdict
	// candidates wait to be confirmed, which is much cheaper for many at once. The others count what that has cost.
	candidates            []candidate
	confirming, wholeRuns int
	progress              func(done, total int)
}

// tell shows progress. The terms are the first half of the work, and the calls are the second.
func (s *search) tell(half, done, total int) {
	const hundredths = 50
	if s.progress != nil {
		s.progress(half*hundredths+int(hundredths*int64(min(done, total))/int64(total)), 2*hundredths)
	}
}

// makeCalls shares the steps between the definitions that lead to a wanted cast.
func (s *search) makeCalls(p *elaborate.Program) {
	lab, left := newLab(s.ctx, p.Program, s.File.Dialect, s.Semantics), callSteps
	var subjects []int
	for _, i := range lab.leadingTo(func(site *core.Site) bool { return s.wanted[site] != nil }) {
		b := p.Bindings[i]
		if d, visible := s.File.Value("", nameOf(b)); visible && d.Item == p.Origins[i] && !d.Hidden && verdict.Callable(b) {
			subjects = append(subjects, i)
		}
	}
	for steps := firstRound; len(subjects) > 0 && left > 0 && s.ctx.Err() == nil; steps *= growth {
		subjects = slices.DeleteFunc(subjects, func(subject int) bool {
			if left <= 0 || len(s.wanted) == 0 {
				return true
			}
			e := newExplorer(s, lab, subject, min(steps, left))
			finished := e.explore()
			left -= e.spent
			s.tell(1, callSteps-left, callSteps)
			return finished
		})
		s.confirm(s.File)
	}
}

func nameOf(b core.Binding) string {
	if b.Global == nil {
		return ""
	}
	return b.Global.Name
}
