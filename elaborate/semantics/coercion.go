package semantics

import (
	"fmt"
	"slices"

	"seam/checker/core"
	"seam/checker/types"
)

// Label says whom a failure blames.
type Label struct {
	Site *core.Site
	// Caller says that the fault is of whoever used the value, and not of the value that was cast.
	Caller bool
}

// Coercion is a coercion of Siek and Garcia in normal form: a projection I?ℓ, then a pair c → d, then an injection I!
// or Fail ℓ, each of which may be absent. Coercions are interned, and nil is the identity.
//
// A tuple or a record has a coercion for each part where a function has its pair.
type Coercion struct {
	projection     *types.Type
	projectedUnder Label

	form  *types.Type // the ground type of what has the parts
	parts []*Coercion

	injection *types.Type
	fail      Label
}

// Lazy stands where the calculus has no rule: at a union, a store, a generic or a recursive type that the value may
// or may not fit. Nothing there fails before a value comes.
var Lazy = &Coercion{}

// blind is a Lazy that spreads to the whole function. It stands where AGT looks for no meet, so that no later cast
// fails on what it says about that place, and an eager semantics never fails where AGT does not.
var blind = &Coercion{}

// Failure is the label of the Fail in which c ends, if it does.
func (c *Coercion) Failure() (Label, bool) {
	if c == nil {
		return Label{}, false
	}
	return c.fail, c.fail.Site != nil
}

// Pair gives the c and d of a function's c → d.
func (c *Coercion) Pair() (argument, result *Coercion) {
	if c == blind {
		return Lazy, Lazy
	}
	if c == nil || c.form == nil {
		return c, c
	}
	return c.parts[0], c.parts[1]
}

func (c *Coercion) isBareFail() bool {
	return c != nil && c.fail.Site != nil && c.projection == nil && c.form == nil
}

// Calculus makes and composes the coercions of one run.
type Calculus struct {
	grounds  bool
	interned map[string]*Coercion
	casts    map[castKey]*Coercion
	composed map[[2]*Coercion]*Coercion
}

type castKey struct {
	source, target *types.Type
	label          Label
}

// maxRemembered bounds what a Calculus keeps, for a program that casts in ever new orders.
const maxRemembered = 1 << 15

// Calculus is a new one, for D or for UD.
func (s Semantics) Calculus() *Calculus {
	return &Calculus{s.Grounds(), map[string]*Coercion{}, map[castKey]*Coercion{}, map[[2]*Coercion]*Coercion{}}
}

// Cast is the coercion of source ⇒ target under a label.
func (k *Calculus) Cast(source, target *types.Type, label Label) *Coercion {
	key := castKey{source.Unfold(), target.Unfold(), label}
	c, known := k.casts[key]
	if !known {
		c = k.cast(key.source, key.target, label)
		k.casts[key] = c
	}
	return c
}

func (k *Calculus) cast(s, t *types.Type, label Label) *Coercion {
	from, to := formOf(s), formOf(t)
	switch {
	case s == types.Dyn && t == types.Dyn:
		return nil
	case blinds(s, from) || blinds(t, to):
		return blind
	case !isKnown(s, from) || !isKnown(t, to):
		return Lazy
	case t == types.Dyn && k.grounds && from != nil && from != s:
		return k.Compose(k.Cast(s, from, label), k.Cast(from, t, label))
	case t == types.Dyn:
		return k.normal(Coercion{injection: s})
	case s == types.Dyn && k.grounds && to != nil && to != t:
		return k.Compose(k.Cast(s, to, label), k.Cast(to, t, label))
	case s == types.Dyn:
		return k.normal(Coercion{projection: t, projectedUnder: label})
	case from != nil && from == to:
		return k.byParts(s, t, from, label)
	case s == t && s.IsFlat():
		return nil
	case s.Kind() == types.KindArrow && t.Kind() == types.KindArrow, types.ShapeImplies([]*types.Type{s, t}, types.Never):
		return k.normal(Coercion{fail: label})
	}
	return Lazy
}

// byParts makes A -> B ⇒ C -> D into (C ⇒ A) → (B ⇒ D).
func (k *Calculus) byParts(s, t, form *types.Type, label Label) *Coercion {
	parts := make([]*Coercion, len(s.Parts()))
	for i, part := range s.Parts() {
		if i == 0 && form.Kind() == types.KindArrow {
			parts[i] = k.Cast(t.Parts()[i], part, Label{label.Site, !label.Caller})
		} else {
			parts[i] = k.Cast(part, t.Parts()[i], label)
		}
	}
	return k.normal(Coercion{form: form, parts: parts})
}

