// Package typing is the one typing judgement. It checks a single item against the names around it, and
// gives the item in the core language with what an editor wants to know about it.
package typing

import (
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// Env is all that an item can learn about the rest of the program. A result depends only on the item and on
// the answers to these questions, so it can be kept for as long as they stay the same.
type Env interface {
	// Value is the type of a top-level name; module is "" for an unqualified one. It is nil when there is
	// no such name, and types.Invalid when the definition, or the module's import, has an error.
	Value(module, name string) *types.Type
	// Views are those of the definition that Value found.
	Views(module, name string) Views
	// Alias is a type alias, or nil. broken says that the module's import has an error.
	Alias(module, name string) (alias *types.Alias, broken bool)
	// HasModule reports whether name is an imported or standard module.
	HasModule(name string) bool
}

// Result is a checked item. It is immutable, and its spans are relative to the item.
type Result struct {
	// Definitions are run in order. A term has one, with no name. They must not run if there are errors.
	Definitions []Definition
	Diagnostics []Diagnostic
	Casts       []*core.Site // in source order
	Probes      []*core.Site // likewise
	Symbols     []Symbol     // in source order
	Exprs       []TypedSpan
	Hints       []TypeHint
	Fixes       []Fix
}

// Definition is a top-level name with its value. A pattern's whole value gets a Hidden one, which the
// definitions of the pattern's names mention as a *core.Free.
type Definition struct {
	Name   string
	Span   syntax.Span // of the name, or of the term
	Type   *types.Type
	Views  Views
	Value  core.Expr
	Doc    string
	Hidden bool
}

// Severity says whether a diagnostic stops the program from running.
type Severity uint8

// The severities.
const (
	Error Severity = iota
	Warning
)

// Diagnostic is an error or a warning. Code is a stable name such as "type-mismatch".
type Diagnostic struct {
	Span        syntax.Span
	Severity    Severity
	Code        string
	Message     string
	Misspelling *Misspelling // or nil
}

// SymbolKind says what a name stands for.
type SymbolKind uint8

// The kinds of name.
const (
	LocalValue SymbolKind = iota
	Parameter
	GlobalValue  // a top-level name of this or another file
	BuiltinValue // a primitive, which has no source
	TypeAlias
	BuiltinType
	TypeVariable
	Module
	RecordField
)

// Symbol is one occurrence of a name.
type Symbol struct {
	Span         syntax.Span // without the qualifier, which is a Symbol of its own
	Kind         SymbolKind
	Module, Name string
	Type         *types.Type // here, after narrowing; nil for a module
	// Binder is where this item binds the name: Span itself at the binding, and empty when it does not.
	Binder syntax.Span
	// Scope is where the name is visible. It is set at the binding of a local name or type variable.
	Scope syntax.Span
}

// TypedSpan is an expression's type before any cast. An overload's body gets the union over its arrows.
type TypedSpan struct {
	Span syntax.Span
	Type *types.Type
}

// TypeHint is something that the checker inferred and the user could have written at Offset.
type TypeHint struct {
	Offset int
	Result *types.Type   // a definition's undeclared result, or
	Args   []*types.Type // the type arguments left out
}

// Fix is an edit that the checker can offer for the code at Span.
type Fix struct {
	Span    syntax.Span
	Title   string
	Replace syntax.Span
	Text    string
}
