package typing

import (
	"seam/checker/syntax"
	"seam/checker/types"
)

type checker struct {
	out struct{ diagnostics []Diagnostic }
}

func newChecker(*syntax.Item, Env, *Dialect) *checker { return &checker{} }

func (c *checker) resolve(syntax.Type) *types.Type { return types.Invalid }

// Check checks one item.
func Check(item *syntax.Item, _ Env, _ *Dialect) *Result {
	return &Result{Diagnostics: []Diagnostic{{Span: item.Span, Code: "internal", Message: "the checker is not written yet"}}}
}

// Signatures are the names and types of an adjacent item's definitions, which need no checking.
func Signatures(*syntax.Item, Env, *Dialect) []Definition { return nil }

// Declared holds the aliases of some items.
type Declared struct{}

// Declare defines the aliases of items, which may mention each other.
func Declare([]*syntax.Item, Env) *Declared { return &Declared{} }

// Lookup is the alias of that name, or nil.
func (*Declared) Lookup(string) *types.Alias { return nil }

// Diagnostics are the errors in how the item's aliases fit with the others.
func (*Declared) Diagnostics(*syntax.Item) []Diagnostic { return nil }

// BuiltinTypes describes the types that need no declaration.
func BuiltinTypes() []Builtin { return nil }
