package syntax

// Type is a type as written; *Literal and *Bad are types too. Parentheses that only group leave no node.
type Type interface {
	Node
	typ()
}

// The types.
type (
	// DynType is `?`, `⋆`, `★` or `*`.
	DynType struct{ Span }
	// NamedType is a built-in type such as `Int` or `Ref(T)`, an alias, or a type variable.
	NamedType struct {
		Span
		Module *Ident
		Name   Ident
		Args   []Type
	}
	// RangeType is `Low..High`.
	RangeType struct {
		Span
		Low, High int64
	}
	// ArrowType has exactly one parameter unless it is Fixed.
	ArrowType struct {
		Span
		Params []Type
		Result Type
		Fixed  bool
	}
	// UnionType is `A | B | ...`.
	UnionType struct {
		Span
		Items []Type
	}
	// IntersectionType is `A & B & ...`. In `A \ B` the second item is a *NegationType.
	IntersectionType struct {
		Span
		Items []Type
	}
	// NegationType is `~T`.
	NegationType struct {
		Span
		Type Type
	}
	// TupleType is `(A, B, ...)`, or `A × B × ...`.
	TupleType struct {
		Span
		Items []Type
		Infix bool
	}
	// RecordType is `{name : T, ...}`.
	RecordType struct {
		Span
		Fields []FieldOf[Type]
	}
	// ForallType is `forall a b. T`.
	ForallType struct {
		Span
		Vars []Ident
		Body Type
	}
	// RecType is `μa. T`, or Grift's `(Rec X T)`.
	RecType struct {
		Span
		Var  Ident
		Body Type
	}
)

func (*Bad) typ()              {}
func (*Literal) typ()          {}
func (*DynType) typ()          {}
func (*NamedType) typ()        {}
func (*RangeType) typ()        {}
func (*ArrowType) typ()        {}
func (*UnionType) typ()        {}
func (*IntersectionType) typ() {}
func (*NegationType) typ()     {}
func (*TupleType) typ()        {}
func (*RecordType) typ()       {}
func (*ForallType) typ()       {}
func (*RecType) typ()          {}
