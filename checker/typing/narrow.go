package typing

import (
	"cmp"
	"slices"

	"seam/checker/types"
)

// facts are what is known when a condition is true, and when it is false.
type facts struct{ yes, no outcome }

// outcome is what is known on one way out of an expression.
type outcome struct {
	narrowed []narrowing // at most one for each variable
	// impossible says that the variables' own types rule this way out, and refuted that their views do.
	impossible, refuted bool
}

// narrowing is what is known of one variable. Either type may be nil.
type narrowing struct {
	variable *variable
	// typ becomes the variable's own type. Only an `is` or a `match` on its name, right at the branch, gives one.
	typ *types.Type
	// bound holds the variable's value wherever it is known, and gives it a narrowed view.
	bound *types.Type
}

const (
	// maxBounded is how many variables an outcome gives bounds, and maxTestSize how large a bound grows before
	// it is forgotten. So a long chain of tests costs no more than its length.
	maxBounded  = 64
	maxTestSize = 128
)

func (f facts) negated() facts { return facts{f.no, f.yes} }

func (o outcome) isDead() bool { return o.impossible || o.refuted }

func (o outcome) indexOf(v *variable) int {
	return slices.IndexFunc(o.narrowed, func(n narrowing) bool { return n.variable == v })
}

// then adds an outcome that was found while o was assumed.
func (o outcome) then(later outcome) outcome {
	later.impossible, later.refuted = later.impossible || o.impossible, later.refuted || o.refuted
	if len(o.narrowed) > 0 {
		later.narrowed = slices.Clone(later.narrowed)
	}
	for _, n := range o.narrowed {
		if i := later.indexOf(n.variable); i >= 0 {
			m := &later.narrowed[i]
			m.typ, m.bound = cmp.Or(m.typ, n.typ), bothBounds(n.bound, m.bound)
		} else if n.typ != nil || len(later.narrowed) < maxBounded {
			later.narrowed = append(later.narrowed, n)
		}
	}
	return later
}

// or is what is known when one of two outcomes holds.
func (o outcome) or(other outcome) outcome {
	switch {
	case o.impossible:
		return other
	case other.impossible:
		return o
	}
	var both outcome
	for _, n := range o.narrowed {
		i := other.indexOf(n.variable)
		if i < 0 {
			continue
		}
		m, joined := other.narrowed[i], narrowing{variable: n.variable}
		if n.typ != nil && m.typ != nil {
			joined.typ = types.Union(n.typ, m.typ)
		}
		if (n.bound != nil || m.bound != nil) && !o.refuted && !other.refuted {
			joined.bound = eitherBound(n.asBound(), m.asBound())
		}
		if joined.typ != nil || joined.bound != nil {
			both.narrowed = append(both.narrowed, joined)
		}
	}
	switch {
	case o.refuted:
		return both.then(other.asBounds())
	case other.refuted:
		return both.then(o.asBounds())
	}
	return both
}

func (n narrowing) asBound() *types.Type { return bothBounds(n.bound, n.typ) }

// asBounds is o in the form that holds anywhere, and changes no variable's own type.
func (o outcome) asBounds() outcome {
	bounds := outcome{refuted: o.isDead()}
	for _, n := range o.narrowed {
		bounds.narrowed = append(bounds.narrowed, narrowing{variable: n.variable, bound: n.asBound()})
	}
	return bounds
}

func bothBounds(earlier, later *types.Type) *types.Type {
	if earlier == nil || later == nil || earlier == later || isLarge(earlier) {
		return cmp.Or(later, earlier)
	}
	return cmp.Or(attempt(func() *types.Type { return types.Intersect(earlier, later) }), later)
}

func eitherBound(a, b *types.Type) *types.Type {
	if isLarge(a) || isLarge(b) {
		return nil
	}
	return attempt(func() *types.Type { return types.Union(a, b) })
}

