// Package shape answers what a type says about a value at run time: whether the value's shape is in it, to
// which types its parts are cast, and which guard a function or a store gets. Both engines cast by these answers.
package shape

import (
	"slices"

	"seam/checker/types"
	"seam/runtime/value"
)

// Kinds is a set of kinds of value.
type Kinds uint16

// Has reports whether kind is in the set.
func (k Kinds) Has(kind value.Kind) bool { return uint32(k)&(1<<(kind&31)) != 0 }

// Table holds the shapes of one run. Values that one table has tested must not meet another.
type Table struct {
	Facts
	ud      bool
	history func(value.Value) []*types.Type
	shapes  map[shapeKey]*Shape
	waiting []attempt
}

type shapeKey struct {
	t     *types.Type
	exact bool
}

// NewTable makes a table for UD or for D. history gives every type that a function or a store has had.
func NewTable(ud bool, history func(value.Value) []*types.Type) *Table {
	return &Table{ud: ud, history: history, shapes: map[shapeKey]*Shape{}}
}

// Shape is a type without free variables, prepared for testing values.
type Shape struct {
	Type *types.Type
	// All holds the kinds of which every value is in the type, and Some those of which any is.
	All, Some Kinds
	// Guarded holds the kinds of value that a cast to the type may change.
	Guarded Kinds

	table      *Table
	exact      bool
	recursive  bool
	question   Question
	settled    Question // whether a value has come out of a cast to the type
	constants  constants
	pairs      *form
	forms      []*form
	manyForms  map[formKey]*form
	guards     map[*Shape]*Shape
	signature  *Signature
	idempotent *bool
}

// Of is the shape of t.
func (t *Table) Of(typ *types.Type) *Shape { return t.shape(shapeKey{typ, false}) }

// Exact is a shape that holds a function or a store only if that has had a type within what typ asks of it.
func (t *Table) Exact(typ *types.Type) *Shape { return t.shape(shapeKey{typ, !typ.IsFlat()}) }

var wholeKinds = map[types.Class]value.Kind{
	types.ClassUnit: value.KindUnit, types.ClassNil: value.KindNil, types.ClassFloat: value.KindFloat,
	types.ClassChar: value.KindChar, types.ClassString: value.KindString,
}

var structuredClasses = map[value.Kind]types.Class{
	value.KindTuple: types.ClassTuple, value.KindRecord: types.ClassRecord,
	value.KindFunction: types.ClassFunction, value.KindRef: types.ClassRef, value.KindArray: types.ClassArray,
}

func (t *Table) shape(key shapeKey) *Shape {
	if known := t.shapes[key]; known != nil {
		return known
	}
	s := &Shape{Type: key.t, table: t, exact: key.exact, recursive: key.t.HasAlias()}
	var bases []*types.Type
	for _, c := range types.Outline(key.t) {
		if len(c.Positive) == 0 {
			bases = append(bases, c.Base)
		}
	}
	s.addConstants(types.Union(bases...).Unfold())
	for kind, class := range structuredClasses {
		s.addStructured(kind, class)
	}
	t.shapes[key] = s
	return s
}

func (s *Shape) add(kind value.Kind, some, all bool) {
	if some {
		s.Some |= 1 << kind
	}
	if all {
		s.All |= 1 << kind
	}
}

func (s *Shape) addStructured(kind value.Kind, class types.Class) {
	hasParts := kind == value.KindTuple || kind == value.KindRecord
	leftAlone := false
	for _, c := range s.cases(class) {
		unconstrained := len(c.Positive) == 0 && (len(c.Negative) == 0 || !hasParts)
		s.add(kind, true, unconstrained || !hasParts && !s.exact)
		leftAlone = leftAlone || unconstrained && !s.grounds(c)
	}
	if s.Some.Has(kind) && !leftAlone && (!s.Type.IsFlat() || s.table.ud && s.Type.HasDyn()) {
		s.Guarded |= 1 << kind
	}
}

// cases are the alternatives that hold values of the class.
func (s *Shape) cases(class types.Class) []types.Case {
	return slices.DeleteFunc(slices.Clone(types.Outline(s.Type)), func(c types.Case) bool { return !c.Holds(class) })
}

// grounds reports whether a cast to c is one to ? under UD.
func (s *Shape) grounds(c types.Case) bool { return s.table.ud && c.Dyn() }

// Decides reports whether the kind alone tells if a value is held.
func (s *Shape) Decides(kind value.Kind) bool { return s.All.Has(kind) || !s.Some.Has(kind) }

// Holds reports whether v's shape is in the type.
func (s *Shape) Holds(v value.Value) bool {
	kind := v.Kind()
	switch {
	case s.All.Has(kind):
		return true
	case !s.Some.Has(kind):
		return false
	case kind == value.KindTuple || kind == value.KindRecord:
		return s.table.search(attempt{value: v, alternative: s.form(v).first}, true)
	case kind >= value.KindFunction:
		return s.holdsByHistory(v)
	}
	return s.constants.hold(v)
}

func (s *Shape) holdsByHistory(v value.Value) bool {
	history := s.table.history(v)
	neverHad := func(wanted *types.Type) bool {
		return !slices.ContainsFunc(history, func(had *types.Type) bool { return types.Safe(had, wanted, false) })
	}
	return slices.ContainsFunc(s.cases(structuredClasses[v.Kind()]), func(c types.Case) bool {
		return !slices.ContainsFunc(c.Positive, neverHad)
	}) || slices.ContainsFunc(history, func(had *types.Type) bool { return types.IsBlurred(had, s.Type) })
}
