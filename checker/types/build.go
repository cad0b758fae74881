package types

import (
	"cmp"
	"slices"

	"seam/checker/syntax"
)

// The types that have names of their own.
var (
	Dyn     = intern(node{kind: KindDyn})
	Invalid = intern(node{kind: KindInvalid})
	Any     = ofBasic(basic{classes: classEvery, ints: allInts})
	Never   = ofClass(0)
	Int     = ofBasic(basic{ints: allInts})
	Float   = ofClass(ClassFloat)
	Bool    = ofClass(ClassTrue | ClassFalse)
	True    = ofClass(ClassTrue)
	False   = ofClass(ClassFalse)
	Char    = ofClass(ClassChar)
	String  = ofClass(ClassString)
	Unit    = ofClass(ClassUnit)
	Nil     = ofClass(ClassNil)
	AnyTag  = ofClass(classOtherTags)
	Fun     = ofClass(ClassFunction)
)

func ofBasic(b basic) *Type       { return intern(node{kind: KindBasic, basic: b}) }
func ofClass(classes Class) *Type { return ofBasic(basic{classes: classes}) }

// IntRange holds the integers from low to high, both included.
func IntRange(low, high int64) *Type {
	if low > high {
		return Never
	}
	return ofBasic(basic{ints: []Interval{{low, high}}})
}

// Tag holds the one tag with that name, given without its #.
func Tag(name string) *Type { return ofBasic(basic{tags: []string{name}}) }

// OfConstant is a constant's base type. A tag's is its own.
func OfConstant(c syntax.Constant) *Type {
	switch c := c.(type) {
	case int64:
		return Int
	case float64:
		return Float
	case bool:
		return Bool
	case string:
		return String
	case syntax.Char:
		return Char
	case syntax.Tag:
		return Tag(string(c))
	case syntax.Nil:
		return Nil
	}
	return Unit
}

// Singleton is the least type that holds c.
func Singleton(c syntax.Constant) *Type {
	switch c := c.(type) {
	case int64:
		return IntRange(c, c)
	case bool:
		if c {
			return True
		}
		return False
	}
	return OfConstant(c)
}

// Var is a type variable.
func Var(name string) *Type { return intern(node{kind: KindVar, name: name}) }

// Arrow is the type of curried functions from dom to result.
func Arrow(dom, result *Type) *Type { return markedArrow(dom, result, 0) }

func markedArrow(dom, result *Type, mark int) *Type {
	return intern(node{kind: KindArrow, parts: []*Type{dom, result}, mark: mark})
}

// FixedArrow is the type of functions that take exactly these parameters. It is nested arrows whose first
// carries the arity, so that the engines need no second kind of function; with no parameters it takes ().
func FixedArrow(params []*Type, result *Type) *Type {
	if len(params) == 0 {
		return markedArrow(Unit, result, 1)
	}
	for _, param := range slices.Backward(params[1:]) {
		result = Arrow(param, result)
	}
	return markedArrow(params[0], result, len(params)+1)
}

// Tuple holds the tuples with exactly these parts.
func Tuple(parts ...*Type) *Type { return intern(node{kind: KindTuple, parts: parts}) }

// OpenTuple holds the tuples with at least size parts, and gives those parts the type ?.
func OpenTuple(size int) *Type { return openTuple(slices.Repeat([]*Type{Dyn}, size)) }

func openTuple(parts []*Type) *Type { return intern(node{kind: KindTuple, parts: parts, mark: 1}) }

// Record holds the records with at least these fields, whose names are distinct.
func Record(fields []Field) *Type {
	sorted := slices.SortedFunc(slices.Values(fields), func(a, b Field) int { return cmp.Compare(a.Name, b.Name) })
	n := node{kind: KindRecord}
	for _, field := range sorted {
		n.names, n.parts = append(n.names, field.Name), append(n.parts, field.Type)
	}
	return intern(n)
}

// Ref is the type of references to element.
func Ref(element *Type) *Type { return Store(KindRef, element) }

