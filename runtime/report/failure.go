package report

import (
	"cmp"
	"fmt"
	"path/filepath"

	"seam/checker"
	"seam/checker/core"
	"seam/runtime/result"
)

// Failure is blame or a run-time error in words and places. The command line, the language server and the debugger
// each show it in their own way.
type Failure struct {
	// Note is the blamed cast or the operation that failed, with what went wrong.
	Note
	Title   string // "error", or "blame" and the label
	Caption string // the blamed cast's types
	Remarks []string
	// Fired is where the check failed, and Term what was running.
	Fired, Term checker.Location
	// Path leads from where Subject, the offending value, was made through the casts that it passed.
	Path    []Note
	Subject string
	// Suspects are the casts that may be at fault for a failed probe.
	Suspects []Note
	Calls    []Call // innermost first
	// MoreCalls counts those that are not listed.
	MoreCalls int
}

// Note says something about a place.
type Note struct {
	checker.Location
	Message string
}

// Call is one or more like calls in progress. Its File is nil if the place is unknown.
type Call struct {
	checker.Location
	Function string
	Times    int
}

// Explain words a result that Failed. It is not ok if the term is no longer in the snapshot.
func Explain(s *checker.Snapshot, r result.Result) (f Failure, ok bool) {
	if f.Term, ok = s.Locate(r.Pos); !ok {
		return f, false
	}
	// A place is lost when a REPL's failed definition has left a function in a reference.
	locate := func(pos core.Pos, otherwise checker.Location) checker.Location {
		at, _ := s.Locate(pos)
		return cmp.Or(at, otherwise)
	}
	f.Fired = locate(r.At, f.Term)
	f.Note, f.Title = Note{f.Fired, r.Error}, "error"
	f.addCalls(s, r)
	if b := r.Blame; b != nil {
		f.Note, f.Title = Note{locate(b.Site.Pos, f.Fired), b.Mismatch()}, "blame "+b.Label
		f.Caption = caption(b.Site, b.Source, b.Target)
		if b.Site.Reason != "" {
			f.Remarks = append(f.Remarks, "inserted because "+b.Site.Reason)
		}
		f.Remarks = append(f.Remarks, b.Fault())
		f.addSuspects(s, b)
		f.addPath(s, b)
	}
	return f, true
}

// caption names a cast or a probe, given its types as they are to be shown.
func caption(site *core.Site, source, target string) string {
	switch {
	case site.Kind == core.WriteProbe:
		return "probe for the store's own type"
	case site.IsProbe():
		return "probe for " + target
	}
	return "cast " + source + " ⇒ " + target
}

func (f *Failure) addSuspects(s *checker.Snapshot, b *result.Blame) {
	for _, c := range b.Suspects {
		if at, found := s.Locate(c.Site.Pos); found {
			message := fmt.Sprintf("suspect %s: %s ⇒ %s", c.Label, Abridge(c.Source, shownType), Abridge(c.Target, shownType))
			f.Suspects = append(f.Suspects, Note{at, message})
		}
	}
}

// shownType is the most characters that a type takes in a path.
const shownType = 40

// addPath follows the part that does not fit, if there is one, since that is where the mistake is.
func (f *Failure) addPath(s *checker.Snapshot, b *result.Blame) {
	events := b.Path
	if f.Subject = "the value"; b.Part != nil {
		events, f.Subject = b.Part.Path, "its part "+Abridge(b.Part.Value, shownType)
		f.Remarks = append(f.Remarks, fmt.Sprintf("its part %s is not in %s", b.Part.Value, b.Part.Expected))
	}
	if b.NoPath != "" {
		f.Remarks = append(f.Remarks, "the value's path is left out: "+b.NoPath)
	}
	for _, e := range events {
		at, found := s.Locate(e.Pos)
		switch {
		case !found || e.Event == result.Failed:
		case e.Event == result.Made:
			f.Path = append(f.Path, Note{at, "was made here"})
		default:
			notation := at.File.Dialect.Notation
			message := fmt.Sprintf("passed %s: %s ⇒ %s", e.Label,
				Abridge(notation.Print(e.Site.Source), shownType), Abridge(notation.Print(e.Site.Target), shownType))
			if e.Skipped > 0 {
				message += ", after " + Count(e.Skipped, "more cast")
			}
			f.Path = append(f.Path, Note{at, message})
		}
	}
}

// shownCalls is the number of lines that the innermost calls may take.
const shownCalls = 8

// addCalls puts a run of like calls on one line. The outermost is the term itself.
func (f *Failure) addCalls(s *checker.Snapshot, r result.Result) {
	calls := r.Calls[:max(min(len(r.Calls), r.Depth-1), 0)]
	f.MoreCalls = max(r.Depth-1, 0)
	for len(calls) > 0 && len(f.Calls) < shownCalls {
		call, times := calls[0], 1
		for times < len(calls) && calls[times] == call {
			times++
		}
		calls, f.MoreCalls = calls[times:], f.MoreCalls-times
		at, _ := s.Locate(call.Pos)
		f.Calls = append(f.Calls, Call{at, cmp.Or(call.Name, "a function"), times})
	}
}

// CastName tells a cast from all others, as its label alone does not: "ℓ1 in total, shop.seam". at is its place.
func CastName(at checker.Location, c result.Cast) string {
	file := filepath.Base(at.File.Path)
	if c.Definition == "" {
		line, _ := at.File.Position(at.Start)
		return fmt.Sprintf("%s in %s:%d", c.Label, file, line+1)
	}
	return fmt.Sprintf("%s in %s, %s", c.Label, c.Definition, file)
}
