package witness

import (
	"math"
	"slices"

	"seam/checker/syntax"
	"seam/checker/types"
	"seam/runtime/value"
)

// maxLength bounds a made-up list, string or array, and maxPlaces the parts of an input that are changed.
const maxLength, maxPlaces = 128, 64

// form says what an input is, and what its parts are.
type form uint8

const (
	constant form = iota
	tuple         // the parts
	fields        // the fields, in the order of shape.Fields
	store         // the items
	function      // the result; uses of the argument; and for some arguments, each one followed by its own result
	generic       // the body

	// A use is something done to a value of the type typ. Its last part is the use of what that gives.
	stop
	call        // the argument first
	instantiate // at shape
	choose      // the part or the field at index
	read
	write // the item first
)

// input is a made-up value, or a made-up use of one. It is immutable.
type input struct {
	form
	// typ is what its place allows, and shape is the alternative of that which it has.
	typ, shape *types.Type
	value      syntax.Constant
	index      int
	parts      []*input
}

// The parts of a function.
const resultPart, usePart, firstCase = 0, 1, 2

func (in *input) isUse() bool { return in.form >= stop }

func (in *input) withParts(parts ...*input) *input {
	changed := *in
	changed.parts = parts
	return &changed
}

func (in *input) withValue(c syntax.Constant) *input {
	return &input{form: constant, typ: in.typ, value: c}
}

// address leads from an input to one of its parts, by their indices.
type address []int

func (in *input) at(a address) *input {
	for _, i := range a {
		if in == nil || i >= len(in.parts) {
			return nil
		}
		in = in.parts[i]
	}
	return in
}

func (in *input) replace(a address, part *input) *input {
	if len(a) == 0 {
		return part
	}
	parts := slices.Clone(in.parts)
	parts[a[0]] = parts[a[0]].replace(a[1:], part)
	return in.withParts(parts...)
}

// addresses lists what is in an input, from the outside in, as far as there is room.
func (in *input) addresses() []address {
	all, parts := []address{nil}, []*input{in}
	for next := 0; next < len(all); next++ { //nolint:intrange // the loop adds to all
		for i, part := range parts[next].parts {
			if len(all) < maxPlaces {
				all, parts = append(all, append(slices.Clip(all[next]), i)), append(parts, part)
			}
		}
	}
	return all
}

// maker makes inputs of types.
type maker struct {
	grift  bool
	made   map[*types.Type][]*input
	making map[*types.Type]bool
	pairs  map[*types.Type]*input
}

func newMaker(grift bool) *maker {
	return &maker{grift, map[*types.Type][]*input{}, map[*types.Type]bool{}, map[*types.Type]*input{}}
}

// simplest is the first of a type's alternatives, or nil if no value of it can be written.
func (m *maker) simplest(t *types.Type) *input {
	if all := m.alternatives(t); len(all) > 0 {
		return all[0]
	}
	return nil
}

// alternatives has the simplest value of each form that a type allows, those without parts first.
func (m *maker) alternatives(t *types.Type) []*input {
	if known, ok := m.made[t]; ok {
		return known
	}
	if m.making[t] || len(m.making) > 20 {
		return nil
	}
	m.making[t] = true
	var plain, built []*input
	for _, c := range types.Cases(t) {
		switch {
		case len(c.Opaque) > 0:
		case len(c.Positive) == 0:
			for _, k := range m.constantsOf(c.Base) {
				plain = append(plain, &input{typ: t, value: k})
			}
		case len(c.Positive) == 1:
			if in := m.build(t, c.Positive[0]); in != nil {
				built = append(built, in)
			}
		}
	}
	delete(m.making, t)
	all := slices.Concat(plain, built)
	// What a type inside itself lacked for now is not known for good.
	if len(m.making) == 0 {
		m.made[t] = all
		if len(all) > 0 {
			m.made[t] = m.complete(t, all)
		}
	}
	return m.madeOr(t, all)
}

func (m *maker) madeOr(t *types.Type, all []*input) []*input {
	if known, ok := m.made[t]; ok {
		return known
	}
	return all
}

