package witness

import (
	"math"
	"slices"

	"seam/checker/syntax"
	"seam/checker/types"
	"seam/runtime/value"
)

func constantOf(v value.Value) syntax.Constant {
	switch v.Kind() {
	case value.KindInt:
		return v.Int()
	case value.KindFloat:
		if x := v.Float(); !math.IsNaN(x) && !math.IsInf(x, 0) {
			return x
		}
	case value.KindBool:
		return v.Bool()
	case value.KindUnit:
		return syntax.Unit{}
	case value.KindNil:
		return syntax.Nil{}
	case value.KindChar:
		return syntax.Char(v.Char())
	case value.KindTag:
		return syntax.Tag(v.Tag())
	case value.KindString:
		if len(v.Text()) <= maxLength {
			return v.Text()
		}
	default:
	}
	return nil
}

// holds reports whether a constant is in t.
func holds(t *types.Type, c syntax.Constant) bool {
	if n, isInt := c.(int64); isInt && t.Kind() == types.KindBasic {
		near, found := nearest(t.Ints(), n)
		return found && near == n
	}
	return t == types.OfConstant(c) || types.Subtype(types.Singleton(c), t)
}

// ofValue is a value of a run as an input of the type t, or nil if it is none.
func (m *maker) ofValue(v value.Value, t *types.Type, room *int) *input {
	if c := constantOf(v); c != nil && holds(t, c) {
		return &input{typ: t, value: c}
	}
	if *room--; !v.HasParts() || *room < 0 {
		return nil
	}
	for _, like := range m.alternatives(t) {
		if in := m.ofParts(v, like, room); in != nil {
			return in
		}
	}
	return nil
}

func (m *maker) ofParts(v value.Value, like *input, room *int) *input {
	if (like.form != tuple || !v.Is(value.KindTuple) || v.Len() != len(like.parts)) && (like.form != fields || !v.Is(value.KindRecord)) {
		return nil
	}
	parts := make([]*input, len(like.parts))
	for i, part := range like.parts {
		place := i
		if like.form == fields {
			if place = v.Layout().Place(like.shape.Fields()[i].Name); place < 0 {
				return nil
			}
		}
		if parts[i] = m.ofValue(v.Part(place), part.typ, room); parts[i] == nil {
			return nil
		}
	}
	return like.withParts(parts...)
}

// into changes an input as little as it can so that it passes a test for the flat type t. It is nil if it cannot.
func (m *maker) into(in *input, t *types.Type, depth int) *input {
	if t == types.Any {
		return in
	}
	if in.isUse() || depth > maxLength {
		return nil
	}
	for _, like := range append([]*input{in}, m.alternatives(in.typ)...) {
		for _, c := range types.Cases(t) {
			if changed := m.intoCase(like, c, depth); changed != nil {
				return changed
			}
		}
	}
	if in.typ.Kind() == types.KindBasic { // which may hold every tuple, and has no alternative for any
		return m.simplest(types.Intersect(in.typ, t))
	}
	return nil
}

func (m *maker) intoCase(in *input, c types.Case, depth int) *input {
	switch {
	case len(c.Positive) == 0 && in.form == constant:
		if holds(c.Base, in.value) {
			return in
		}
		for _, k := range m.constantsOf(c.Base) {
			if holds(in.typ, k) {
				return in.withValue(k)
			}
		}
		return nil
	case len(c.Positive) == 0 || in.form != tuple && in.form != fields || c.Positive[0].Kind() != in.shape.Kind():
		return nil
	}
	want, parts := c.Positive[0], slices.Clone(in.parts)
	if in.form == tuple && len(want.Parts()) != len(parts) {
		return nil
	}
	for i, part := range want.Parts() {
		if in.form == fields {
			name := want.Fields()[i].Name
			if i = slices.IndexFunc(in.shape.Fields(), func(f types.Field) bool { return f.Name == name }); i < 0 {
				return nil
			}
		}
		if parts[i] = m.into(parts[i], part, depth+1); parts[i] == nil {
			return nil
		}
	}
	return in.withParts(parts...)
}
