package migrate

import (
	"cmp"
	"fmt"
	"slices"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
	"seam/checker/typing"
	"seam/elaborate"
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
				if !isSafe(site) {
					doubtful = append(doubtful, doubt{r.failureAt(r.files[i], item.Range(site.Pos.Span), ""), site})
				}
			}
		}
	}
	if len(failures) > 0 || len(doubtful) == 0 {
		return failures
	}
	program, _ := elaborate.LinkAll(edited) // there is no error
	a := analyze(r.ctx, program, false)
	if failures = r.newlyBlamed(doubtful, a, r.byTerms); len(failures) > 0 || r.Mode == Precise || a == nil {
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

// asksAlike reports whether casts to two types fail alike. That of a function to be called names its argument's type.
func asksAlike(s, t *types.Type) (alike bool) {
	if s.Kind() == types.KindArrow && t.Kind() == s.Kind() && s.Arity() == t.Arity() {
		_, first := s.Signature()
		if _, second := t.Signature(); first == types.Dyn && second == types.Dyn {
			return true
		}
	}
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

// carefulRounds is how often a failure changes only one place. From then on whole definitions keep their ?s.
const carefulRounds = 24

// retreat changes the proposal so that the next may not have a failure, and as little as it can.
func (r *proposal) retreat(f failure) {
	line, _ := f.File.Position(f.Offset + f.span.Start)
	why := fmt.Sprintf("with a type there, line %d %s", line+1, f.message)
	if len(r.files) > 1 {
		why = fmt.Sprintf("with a type there, line %d of %s %s", line+1, r.nameOf(f.File), f.message)
	}
	if r.round > carefulRounds {
		r.giveUp(f.unit, "finding its types needs more than the work limit")
	} else if p, next := r.culprit(f); p == nil {
		r.giveUp(f.unit, why)
	} else if p.changed != r.round {
		p.fit, p.why, p.changed = next, why, r.round
	}
}

// live is the place whose type was written for p, or nil.
func (r *proposal) live(p *place) *place {
	for ; p != nil; p = p.source {
		if p.find().rendered == r.round {
			return p.find()
		}
		for _, twin := range p.find().twins {
			if twin = twin.find(); twin.rendered == r.round && r.isMixedAt(twin) {
				return twin
			}
		}
	}
	return nil
}

// culprit picks the place that is most likely to be behind a failure, and its next fit.
func (r *proposal) culprit(f failure) (*place, fit) {
	u := f.useAt(f.span)
	into, origin, root := r.live(u.into), r.live(u.origin), r.live(u.root)
	changes := func(p *place, next fit) bool {
		return p != nil && (p.changed == r.round || p.fit == natural && len(r.altsAt(p, next)) != len(r.altsAt(p, natural)))
	}
	switch {
	case into != nil && into.fit == narrowed:
		return into, dropped
	case origin != nil && origin.changed == r.round, origin != nil && r.isMixedAt(origin):
		return origin, dropped
	case changes(into, widened):
		return into, widened
	case origin == root && changes(origin, narrowed):
		return origin, narrowed
	}
	suspects := []*place{r.mixedPart(origin), r.mixedPart(into), into, root, origin}
	if u.class != nil {
		suspects = append(suspects, r.nearestHole(f, u.find()))
		suspects = append(suspects, r.places[u.find()]...)
	}
	for _, p := range append(suspects, r.nearestHole(f, nil)) {
		if p != nil {
			return p, dropped
		}
	}
	return nil, dropped
}

func (r *proposal) isMixedAt(p *place) bool {
	t := r.ofPlace[p]
	if t == nil {
		return false
	}
	alts := make([]*alt, len(t.members))
	for i, m := range t.members {
		alts[i] = m.alt
	}
	return isMixed(alts)
}

// mixedPart is the outermost part of the type of p that holds values of different sorts, or nil.
func (r *proposal) mixedPart(p *place) *place {
	seen := map[*place]bool{nil: true}
	for queue := []*place{p}; len(queue) > 0; queue = queue[1:] {
		if p = queue[0]; seen[p] || r.ofPlace[p] == nil {
			continue
		}
		if seen[p] = true; r.isMixedAt(p) {
			return p
		}
		for _, m := range r.ofPlace[p].members {
			for _, part := range m.parts {
				queue = append(queue, part.find())
			}
		}
	}
	return nil
}

// nearestHole is the place of the closest annotation in the failure's item, among those of a class unless that is nil.
func (r *proposal) nearestHole(f failure, c *class) (nearest *place) {
	least := 0
	for _, h := range f.holes {
		p, distance := r.live(h.place), max(h.span.Start-f.span.Start, f.span.Start-h.span.Start)
		if p != nil && (c == nil || p.class.find() == c) && (nearest == nil || distance < least) {
			nearest, least = p, distance
		}
	}
	return nearest
}

// giveUp leaves an item as it was, or else the nearest items that it needs, or else all.
func (r *proposal) giveUp(u *unit, why string) {
	leave := func(units []*unit) (changed bool) {
		for _, u := range units {
			if u.givenUp == "" && slices.ContainsFunc(u.holes, r.isSelected) {
				u.givenUp, u.givenUpIn = why, r.round
			}
			changed = changed || u.givenUpIn == r.round
		}
		return changed
	}
	seen := map[*unit]bool{nil: true, u: true}
	for layer := []*unit{u}; len(layer) > 0; {
		if leave(layer) && r.round < 2*carefulRounds {
			return
		}
		var next []*unit
		for _, user := range layer {
			for _, need := range user.Needs() {
				if needed := r.units[need.Syntax]; !seen[needed] {
					seen[needed], next = true, append(next, needed)
				}
			}
		}
		layer = next
	}
	leave(r.order)
}

func (p *pass) nameOf(file *checker.File) string {
	if p.Name == nil {
		return file.Path
	}
	return cmp.Or(p.Name(file), file.Path)
}