// complete adds the alternatives that hold a value of the type itself.
func (m *maker) complete(t *types.Type, all []*input) []*input {
	for _, c := range types.Cases(t) {
		if len(c.Opaque) == 0 && len(c.Positive) == 1 && !slices.ContainsFunc(all, func(in *input) bool { return in.shape == c.Positive[0] }) {
			if in := m.build(t, c.Positive[0]); in != nil {
				all = append(slices.Clip(all), in)
			}
		}
	}
	return all
}

func (m *maker) constantsOf(base *types.Type) (all []syntax.Constant) {
	if n, ok := nearest(base.Ints(), 0); ok {
		all = append(all, n)
	}
	for _, class := range []struct {
		types.Class
		syntax.Constant
	}{
		{types.ClassFalse, false}, {types.ClassTrue, true}, {types.ClassNil, syntax.Nil{}}, {types.ClassUnit, syntax.Unit{}},
		{types.ClassString, ""}, {types.ClassFloat, 0.0}, {types.ClassChar, syntax.Char('a')},
	} {
		if base.Holds(class.Class) {
			all = append(all, class.Constant)
		}
	}
	listed, others := base.Tags()
	if others {
		listed = []string{types.FreshName("other", listed)}
	}
	for _, tag := range listed {
		all = append(all, syntax.Tag(tag))
	}
	return all
}

// nearest is the integer of some intervals that is closest to n.
func nearest(intervals []types.Interval, n int64) (best int64, found bool) {
	for _, interval := range intervals {
		near := min(max(n, interval.Low), interval.High)
		if !found || math.Abs(float64(near)-float64(n)) <= math.Abs(float64(best)-float64(n)) {
			best, found = near, true
		}
	}
	return best, found
}

func (m *maker) build(t, shape *types.Type) *input {
	in, parts := &input{typ: t, shape: shape}, shape.Parts()
	switch shape.Kind() {
	case types.KindTuple:
		in.form = tuple
	case types.KindRecord:
		in.form = fields
	case types.KindRef, types.KindArray:
		in.form, parts = store, parts[:1]
	case types.KindForall:
		in.form = generic
	default:
		params, result := shape.Signature()
		if in.form, parts = function, []*types.Type{result}; len(params) == 0 {
			params = []*types.Type{types.Unit}
		}
		first := m.simplest(result)
		if first == nil {
			return nil
		}
		return in.withParts(first, &input{form: stop, typ: params[0]})
	}
	for _, part := range parts {
		if in.parts = append(in.parts, m.simplest(part)); in.parts[len(in.parts)-1] == nil {
			return nil
		}
	}
	return in
}

// typeArguments are those that a generic is tried at.
var typeArguments = []*types.Type{types.Int, types.Bool}

// uses has the simplest use of each sort that a type allows, which goes on for as long as there are functions to call.
func (m *maker) uses(t *types.Type, depth int) (all []*input) {
	next := func(t *types.Type) *input {
		if k := t.Unfold().Kind(); depth < 8 && (k == types.KindArrow || k == types.KindForall || k == types.KindIntersection) {
			if further := m.uses(t, depth+1); len(further) > 0 {
				return further[0]
			}
		}
		return &input{form: stop, typ: t}
	}
	cases := types.Cases(t)
	if len(cases) != 1 || len(cases[0].Opaque) > 0 {
		return nil
	}
	for _, shape := range cases[0].Positive {
		use := &input{typ: t, shape: shape}
		switch parts := shape.Parts(); shape.Kind() {
		case types.KindArrow:
			if arg := m.simplest(parts[0]); arg != nil {
				use.form = call
				all = append(all, use.withParts(arg, next(parts[1])))
			}
		case types.KindForall:
			for i, arg := range typeArguments {
				all = append(all, &input{form: instantiate, typ: t, shape: arg, index: i, parts: []*input{next(types.Instantiate(shape, arg))}})
			}
		case types.KindRef, types.KindArray:
			all = append(all, &input{form: read, typ: t, shape: shape, parts: []*input{next(parts[0])}})
			if item := m.simplest(parts[0]); item != nil {
				all = append(all, &input{form: write, typ: t, shape: shape, parts: []*input{item, {form: stop, typ: types.Unit}}})
			}
		default:
			for i, part := range parts {
				if !part.IsFlat() {
					all = append(all, &input{form: choose, typ: t, shape: shape, index: i, parts: []*input{next(part)}})
				}
			}
		}
	}
	return all
}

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
