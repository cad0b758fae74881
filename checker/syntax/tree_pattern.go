package syntax

// Pattern is a pattern; *Literal and *Bad are patterns too. Parentheses that only group leave no node.
type Pattern interface {
	Node
	pattern()
}

// The patterns.
type (
	// Wildcard is `_`.
	Wildcard struct{ Span }
	// NamePattern binds a name.
	NamePattern struct{ Ident }
	// TuplePattern is `(p, q, ...)`, or `p :: q`.
	TuplePattern struct {
		Span
		Items []Pattern
		Cons  bool // written with `::`
	}
	// ListPattern is `[p, ...]`, with at least one item.
	ListPattern struct {
		Span
		Items []Pattern
	}
	// RecordPattern is `{name = p, ...}`. In `{name}` the value is a *NamePattern with the name's own span.
	RecordPattern struct {
		Span
		Fields []FieldOf[Pattern]
	}
	// IsPattern is `p is T`.
	IsPattern struct {
		Span
		Pattern Pattern
		Type    Type
	}
	// CastPattern is a parameter's `p⟨A ⇒ B⟩`, which casts the *Argument before p takes it apart.
	CastPattern struct {
		Span
		Pattern Pattern
		Cast    *Cast
	}
	// OrPattern is `p | q | ...`.
	OrPattern struct {
		Span
		Items []Pattern
	}
	// AsPattern is `p as name`. Name is a *NamePattern or a *Bad.
	AsPattern struct {
		Span
		Pattern, Name Pattern
	}
)

func (*Bad) pattern()           {}
func (*Literal) pattern()       {}
func (*Wildcard) pattern()      {}
func (*NamePattern) pattern()   {}
func (*TuplePattern) pattern()  {}
func (*ListPattern) pattern()   {}
func (*RecordPattern) pattern() {}
func (*IsPattern) pattern()     {}
func (*OrPattern) pattern()     {}
func (*AsPattern) pattern()     {}
func (*Argument) pattern()      {}
func (*CastPattern) pattern()   {}
