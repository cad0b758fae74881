package typing

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// expectation is a type that some place needs, with the reason.
type expectation struct {
	typ *types.Type
	// because is the format of a clause such as "`+` needs `Int`", from the subject and the type.
	because string
	subject syntax.Span
	label   string // that the user gave the cast
	// hides says that the place is an annotation, past which the value's origin is worth keeping.
	hides bool
	// ascribed says that the user asked for the cast.
	ascribed bool
	// declared says that the place is the result or the value of an annotated definition.
	declared bool
	// branches, if not nil, gathers how the branches of a choice at this place fit it.
	branches *branchFits
}

const (
	needs     = "%s needs %s"
	castFails = "this cast fails whenever it is reached: "
)

func (c *checker) reason(want *expectation) string {
	return fmt.Sprintf(want.because, c.quote(want.subject), c.show(want.typ))
}

// coerce gives v, the expression at span, the expected type: as it is, by a cast, or with an error.
func (c *checker) coerce(v typed, span syntax.Span, want *expectation) typed {
	if want == nil {
		return v
	}
	result := typed{code: v.code, typ: want.typ, origin: v.origin, facts: v.facts, returns: v.returns}
	if v.path != nil && want.typ == types.Bool {
		result.facts = new(v.outcomes())
	}
	if v.typ == want.typ || v.typ.HasInvalid() || want.typ.HasInvalid() {
		return result
	}
	source, within := v.sourceFor(want.typ)
	if source != nil && v.variable != nil && v.variable.unguarded != nil {
		if code := c.coerceDirectly(v.variable.unguarded, within, span, want); code != nil {
			result.code = code
			return result
		}
	}
	switch {
	case source == nil:
		c.mismatch(v, span, want)
		if want.branches != nil && types.MustFail(v.narrowest(), want.typ) {
			want.branches.misfits = append(want.branches.misfits, len(c.out.Diagnostics)-1)
			result.code, _ = c.cast(typed{code: v.code}, v.typ, span, want)
		}
		return result
	case !within && !trivially(source, want.typ):
		result.code, result.origin = c.cast(v, source, span, want)
	}
	if want.hides && v.origin == nil && v.typ != types.Dyn {
		result.origin = v.at(singletons)
	}
	return result
}

// sourceFor is the type from which v goes to the target, or nil if it cannot. within says that it needs no cast.
func (v typed) sourceFor(target *types.Type) (source *types.Type, within bool) {
	isSubtype := func(t *types.Type) bool { return target != types.Dyn && isWithin(t, target) }
	source = v.firstType(func(t *types.Type) bool {
		within = isSubtype(t)
		return within || types.Fits(t, target)
	})
	// A cast that may put on a guard stays, since the guard decides who is blamed later.
	if !within && v.narrowed != nil && (source == nil || target.IsFlat() && !target.HasDyn()) {
		narrowed := v.withLiterals(v.narrowed)
		if isSubtype(narrowed) {
			return narrowed, true
		}
		if source == nil && types.Fits(narrowed, target) {
			source = narrowed
		}
	}
	if source == nil && v.partFits(target) {
		source = v.narrowest()
	}
	return source, within
}

// trivially is Subtype where one side is ?, which seldom needs the solver.
func trivially(s, t *types.Type) bool {
	switch {
	case s == types.Dyn:
		return (t.Kind() != types.KindBasic || t == types.Any) && types.Subtype(s, t)
	case t == types.Dyn:
		return (s.HasDyn() || types.IsEmpty(s)) && types.Subtype(s, t)
	}
	return false
}

// mismatch reports that v, the expression at span, does not fit its place.
func (c *checker) mismatch(v typed, span syntax.Span, want *expectation) {
	t, reason := v.narrowest(), c.reason(want)
	advice := c.dialect.advice.onMismatch(v.withLiterals(t), want.typ, c.item.Text[want.subject.Start:want.subject.End])
	switch example := c.outsider(v, want.typ); {
	case advice != "" || example == "" || "`"+example+"`" == c.quote(span):
	case strings.HasSuffix(reason, c.show(want.typ)):
		advice = ", which does not hold `" + example + "`"
	default:
		advice = ", and it may be `" + example + "`"
	}
	misspelt := cmp.Or(c.misspeltLabel(span, t, want.typ), c.misspeltLabel(want.subject, want.typ, t))
	c.reportMisspelt(Diagnostic{Span: span, Code: codeMismatch, Message: c.hasType(span, t) + ", but " + reason}, advice, misspelt)
}

