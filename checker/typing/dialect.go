package typing

import "seam/checker/types"

// Dialect is what differs between the languages that the judgement checks.
type Dialect struct {
	Notation types.Notation
	// TypeNames are the built-in types that the language can write.
	TypeNames []string
	// passesTypesDown lets an expected type reach the branches of a choice, and the parameters of a function
	// that is the value of an annotated `let`.
	passesTypesDown bool
	// narrows lets conditions tell of the variables in them.
	narrows bool
	// ParameterBrackets enclose a parameter with its type.
	ParameterBrackets string
	// consistentBranches asks the branches of a choice for consistent types and gives the choice the more
	// precise one, in place of their union.
	consistentBranches bool
	advice             adviser
	// undeclaredResult is the format of the reason why a function that sees itself returns ?.
	undeclaredResult string
	// primitives are in scope until a definition shadows them.
	primitives *primitiveTable
	// library holds the members of the module Prim.
	library *primitiveTable
}

// The dialects.
var (
	Seam = &Dialect{
		TypeNames: []string{
			"Any", "Array", "Bool", "Char", "Dyn", "Float", "Fun", "Int", "List", "Never", "Ref", "String", "Tag", "Unit",
		},
		passesTypesDown: true, narrows: true, ParameterBrackets: "()", advice: seamAdviser{},
		undeclaredResult: "%s is recursive, so its undeclared result is %s",
		primitives:       newPrimitiveTable(false, seamBuiltins),
	}
	Grift = &Dialect{
		Notation: types.GriftNotation,
		TypeNames: []string{
			"Bool", "Char", "Dyn", "Float", "GRef", "GVect", "Int", "MRef", "MVect", "Rec", "Ref", "Tuple", "Unit", "Vect",
		},
		consistentBranches: true, ParameterBrackets: "[]", advice: griftAdviser{},
		undeclaredResult: "%s declares no result type, so it returns %s",
		primitives:       newPrimitiveTable(true, griftPrimitives),
	}
)

// libraryModule holds what the standard library cannot write in Seam.
const libraryModule = "Prim"

// StandardLibrary is Seam with the module Prim.
var StandardLibrary = func() *Dialect {
	d := *Seam
	d.library = newPrimitiveTable(false, libraryPrimitives)
	return &d
}()

// Builtin is a value or a type that has no source.
type Builtin struct {
	Name string
	Type *types.Type // nil for a type
	Doc  string
}

// Builtins are the values that are always in scope.
func (d *Dialect) Builtins() []Builtin {
	builtins := make([]Builtin, len(d.primitives.names))
	for i, name := range d.primitives.names {
		found := d.primitives.find(name)
		builtins[i] = Builtin{name, found.typ, found.doc}
	}
	return builtins
}
