package shape

import (
	"encoding/binary"
	"slices"

	"seam/checker/types"
	"seam/runtime/value"
)

// Parts holds a shape for each part of a tuple or a record. Equal answers of one shape are one pointer.
type Parts struct {
	Shapes []*Shape
	// Fixed says that every value of this size or layout gets this answer.
	Fixed bool
	holes []*Shape // that the whole must be outside: see types.Products
	next  *Parts   // the form's next alternative
}

// form is what a type says about the tuples of one size, or the records of one layout.
type form struct {
	key    formKey
	first  *Parts
	unions map[string]*Parts // by the numbers of the alternatives
}

// fewForms is the number of a shape's forms that are found by a scan.
const fewForms = 4

type formKey struct {
	size   int
	layout *value.Layout
}

func (s *Shape) form(v value.Value) *form {
	if v.IsPair() {
		if s.pairs == nil {
			s.pairs = s.newForm(formKey{size: 2})
		}
		return s.pairs
	}
	key := formKey{size: v.Len()}
	if v.Is(value.KindRecord) {
		key.layout = v.Layout()
	}
	for i := range min(len(s.forms), fewForms) {
		if s.forms[i].key == key {
			return s.forms[i]
		}
	}
	if s.manyForms[key] == nil {
		if s.manyForms == nil {
			s.manyForms = map[formKey]*form{}
		}
		s.manyForms[key] = s.newForm(key)
		s.forms = append(s.forms, s.manyForms[key])
	}
	return s.manyForms[key]
}

// newForm intersects the type with all values of the form.
func (s *Shape) newForm(key formKey) *form {
	f := &form{key: key}
	link := &f.first
	for _, c := range types.Products(types.Intersect(s.Type, key.everyValue())) {
		parts := c.Positive[0].Parts()
		if len(parts) != key.size {
			continue
		}
		alternative := &Parts{}
		for _, part := range parts {
			alternative.Shapes = append(alternative.Shapes, s.part(c, part))
		}
		for _, hole := range c.Negative {
			alternative.holes = append(alternative.holes, s.table.Of(hole))
		}
		*link, link = alternative, &alternative.next
	}
	if f.first != nil {
		f.first.Fixed = f.first.next == nil
	}
	return f
}

func (s *Shape) part(c types.Case, part *types.Type) *Shape {
	switch {
	case s.exact:
		return s.table.Exact(part)
	case s.grounds(c):
		return s.table.Of(c.PartType(part))
	}
	return s.table.Of(part)
}

func (key formKey) everyValue() *types.Type {
	if key.layout == nil {
		return types.Tuple(slices.Repeat([]*types.Type{types.Any}, key.size)...)
	}
	var fields []types.Field
	for _, name := range key.layout.Names() {
		fields = append(fields, types.Field{Name: name, Type: types.Any})
	}
	return types.Record(fields)
}

// DecidesPart reports whether the kind of part i of a tuple or a record is all that any alternative asks of it.
// A hole may ask more of any part.
func (s *Shape) DecidesPart(v value.Value, i int) bool {
	if s.All.Has(v.Kind()) && !s.Guarded.Has(v.Kind()) {
		return true
	}
	for alternative := s.form(v).first; alternative != nil; alternative = alternative.next {
		if alternative.holes != nil || !alternative.Shapes[i].Decides(v.Part(i).Kind()) {
			return false
		}
	}
	return true
}

// Parts gives, for each part of a tuple or a record that s holds, the union of what the alternatives that
// hold it allow there.
func (s *Shape) Parts(v value.Value) *Parts {
	f := s.form(v)
	if f.first.Fixed {
		return f.first
	}
	var keyRoom [16]byte
	var room [8]*Parts
	key, matches := keyRoom[:0], room[:0]
	for i, alternative := uint64(0), f.first; alternative != nil; i, alternative = i+1, alternative.next {
		if s.table.search(attempt{value: v, alternative: alternative}, false) {
			key, matches = binary.AppendUvarint(key, i), append(matches, alternative)
		}
	}
	if len(matches) == 1 {
		return matches[0]
	}
	if f.unions[string(key)] == nil {
		if f.unions == nil {
			f.unions = map[string]*Parts{}
		}
		f.unions[string(key)] = s.table.unite(matches)
	}
	return f.unions[string(key)]
}

func (t *Table) unite(alternatives []*Parts) *Parts {
	union := &Parts{}
	for i := range alternatives[0].Shapes {
		var members []*types.Type
		for _, alternative := range alternatives {
			members = append(members, alternative.Shapes[i].Type)
		}
		union.Shapes = append(union.Shapes, t.Of(types.Union(members...)))
	}
	return union
}
