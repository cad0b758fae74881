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
	// untouched holds the structured kinds that a cast to the type leaves as they are.
	untouched kinds
	cases     []alternative
}

// alternative is one case of a type.
type alternative struct {
	types.Case
	some kinds
	// exact says that Base and Positive alone decide whether a shape is in the case.
	exact bool
	// variable says that the case depends on what a type variable stands for.
	variable bool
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

func (a *Analysis) outlineOf(t *types.Type) *outline {
	if known := a.outlines[t]; known != nil {
		return known
	}
	o := &outline{}
	for _, c := range types.Cases(t) {
		variable := slices.ContainsFunc(c.Opaque, func(t *types.Type) bool { return t != types.Dyn })
		alt, whole := alternative{Case: c, exact: !variable && len(c.Negative) == 0, variable: variable}, kinds(0)
		if len(c.Positive) > 0 {
			alt.some = constructorKinds[c.Positive[0].Kind()]
		} else {
			whole, alt.some = basicKinds(c.Base)
		}
		untouched := whole
		for _, negative := range c.Negative {
			whole &^= constructorKinds[negative.Kind()]
			untouched &^= constructorKinds[negative.Kind()] & kindProduct
		}
		if !variable && !a.injects(alt) {
			o.untouched |= untouched
		}
		if !variable {
			o.whole |= whole
		}
		o.some |= alt.some
		o.cases = append(o.cases, alt)
	}
	a.outlines[t] = o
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

// admits tells whether a number, a character, a string or a tag is surely in the type, and whether it may be.
func (o *outline) admits(c syntax.Constant) (surely, maybe bool) {
	var kind kinds
	switch c.(type) {
	case int64:
		kind = kindInt
	case float64:
		kind = kindFloat
	case syntax.Char:
		kind = kindChar
	case string:
		kind = kindString
	case syntax.Tag:
		kind = kindTag
	}
	for _, alt := range o.cases {
		if alt.some&kind != 0 && holdsConstant(alt.Base, c) {
			if maybe = true; alt.exact {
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
func (a *Analysis) ofType(t *types.Type) Value {
	if t == nil {
		return anything
	}
	v, known := a.statics[t]
	if !known {
		for _, alt := range a.outlineOf(t).cases {
			v = a.join(v, a.ofAlternative(alt))
		}
		a.statics[t] = v
	}
	return v
}

func (a *Analysis) ofAlternative(alt alternative) Value {
	if len(alt.Positive) == 0 {
		listed, others := alt.Base.Tags()
		if others {
			return Value{kinds: alt.some}
		}
		v := Value{kinds: alt.some &^ kindTag}
		for _, tag := range listed {
			v = a.join(v, a.ofConstant(syntax.Tag(tag)))
		}
		return v
	}
	t := alt.Positive[0]
	// A function or a store inside a ? has whatever current type it came with.
	if len(alt.Positive) > 1 || t.Kind() == types.KindForall || t.IsOpen() || len(alt.Opaque) > 0 && !t.IsFlat() {
		return Value{kinds: alt.some}
	}
	n := node{kind: alt.some, static: t, escaped: true, open: alt.some == kindRecord}
	if n.open {
		for _, field := range t.Fields() {
			n.names = append(n.names, field.Name)
		}
	} else if n.kind != kindTuple {
		n.current = t
	}
	return a.intern(t, n).alone
}

// narrow adds to v that its static type is t.
func (a *Analysis) narrow(v Value, t *types.Type) Value {
	if t == nil || t == types.Dyn {
		return v
	}
	o := a.outlineOf(t)
	return a.detail(v.filter(o.some, func(n *node) bool {
		return n.kind&o.whole != 0 || n.kind&o.some != 0 && (n.atom == nil || a.nodeMayFit(n, o, 0))
	}), t)
}

// detail puts what t says about them in the place of the unknown values of v, which are all in t.
func (a *Analysis) detail(v Value, t *types.Type) Value {
	unknown := v.kinds & (kindStructured | kindTag)
	if unknown == 0 {
		return v
	}
	return a.join(v.ofKinds(^unknown), a.ofType(t).ofKinds(unknown))
}

func closed(t *types.Type) bool { return len(t.FreeVars()) == 0 }
