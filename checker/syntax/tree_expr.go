package syntax

// Expr is an expression. No required child is ever nil: a *Bad stands for what is missing.
type Expr interface {
	Node
	expr()
}

// The constants that have no Go type of their own. The others are int64, float64, bool and string.
type (
	// Unit is `()`.
	Unit struct{}
	// Nil is `[]`.
	Nil struct{}
	// Char is a code point.
	Char rune
	// Tag is a tag's name, without the `#`.
	Tag string
)

// Constant is an int64, float64, bool, string, Unit, Nil, Char or Tag.
type Constant = any

// The expressions.
type (
	// Bad stands for an expression, pattern or type that could not be read. Its error is already reported.
	Bad struct{ Span }
	// Literal is a constant, as an expression, a pattern or a singleton type. `-1` is one literal.
	Literal struct {
		Span
		Value Constant
	}
	// Name is `name`, `Module.name`, or an operator as a value, such as `(+)`.
	Name struct {
		Span
		Module *Ident
		Ident  Ident
	}
	// Paren is an expression in parentheses that only group, or in `begin ... end`.
	Paren struct {
		Span
		Expr Expr
	}
	// Argument is the unwritten parameter of `function`, and the value that it matches. It spans the keyword.
	Argument struct{ Span }
	// Fun is `fun`, `λ` or `Λ`; or `function`, whose Body is a *Match on its *Argument.
	Fun struct {
		Span
		Signature
		Body Expr
	}
	// Apply is `f a b`, that is `(f a) b`; when Fixed, it is one call with exactly these arguments.
	Apply struct {
		Span
		Fn    Expr
		Args  []Expr
		Fixed bool
	}
	// Instantiate is `f[T, ...]`.
	Instantiate struct {
		Span
		Fn    Expr
		Types []Type
	}
	// Let is `let ... in`. Without Rec, no binding sees another.
	Let struct {
		Span
		Rec   bool
		Binds []*Bind
		Body  Expr
	}
	// If has a nil Else when there is none.
	If struct {
		Span
		Cond, Then, Else Expr
	}
	// Match is `match ... with`.
	Match struct {
		Span
		Value Expr
		Arms  []*Arm
	}
	// Ascribe is `(e : T @label)`. Label.Name is empty when there is no label.
	Ascribe struct {
		Span
		Expr  Expr
		Type  Type
		Label Ident
	}
	// Cast is `e : A ⇒ B ⇒ C`, `⟨B ⇐ A⟩ e` or `e⟨A ⇒ B⟩`: an ascription of Source, unless that is nil, and
	// then one for each step.
	Cast struct {
		Span
		Expr   Expr
		Source Type
		Steps  []CastStep
		Suffix bool // written `e⟨...⟩`
	}
	// For is `for index = from to to do body done`, or with `downto`.
	For struct {
		Span
		Index          Pattern
		From, To, Body Expr
		Down           bool
	}
	// While is `while cond do body done`.
	While struct {
		Span
		Cond, Body Expr
	}
	// Array is `[|a, ...|]`.
	Array struct {
		Span
		Items []Expr
	}
	// Update is `{record with name = e, ...}`.
	Update struct {
		Span
		Record Expr
		Fields []FieldOf[Expr]
	}
	// Is is `e is T`.
	Is struct {
		Span
		Expr Expr
		Type Type
	}
	// Tuple is `(a, b, ...)` or `⟨a, b, ...⟩`.
	Tuple struct {
		Span
		Items []Expr
	}
	// List is `[a, ...]`, with at least one item: `[]` is a Literal.
	List struct {
		Span
		Items []Expr
	}
	// Record is `{name = e, ...}`.
	Record struct {
		Span
		Fields []FieldOf[Expr]
	}
	// Field is `e.name`.
	Field struct {
		Span
		Record Expr
		Name   Ident
	}
	// Index is `array.(index)`, or `array.(index) <- value` when Value is not nil.
	Index struct {
		Span
		Array, Index, Value Expr
	}
	// Sequence is `a; b; ...`, with at least two items.
	Sequence struct {
		Span
		Items []Expr
	}
	// Unary is `-`, `-.`, `~`, `!` or `ref`. Op holds the ASCII spelling.
	Unary struct {
		Span
		Op      Ident
		Operand Expr
	}
	// Binary is an `op` of the grammar, `::` or `:=`. Op holds the ASCII spelling.
	Binary struct {
		Span
		Op          Ident
		Left, Right Expr
	}
)

// The expressions that only Grift writes.
type (
	// Project takes part Index, from 0, of a tuple of any length.
	Project struct {
		Span
		Tuple Expr
		Index int
	}
	// Repeat evaluates Body for each Index from From up to, and without, To. Acc, if there is one,
	// holds its initial value and then the previous Body's; it is the result.
	Repeat struct {
		Span
		Index    Ident
		From, To Expr
		Acc      *Bind
		Body     Expr
	}
	// Switch chooses by an integer.
	Switch struct {
		Span
		Value Expr
		Cases []SwitchCase
		Else  Expr
	}
	// Cond takes the first clause whose test holds.
	Cond struct {
		Span
		Clauses []CondClause
		Else    Expr
	}
	// Builtin is a form with a typing rule of its own. Op holds NewVector, VectorLength, Time, or a monotonic form's keyword.
	Builtin struct {
		Span
		Op   Ident
		Args []Expr
	}
)

// The operations of a Builtin.
const (
	NewVector    = "vector"        // length, value
	VectorLength = "vector-length" // vector
	Time         = "time"          // expression
)

// HasCases reports whether the function is written with `function`.
func (f *Fun) HasCases() bool {
	if len(f.Params) == 0 {
		return false
	}
	_, unwritten := f.Params[0].Pattern.(*Argument)
	return unwritten
}

// CastStep is a target of a Cast. With no label, Label is empty, and stands after the arrow.
type CastStep struct {
	Type  Type
	Label Ident
}

// CondClause is one clause of a Cond.
type CondClause struct{ Test, Body Expr }

// SwitchCase is one clause of a Switch.
type SwitchCase struct {
	Values []int64
	Body   Expr
}

// Arm is `| pattern when guard -> body`. Guard may be nil.
type Arm struct {
	Span
	Pattern     Pattern
	Guard, Body Expr
}

// FieldOf is a named part of a record, a record pattern or a record type.
type FieldOf[T Node] struct {
	Name  Ident
	Value T
}

// Unparen strips the parentheses that only group.
func Unparen(e Expr) Expr {
	for {
		paren, ok := e.(*Paren)
		if !ok {
			return e
		}
		e = paren.Expr
	}
}

func (*Bad) expr()         {}
func (*Literal) expr()     {}
func (*Name) expr()        {}
func (*Paren) expr()       {}
func (*Fun) expr()         {}
func (*Apply) expr()       {}
func (*Instantiate) expr() {}
func (*Let) expr()         {}
func (*If) expr()          {}
func (*Match) expr()       {}
func (*Ascribe) expr()     {}
func (*Is) expr()          {}
func (*Tuple) expr()       {}
func (*List) expr()        {}
func (*Record) expr()      {}
func (*Field) expr()       {}
func (*Index) expr()       {}
func (*Sequence) expr()    {}
func (*Unary) expr()       {}
func (*Binary) expr()      {}
func (*Project) expr()     {}
func (*Repeat) expr()      {}
func (*Switch) expr()      {}
func (*Cond) expr()        {}
func (*Builtin) expr()     {}
func (*Argument) expr()    {}
func (*Cast) expr()        {}
func (*For) expr()         {}
func (*While) expr()       {}
func (*Array) expr()       {}
func (*Update) expr()      {}
