package types

import "slices"

// fewMembers bounds the connectives whose members are compared pairwise.
const fewMembers = 8

// Union holds the values of any member. A member that another holds is dropped.
func Union(members ...*Type) *Type {
	t := factorDyn(or(members...))
	if t.kind != KindUnion || len(t.parts) > fewMembers || t.has(hasUndefined) {
		return t
	}
	return or(dropRedundant(t.parts, Subtype)...)
}

// factorDyn makes `? & Int | ? & Bool`, which narrowing gives, into `? & (Int | Bool)`.
func factorDyn(t *Type) *Type {
	isNarrowed := func(t *Type) bool {
		return t.kind == KindIntersection && len(t.parts) == 2 && t.parts[0] == Dyn && isBasic(t.parts[1])
	}
	first := slices.IndexFunc(t.parts, isNarrowed)
	if t.kind != KindUnion || first < 0 {
		return t
	}
	var basics, others []*Type
	for _, member := range t.parts {
		if isNarrowed(member) {
			basics = append(basics, member.parts[1])
		} else {
			others = append(others, member)
		}
	}
	return or(slices.Insert(others, first, and(Dyn, or(basics...)))...)
}

// dropRedundant drops each member that another makes redundant, keeping the first of equals.
func dropRedundant(members []*Type, redundant func(member, beside *Type) bool) []*Type {
	kept := slices.Clone(members)
	for i, member := range slices.Backward(members) {
		if slices.ContainsFunc(kept, func(other *Type) bool { return other != member && redundant(member, other) }) {
			kept = slices.Delete(kept, i, i+1)
		}
	}
	return kept
}

// Negate holds the values outside t.
func Negate(t *Type) *Type { return not(t) }

// Minus holds the values of a outside b.
func Minus(a, b *Type) *Type { return Intersect(a, not(b)) }

// Intersect holds the values of every member. It is worked out case by case where that makes it simpler,
// which keeps the type of a variable small however often it is narrowed.
func Intersect(members ...*Type) *Type {
	t := and(members...)
	if t.kind != KindIntersection || t.has(hasUndefined) {
		return t
	}
	// ? and the variables stay outside, where one of each serves all the cases.
	var outside, concrete []*Type
	for _, member := range t.parts {
		if isOpaque(member) {
			outside = append(outside, member)
		} else {
			concrete = append(concrete, member)
		}
	}
	simplified := simplifyIntersection(and(concrete...).cutFrom(members[0]))
	switch {
	case len(outside) == 0:
		return simplified
	case IsEmpty(and(append(outside, simplified)...)):
		return Never
	case isOpaque(t.parts[0]):
		return and(append(outside, simplified)...)
	}
	return and(append([]*Type{simplified}, outside...)...)
}

// WrittenIntersection is Intersect for an annotation, in which a & ~a means Never. Any other intersection must allow
// for ? in the place of a.
func WrittenIntersection(members ...*Type) *Type {
	t := Intersect(members...)
	if len(t.free) > 0 && !t.has(hasUndefined) && isStaticallyEmpty(t) {
		return Never
	}
	return t
}

// WithStaticVariables is t without the alternatives, like a & ~a, that have values only where a variable stands for ?.
func WithStaticVariables(t *Type) *Type {
	if len(t.free) == 0 || !t.has(hasNegation) || !slices.ContainsFunc(Outline(t), Case.needsGradualVariable) {
		return t
	}
	var kept []*Type
	for _, c := range Outline(t) {
		if !c.needsGradualVariable() {
			kept = append(kept, c.Type())
		}
	}
	return Union(kept...)
}

func isOpaque(t *Type) bool {
	return t.isDyn() || t.kind == KindVar || t.kind == KindNegation && isOpaque(t.parts[0])
}

func simplifyIntersection(t *Type) *Type {
	if t.kind != KindIntersection {
		return t
	}
	cases, few := fewCases(t)
	if !few {
		isEmpty := false
		if Bounded(func() { isEmpty = IsEmpty(t) }) == nil && isEmpty {
			return Never
		}
		return t
	}
	members := make([]*Type, len(cases))
	for i, c := range cases {
		members[i] = c.Type()
	}
	widest := 0
	for _, member := range t.parts {
		if member.kind == KindNegation {
			continue
		}
		own := Outline(member)
		if slices.EqualFunc(own, members, func(c Case, t *Type) bool { return c.Type() == t }) {
			return member
		}
		widest = max(widest, len(own))
	}
	if len(cases) > widest+fewMembers/2 {
		return t
	}
	return Union(members...)
}
