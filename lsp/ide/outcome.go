package ide

import (
	"fmt"
	"slices"
	"strings"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/elaborate/semantics"
	"seam/runtime/limit"
	"seam/runtime/report"
	"seam/runtime/result"
)

// The codes of the diagnostics that runs leave behind.
const (
	CodeBlame        = "blame"
	CodeBlameOrigin  = "blame-origin"
	CodeRunTimeError = "run-time-error"
)

// Run is a term's result under one semantics.
type Run struct {
	Semantics semantics.Semantics
	result.Result
}

// Outcome is what running a term last showed. It is immutable, and keeps no snapshot alive.
type Outcome struct {
	Term      *syntax.Item
	Runs      []Run // one, or one for each semantics
	Profile   result.Profile
	Footprint *checker.Footprint
}

// Outcomes holds at most one outcome for each term, the latest last. It is immutable.
type Outcomes []*Outcome

// Failure is blame or a run-time error, in its place.
type Failure struct {
	checker.Location
	Code, Message string
	Related       []report.Note
	// Quiet marks a place that is only worth a look.
	Quiet bool
}

// Failures lists the blamed casts, where their values were made, and the run-time errors. A limit is not one: it is no place's fault.
func (all Outcomes) Failures(s *checker.Snapshot) []Failure {
	var failures []Failure
	for _, o := range all {
		for _, group := range groupRuns(o.Runs, func(r Run) any { return r.fault() }) {
			failures = append(failures, group.failures(s, o.Term)...)
		}
	}
	return failures
}

// fault is what went wrong in a run, and where. Its message is empty if nothing did.
type fault struct {
	pos           core.Pos
	code, message string
}

func (r Run) fault() fault {
	switch {
	case r.Blame != nil:
		return fault{r.Blame.Site.Pos, CodeBlame, r.Blame.Message() + r.Blame.Side}
	case r.Limit != limit.None:
		return fault{}
	case r.At.Item != nil:
		return fault{r.At, CodeRunTimeError, r.Error}
	}
	return fault{r.Pos, CodeRunTimeError, r.Error}
}

// runGroup is runs that are alike in some respect.
type runGroup []Run

func groupRuns(runs []Run, key func(Run) any) []runGroup {
	var groups []runGroup
	for _, run := range runs {
		if i := slices.IndexFunc(groups, func(g runGroup) bool { return key(g[0]) == key(run) }); i >= 0 {
			groups[i] = append(groups[i], run)
		} else {
			groups = append(groups, runGroup{run})
		}
	}
	return groups
}

func (g runGroup) semantics() string {
	if len(g) == len(semantics.All) {
		return "all eight semantics"
	}
	var names []string
	for _, run := range g {
		names = append(names, run.Semantics.String())
	}
	return strings.Join(names, ", ")
}

func (g runGroup) failures(s *checker.Snapshot, term *syntax.Item) []Failure {
	run := g[0]
	explained, found := report.Explain(s, run.Result)
	termAt, _ := s.Locate(core.Pos{Item: term, Span: term.Span})
	if !found || run.fault().message == "" {
		return nil
	}
	failure := Failure{Location: explained.Location, Code: CodeRunTimeError, Message: explained.Message}
	failure.Related = []report.Note{{Location: termAt, Message: "while running this term under " + g.semantics()}}
	if run.Blame == nil {
		return []Failure{failure}
	}
	failure.Code = CodeBlame
	failure.Message = fmt.Sprintf("%s\n%s, under %s\n%s", run.Blame.Message(), explained.Caption, g.semantics(), strings.Join(explained.Remarks, "\n"))
	for _, step := range explained.Path {
		failure.Related = append(failure.Related, report.Note{Location: step.Location, Message: explained.Subject + " " + step.Message})
	}
	failure.Related = append(failure.Related, explained.Suspects...)
	check := fmt.Sprintf("the check that failed: %s is not in %s", run.Blame.Value, run.Blame.Expected)
	failure.Related = append(failure.Related, report.Note{Location: explained.Fired, Message: check})
	if len(explained.Path) == 0 {
		return []Failure{failure}
	}
	return []Failure{failure, {
		Location: explained.Path[0].Location, Code: CodeBlameOrigin, Quiet: true,
		Message: fmt.Sprintf("made here, and later failed %s", report.CastName(explained.Location, run.Blame.Cast)),
		Related: []report.Note{{Location: explained.Location, Message: run.Blame.Message()}},
	}}
}

// Verdict is the result in full, on one line.
func (r Run) Verdict() string {
	switch {
	case r.Blame != nil:
		return r.Blame.Message()
	case r.Error != "":
		message, _, _ := strings.Cut(r.Error, "\n")
		return "error: " + message
	case r.Echo != "":
		return r.Echo
	}
	return r.Value + " : " + r.Type
}
