package ide

import (
	"fmt"
	"path/filepath"
	"strings"

	"seam/checker"
	"seam/checker/core"
	"seam/runtime/limit"
	"seam/runtime/report"
	"seam/runtime/result"
)

// Report writes an outcome as plain text. The snapshot is the one in which the term ran.
type Report struct {
	Snapshot *checker.Snapshot
	Term     checker.Item
	*Outcome
}

// Result tells of a single run.
func (r Report) Result() string {
	run := r.Runs[0]
	if !run.Failed() || run.Pos.Item == nil || run.Limit != limit.None {
		return run.Verdict() + "\n"
	}
	return r.printed(func(p *report.Printer) { p.Failure(run.Result) })
}

// printed is what the command line would print.
func (r Report) printed(write func(*report.Printer)) string {
	var out strings.Builder
	write(&report.Printer{Out: &out, Snapshot: r.Snapshot, Name: r.near})
	return out.String()
}

// Compared groups the runs, of which there is one for each semantics.
func (r Report) Compared() result.Comparison {
	columns := make([]result.Column, len(r.Runs))
	for i, run := range r.Runs {
		columns[i] = result.Column{Semantics: run.Semantics, Record: run.Result}
	}
	pos := core.Pos{Item: r.Term.Syntax, Span: r.Term.Syntax.Span}
	return result.Compare(result.RangeOf(r.Term.Location(pos.Span)).Line, pos, r.Term.File.Dialect.Notation, columns)
}

// Comparison tells which semantics agree, and why the others differ.
func (r Report) Comparison() string {
	return r.printed(func(p *report.Printer) { p.Comparison(r.Compared()) })
}

// Trace lists the machine's steps, and then the result.
func (r Report) Trace() string {
	return r.heading("traced under "+r.Runs[0].Semantics.String()) +
		r.printed(func(p *report.Printer) { p.Trace(r.Runs[0].Result) }) + r.Result()
}

// Costs lists the casts by how often they ran, and then the result.
func (r Report) Costs() string {
	return r.heading("profiled under "+r.Runs[0].Semantics.String()) +
		r.printed(func(p *report.Printer) { p.Profile(r.Profile) }) + "\n" + r.Result()
}

func (r Report) heading(what string) string {
	at := r.Term.Location(r.Term.Syntax.Span)
	return fmt.Sprintf("%s %s\n%s\n\n", placeOf(at.File.Path, at), what, excerpt(at))
}

// near names a file from the folder of the term's file, to keep rows short.
func (r Report) near(file *checker.File) string {
	path := file.Path
	if relative, err := filepath.Rel(filepath.Dir(r.Term.File.Path), path); err == nil && filepath.IsAbs(path) {
		path = relative
	}
	return path
}

// placeOf writes a place as the command line does, and so as editors know to follow it.
func placeOf(path string, at checker.Location) string {
	start := result.RangeOf(checker.Location{File: at.File, Range: checker.Range{Start: at.Start, End: at.Start}})
	return fmt.Sprintf("%s:%d:%d", path, start.Line, start.Column)
}
