package typing

import (
	"cmp"
	"slices"

	"seam/checker/syntax"
	"seam/checker/types"
)

// path says what follows for variables when a value that is made of theirs, or is a part of one, is in a type.
type path func(test *types.Type) outcome

// isTraced reports whether a test of v can tell anything about a variable.
func (v typed) isTraced() bool { return v.variable != nil || v.path != nil || v.facts != nil }

// partPath is the path of a part of v. around gives the type of the whole from that of the part.
func (v typed) partPath(around func(part *types.Type) *types.Type) path {
	if !v.isTraced() {
		return nil
	}
	return func(test *types.Type) outcome { return v.found(around(test)) }
}

// traceNames gives the names of p, a pattern that the whole matches, their paths.
func traceNames(names []*variable, p *pattern, whole typed) {
	if !whole.isTraced() {
		return
	}
	for _, name := range names {
		name.path = func(test *types.Type) outcome {
			if t := p.around(name.name.Span, test); t != nil {
				return whole.found(t)
			}
			return outcome{}
		}
	}
}

// around holds the values of p's shape in which the name at span has type t. It is nil if p has no such name, or
// has it in one of several alternatives.
func (p *pattern) around(span syntax.Span, t *types.Type) *types.Type {
	switch {
	case p.name.Span == span:
		return t
	case len(p.alternatives) == 1:
		return p.alternatives[0].around(span, t)
	}
	for at, part := range p.parts {
		if inner := part.around(span, t); inner != nil {
			return p.product(func(i int, _ *pattern) *types.Type {
				if i == at {
					return inner
				}
				return types.Any
			})
		}
	}
	return nil
}

func tuplePath(items []typed) path {
	if !slices.ContainsFunc(items, typed.isTraced) {
		return nil
	}
	return func(test *types.Type) (o outcome) {
		for i, item := range items[:min(len(items), maxBounded)] {
			if item.isTraced() {
				o = item.found(partOf(test, len(items), i)).then(o)
			}
		}
		return o
	}
}

// found is the outcome in which v's value is in test, a type without ?.
func (v typed) found(test *types.Type) (o outcome) {
	if test == types.Any || v.typ.HasInvalid() {
		return o
	}
	o = v.foundOfOthers(test)
	if v.variable != nil {
		o = outcome{narrowed: []narrowing{{variable: v.variable, bound: test}}}.then(o)
	}
	o.refuted = o.refuted || v.misses(test)
	return o
}

// foundOfOthers is found, without what it says of the variable that v names.
func (v typed) foundOfOthers(test *types.Type) (o outcome) {
	_ = types.Bounded(func() {
		if v.path != nil {
			o = v.path(test)
		}
		if v.facts != nil {
			if !types.Overlap(test, types.Negate(types.True)) || isWithin(v.typ, types.Bool) && !types.Overlap(test, types.False) {
				o = v.facts.yes.asBounds().then(o)
			} else if !types.Overlap(test, types.Negate(types.False)) || isWithin(v.typ, types.Bool) && !types.Overlap(test, types.True) {
				o = v.facts.no.asBounds().then(o)
			}
		}
	})
	o.refuted = o.refuted || v.narrowed != nil && v.misses(test)
	return o
}

func (v typed) misses(test *types.Type) (surely bool) {
	if t := v.narrowest(); t != types.Dyn && !isWide(t) {
		_ = types.Bounded(func() { surely = !types.Overlap(t, test) })
	}
	return surely
}

// whole leads the other way than a path does: from what tests have since told of a variable, to a value that it holds.
type whole struct {
	variable *variable
	then     *types.Type // the variable's narrowest type when the value was taken from it
	part     func(*types.Type) *types.Type
	// depth counts the variables on the way, each of which a use of the value consults.
	depth int
}

const maxWholes = 8

func (v typed) wholeOf() *whole {
	if v.variable == nil {
		return v.whole
	}
	w := &whole{variable: v.variable, then: v.narrowest(), part: func(t *types.Type) *types.Type { return t }}
	if outer := v.variable.whole; outer != nil {
		w.depth = outer.depth + 1
	}
	if w.depth >= maxWholes || isWide(v.typ) {
		return nil
	}
	return w
}

// taking is w for a part of its value.
func (w *whole) taking(part func(*types.Type) *types.Type) *whole {
	if w == nil {
		return nil
	}
	return &whole{w.variable, w.then, func(t *types.Type) *types.Type { return part(w.part(t)) }, w.depth}
}

// bound holds the value at the place being checked. It is nil if no test has told more since the value was taken.
func (w *whole) bound() *types.Type {
	if w == nil {
		return nil
	}
	now := cmp.Or(w.variable.viewed().narrowed, w.variable.typ)
	if now == w.then || now.HasInvalid() {
		return nil
	}
	return attempt(func() *types.Type { return w.part(now) })
}

// tieNames gives the names of p, a pattern that v matches, the variable that they are parts of.
func tieNames(names []*variable, p *pattern, v typed) {
	if len(names) == 0 || len(names) > maxBounded {
		return
	}
	w := v.wholeOf()
	for _, name := range names {
		name.whole = p.leadTo(name.name.Span, w)
	}
}

// leadTo is w for the name at span. It is nil where around is.
func (p *pattern) leadTo(span syntax.Span, w *whole) *whole {
	switch {
	case w == nil || p.name.Span == span:
		return w
	case len(p.alternatives) == 1:
		return p.alternatives[0].leadTo(span, w)
	}
	for i, part := range p.parts {
		if found := part.leadTo(span, w.taking(func(t *types.Type) *types.Type { return p.partType(t, i) })); found != nil {
			return found
		}
	}
	return nil
}
