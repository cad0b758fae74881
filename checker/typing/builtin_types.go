package typing

import (
	"maps"
	"slices"

	"seam/checker/types"
)

// constructor makes a type from so many others.
type constructor struct {
	params int
	build  func(args ...*types.Type) *types.Type
}

func constant(t *types.Type) constructor {
	return constructor{0, func(...*types.Type) *types.Type { return t }}
}

func unary(build func(*types.Type) *types.Type) constructor {
	return constructor{1, func(args ...*types.Type) *types.Type { return build(args[0]) }}
}

// builtinTypes are in scope, in the dialects that list them, until an alias or a type variable shadows them.
var builtinTypes = map[string]struct {
	constructor
	doc string
}{
	"Any":    {constant(types.Any), "Every value. Unlike a `?`, it must be tested before it is used."},
	"Never":  {constant(types.Never), "No value: the type of what never returns."},
	"Dyn":    {constant(types.Dyn), "The dynamic type: its values are checked when they are used."},
	"Int":    {constant(types.Int), "The 64-bit integers. Overflow is a run-time error."},
	"Float":  {constant(types.Float), "The 64-bit floating-point numbers."},
	"Bool":   {constant(types.Bool), "The two truth values."},
	"Char":   {constant(types.Char), "The Unicode code points."},
	"String": {constant(types.String), "Immutable text."},
	"Unit":   {constant(types.Unit), "The type whose one value is `()`."},
	"Tag":    {constant(types.AnyTag), "Every `#tag`."},
	"Fun":    {constant(types.Fun), "Every function."},
	"List":   {unary(types.List), "`List(a)` is `[] | (a, List(a))`."},
	"Ref":    {unary(types.Ref), "A mutable cell."},
	"Array":  {unary(types.Array), "A mutable sequence of fixed length."},
	"Vect":   {unary(types.Array), "A mutable sequence of fixed length."},
	"GRef":   {unary(types.Ref), "Another name for `Ref`."},
	"GVect":  {unary(types.Array), "Another name for `Vect`."},
	"MRef":   {monotonic(types.KindRef), "A monotonic cell: a cast makes its type more precise, and never guards it."},
	"MVect":  {monotonic(types.KindArray), "A monotonic vector: a cast makes its type more precise, and never guards it."},
}

// BuiltinTypes describes the types that need no declaration.
func BuiltinTypes() []Builtin {
	var all []Builtin
	for _, name := range slices.Sorted(maps.Keys(builtinTypes)) {
		all = append(all, Builtin{Name: name, Doc: builtinTypes[name].doc})
	}
	return all
}