// Compose is first; second. It is not associative.
func (k *Calculus) Compose(first, second *Coercion) *Coercion {
	if first == nil {
		return second
	}
	if second == nil || first.fail.Site != nil {
		return first
	}
	c, known := k.composed[[2]*Coercion{first, second}]
	if !known {
		c = k.compose(first, second)
		k.composed[[2]*Coercion{first, second}] = c
	}
	return c
}

func (k *Calculus) compose(first, second *Coercion) *Coercion {
	before, after := *first, *second
	switch {
	case first == blind || second == blind:
		return blind
	case first == Lazy || second == Lazy || (first.injection == nil) != (second.projection == nil):
		return Lazy
	case first.injection != nil:
		middle := k.Cast(first.injection, second.projection, second.projectedUnder)
		before.injection, after.projection, after.projectedUnder = nil, nil, Label{}
		return k.Compose(k.Compose(k.normal(before), middle), k.normal(after))
	case first.form == nil:
		before.form, before.parts = second.form, second.parts
	case second.form == nil:
	case first.form != second.form:
		return Lazy
	default:
		before.parts = k.composeParts(first, second)
	}
	before.injection, before.fail = second.injection, second.fail
	return k.normal(before)
}

// composeParts makes c → d and then c' → d' into (c'; c) → (d; d').
func (k *Calculus) composeParts(first, second *Coercion) []*Coercion {
	parts := make([]*Coercion, len(first.parts))
	for i, part := range first.parts {
		if i == 0 && first.form.Kind() == types.KindArrow {
			parts[i] = k.Compose(second.parts[i], part)
		} else {
			parts[i] = k.Compose(part, second.parts[i])
		}
	}
	return parts
}

// normal has the one rule that makes the calculus eager: a pair with a bare Fail ℓ on a side is Fail ℓ.
func (k *Calculus) normal(c Coercion) *Coercion {
	if i := slices.IndexFunc(c.parts, (*Coercion).isBareFail); i >= 0 {
		c.fail, c.form, c.parts, c.injection = c.parts[i].fail, nil, nil, nil
	}
	if slices.Contains(c.parts, blind) {
		return blind
	}
	if c.projection == nil && c.form == nil && c.injection == nil && c.fail.Site == nil {
		return nil
	}
	key := fmt.Sprintf("%p %p %t %p %p %p %t", c.projection, c.projectedUnder.Site, c.projectedUnder.Caller, c.form, c.injection, c.fail.Site, c.fail.Caller)
	for _, part := range c.parts {
		key += fmt.Sprintf(" %p", part)
	}
	if k.interned[key] == nil {
		if len(k.interned)+len(k.composed) >= maxRemembered {
			clear(k.interned)
			clear(k.composed)
		}
		k.interned[key] = &c
	}
	return k.interned[key]
}

// Apply is the coercion that a function of the current type has, once its own is composed with c. A function in ?
// stays as it is on the machine, so neither its own coercion nor the result has an injection.
func (k *Calculus) Apply(own *Coercion, current *types.Type, c *Coercion) *Coercion {
	if c != nil && c.projection != nil {
		own = k.Compose(own, k.Cast(current, types.Dyn, c.projectedUnder))
	}
	if own = k.Compose(own, c); own == nil || own.injection == nil {
		return own
	}
	bare := *own
	bare.injection = nil
	return k.normal(bare)
}

// formOf is the ground type of an arrow, a tuple or a record that is not recursive, and nil for any other type.
func formOf(t *types.Type) *types.Type {
	switch kind := t.Kind(); {
	case kind != types.KindArrow && kind != types.KindTuple && kind != types.KindRecord, t.IsOpen(), isRecursive(t):
		return nil
	case kind == types.KindArrow:
		return types.Ground(t)
	}
	return types.WithParts(t, slices.Repeat([]*types.Type{types.Dyn}, len(t.Parts())))
}

func isRecursive(t *types.Type) bool {
	seen := map[*types.Type]bool{}
	return t.HasAlias() && slices.ContainsFunc(t.Parts(), func(part *types.Type) bool {
		return reaches(part, seen, func(inner *types.Type) bool { return inner == t })
	})
}

// isKnown reports whether the calculus can follow the functions of t, which has that form.
func isKnown(t, form *types.Type) bool {
	switch {
	case t == types.Dyn:
		return true
	case form != nil && t.Kind() == types.KindArrow:
		return !types.IsEmpty(t.Parts()[0])
	}
	return !types.IsEmpty(t) && !types.Overlap(t, types.Fun)
}

// blinds reports whether t is empty, or says something about functions that the calculus cannot follow.
func blinds(t, form *types.Type) bool {
	return !isKnown(t, form) && (types.IsEmpty(t) || slices.ContainsFunc(types.Cases(t), func(c types.Case) bool {
		return len(c.Positive) > 0 && c.Holds(types.ClassFunction)
	}))
}