func isLarge(t *types.Type) bool {
	fuel := maxTestSize
	return mentions(t, &fuel, func(t *types.Type) bool {
		tags, _ := t.Tags()
		if fuel -= len(tags) + len(t.Ints()); t.Kind() == types.KindUnion || t.Kind() == types.KindIntersection {
			return len(t.Parts()) >= maxRuledOut
		}
		return fuel < 0
	})
}

// isWide reports whether t has so many alternatives that a question which only refines an answer is not worth asking.
func isWide(t *types.Type) bool { return len(t.Unfold().Parts()) > maxTestSize }

// assume narrows variables until the scope is restored.
func (c *checker) assume(o outcome) {
	for _, n := range o.narrowed {
		if n.typ != nil {
			assign(&c.scope, &n.variable.typ, n.typ)
		}
		if n.bound != nil {
			assign(&c.scope, &n.variable.bound, bothBounds(n.variable.bound, n.bound))
		}
	}
}

// viewed is the views of v at the place being checked.
func (v *variable) viewed() views {
	w := v.views
	if v.typ != v.wide {
		w = w.within(v.typ)
	}
	if t := v.whole.bound(); t != nil && !v.typ.HasInvalid() && !isWide(v.typ) {
		w = views{cmp.Or(w.narrowed, v.typ), w.loose}.through(v.typ, func(view *types.Type) *types.Type { return types.Intersect(view, t) })
	}
	if v.bound == nil || v.typ.HasInvalid() {
		return w
	}
	restrict := func(t *types.Type) *types.Type {
		if isWide(t) {
			return v.pick(t)
		}
		if isWithin(t, v.bound) {
			return t
		}
		return types.Intersect(t, v.bound)
	}
	return views{cmp.Or(w.narrowed, v.typ), w.loose}.through(v.typ, restrict)
}

// pick is the part of the wide type t within v's bound. The arms of a match on a field all use one index.
func (v *variable) pick(t *types.Type) *types.Type {
	if v.indexed == nil || v.indexedType != t {
		v.indexed, v.indexedType = newRemainder(t), t
		v.indexed.arms = plainArms
	}
	bound := &pattern{accepts: v.bound}
	if keys := v.indexed.keysOf(bound); keys != nil {
		return v.indexed.meetKeys(keys, bound, false)
	}
	return types.Intersect(t, v.bound)
}

// outcomes are what v tells when it is used as a condition.
func (v typed) outcomes() (known facts) {
	if v.facts != nil {
		known = *v.facts
	}
	if v.path != nil && v.typ == types.Bool {
		known = facts{v.found(types.True).then(known.yes), v.found(types.False).then(known.no)}
	}
	if v.returns != nil {
		known = facts{v.returns.then(known.yes), v.returns.then(known.no)}
	}
	return known
}

// returned is what is known once v has a value.
func (v typed) returned() outcome {
	if v.returns == nil {
		return outcome{}
	}
	return *v.returns
}

// following is v after expressions whose returning told what is known.
func (v typed) following(known outcome) typed {
	if known.refuted || len(known.narrowed) > 0 {
		v.returns = new(known.then(v.returned()))
	}
	return v
}

// merged is v, the choice between branches that are each taken on one of the outcomes, with what they tell.
func (v typed) merged(taken []outcome, branches []typed) typed {
	if len(branches) > maxBounded {
		return v
	}
	onSome := func(told func(typed) outcome) outcome {
		some := outcome{refuted: true}
		for i, branch := range branches {
			some = some.or(taken[i].asBounds().then(told(branch).asBounds()))
		}
		return some
	}
	if slices.ContainsFunc(branches, func(branch typed) bool { return branch.returns != nil }) {
		v = v.following(onSome(typed.returned))
	}
	if slices.ContainsFunc(branches, func(branch typed) bool { return branch.facts != nil }) {
		v.facts = &facts{
			onSome(func(branch typed) outcome { return branch.outcomes().yes }),
			onSome(func(branch typed) outcome { return branch.outcomes().no }),
		}
	}
	return v
}
