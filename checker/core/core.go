// Package core is the language that the checker emits and the engines run: names are resolved, patterns
// are tests and projections, and every cast is explicit. Trees are immutable and may be shared between runs.
package core

import (
	"seam/checker/syntax"
	"seam/checker/types"
)

// Expr is a core expression. Parts are evaluated left to right.
type Expr interface{ expr() }

// Pos is a place in the source. It stays valid while its item is only moved, not edited. Code that the checker or
// the optimizer made up may have none.
type Pos struct {
	Item *syntax.Item
	Span syntax.Span
}

// The expressions.
type (
	// Const is a constant.
	Const struct {
		Value syntax.Constant
		Pos   Pos
	}
	// Local is a variable, identified by its address, and bound in exactly one place.
	Local struct {
		Name string
		Type *types.Type
		// Declared is the type that the source gives the name, which outlasts Type where a semantics erases
		// that. It is nil for a variable that the checker made up.
		Declared *types.Type
		// Span is where its item binds it, if anywhere.
		Span syntax.Span
		// Loop marks the function that a `while` is lowered to.
		Loop bool
	}
	// Free names a top-level definition as its item wrote it. Linking replaces it with a *Global.
	Free struct {
		Module, Name string
		// Unguarded asks for the hidden definition beside it, which has the cases of an overload without its guard.
		Unguarded bool
	}
	// Global is a top-level definition of a linked program, identified by its address. It is set once.
	Global struct {
		Name string
		Type *types.Type
		Slot int
	}
	// Lambda is a function of one argument; curried and fixed-arity functions are nested Lambdas, and a
	// function of no arguments takes (). Type is the function's own type, with which its casts start.
	Lambda struct {
		Name  string
		Param *Local
		Body  Expr
		Type  *types.Type
		Pos   Pos
	}
	// Generic is a function of one type. Var shadows no type variable in scope.
	Generic struct {
		Name string
		Var  string
		Body Expr
		Type *types.Type
		Pos  Pos
	}
	// TypeArg is a type as a value: an argument for a generic, or the element type of a new store.
	TypeArg struct{ Type *types.Type }
	// Call evaluates Fn and all of Args, and then applies to one argument after another. So `f a b` is a
	// Call inside a Call wherever applying f before evaluating b could be observed.
	Call struct {
		Fn   Expr
		Args []Expr
		Pos  Pos
		// Fixed, under ProbeUses, is the ground type of a function that takes all of Args at once.
		Fixed *types.Type
	}
	// Let binds Var in Body. With a nil Var it only sequences.
	Let struct {
		Var         *Local
		Value, Body Expr
		BodySpan    syntax.Span // a variable has no Pos of its own
	}
	// LetRec binds mutually recursive functions: each value is a *Lambda or a *Generic.
	LetRec struct {
		Vars   []*Local
		Values []Expr
		Body   Expr
	}
	// If branches on a Boolean.
	If struct {
		Cond, Then, Else   Expr
		Pos                Pos
		ThenSpan, ElseSpan syntax.Span // as for Let
	}
	// Is tests whether a value's shape is in Type.
	Is struct {
		Value Expr
		Type  *types.Type
		// Exact also asks that the current types of the value's functions and stores are in Type, which
		// is how an overload chooses between arrows whose domains have one shape.
		Exact bool
		// Check marks a test that stands in a cast's place, and so counts as a check.
		Check bool
		Pos   Pos
	}
	// Prim applies a primitive to all of its arguments, which have the right kinds.
	Prim struct {
		Op   Op
		Args []Expr
		Pos  Pos
		// Name is what the source calls the operation, if not by its symbol.
		Name string
		// Probe, on a write, has the value cast to the store's own element type first.
		Probe *Site
	}
	// Native calls the function of that name in package native with all of its arguments.
	Native struct {
		Name   string
		Args   []Expr
		Result *types.Type
		Pos    Pos
		// Needs, under ProbeUses, has the flat type that the native trusts each of its first arguments to have.
		Needs []*types.Type
		// Title is what the source calls the native.
		Title string
	}
	// Tuple builds a tuple.
	Tuple struct {
		Items []Expr
		Pos   Pos
	}
	// List builds nested pairs that end in [], without nesting the tree.
	List struct {
		Items []Expr
		Pos   Pos
	}
	// Record builds a record. Names are distinct and in the order of evaluation.
	Record struct {
		Names  []string
		Values []Expr
		Pos    Pos
	}
	// Project takes part Index of a tuple with Size parts; Size is 0 when only the value knows.
	Project struct {
		Tuple       Expr
		Index, Size int
		Pos         Pos
	}
	// Field takes a field that the record has.
	Field struct {
		Record Expr
		Name   string
		Pos    Pos
	}
	// Cast casts to Site.Target, or probes for it.
	Cast struct {
		Value Expr
		Site  *Site
	}
	// Repeat evaluates From, To and Init, and then Body for each Index in [From, To). Acc holds Init and
	// then the previous Body's value, and is the result. Each round binds Index and Acc afresh.
	Repeat struct {
		Index, Acc           *Local
		From, To, Init, Body Expr
		Pos                  Pos
	}
	// Fail is a run-time error. Value, if not nil, is printed after the message.
	Fail struct {
		Message string
		Value   Expr
		Pos     Pos
	}
)

// Binding is one step of a program: it sets Global, or is a term when Global is nil. A function may
// mention a global that a later binding sets, but is never called before then.
type Binding struct {
	Global *Global
	Value  Expr
	Type   *types.Type
	Pos    Pos
	// Library marks a definition of the standard library, whose errors are reported at the user's call.
	Library bool
}

// Program is linked: it holds no *Free, and its bindings run in order.
type Program struct {
	Globals  []*Global // indexed by Slot
	Bindings []Binding
}

func (*Const) expr()   {}
func (*Local) expr()   {}
func (*Free) expr()    {}
func (*Global) expr()  {}
func (*Lambda) expr()  {}
func (*Generic) expr() {}
func (*TypeArg) expr() {}
func (*Call) expr()    {}
func (*Let) expr()     {}
func (*LetRec) expr()  {}
func (*If) expr()      {}
func (*Is) expr()      {}
func (*Prim) expr()    {}
func (*Native) expr()  {}
func (*Tuple) expr()   {}
func (*List) expr()    {}
func (*Record) expr()  {}
func (*Project) expr() {}
func (*Field) expr()   {}
func (*Cast) expr()    {}
func (*Repeat) expr()  {}
func (*Fail) expr()    {}