// cast wraps v in a cast from source, which is one of its types. The origin is the result's.
func (c *checker) cast(v typed, source *types.Type, span syntax.Span, want *expectation) (code core.Expr, origin *types.Type) {
	if c.skipping {
		return v.code, nil
	}
	if origin = v.origin; origin != nil && types.MustFail(origin, want.typ) {
		c.warnf(span, codeCastFails, castFails+"the value has type %s, but %s",
			c.show(plainest(origin, want.typ)), c.reason(want))
		origin = nil
	}
	return &core.Cast{Value: v.code, Site: c.site(span, source, want)}, origin
}

// plainest is a constant's base type, where that is enough to show that it misses the target.
func plainest(origin, target *types.Type) *types.Type {
	for _, base := range []*types.Type{types.Int, types.Bool} {
		if types.Subtype(origin, base) && types.MustFail(base, target) {
			return base
		}
	}
	return origin
}

// siteKey identifies a cast among those that the arrows of an overload insert.
type siteKey struct {
	span           syntax.Span
	source, target *types.Type
}

func (c *checker) site(span syntax.Span, source *types.Type, want *expectation) *core.Site {
	key := siteKey{span, source, want.typ}
	if site := c.sites[key]; site != nil {
		return site
	}
	site := &core.Site{
		Pos: c.pos(span), Label: want.label, Named: want.label != "",
		Source: source, Target: want.typ, Reason: c.reason(want),
	}
	if c.out.Casts = append(c.out.Casts, site); c.sites != nil {
		c.sites[key] = site
	}
	return site
}

// shape is what some way of taking a value apart needs of it.
type shape struct {
	// holds reports whether a type's values have the shape without a cast.
	holds func(*types.Type) bool
	// of is the type of that shape that says no more than the given one does. For ? it is the least precise.
	of func(*types.Type) *types.Type
	// because and subject are as in an expectation.
	because string
	subject syntax.Span
	// refusal, if not "", replaces because in an error.
	refusal string
}

// open gives v a type with the shape: its own, or the target of a cast, or else Invalid.
func (c *checker) open(v typed, span syntax.Span, s shape) typed {
	if v.narrowed != nil && isWide(v.typ) && startsOutside(v.typ, s.of(types.Dyn)) {
		v.typ, v.precise, v.narrowed = v.narrowed, nil, nil
	}
	if v.typ == types.Invalid || s.holds(v.typ) {
		return typed{code: v.code, typ: v.typ, views: v.views}
	}
	want := &expectation{typ: s.of(types.Dyn), because: s.because, subject: s.subject}
	source := v.firstType(func(t *types.Type) bool { return types.Fits(t, want.typ) })
	switch {
	case v.typ.HasInvalid() || want.typ.HasInvalid():
		return invalid
	case source == nil && v.narrowed != nil && types.Fits(v.narrowed, want.typ):
		source = v.narrowed
	case source == nil && v.partFits(want.typ):
		source = v.narrowest()
	case source == nil:
		want.because = cmp.Or(s.refusal, s.because)
		c.mismatch(v, span, want)
		return invalid
	}
	opened := typed{code: v.code, typ: source}
	if !s.holds(source) {
		want.typ = s.of(source)
		if opened.typ = want.typ; v.narrowed == nil || !s.holds(v.narrowed) || !want.typ.IsFlat() {
			opened.code, _ = c.cast(v, source, span, want)
		}
	}
	opened.views = v.within(opened.typ)
	return opened
}

// startsOutside is a quick way to see that a wide union does not fit the target: one of its first members does not.
func startsOutside(t, target *types.Type) bool {
	return t.Unfold().Kind() == types.KindUnion && slices.ContainsFunc(t.Unfold().Parts()[:2], func(member *types.Type) bool {
		return !member.HasDyn() && !types.Fits(member, target)
	})
}

// allCases reports whether every alternative of t is known to be built by the constructor.
func allCases(t *types.Type, kind types.Kind) bool {
	if t.Unfold().Kind() == kind {
		return true
	}
	for _, alternative := range types.Outline(t) {
		if len(alternative.Positive) == 0 || alternative.Positive[0].Kind() != kind {
			return false
		}
	}
	return true
}
