package reference

import (
	"slices"

	"seam/checker/types"
	"seam/runtime/value"
)

// coercion is in normal form: a projection, the coercions of some parts, and an injection or a failure, each of
// them optional. The parts of an arrow are the pair c → d.
type coercion struct {
	project check
	parts   []coercion
	form    *types.Type // of which those are the parts
	inject  *types.Type
	fail    value.Label
	// lazy stands for casts of which the calculus knows nothing. They fail only as under the lazy rules.
	lazy bool
	// spreads says that a lazy coercion makes any pair that it is in lazy too.
	spreads bool
}

func (c coercion) fails() bool { return c.fail.Site != nil }

func (c coercion) isIdentity() bool {
	return !c.lazy && c.project.t == nil && c.parts == nil && c.inject == nil && !c.fails()
}

func (c coercion) isBareFail() bool { return c.fails() && c.project.t == nil && c.parts == nil }

// withParts is the one rule that is eager: a bare failure in a part is one of the whole, and the leftmost wins.
func withParts(form *types.Type, parts []coercion) coercion {
	if i := slices.IndexFunc(parts, coercion.isBareFail); i >= 0 {
		return parts[i]
	}
	if i := slices.IndexFunc(parts, func(part coercion) bool { return part.spreads }); i >= 0 {
		return parts[i]
	}
	return coercion{parts: parts, form: form}
}

// coercionOf is the coercion of from ⇒ to.
func (in *Interpreter) coercionOf(from *types.Type, to check) coercion {
	s, t := from.Unfold(), to.t.Unfold()
	by := func(way *types.Type) coercion {
		return in.compose(in.coercionOf(s, check{way, to.Label}), in.coercionOf(way, to))
	}
	switch {
	case s == types.Dyn && t == types.Dyn:
		return coercion{}
	case in.isBeyondCalculus(s) || in.isBeyondCalculus(t):
		return coercion{lazy: true, spreads: in.hidesMeet(s) || in.hidesMeet(t)}
	case t == types.Dyn && in.injected(s) != s:
		return by(in.injected(s))
	case s == types.Dyn && in.injected(t) != t:
		return by(in.injected(t))
	case t == types.Dyn:
		return coercion{inject: s}
	case s == types.Dyn:
		return coercion{project: to}
	case isBuilt(s) && isBuilt(t) && types.BuiltAlike(s, t):
		parts := make([]coercion, len(s.Parts()))
		for i := range parts {
			if a, b := s.Parts()[i], t.Parts()[i]; isArrow(s) && i == 0 {
				parts[i] = in.coercionOf(b, check{a, to.Flipped()})
			} else {
				parts[i] = in.coercionOf(a, check{b, to.Label})
			}
		}
		return withParts(t, parts)
	case isArrow(s) && isArrow(t), types.ShapeImplies([]*types.Type{s, t}, types.Never):
		return coercion{fail: to.Label}
	}
	return coercion{lazy: s != t || !s.IsFlat()}
}

// compose is first; second.
func (in *Interpreter) compose(first, second coercion) coercion {
	switch {
	case first.fails() || first.lazy && !second.spreads || second.isIdentity():
		return first
	case second.lazy || first.isIdentity():
		return second
	case first.inject != nil && second.project.t != nil:
		between := in.coercionOf(first.inject, second.project)
		first.inject, second.project = nil, check{}
		return in.compose(in.compose(first, between), second)
	case first.inject != nil || second.project.t != nil,
		first.parts != nil && second.parts != nil && !types.BuiltAlike(first.form, second.form):
		return coercion{lazy: true} // subtyping lies between the two, and needed no cast
	case first.parts != nil && second.parts != nil:
		both := withParts(second.form, in.composeParts(first, second))
		if both.lazy {
			return both
		}
		if first.parts, first.form = both.parts, both.form; both.fails() {
			first.fail = both.fail
			return first
		}
	case second.parts != nil:
		first.parts, first.form = second.parts, second.form
	}
	first.inject, first.fail = second.inject, second.fail
	return first
}

func (in *Interpreter) composeParts(first, second coercion) []coercion {
	parts := make([]coercion, len(first.parts))
	for i := range parts {
		if a, b := first.parts[i], second.parts[i]; isArrow(first.form) && i == 0 {
			parts[i] = in.compose(b, a)
		} else {
			parts[i] = in.compose(a, b)
		}
	}
	return parts
}

// isBuilt reports whether t has a coercion of parts: it is an arrow that takes something, a tuple or a record, and
// is not recursive. Any other type that holds no function counts as a base type.
func isBuilt(t *types.Type) bool {
	switch t.Kind() {
	case types.KindArrow:
		return !types.IsEmpty(types.Dom(t)) && !isRecursive(t)
	case types.KindTuple, types.KindRecord:
		return !t.IsOpen() && !isRecursive(t)
	}
	return false
}

func isRecursive(t *types.Type) bool {
	seen := map[*types.Type]bool{}
	for inside := slices.Clone(t.Parts()); t.HasAlias() && len(inside) > 0 && !seen[t]; inside = inside[1:] {
		if part := inside[0].Unfold(); !seen[part] {
			seen[part], inside = true, append(inside, part.Parts()...)
		}
	}
	return seen[t]
}

func (in *Interpreter) isBeyondCalculus(t *types.Type) bool {
	return types.IsEmpty(t) || t != types.Dyn && !isBuilt(t) && in.portion(t, value.KindFunction).some
}

// hidesMeet reports whether AGT gives up at a place that has had t, as the eager semantics then must.
func (in *Interpreter) hidesMeet(t *types.Type) bool {
	says := func(c types.Case) bool { return len(c.Positive) > 0 }
	return types.IsEmpty(t) || in.isBeyondCalculus(t) && slices.ContainsFunc(in.portion(t, value.KindFunction).cases, says)
}

// injected is the I by way of which t goes into ?.
func (in *Interpreter) injected(t *types.Type) *types.Type {
	switch {
	case !in.rules.ud || !isBuilt(t):
		return t
	case isArrow(t):
		return types.Ground(t)
	}
	return types.WithParts(t, slices.Repeat([]*types.Type{types.Dyn}, len(t.Parts())))
}
