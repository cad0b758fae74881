package migrate

import (
	"fmt"
	"slices"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
	"seam/checker/typing"
	"seam/elaborate/flow"
)

// failure is what a proposal breaks, in its place in the program as it was.
type failure struct {
	*unit
	span    syntax.Span
	message string
}

// blamable holds the targets of the casts at each place that a run may blame.
type blamable map[core.Pos][]*types.Type

func blamedIn(a *flow.Analysis) blamable {
	blamed := blamable{}
	for _, c := range a.Casts() {
		if c.Blamed && !slices.Contains(blamed[c.Site.Pos], c.Site.Target) {
			blamed[c.Site.Pos] = append(blamed[c.Site.Pos], c.Site.Target)
		}
	}
	return blamed
}

// confirm checks the edited files. More precise types cannot make a term succeed that failed, so every term does
// what it did if there is no static error, and no cast may be blamed but those that might before.
func (r *proposal) confirm(edited []*checker.File) (failures []failure) {
	var doubtful []doubt
	for i, file := range edited {
		for item := range file.Items() {
			for _, d := range item.Diagnostics() {
				if d.Severity == typing.Error && d.Code != checker.CodeImportErrors {
					failures = append(failures, r.failureAt(r.files[i], d.Range, "would not check: "+d.Message))
				}
			}
			for _, site := range item.Result.Casts {
				if f := r.failureAt(r.files[i], item.Range(site.Pos.Span), ""); f.concerned && !isSafe(site) {
					doubtful = append(doubtful, doubt{f, site})
				}
			}
		}
	}
	if len(failures) > 0 || len(doubtful) == 0 {
		return failures
	}
	homes := map[*syntax.Item]bool{}
	for _, d := range doubtful {
		homes[d.site.Pos.Item] = true
	}
	program := partOf(edited, func(b core.Binding) bool { return homes[b.Pos.Item] })
	a := analyze(r.ctx, program, false)
	if failures = r.newlyBlamed(doubtful, a, r.byTerms); r.checksVariable {
		failures = append(failures, r.newTypeArguments(edited)...)
	}
	if len(failures) > 0 || r.Mode == Precise || a == nil {
		return failures
	}
	if !export(a, program) {
		a = nil
	}
	// What a parameter needs in any case, a caller may be held to earlier.
	return r.newlyBlamed(slices.DeleteFunc(doubtful, func(d doubt) bool {
		into := d.useAt(d.span).into
		return into != nil && (r.needed[into.find()] || into.source != nil && r.needed[into.source.find()])
	}), a, r.byAnyone)
}

func isSafe(site *core.Site) (safe bool) {
	_ = types.Bounded(func() { safe = types.Safe(site.Source, site.Target, false) }) // then it is not known to be
	return safe
}

// doubt is a cast of the edited program that is not safe.
type doubt struct {
	failure
	site *core.Site
}

// newlyBlamed lists the casts that may be blamed and might not before. With no analysis, any new one may.
func (r *proposal) newlyBlamed(doubtful []doubt, a *flow.Analysis, before blamable) (failures []failure) {
	var now blamable
	if a != nil {
		now = blamedIn(a)
	}
	for _, d := range doubtful {
		earlier := before[core.Pos{Item: d.Syntax, Span: d.span}]
		if a == nil {
			for _, site := range d.Result.Casts {
				if site.Pos.Span == d.span {
					earlier = append(slices.Clip(earlier), site.Target)
				}
			}
		} else if !slices.Contains(now[d.site.Pos], d.site.Target) {
			continue
		}
		if slices.ContainsFunc(earlier, func(t *types.Type) bool { return asksAlike(t, d.site.Target) }) {
			r.checksVariable = r.checksVariable || len(d.site.Target.FreeVars()) > 0
			continue
		}
		d.message = fmt.Sprintf("might be blamed for a cast of %s to `%s`", d.quote(d.span), d.File.Dialect.Notation.Print(d.site.Target))
		if a == nil {
			d.message = "would have a new cast, and following the program's values needs more than the work limit"
		}
		failures = append(failures, d.failure)
	}
	return failures
}

// newTypeArguments lists the calls of the program's own generics at which the checker now infers other types. A cast
// to a type variable asks more then, although it looks the same.
func (r *proposal) newTypeArguments(edited []*checker.File) (failures []failure) {
	for i, file := range edited {
		for item := range file.Items() {
			for _, hint := range item.Result.Hints {
				if hint.Args == nil {
					continue
				}
				at := item.Range(syntax.Span{Start: hint.Offset, End: hint.Offset})
				f := r.failureAt(r.files[i], at, "would have other type arguments, and a cast to a type variable might be blamed")
				if slices.ContainsFunc(f.Result.Hints, func(old typing.TypeHint) bool {
					return old.Offset == f.span.End && old.Args != nil && !slices.EqualFunc(old.Args, hint.Args, isEquivalent)
				}) && !f.endsLibraryName(f.span.End) {
					failures = append(failures, f)
				}
			}
		}
	}
	return failures
}

func (u *unit) endsLibraryName(offset int) bool {
	return slices.ContainsFunc(u.Result.Symbols, func(s typing.Symbol) bool {
		if s.Span.End != offset || s.Kind != typing.GlobalValue {
			return false
		}
		d, found := u.Value(s.Module, s.Name)
		return found && d.Item.File.Standard
	})
}

// asksAlike reports whether casts to two types fail alike. That of a function to be called names its argument's type.
func asksAlike(s, t *types.Type) bool {
	if s.Kind() == types.KindArrow && t.Kind() == s.Kind() && s.Arity() == t.Arity() {
		_, first := s.Signature()
		if _, second := t.Signature(); first == types.Dyn && second == types.Dyn {
			return true
		}
	}
	return isEquivalent(s, t)
}

func isEquivalent(s, t *types.Type) (alike bool) {
	_ = types.Bounded(func() { alike = s == t || types.Equivalent(s, t) }) // then they are not known to be
	return alike
}

func (r *proposal) failureAt(file *checker.File, at checker.Range, message string) failure {
	start, end := r.edits[file].before(at.Start), r.edits[file].before(at.End)
	item, _ := file.ItemAt(start)
	return failure{r.units[item.Syntax], syntax.Span{Start: start - item.Offset, End: end - item.Offset}, message}
}

// useAt is the smallest expression around a span. Its class is nil if there is none.
func (u *unit) useAt(span syntax.Span) (found use) {
	width := func(s syntax.Span) int { return s.End - s.Start }
	for _, candidate := range u.uses {
		if candidate.span.Contains(span.Start) && candidate.span.Contains(span.End) &&
			(found.class == nil || width(candidate.span) < width(found.span) || candidate.span == found.span && candidate.into != nil) {
			found = candidate
		}
	}
	return found
}