// Array is the type of arrays of element.
func Array(element *Type) *Type { return Store(KindArray, element) }

// Store is Ref or Array, by kind.
func Store(kind Kind, element *Type) *Type {
	return intern(node{kind: kind, parts: []*Type{element, element}})
}

// Monotonic is Grift's MRef or MVect, by kind. It shares no value with a Store of the same kind.
func Monotonic(kind Kind, element *Type) *Type {
	return intern(node{kind: kind, parts: []*Type{element, element}, mark: 1})
}

// Forall is the type of generics.
func Forall(name string, body *Type) *Type {
	return intern(node{kind: KindForall, name: name, parts: []*Type{body}})
}

// Rec is the recursive type name = body. It is Invalid when body is only the variable.
func Rec(name string, body *Type) *Type {
	switch {
	case !slices.Contains(body.free, name):
		return body
	case body.kind == KindVar:
		return Invalid
	}
	return intern(node{kind: KindRec, name: name, parts: []*Type{body}})
}

// List is `[] | (element, List(element))`.
func List(element *Type) *Type { return ListAlias.Of(element) }

// or, and and not simplify only what shows on the surface. They ask no question, so they serve where an
// alias is not defined yet, and inside the code that answers questions.
func or(members ...*Type) *Type  { return connect(KindUnion, opUnion, Never, Any, members) }
func and(members ...*Type) *Type { return connect(KindIntersection, opIntersect, Any, Never, members) }

func not(t *Type) *Type {
	switch t.kind {
	case KindBasic:
		return ofBasic(Any.basic.combine(opMinus, t.basic))
	case KindNegation:
		return t.parts[0]
	case KindInvalid:
		return t
	}
	return intern(node{kind: KindNegation, parts: []*Type{t}})
}

// connect flattens members, drops repeats, and folds the basic ones into the place of the first.
func connect(kind Kind, op operation, neutral, absorbing *Type, members []*Type) *Type {
	parts := distinct(flatten(kind, members))
	if first := slices.IndexFunc(parts, isBasic); first >= 0 {
		var basics []basic
		for _, part := range parts[first:] {
			if isBasic(part) {
				basics = append(basics, part.basic)
			}
		}
		folded := parts[first]
		if len(basics) > 1 {
			folded = ofBasic(foldBalanced(basics, func(a, b basic) basic { return a.combine(op, b) }))
		}
		if folded == absorbing {
			return absorbing
		}
		parts = slices.DeleteFunc(parts, isBasic)
		if folded != neutral {
			parts = slices.Insert(parts, first, folded)
		}
	}
	switch len(parts) {
	case 0:
		return neutral
	case 1:
		return parts[0]
	}
	return intern(node{kind: kind, parts: parts})
}

func isBasic(t *Type) bool { return t.kind == KindBasic }

func flatten(kind Kind, members []*Type) []*Type {
	flat := make([]*Type, 0, len(members))
	for _, member := range members {
		if member.kind == kind {
			flat = append(flat, member.parts...)
		} else {
			flat = append(flat, member)
		}
	}
	return flat
}

// distinct keeps the first of each type, in place.
func distinct(all []*Type) []*Type {
	const fewEnoughToScan = 16
	kept := all[:0]
	if len(all) <= fewEnoughToScan {
		for _, t := range all {
			if !slices.Contains(kept, t) {
				kept = append(kept, t)
			}
		}
		return kept
	}
	seen := make(map[*Type]bool, len(all))
	for _, t := range all {
		if !seen[t] {
			seen[t], kept = true, append(kept, t)
		}
	}
	return kept
}

// rebuild is t with each part replaced.
func (t *Type) rebuild(replace func(i int, part *Type) *Type) *Type {
	parts := make([]*Type, len(t.parts))
	for i, part := range t.parts {
		parts[i] = replace(i, part)
	}
	switch t.kind {
	case KindUnion:
		return or(parts...)
	case KindIntersection:
		return and(parts...)
	case KindNegation:
		return not(parts[0])
	}
	return t.withParts(parts)
}
