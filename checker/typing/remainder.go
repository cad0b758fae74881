package typing

import (
	"slices"

	"seam/checker/types"
)

// remainder is the values that no arm so far is sure to match. It is kept as separate alternatives, so that
// an arm costs little for each one that it has nothing to do with.
type remainder struct {
	whole        *types.Type // as it was written; nil once an arm has taken something
	alternatives []alternative
	// origins are the alternatives from before the types in taken were.
	origins []alternative
	taken   []*types.Type
	index   *index
	arms    int // that it has met without an index
	depth   int // of the indexes that it is in
}

// alternative is the values of typ outside every hole.
type alternative struct {
	typ   *types.Type
	holes []*types.Type
	// crowded says that typ lists so many exceptions that further ones are kept as holes.
	crowded bool
	dynamic bool
}

const (
	maxExceptions = 4
	// maxSplits bounds the alternatives that arms add, since each arm can double them.
	maxSplits = 64
)

func newRemainder(t *types.Type) *remainder {
	r := &remainder{whole: t}
	r.add(t)
	return r
}

func (r *remainder) add(t *types.Type) {
	for _, c := range types.Outline(t) {
		r.alternatives = append(r.alternatives, alternative{typ: c.Type(), crowded: len(c.Negative) >= maxExceptions, dynamic: c.Dyn()})
	}
}

// inside is the part of a in t.
func (a alternative) inside(t *types.Type) *types.Type {
	part := types.Intersect(a.typ, t)
	if len(a.holes) == 0 {
		return part
	}
	holes := slices.DeleteFunc(slices.Clone(a.holes), func(hole *types.Type) bool { return !types.Overlap(hole, t) })
	return types.Minus(part, types.Union(holes...))
}

// matching is inside, for a pattern's type. Past a point, a ? forgets the records that earlier arms took for a field
// that this one does not name. Those say little of the pattern's parts, and would make each arm cost as much as all before.
func (a alternative) matching(t *types.Type) *types.Type {
	if a.dynamic && len(a.holes) > maxSplits && t.Kind() == types.KindRecord {
		a.holes = slices.DeleteFunc(slices.Clone(a.holes), func(hole *types.Type) bool {
			return hole.Kind() == types.KindRecord && !t.HasEveryPartOf(hole)
		})
	}
	return a.inside(t)
}

// static is the remaining values that are not part of a ?, though they may have one inside.
func (r *remainder) static() *types.Type {
	if r.gather(); r.whole != nil && !r.whole.HasDyn() {
		return r.whole
	}
	var parts []*types.Type
	for _, a := range r.alternatives {
		if !a.dynamic {
			parts = append(parts, a.inside(types.Any))
		}
	}
	return types.Union(parts...)
}

// meet gives the remaining values that p accepts, and says if that is plainly all of them. If take is set, it
// removes those that p covers.
func (r *remainder) meet(p *pattern, take bool) (met *types.Type, isAll bool) {
	if keys := r.keysOf(p); keys != nil {
		return r.meetKeys(keys, p, take), false
	}
	r.gather()
	if r.arms++; r.origins == nil {
		r.origins = r.alternatives
	}
	before := *r
	var parts []*types.Type
	r.alternatives, isAll = make([]alternative, 0, len(r.alternatives)), true
	take = take && p.covers != types.Never
	for _, a := range before.alternatives {
		if !types.Overlap(a.typ, p.accepts) {
			r.alternatives, isAll = append(r.alternatives, a), false
			continue
		}
		within := types.Subtype(a.typ, p.accepts)
		if isAll = isAll && within; within {
			parts = append(parts, a.inside(types.Any))
		} else {
			parts = append(parts, a.matching(p.accepts))
		}
		if !take {
			r.alternatives = append(r.alternatives, a)
		} else if r.whole = nil; !within || p.covers != p.accepts {
			r.addOutside(a, p.covers)
		}
	}
	if take {
		r.noteTaken(p.covers)
	}
	if isAll && before.whole != nil {
		return before.whole, true
	}
	return types.Union(parts...), isAll
}

// noteTaken goes back to the first alternatives, with holes, once taking types out has split them into too many.
func (r *remainder) noteTaken(t *types.Type) {
	if r.taken = append(r.taken, t); len(r.alternatives) <= len(r.origins)+maxSplits {
		return
	}
	r.alternatives = slices.Clone(r.origins)
	for i := range r.alternatives {
		a := &r.alternatives[i]
		holes := slices.DeleteFunc(slices.Clone(r.taken), func(hole *types.Type) bool { return !types.Overlap(a.typ, hole) })
		a.crowded, a.holes = true, slices.Concat(a.holes, holes)
	}
}

func (r *remainder) addOutside(a alternative, hole *types.Type) {
	if !a.crowded {
		r.add(types.Minus(a.typ, hole))
		return
	}
	if hole.Kind() == types.KindUnion { // whose members are each quick to tell from a pattern
		a.holes = append(a.holes, hole.Parts()...)
	} else {
		a.holes = append(a.holes, hole)
	}
	r.alternatives = append(r.alternatives, a)
}
