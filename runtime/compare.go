package runtime

import (
	"context"
	"slices"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/elaborate/semantics"
	"seam/runtime/limit"
	"seam/runtime/result"
)

// Compare runs file, or one term of it, under each semantics in turn, on the same input and with the limits
// afresh. It gives a comparison for each term, and for a definition that fails after the last.
func Compare(ctx context.Context, snapshot *checker.Snapshot, file *checker.File, options Options) ([]result.Comparison, result.Summary, error) {
	var summary result.Summary
	input := NewSharedInput(options.Stdin)
	terms := map[*syntax.Item]bool{}
	for item := range file.Items() {
		terms[item.Syntax] = item.IsTerm() && (options.Term == nil || options.Term.Syntax == item.Syntax)
	}
	runs := make([]transcript, len(semantics.All))
	for i, s := range semantics.All {
		add := func(r result.Result) { runs[i].add(r, !terms[r.Pos.Item]) }
		options.Semantics, options.Stdin, options.Stdout, options.KeepGoing = s, input.FromStart(), nil, true
		options.Path = PathInComparison(s)
		var err error
		if summary, err = Run(ctx, snapshot, file, options, add); err != nil {
			return nil, summary, err
		}
	}
	var comparisons []result.Comparison
	compare := func(line int, pos core.Pos) {
		columns := make([]result.Column, len(runs))
		for i := range runs {
			columns[i] = result.Column{Semantics: semantics.All[i], Record: runs[i].next(line)}
		}
		comparisons = append(comparisons, result.Compare(line, pos, file.Dialect.Notation, columns))
	}
	for item := range file.Items() {
		if terms[item.Syntax] {
			line, _ := file.Position(item.Range(item.Syntax.Span).Start)
			compare(line+1, core.Pos{Item: item.Syntax, Span: item.Syntax.Span})
		}
	}
	if i := slices.IndexFunc(runs, func(t transcript) bool { return len(t.unread) > 0 }); i >= 0 {
		compare(runs[i].unread[0].Line, runs[i].unread[0].Pos)
	}
	return comparisons, summary, nil
}

// PathInComparison reports whether a comparison is worth the second run under a semantics: it finds the suspects of
// a probe, without which a probe's label says little.
func PathInComparison(s semantics.Semantics) bool { return s.Probing() != core.ProbeMonotonicForms }

// transcript holds the results of one run: those of its terms, and last any failure that ended it.
type transcript struct {
	unread  []result.Result
	printed string // by definitions, since the last result
	end     *result.Result
}

func (t *transcript) add(r result.Result, ofDefinition bool) {
	if r.Output = t.printed + r.Output; ofDefinition && !r.Failed() {
		t.printed = r.Output
		return
	}
	t.unread, t.printed = append(t.unread, r), ""
	if ofDefinition || r.Limit != limit.None {
		t.end = &r
	}
}

// next gives a term that the run did not reach the failure that ended it.
func (t *transcript) next(line int) (r result.Result) {
	switch {
	case len(t.unread) > 0:
		r, t.unread = t.unread[0], t.unread[1:]
		return r
	case t.end != nil:
		return *t.end
	}
	return result.Result{Line: line}
}
