package types

import "slices"

// Part is the type of part i of t's tuples with size parts; with size 0, of all that are long enough.
func Part(t *Type, size, i int) *Type {
	if t = t.Unfold(); t.kind == KindTuple && (len(t.parts) == size || size == 0 && i < len(t.parts)) {
		return t.parts[i]
	}
	holder := Tuple(slices.Repeat([]*Type{Any}, size)...)
	if size == 0 {
		holder = openTuple(slices.Repeat([]*Type{Any}, i+1))
	}
	return project(t, holder, i)
}

// FieldOf is the type of the named field of t's records that have it.
func FieldOf(t *Type, name string) *Type {
	if t = t.Unfold(); t.kind == KindRecord && t.field(name) != nil {
		return t.field(name)
	}
	return project(t, Record([]Field{{name, Any}}), 0)
}

// project is the type of part i of the holder, among t's values that are in it.
func project(t, holder *Type, i int) *Type {
	var parts []*Type
	for _, c := range Outline(and(t, holder).cutFrom(t)) {
		parts = append(parts, c.PartType(c.part(holder, i)))
	}
	return Union(parts...)
}

// part is what the case's product has in the place of the holder's part i, less what its holes leave no value for.
func (c Case) part(holder *Type, i int) *Type {
	whole := c.Positive[0].partLike(holder, i)
	pieces := []*Type{whole}
	for _, cut := range c.cutsOf(c.Negative, holder, i) {
		if len(pieces) > fewAdded {
			break
		}
		var next []*Type
		for _, piece := range pieces {
			next = append(next, Intersect(piece, cut), Minus(piece, cut))
		}
		pieces = slices.DeleteFunc(next, IsEmpty)
	}
	if len(pieces) == 1 {
		return whole
	}
	count := len(pieces)
	pieces = slices.DeleteFunc(pieces, func(piece *Type) bool { return !Overlap(c.Type(), holder.withPart(i, piece)) })
	if len(pieces) == count {
		return whole
	}
	return Union(pieces...)
}

// cutsOf lists what the products in the holes have in the place of the holder's part i.
func (c Case) cutsOf(holes []*Type, holder *Type, i int) (cuts []*Type) {
	for _, hole := range holes {
		switch {
		case hole.kind == KindUnion || hole.kind == KindIntersection || hole.kind == KindNegation:
			cuts = append(cuts, c.cutsOf(hole.parts, holder, i)...)
		case hole.kind == holder.kind && c.Positive[0].HasEveryPartOf(hole):
			if cut := hole.partLike(holder, i); cut != nil && !cut.HasDyn() {
				cuts = append(cuts, cut)
			}
		}
	}
	return distinct(cuts)
}

func (t *Type) withPart(i int, part *Type) *Type {
	parts := slices.Clone(t.parts)
	parts[i] = part
	return t.withParts(parts)
}

// PartType is what the case allows in a place where its Positive says part: what is inside a ? is a ?.
func (c Case) PartType(part *Type) *Type {
	if c.Dyn() {
		return Intersect(Dyn, part)
	}
	return part
}

// Element gives what can be read from, and what may be written to, each of t's stores of the kind,
// KindRef or KindArray.
func Element(t *Type, kind Kind) (read, write *Type) {
	if t = t.Unfold(); t.kind == kind {
		return t.parts[0], t.parts[1]
	}
	var reads, writes []*Type
	for _, c := range Cases(t) {
		if !c.Holds(Store(kind, Dyn).class()) {
			continue
		}
		reads = append(reads, c.PartType(Intersect(partsAt(c.Positive, 0)...)))
		writes = append(writes, Union(partsAt(c.Positive, 1)...))
	}
	return Union(reads...), Intersect(writes...)
}
