// Package types holds the set-theoretic gradual types.
//
// A Type is kept as a person would write it, with its aliases and its ?s, so that it prints well and can be
// taken apart. Questions about types are decided on another form, sets of values as decision diagrams,
// under one reading of ? or another; that form is only a cache, and is dropped when it grows.
//
// Types are immutable and interned, and everything here is safe for concurrent use. Any function may give
// up on a type that is too complex: see Bounded.
package types

import (
	"slices"
	"sync/atomic"
)

// Kind is a type's outermost constructor.
type Kind uint8

// The kinds. The comments say what Parts holds.
const (
	KindBasic        Kind = iota // constants and whole kinds of value: Int, 1..9 | #a, Fun, ~Bool, Any, Never
	KindDyn                      // ?
	KindInvalid                  // the type of something that has an error; it behaves as ?
	KindVar                      // a type variable
	KindTuple                    // the parts
	KindRecord                   // the fields' types, in the order of Fields
	KindArrow                    // domain, result
	KindForall                   // the body
	KindRef                      // what is read, what may be written: the same, except in an extremum
	KindArray                    // as KindRef
	KindUnion                    // the members
	KindIntersection             // the members
	KindNegation                 // the operand
	KindAlias                    // the arguments
	KindRec                      // the body
	KindExtremum                 // Upper or Lower of a recursive type, unfolded on demand
)

// Type is a type. Two types that are written alike are the same pointer.
type Type struct {
	kind  Kind
	name  string
	parts []*Type
	names []string // of a record's fields, sorted
	basic basic
	alias *Alias
	// mark is an arrow's number of parameters plus one, or 0 when it is curried; 1 for an open tuple;
	// 1 for a monotonic store; and 1 for an upper extremum.
	mark int

	id    uint64
	depth int
	free  []string

	knownTraits  atomic.Uint32
	unfolded     atomic.Pointer[Type]
	cases        atomic.Pointer[[]Case]
	hasManyCases atomic.Bool
	outline      atomic.Pointer[[]Case] // only where it is not the cases
}

// Field is one field of a record type.
type Field struct {
	Name string
	Type *Type
}

// Kind is the outermost constructor; call Unfold first to see through aliases.
func (t *Type) Kind() Kind { return t.kind }

// Parts are the types directly inside t. The caller must not change them.
func (t *Type) Parts() []*Type { return t.parts }

// Name is the name of a variable or an alias, or of the variable that t binds.
func (t *Type) Name() string { return t.name }

// Alias is the alias that t applies, or nil.
func (t *Type) Alias() *Alias { return t.alias }

// FreeVars are t's free type variables, sorted. The caller must not change them.
func (t *Type) FreeVars() []string { return t.free }

// Fields are a record's fields, sorted by name.
func (t *Type) Fields() []Field {
	fields := make([]Field, len(t.names))
	for i, name := range t.names {
		fields[i] = Field{name, t.parts[i]}
	}
	return fields
}

// Arity is the number of parameters of an arrow made by FixedArrow, and -1 for any other type.
func (t *Type) Arity() int {
	if t.kind != KindArrow {
		return -1
	}
	return t.mark - 1
}

// Signature is the inverse of FixedArrow. A curried arrow has one parameter.
func (t *Type) Signature() (params []*Type, result *Type) {
	if t.Arity() == 0 {
		return nil, t.parts[1]
	}
	for range max(t.Arity(), 1) {
		params, t = append(params, t.parts[0]), t.parts[1]
	}
	return params, t
}

// IsOpen reports whether t is a tuple type that also holds longer tuples.
func (t *Type) IsOpen() bool { return t.kind == KindTuple && t.mark == 1 }

// IsMonotonic reports whether t is a type of stores that Monotonic made.
func (t *Type) IsMonotonic() bool { return (t.kind == KindRef || t.kind == KindArray) && t.mark == 1 }

func (t *Type) field(name string) *Type {
	if i, found := slices.BinarySearch(t.names, name); found {
		return t.parts[i]
	}
	return nil
}

// traits say what occurs anywhere in a type, aliases included.
type traits uint32

const (
	hasDyn traits = 1 << iota
	hasInvalid
	hasArrow
	hasForall
	hasStore
	hasAlias
	hasUndefined    // an alias that is still being declared
	hasNarrowedDyn  // a ? under & or ~, which a choice for that ? can empty
	hasIntersection // & or ~
	hasNegation
	traitsKnown

	hasGuarded = hasArrow | hasForall | hasStore
)

var kindTraits = [KindExtremum + 1]traits{
	KindDyn: hasDyn, KindInvalid: hasDyn | hasInvalid, KindArrow: hasArrow, KindForall: hasForall,
	KindRef: hasStore, KindArray: hasStore, KindAlias: hasAlias, KindRec: hasAlias,
	KindIntersection: hasIntersection, KindNegation: hasIntersection | hasNegation,
}

// traits is computed on demand because a type can be built before its aliases are defined.
func (t *Type) traits() traits {
	if known := traits(t.knownTraits.Load()); known != 0 {
		return known
	}
	all := kindTraits[t.kind] | traitsKnown
	for _, part := range t.parts {
		all |= part.traits()
	}
	if t.alias != nil {
		all |= t.alias.traits
	}
	if t.kind == KindExtremum {
		all &^= hasDyn | hasNarrowedDyn
	}
	if all&hasDyn != 0 && all&hasIntersection != 0 {
		all |= hasNarrowedDyn
	}
	if all&hasUndefined == 0 {
		t.knownTraits.Store(uint32(all))
	}
	return all
}

func (t *Type) has(some traits) bool { return t.traits()&some != 0 }

// HasDyn reports whether ? occurs in t.
func (t *Type) HasDyn() bool { return t.has(hasDyn) }

// HasInvalid reports whether Invalid occurs in t.
func (t *Type) HasInvalid() bool { return t.has(hasInvalid) }

// HasForall reports whether a forall occurs in t.
func (t *Type) HasForall() bool { return t.has(hasForall) }

// HasAlias reports whether an alias or a Rec occurs in t, as one does in every recursive type.
func (t *Type) HasAlias() bool { return t.has(hasAlias) }

// IsFlat reports whether a value's shape alone decides if it is in t: t has no arrow, forall or store.
func (t *Type) IsFlat() bool { return !t.has(hasGuarded) }

// IsAlwaysFlat reports whether t is flat whatever its variables stand for.
func (t *Type) IsAlwaysFlat() bool { return t.IsFlat() && len(t.free) == 0 }

// Testable reports whether `is` may name t.
func Testable(t *Type) bool { return t.IsAlwaysFlat() && !t.HasDyn() }
