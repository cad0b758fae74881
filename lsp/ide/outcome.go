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
	"seam/runtime/result"
)

// The codes of the diagnostics that runs leave behind.
const (
	CodeBlame        = "blame"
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
	Profile   []result.CastCount
	Profiled  []*core.Site // the casts that a profile watched, whether they ran or not
	Footprint *checker.Footprint
}

// Outcomes holds at most one outcome for each term, the latest last. It is immutable.
type Outcomes []*Outcome

// Failure is blame or a run-time error, in its place.
type Failure struct {
	checker.Location
	Code, Message string
	Related       []Note
}

// Note says something about another place.
type Note struct {
	checker.Location
	Message string
}

// Failures lists the blamed casts and the run-time errors. A limit is not one: it is no place's fault.
func (all Outcomes) Failures(s *checker.Snapshot) []Failure {
	var failures []Failure
	for _, o := range all {
		for _, group := range groupRuns(o.Runs, func(r Run) any { return r.fault() }) {
			if failure, ok := group.failure(s, o.Term); ok {
				failures = append(failures, failure)
			}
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
		return fault{r.Blame.Site.Pos, CodeBlame, r.Blame.Message() + "\n" + r.responsibility()}
	case r.Limit != limit.None:
		return fault{}
	case r.At.Item != nil:
		return fault{r.At, CodeRunTimeError, r.Error}
	}
	return fault{r.Pos, CodeRunTimeError, r.Error}
}

// responsibility names the blamed cast's types, and the side at fault.
func (r Run) responsibility() string {
	return fmt.Sprintf("in the cast %s ⇒ %s, %s", r.Blame.Source, r.Blame.Target, r.Blame.Fault())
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
		return "all four semantics"
	}
	var names []string
	for _, run := range g {
		names = append(names, run.Semantics.String())
	}
	return strings.Join(names, ", ")
}

func (g runGroup) failure(s *checker.Snapshot, term *syntax.Item) (Failure, bool) {
	fault := g[0].fault()
	at, found := s.Locate(fault.pos)
	if fault.message == "" || !found {
		return Failure{}, false
	}
	failure := Failure{Location: at, Code: fault.code, Message: fault.message}
	note := func(pos core.Pos, message string) {
		if location, found := s.Locate(pos); found {
			failure.Related = append(failure.Related, Note{location, message})
		}
	}
	note(core.Pos{Item: term, Span: term.Span}, "while running this term under "+g.semantics())
	if blame := g[0].Blame; blame != nil {
		failure.Message += " (" + g.semantics() + ")"
		check := g[0].At
		if check.Item == nil {
			check = fault.pos
		}
		note(check, fmt.Sprintf("the check that failed: %s is not in %s", blame.Value, blame.Expected))
	}
	return failure, true
}

// summary is the outcome in a few words. It names a semantics unless that is the current one alone.
func (o *Outcome) summary(current semantics.Semantics) string {
	var parts []string
	for _, group := range groupRuns(o.Runs, func(r Run) any { return r.brief() }) {
		part := group[0].brief()
		if len(o.Runs) > 1 || group[0].Semantics != current {
			part += " (" + group.semantics() + ")"
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, "  ")
}

func (r Run) brief() string {
	const width = 60
	switch {
	case r.Blame != nil:
		return "✗ blame " + r.Blame.Label
	case r.Error != "":
		return "✗ " + abridge(r.Error, width)
	}
	return "= " + abridge(r.Value, width)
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
