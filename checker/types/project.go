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
	return project(t, holder, func(tuple *Type) *Type { return tuple.parts[i] })
}

// FieldOf is the type of the named field of t's records that have it.
func FieldOf(t *Type, name string) *Type {
	if t = t.Unfold(); t.kind == KindRecord && t.field(name) != nil {
		return t.field(name)
	}
	return project(t, Record([]Field{{name, Any}}), func(record *Type) *Type { return record.field(name) })
}

func project(t, holder *Type, pick func(product *Type) *Type) *Type {
	var parts []*Type
	for _, c := range Cases(and(t, holder)) {
		parts = append(parts, c.PartType(pick(c.Positive[0])))
	}
	return Union(parts...)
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
