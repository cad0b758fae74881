// Package syntax reads Seam source, one item at a time, into a tree. Reading always gives a tree plus errors.
package syntax

import "slices"

// Span is a half-open range of bytes, counted from the start of its item's text.
type Span struct{ Start, End int }

// Range lets every node that embeds a Span be a Node.
func (s Span) Range() Span { return s }

// Contains reports whether offset lies in the span or at its end, where a cursor still touches it.
func (s Span) Contains(offset int) bool { return s.Start <= offset && offset <= s.End }

// Node is any part of the tree.
type Node interface{ Range() Span }

// Between is the span from the start of one node to the end of another.
func Between(first, last Node) Span { return Span{first.Range().Start, last.Range().End} }

// Ident is a name where it is written.
type Ident struct {
	Span
	Name string
}

// Error is a syntax error.
type Error struct {
	Span
	Message string
}

// Item is the unit of reading and checking. A file is the concatenation of its items' texts.
type Item struct {
	// Text runs from the end of the previous item to the end of this one's last line. It shares no
	// memory with the file, so keeping an item does not keep an old version of the file.
	Text     string
	Span     Span // from the first token to the last
	Doc      string
	Comments []Span
	Reading
	// Before and After are the words that the definitions above the item, and up to its end, have made names.
	Before, After Shadowed
	// Keywords are the words that Reading takes for keywords, although another item could define them.
	// Reread reads the item again, for where one does.
	Keywords []string
	Reread   func(defined func(name string) bool) Reading
	// ReadToEnd says that reading looked at the whole rest of the file, as for an unclosed comment, so
	// any later edit may change this item. Otherwise it looked no further than the next item.
	ReadToEnd bool
	// Incomplete says that the first thing wrong with the item is that it stops short, so more lines may mend it.
	Incomplete bool
}

// Reading is what an item's tokens mean.
type Reading struct {
	Decl   Decl // nil when the text holds no token but `;;`
	Errors []Error
	// Leftovers are the parts after an error that fit nowhere. They are in the tree for the sake of their
	// names, but nothing is to be said about them.
	Leftovers []Span
}

// ReadingWhere is the item's reading in a place where some names are defined.
func (item *Item) ReadingWhere(defined func(name string) bool) Reading {
	if slices.ContainsFunc(item.Keywords, defined) {
		return item.Reread(defined)
	}
	return item.Reading
}

// Decl is an *Import, *TypeDecl, *LetDecl or *Term.
type Decl interface {
	Node
	decl()
}

// The declarations.
type (
	// Import is `import "path" as Name`.
	Import struct {
		Span
		Path     string
		PathSpan Span
		Name     Ident
	}
	// TypeDecl is `type A = ... and B = ...`.
	TypeDecl struct {
		Span
		Aliases []*Alias
	}
	// LetDecl is a top-level definition.
	LetDecl struct {
		Span
		Rec bool
		// Adjacent makes this item mutually recursive with its neighbours that are Adjacent too.
		Adjacent bool
		Binds    []*Bind
	}
	// Term is a top-level expression.
	Term struct {
		Span
		Expr Expr
	}
)

// Alias is one `Name(a, ...) = type`.
type Alias struct {
	Span
	Name   Ident
	Params []Ident
	Type   Type
	Doc    string
}

// Bind is `name[a] params : type = expr` or `pattern : type = expr`.
type Bind struct {
	Span
	Pattern Pattern // a *NamePattern when there are parameters
	Signature
	Value Expr
	Doc   string
}

// Signature is what stands between a function's name, or `fun`, and its body.
type Signature struct {
	TypeParams []Ident
	Params     []*Param
	// Fixed says that the function takes exactly its Params, even none, all at once.
	Fixed bool
	// ParamsEnd is past the bracket that closes the parameters of a Fixed signature, or else 0.
	ParamsEnd int
	Result    Type // nil when undeclared; with no parameters, the type of the whole
}

// Param is one parameter. Its span includes its parentheses.
type Param struct {
	Span
	Pattern Pattern
	Type    Type // nil when undeclared
}

func (*Import) decl()   {}
func (*TypeDecl) decl() {}
func (*LetDecl) decl()  {}
func (*Term) decl()     {}
