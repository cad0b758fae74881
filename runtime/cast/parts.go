package cast

import (
	"slices"

	"seam/runtime/shape"
	"seam/runtime/value"
)

const (
	// large is the number of nested tuples from which a value is worth keeping beside what it became.
	large = 32
	// maxKeptStack is the largest stack that is kept for the next cast.
	maxKeptStack = 1024
)

// plan finds the casts of a value's parts by what each step in turn makes of the value.
type plan struct {
	next  map[*shape.Parts]*plan
	casts []*Cast
}

// partCasts gives a cast for each part of a tuple or a record whose shape has passed.
func (t *Table) partCasts(c *Cast, v value.Value) []*Cast {
	if c.pairs != nil && v.IsPair() {
		return c.pairs
	}
	p, fixed := &c.plans, true
	for _, step := range c.checks {
		if !step.Guarded.Has(v.Kind()) {
			continue
		}
		parts := step.Parts(v)
		if p.next[parts] == nil {
			if p.next == nil {
				p.next = map[*shape.Parts]*plan{}
			}
			p.next[parts] = &plan{}
		}
		p, fixed = p.next[parts], fixed && parts.Fixed
	}
	if p.casts == nil {
		p.casts = t.newPartCasts(c, v)
	}
	if fixed && v.IsPair() {
		c.pairs = p.casts
	}
	return p.casts
}

func (t *Table) newPartCasts(c *Cast, v value.Value) []*Cast {
	casts := make([]*Cast, v.Len())
	for _, step := range c.steps {
		if !step.Guarded.Has(v.Kind()) {
			continue
		}
		for i, part := range step.Parts(v).Shapes {
			if part.Guarded != 0 {
				casts[i] = t.Merge(casts[i], t.single(Step{part, step.Label}))
			}
		}
	}
	return casts
}

// rebuilding is a tuple or a record whose parts have been cast up to one.
type rebuilding struct {
	value  value.Value // the original, until a part changes
	copied bool
	casts  []*Cast
	part   int
}

func (r *rebuilding) advance(part value.Value) {
	if !value.Same(part, r.value.Part(r.part)) {
		if !r.copied {
			r.value, r.copied = r.value.Copy(), true
		}
		r.value.Parts()[r.part] = part
	}
	r.part++
}

// guardParts casts the parts of a tuple or a record whose shape has passed, and shares what does not change.
func (t *Table) guardParts(c *Cast, v value.Value, merged bool) (value.Value, error) {
	if value.Same(v, c.largeBefore) {
		return c.largeAfter, nil
	}
	// An instantiation runs the program, which may cast in its turn, so the stack may be in use.
	base, instantiations := len(t.waiting), t.instantiations
	result, entered, err := t.rebuild(rebuilding{value: v, casts: t.partCasts(c, v)}, merged)
	if entered == 0 {
		return result, err
	}
	clear(t.waiting[base:])
	if t.waiting = t.waiting[:base]; base == 0 && cap(t.waiting) > maxKeptStack {
		t.waiting = nil
	}
	if entered >= large && err == nil && instantiations == t.instantiations && t.refining.types == nil {
		c.largeBefore, c.largeAfter = v, result
	}
	return result, err
}

// rebuild has a stack of its own, since values nest without bound. It counts the nested values that it enters.
func (t *Table) rebuild(now rebuilding, merged bool) (_ value.Value, entered int, err error) {
	for base := len(t.waiting); err == nil; {
		if now.part == len(now.casts) {
			if len(t.waiting) == base {
				break
			}
			now = t.resume(now)
			continue
		}
		part, c := now.value.Part(now.part), now.casts[now.part]
		switch {
		case c == nil || !c.guards.Has(part.Kind()):
			now.part++
		case !part.HasParts():
			part, err = t.guardWhole(c, part, merged)
			now.advance(part)
		case t.knownUnchanged(c, part):
			now.part++
		default:
			t.waiting, entered = append(t.waiting, now), entered+1
			now, err = rebuilding{value: part, casts: t.partCasts(c, part)}, t.rt.Poll()
		}
	}
	return now.value, entered, err
}

func (t *Table) knownUnchanged(c *Cast, part value.Value) bool {
	unchanged, _ := t.Shapes.Recall(part, &c.unchanged)
	return unchanged
}

// resume gives a finished part to the value that waited for it.
func (t *Table) resume(part rebuilding) rebuilding {
	last := len(t.waiting) - 1
	now := t.waiting[last]
	t.waiting[last], t.waiting = rebuilding{}, t.waiting[:last]
	if !part.copied && t.refining.types == nil {
		t.Shapes.Remember(&now.value.Parts()[now.part], &now.casts[now.part].unchanged, true)
	}
	now.advance(part.value)
	return now
}

// Settles reports whether c casts to one type, and a second cast to that does nothing.
func (t *Table) Settles(c *Cast) bool {
	return len(c.checks) == 1 && t.dropsRepeats() && c.checks[0].IsIdempotent()
}

// Settle marks a tuple or a record that c has given, so that any cast to the type that c Settles knows it at once.
func (c *Cast) Settle(v value.Value) value.Value {
	if c.checks[0].Settle(&v) {
		c.mark = v.Mark()
	}
	return v
}

// Part is what a cast makes of one part of a tuple or a record.
type Part struct {
	// Exact says that it matters which constant the part is, and not only its kind.
	Exact bool
	// Guarding is the cast of a function that may get a guard.
	Guarding *Cast
}

// Outline describes the parts of v, which has passed c. Any value of its size or layout whose parts are alike then
// passes too, and only its functions may change. It is not ok if c looks deeper, or may change anything else.
func (t *Table) Outline(c *Cast, v value.Value) (parts []Part, ok bool) {
	parts = make([]Part, v.Len())
	for i, part := range v.Parts() {
		parts[i].Exact = slices.ContainsFunc(c.checks, func(step Step) bool { return !step.DecidesPart(v, i) })
		if parts[i].Exact && !part.Is(value.KindTag) && !part.Is(value.KindBool) {
			return nil, false
		}
	}
	if !c.guards.Has(v.Kind()) {
		return parts, true
	}
	for i, partCast := range t.partCasts(c, v) {
		if kind := v.Part(i).Kind(); partCast != nil && partCast.guards.Has(kind) {
			if parts[i].Guarding = partCast; kind != value.KindFunction {
				return nil, false
			}
		}
	}
	return parts, true
}
