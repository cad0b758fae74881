package flow

import (
	"math"
	"slices"

	"seam/checker/syntax"
	"seam/checker/types"
)

// outline is what a type says about the outermost constructor of its values.
type outline struct {
	whole kinds // all values of these kinds have a shape in the type
	some  kinds // no value of another kind has
	cases []alternative
}

// alternative is one case of a type.
type alternative struct {
	types.Case
	some kinds
	// exact says that Base and Positive alone decide whether a shape is in the case.
	exact bool
}

var classes = map[kinds]types.Class{
	kindTrue: types.ClassTrue, kindFalse: types.ClassFalse, kindUnit: types.ClassUnit, kindNil: types.ClassNil,
	kindFloat: types.ClassFloat, kindChar: types.ClassChar, kindString: types.ClassString,
	kindTuple: types.ClassTuple, kindRecord: types.ClassRecord, kindFunction: types.ClassFunction,
	kindRef: types.ClassRef, kindArray: types.ClassArray,
}

var constructorKinds = map[types.Kind]kinds{
	types.KindTuple: kindTuple, types.KindRecord: kindRecord, types.KindArrow: kindFunction,
	types.KindForall: kindFunction, types.KindRef: kindRef, types.KindArray: kindArray,
}

func (s *solver) outlineOf(t *types.Type) *outline {
	if known := s.outlines[t]; known != nil {
		return known
	}
	o := &outline{}
	for _, c := range types.Cases(t) {
		variable := slices.ContainsFunc(c.Opaque, func(t *types.Type) bool { return t != types.Dyn })
		a, whole := alternative{Case: c, exact: !variable && len(c.Negative) == 0}, kinds(0)
		if len(c.Positive) > 0 {
			a.some = constructorKinds[c.Positive[0].Kind()]
		} else {
			whole, a.some = basicKinds(c.Base)
		}
		for _, negative := range c.Negative {
			whole &^= constructorKinds[negative.Kind()]
		}
		if !variable {
			o.whole |= whole
		}
		o.some |= a.some
		o.cases = append(o.cases, a)
	}
	s.outlines[t] = o
	return o
}

// basicKinds gives the kinds that lie wholly in a basic type, and those that meet it.
func basicKinds(t *types.Type) (whole, some kinds) {
	for kind, class := range classes {
		if t.Holds(class) {
			whole |= kind
		}
	}
	if ints := t.Ints(); len(ints) > 0 {
		some |= kindInt
		if ints[0] == (types.Interval{Low: math.MinInt64, High: math.MaxInt64}) {
			whole |= kindInt
		}
	}
	if listed, others := t.Tags(); others && len(listed) == 0 {
		whole |= kindTag
	} else if others || len(listed) > 0 {
		some |= kindTag
	}
	return whole, some | whole
}

// admits tells whether the constant of v is surely in the type, and whether it may be.
func (o *outline) admits(v value) (surely, maybe bool) {
	for _, a := range o.cases {
		if a.some&v.kinds != 0 && holdsConstant(a.Base, v.constant) {
			if maybe = true; a.exact {
				return true, true
			}
		}
	}
	return false, maybe
}

// holdsConstant takes a basic type that has some values of c's kind.
func holdsConstant(t *types.Type, c syntax.Constant) bool {
	switch c := c.(type) {
	case int64:
		return slices.ContainsFunc(t.Ints(), func(i types.Interval) bool { return i.Low <= c && c <= i.High })
	case syntax.Tag:
		listed, others := t.Tags()
		_, found := slices.BinarySearch(listed, string(c))
		return found != others
	}
	return true
}

// ofType holds every value of the static type t. A nil t says nothing.
func (s *solver) ofType(t *types.Type) value {
	if t == nil {
		return anything
	}
	v, known := s.statics[t]
	if !known {
		for _, a := range s.outlineOf(t).cases {
			v = s.join(v, s.ofAlternative(a))
		}
		s.statics[t] = v
	}
	return v
}

func (s *solver) ofAlternative(a alternative) value {
	if len(a.Positive) == 0 {
		if listed, others := a.Base.Tags(); a.some == kindTag && len(listed) == 1 && !others {
			return ofConstant(syntax.Tag(listed[0]))
		}
		return value{kinds: a.some}
	}
	t := a.Positive[0]
	// A function or a store inside a ? has whatever current type it came with.
	if len(a.Positive) > 1 || t.Kind() == types.KindForall || t.IsOpen() || len(a.Opaque) > 0 && !t.IsFlat() {
		return value{kinds: a.some}
	}
	if s.staticNodes[t] == nil {
		n := node{kind: a.some, static: t, escaped: true}
		if t.Kind() == types.KindRecord {
			for _, field := range t.Fields() {
				n.names = append(n.names, field.Name)
			}
		}
		s.staticNodes[t] = s.newNode(n)
	}
	return ofNode(s.staticNodes[t])
}

// narrow adds to v that its static type is t.
func (s *solver) narrow(v value, t *types.Type) value {
	if t == nil || t == types.Dyn {
		return v
	}
	v = v.ofKinds(s.outlineOf(t).some)
	unknown := v.kinds & kindStructured
	if unknown == 0 {
		return v
	}
	return s.join(v.ofKinds(^unknown), s.ofType(t).ofKinds(unknown))
}

func closed(t *types.Type) bool { return len(t.FreeVars()) == 0 }
