package migrate

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"seam/checker"
	"seam/checker/syntax"
	"seam/checker/types"
)

// carefulRounds is how often a failure changes only one place. From then on whole definitions keep their ?s.
const carefulRounds = 24

// retreat changes the proposal so that the next may not have a failure, and as little as it can.
func (r *proposal) retreat(f failure) {
	line, _ := f.File.Position(f.Offset + f.span.Start)
	where := fmt.Sprint("line ", line+1)
	if len(r.files) > 1 {
		where += " of " + r.nameOf(f.File)
	}
	why := "with a type there, " + where + " " + f.message
	if r.round > carefulRounds {
		r.giveUp(f.unit, whyTooMuch)
	} else if p, next := r.culprit(f); p == nil {
		r.giveUp(f.unit, why)
	} else if next == dropped && r.raiseShield(f) {
		return
	} else if p.changed != r.round {
		if origin := r.live(f.useAt(f.span).origin); r.isMixedAt(p) {
			why = fmt.Sprintf("it may hold %s, and %s needs %s to be just one of them", r.ofPlace[p].sorts(), where, f.quote(f.span))
		} else if r.isMixedAt(origin) {
			why = fmt.Sprintf("%s may hold %s, and %s needs it to be just one of them", f.quote(f.span), r.ofPlace[origin].sorts(), where)
		}
		changing := []*place{p}
		// Between ? and a union that has a function, each value would get a guard.
		if t := r.ofPlace[p]; next == dropped && r.isMixedAt(p) && slices.ContainsFunc(t.members, func(m member) bool { return m.kind == types.KindArrow }) {
			changing = slices.DeleteFunc(slices.Clone(r.places[p.class.find()]), func(q *place) bool { return q != p && r.ofPlace[q] != t })
		}
		// What is passed to a place that has been narrowed has mostly come through others like it.
		if into := r.live(f.useAt(f.span).into); next == narrowed && into != nil && into.fit == narrowed {
			for _, q := range r.places[p.class.find()] {
				if q.whole && q.fit == natural && q.seesOnly(p.seen) && p.seesOnly(q.seen) {
					changing = append(changing, q)
				}
			}
		}
		for _, q := range changing {
			q.fit, q.why, q.changed = next, why, r.round
		}
	}
}

// shield is a local variable of type ?, which can be kept so by writing that.
type shield struct {
	name syntax.Span
	// raised is the round since which it is written, or 0.
	raised int
}

// raiseShield deals with a variable that holds a part of a data type, and is taken for one of its cases. That costs a
// few casts right there, where a ? in the data type would cost some at each of its uses.
func (r *proposal) raiseShield(f failure) bool {
	if origin := r.live(f.useAt(f.span).origin); origin == nil || !origin.isInner() {
		return false
	}
	for _, symbol := range f.Result.Symbols {
		i := slices.IndexFunc(f.shields, func(s *shield) bool { return s.name == symbol.Binder })
		if symbol.Span.Start == f.span.Start && i >= 0 && r.selects(f.Item, symbol.Binder) {
			f.shields[i].raised = cmp.Or(f.shields[i].raised, r.round)
			return f.shields[i].raised == r.round
		}
	}
	return false
}

// sorts names the members of t for a sentence.
func (t *shape) sorts() string {
	var names []string
	for _, m := range t.members {
		name := map[types.Kind]string{
			types.KindTuple: "a tuple", types.KindRecord: "a record", types.KindArrow: "a function",
			types.KindRef: "a reference", types.KindArray: "an array", types.KindAlias: "a table",
		}[m.kind]
		if m.isList() {
			name = "a list"
		}
		if name = cmp.Or(name, quoted(m.key)); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return strings.Join(names, " or ")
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
	case into != nil && into.fit == narrowed && changes(origin, narrowed) && origin.seesOnly(into.seen):
		return origin, narrowed
	case into != nil && into.fit == narrowed:
		return into, dropped
	case origin != nil && origin.changed == r.round:
		return origin, dropped
	case origin != nil && r.isMixedAt(origin) && changes(origin, narrowed) && !isMixed(r.altsAt(origin, narrowed)):
		return origin, narrowed
	case origin != nil && r.isMixedAt(origin) && origin.isInner() && root != nil && root.whole:
		return root, dropped
	case origin != nil && r.isMixedAt(origin):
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
