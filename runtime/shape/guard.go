package shape

import (
	"slices"

	"seam/checker/types"
	"seam/runtime/value"
)

// KindOf is the kind of the values of a function's or a store's own type.
func KindOf(own *types.Type) value.Kind {
	switch own.Unfold().Kind() {
	case types.KindRef:
		return value.KindRef
	case types.KindArray:
		return value.KindArray
	}
	return value.KindFunction
}

// Guard is the target of the guard that a cast to s puts on a function or a store of the current type: the
// part of s of that kind. It is nil when s says nothing about such values.
func (s *Shape) Guard(current *Shape) *Shape {
	kind := current.Signature().Kind
	if !s.Guarded.Has(kind) {
		return nil
	}
	if s.guards[current] == nil {
		if s.guards == nil {
			s.guards = map[*Shape]*Shape{}
		}
		s.guards[current] = s.table.Of(s.partOfKind(kind, current))
	}
	return s.guards[current]
}

func (s *Shape) partOfKind(kind value.Kind, current *Shape) *types.Type {
	if kind != value.KindFunction {
		store := current.Type.Unfold().Kind()
		element, _ := types.Element(s.Type, store)
		return types.Store(store, element)
	}
	// Where the type has both generics and plain functions, the value stays what it is.
	var alike, unlike []*types.Type
	for _, c := range s.cases(types.ClassFunction) {
		if member := s.functionsOf(c, current.Type); types.IsGeneric(member) == current.Signature().Generic {
			alike = append(alike, member)
		} else {
			unlike = append(unlike, member)
		}
	}
	if len(alike) == 0 {
		return types.Union(unlike...)
	}
	return types.Union(alike...)
}

func (s *Shape) functionsOf(c types.Case, current *types.Type) *types.Type {
	if len(c.Positive) == 0 {
		return types.Ground(current)
	}
	atoms := slices.DeleteFunc(slices.Clone(c.Positive), func(t *types.Type) bool { return t.Kind() != c.Positive[0].Kind() })
	if s.grounds(c) {
		atoms = append(atoms, types.Ground(atoms[0]))
	}
	return types.Intersect(atoms...)
}

// maxIdempotentSize bounds the search of IsIdempotent.
const maxIdempotentSize = 500

// IsIdempotent reports whether a second cast to s does nothing after a first. That is so if it is static, and nothing
// that needs a guard can pass inwards: it has no store or generic, and each of its arrows has a flat domain.
func (s *Shape) IsIdempotent() bool {
	if s.idempotent == nil {
		s.idempotent = new(!s.Type.HasDyn() && !s.Type.HasForall() && guardsOnlyResults(s.Type, map[*types.Type]bool{}))
	}
	return *s.idempotent
}

func guardsOnlyResults(t *types.Type, seen map[*types.Type]bool) bool {
	if t.IsFlat() || seen[t] {
		return true
	}
	seen[t] = true
	switch t = t.Unfold(); t.Kind() {
	case types.KindArrow:
		if !t.Parts()[0].IsFlat() {
			return false
		}
	case types.KindTuple, types.KindRecord, types.KindUnion, types.KindIntersection:
	default:
		return false
	}
	return len(seen) < maxIdempotentSize &&
		!slices.ContainsFunc(t.Parts(), func(part *types.Type) bool { return !guardsOnlyResults(part, seen) })
}

// Signature says how the values of a type of functions, generics or stores are used. A write to a store counts
// as its argument, and a read as its result.
type Signature struct {
	Kind    value.Kind
	Generic bool
	// Arity is that of types.Type.Arity. No cast changes it.
	Arity int
	// Dom is nil for a generic, whose argument is a type.
	Dom *Shape
	// Result is nil when it depends on the argument: see ResultFor.
	Result *Shape

	shape        *Shape
	alternatives [][]arrow
	results      map[string]*Shape // by the arrows that apply
	instances    map[*types.Type]*Shape
}

type arrow struct {
	dom, exactDom *Shape
	result        *types.Type
}

// Signature is the signature of a function's or a store's own type, or of the target of a guard.
func (s *Shape) Signature() *Signature {
	if s.signature == nil {
		s.signature = s.newSignature()
	}
	return s.signature
}

func (s *Shape) newSignature() *Signature {
	t, typ := s.table, s.Type.Unfold()
	sig := &Signature{Kind: KindOf(typ), Generic: types.IsGeneric(typ), Arity: typ.Arity(), shape: s}
	switch {
	case sig.Generic:
		sig.instances = map[*types.Type]*Shape{}
	case sig.Kind != value.KindFunction || typ.Kind() == types.KindArrow:
		sig.Dom, sig.Result = t.Of(typ.Parts()[0]), t.Of(typ.Parts()[1])
	default:
		sig.Dom, sig.results = t.Of(types.Dom(typ)), map[string]*Shape{}
		for _, c := range s.cases(types.ClassFunction) {
			var arrows []arrow
			for _, promise := range c.Promises() {
				parts := promise.Parts()
				arrows = append(arrows, arrow{t.Of(parts[0]), t.Exact(parts[0]), parts[1]})
			}
			sig.alternatives = append(sig.alternatives, arrows)
		}
	}
	return sig
}

// Decides reports whether all arguments of the kind have one result.
func (sig *Signature) Decides(kind value.Kind) bool {
	for _, arrows := range sig.alternatives {
		if slices.ContainsFunc(arrows, func(a arrow) bool { return !a.exactDom.Decides(kind) }) {
			return false
		}
	}
	return !sig.Generic
}

// ResultFor is F ∘ arg, or for a generic its body at the type arg.
func (sig *Signature) ResultFor(arg value.Value) *Shape {
	switch t := sig.shape.table; {
	case sig.Result != nil:
		return sig.Result
	case sig.Generic:
		if sig.instances[arg.Type()] == nil {
			sig.instances[arg.Type()] = t.Of(types.Instantiate(sig.shape.Type, arg.Type()))
		}
		return sig.instances[arg.Type()]
	}
	var room [64]byte
	key := room[:0]
	for _, arrows := range sig.alternatives {
		for _, a := range arrows {
			key = append(key, a.applies(arg))
		}
	}
	if sig.results[string(key)] == nil {
		sig.results[string(key)] = sig.shape.table.Of(sig.result(key))
	}
	return sig.results[string(key)]
}

// Whether an arrow applies to an argument.
const (
	never byte = iota
	possibly
	surely
)

func (a arrow) applies(arg value.Value) byte {
	switch {
	case !a.dom.Holds(arg):
		return never
	case a.exactDom == a.dom || a.exactDom.Holds(arg):
		return surely
	}
	return possibly
}

// result is what all the arrows that surely apply promise; without one, what any that may apply does.
func (sig *Signature) result(applying []byte) *types.Type {
	var results []*types.Type
	for _, arrows := range sig.alternatives {
		var promised [surely + 1][]*types.Type
		for _, a := range arrows {
			promised[applying[0]], applying = append(promised[applying[0]], a.result), applying[1:]
		}
		if len(promised[surely]) > 0 {
			results = append(results, types.Intersect(promised[surely]...))
		} else {
			results = append(results, promised[possibly]...)
		}
	}
	if len(results) == 0 {
		return types.Any
	}
	return types.Union(results...)
}
