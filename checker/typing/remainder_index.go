package typing

import (
	"slices"

	"seam/checker/types"
)

// plainArms is how many arms meet a remainder's alternatives one by one before it gets an index.
const plainArms = 16

// index splits a remainder by the tag or integer at one position, so that an arm which names a constant there meets
// only the values that have it. While there is an index, the remainder's own alternatives stand for their values
// without the keys in visited.
type index struct {
	at      position
	buckets map[*types.Type]*remainder
	keys    []*types.Type // of the buckets, in order
	visited map[*types.Type]bool
}

// position leads to a part of a value. Each turn has the tuple or record type of the pattern that took it.
type position []turn

type turn struct {
	product *types.Type
	part    int
}

// partIn is what the tuple or record type t says of the turn's part, or nil.
func (s turn) partIn(t *types.Type) *types.Type {
	switch {
	case t.Kind() != s.product.Kind():
	case t.Kind() == types.KindRecord:
		name, fields := s.product.Fields()[s.part].Name, t.Fields()
		if i := slices.IndexFunc(fields, func(f types.Field) bool { return f.Name == name }); i >= 0 {
			return fields[i].Type
		}
	case len(t.Parts()) == len(s.product.Parts()):
		return t.Parts()[s.part]
	}
	return nil
}

// around holds the values that have one of type t at the position.
func (at position) around(t *types.Type) *types.Type {
	for _, s := range slices.Backward(at) {
		if s.product.Kind() == types.KindRecord {
			t = recordOf([]string{s.product.Fields()[s.part].Name}, []*types.Type{t})
			continue
		}
		parts := slices.Repeat([]*types.Type{types.Any}, len(s.product.Parts()))
		parts[s.part] = t
		t = types.Tuple(parts...)
	}
	return t
}

// keysIn lists the constants that t's values have at the position. It is nil unless they are plainly a few.
func (at position) keysIn(t *types.Type) (keys []*types.Type) {
	switch t = t.Unfold(); {
	case t.Kind() == types.KindUnion && len(t.Parts()) <= maxBounded:
		for _, member := range t.Parts() {
			own := at.keysIn(member)
			if own == nil {
				return nil
			}
			keys = append(keys, own...)
		}
		return mergeBy(keys, func(key *types.Type) *types.Type { return key }, nil)
	case len(at) > 0:
		if part := at[0].partIn(t); part != nil {
			return at[1:].keysIn(part)
		}
		return nil
	}
	tags, _ := t.Tags()
	if t.Kind() != types.KindBasic || t.Holds(^types.Class(0)) || len(tags)+len(t.Ints()) > maxBounded {
		return nil
	}
	for _, tag := range tags {
		keys = append(keys, types.Tag(tag))
	}
	for _, interval := range t.Ints() {
		if interval.High-interval.Low >= maxBounded || interval.High-interval.Low < 0 {
			return nil
		}
		for i := range interval.High - interval.Low + 1 {
			keys = append(keys, types.Singleton(interval.Low+i))
		}
	}
	return keys
}

// keyedPosition finds where, past the position at, a pattern's type t has constants. It passes over the first skip.
func keyedPosition(t *types.Type, at position, skip *int) (position, bool) {
	if position(nil).keysIn(t) != nil {
		*skip--
		return at, *skip < 0
	}
	switch t.Kind() {
	case types.KindUnion:
		return keyedPosition(t.Parts()[0], at, skip)
	case types.KindTuple, types.KindRecord:
		for i, part := range t.Parts() {
			if found, ok := keyedPosition(part, append(slices.Clip(at), turn{t, i}), skip); ok {
				return found, true
			}
		}
	}
	return nil, false
}

// keysOf lists the buckets that p can meet, or gives nil if it must meet every alternative.
func (r *remainder) keysOf(p *pattern) []*types.Type {
	if r.index == nil && r.arms >= plainArms {
		skip := r.depth
		if at, ok := keyedPosition(p.accepts, nil, &skip); ok && at.keysIn(p.accepts) != nil {
			r.split(at)
		}
	}
	if r.index == nil {
		return nil
	}
	return r.index.at.keysIn(p.accepts)
}

func (r *remainder) split(at position) {
	r.whole, r.index = nil, &index{at: at, buckets: map[*types.Type]*remainder{}, visited: map[*types.Type]bool{}}
	r.alternatives = slices.DeleteFunc(slices.Clone(r.alternatives), func(a alternative) bool {
		keys := at.keysIn(a.typ)
		if len(keys) == 1 {
			bucket := r.bucket(keys[0])
			bucket.alternatives = append(bucket.alternatives, a)
		}
		return len(keys) == 1
	})
}

func (r *remainder) bucket(key *types.Type) *remainder {
	if r.index.buckets[key] == nil {
		r.index.buckets[key], r.index.keys = &remainder{depth: r.depth + 1}, append(r.index.keys, key)
	}
	return r.index.buckets[key]
}

// meetKeys is meet for a pattern that has only these keys.
func (r *remainder) meetKeys(keys []*types.Type, p *pattern, take bool) *types.Type {
	met := make([]*types.Type, len(keys))
	for i, key := range keys {
		bucket := r.bucket(key)
		if !r.index.visited[key] {
			r.index.visited[key] = true
			keyed := r.index.at.around(key)
			for _, a := range r.alternatives {
				if types.Overlap(a.typ, keyed) {
					bucket.add(a.inside(keyed))
				}
			}
		}
		met[i], _ = bucket.meet(p, take)
	}
	return types.Union(met...)
}

// gather undoes the index, if there is one.
func (r *remainder) gather() {
	if r.index == nil {
		return
	}
	x, others := r.index, r.alternatives
	r.index, r.alternatives, r.arms, r.origins, r.taken = nil, nil, 0, nil, nil
	for _, key := range x.keys {
		x.buckets[key].gather()
		r.alternatives = append(r.alternatives, x.buckets[key].alternatives...)
	}
	visited := x.at.around(types.Union(slices.DeleteFunc(x.keys, func(key *types.Type) bool { return !x.visited[key] })...))
	for _, a := range others {
		r.addOutside(a, visited)
	}
}
