package types

import (
	"cmp"
	"slices"
)

const (
	caseBudget = 400_000
	// solvedCaseCost is what a case costs that is built and put to the solver, against one that is passed over.
	solvedCaseCost = 40
	fewAdded       = 24
)

// Case is one alternative of a type: the values in all of Opaque, Base and Positive, and in none of Negative.
type Case struct {
	// Opaque holds ?, type variables, and their negations.
	Opaque []*Type
	// Base is a basic type. It is Any when there is a Positive.
	Base *Type
	// Positive holds constructors of one class. Of tuples or records there is at most one. A forall comes
	// before any arrow, which beside it takes no argument.
	Positive []*Type
	// Negative holds constructors. In Cases, beside a Positive tuple there is none, and beside a record only
	// those that name a field which it does not.
	Negative []*Type
}

// Dyn reports whether the case is part of ?.
func (c Case) Dyn() bool { return slices.ContainsFunc(c.Opaque, (*Type).isDyn) }

// Holds reports whether the case may have values of the structured class.
func (c Case) Holds(class Class) bool {
	if len(c.Positive) > 0 {
		return c.Positive[0].class()&class != 0
	}
	return c.Base.Holds(class) && (len(c.Negative) == 0 || !IsEmpty(and(c.Type(), ofClass(class))))
}

// Type is the case as a type.
func (c Case) Type() *Type {
	if len(c.Opaque)+len(c.Negative) == 0 && len(c.Positive) == 1 {
		return c.Positive[0]
	}
	members := slices.Concat(c.Opaque, []*Type{c.Base}, c.Positive)
	for _, n := range c.Negative {
		members = append(members, not(n))
	}
	return and(members...)
}

// Cases are t's alternatives that are not empty, in the order written. The caller must not change them.
func Cases(t *Type) []Case {
	return (&splitter{budget: caseBudget}).cases(t)
}

// Outline is Cases where those are few. Where cutting products would multiply them, it leaves all that is cut
// away as a Negative, which then need not be a constructor.
func Outline(t *Type) []Case {
	if known := cmp.Or(t.cases.Load(), t.outline.Load()); known != nil {
		return *known
	}
	cases, few := fewCases(t)
	if !few {
		cases = (&splitter{budget: caseBudget, keepsHoles: true}).cases(t)
		t.outline.Store(&cases)
	}
	return cases
}

// Products are the alternatives of t, which holds only tuples of one size or records with some fields. A value with just
// those parts is in one if each part is, and the whole is in no Negative. There are such only where cutting them away
// would multiply the alternatives, and where a value's shape decides them.
func Products(t *Type) []Case {
	needsCutting := func(c Case) bool {
		return slices.ContainsFunc(c.Negative, func(hole *Type) bool { return !hole.IsFlat() || hole.HasDyn() })
	}
	if _, few := fewCases(t); !few && !slices.ContainsFunc(Outline(t), needsCutting) {
		return Outline(t)
	}
	cases := slices.Clone(Cases(t))
	for i := range cases {
		cases[i].Negative = nil // these name a field that the value lacks
	}
	return cases
}

// fewCases gives up on Cases as soon as they multiply.
func fewCases(t *Type) (cases []Case, few bool) {
	if t.hasManyCases.Load() {
		return nil, false
	}
	err := Bounded(func() { cases = (&splitter{budget: caseBudget, maxAdded: fewAdded}).cases(t) })
	t.hasManyCases.Store(err != nil)
	return cases, err == nil
}

// cutFrom saves finding out again that t has many cases, if it starts with the members of a type that has.
func (t *Type) cutFrom(whole *Type) *Type {
	if whole.hasManyCases.Load() && whole.kind == KindIntersection && t.kind == KindIntersection &&
		len(t.parts) > len(whole.parts) && slices.Equal(t.parts[:len(whole.parts)], whole.parts) {
		t.hasManyCases.Store(true)
	}
	return t
}

// splitter works out cases.
type splitter struct {
	budget
	// added counts the cases that come of multiplying. maxAdded, unless it is 0, bounds that.
	added, maxAdded int
	keepsHoles      bool
}

func (work *splitter) add(n int) {
	if work.added += n; work.maxAdded > 0 && work.added > work.maxAdded {
		panic(tooComplex{})
	}
}

func (work *splitter) cases(t *Type) []Case {
	if known := t.cases.Load(); known != nil {
		return *known
	}
	var cases []Case
	switch u := t.Unfold(); {
	case u != t:
		cases = work.cases(u)
	case t.kind == KindUnion:
		cases = make([]Case, 0, len(t.parts))
		for _, member := range t.parts {
			cases = append(cases, work.cases(member)...)
		}
	default:
		cases = work.restrict([]Case{{Base: Any}}, t, true)
	}
	if !work.keepsHoles {
		t.cases.Store(&cases)
	}
	return cases
}

// restrict keeps what is inside t, or what is outside it.
func (work *splitter) restrict(cases []Case, t *Type, inside bool) []Case {
	t = t.Unfold()
	switch {
	case t.kind == KindNegation:
		return work.restrict(cases, t.parts[0], !inside)
	case t.kind == KindIntersection && inside, t.kind == KindUnion && !inside:
		for i, member := range t.parts {
			if i == 0 && inside && len(cases) == 1 && cases[0].isAny() {
				cases = work.cases(member)
				continue
			}
			cases = work.restrict(cases, member, inside)
		}
		return cases
	}
	result := make([]Case, 0, len(cases))
	for _, c := range cases {
		work.spend(1)
		switch {
		case t.kind == KindUnion || t.kind == KindIntersection:
			result = append(result, work.restrictToAny(c, t, inside)...)
		case len(c.Positive) == 1 && plainlyDisjoint(c.Positive[0], t):
			if !inside {
				result = append(result, c)
			}
		default:
			work.spend(solvedCaseCost)
			result = append(result, slices.DeleteFunc(work.restrictTo(c, t, inside), Case.isEmpty)...)
		}
	}
	if t.kind == KindUnion || t.kind == KindIntersection {
		work.add(max(0, len(result)-len(cases)-len(t.parts)))
	}
	return result
}

// restrictToAny takes a union that c is to be inside, or an intersection that it is to be outside.
func (work *splitter) restrictToAny(c Case, t *Type, inside bool) (result []Case) {
	own := c.Type()
	if work.keepsHoles && len(c.Positive) > 0 && c.Holds(ClassTuple|ClassRecord) && len(t.parts) <= fewMembers {
		if inside {
			t = not(t)
		}
		c.Negative = distinct(append(slices.Clip(c.Negative), t))
		return slices.DeleteFunc([]Case{c}, Case.isEmpty)
	}
	for _, member := range t.parts {
		narrowed := work.restrict([]Case{c}, member, inside)
		if len(narrowed) == 1 && narrowed[0].Type() == own {
			return narrowed
		}
		result = append(result, narrowed...)
	}
	return result
}

func (c Case) isAny() bool {
	return c.Base == Any && len(c.Opaque)+len(c.Positive)+len(c.Negative) == 0
}

func (c Case) isEmpty() bool {
	if len(c.Positive) == 0 && len(c.Negative) > 0 && and(c.Base, anyConstant) != Never {
		c.Negative = nil // they take no constant away, and there may be hundreds
	}
	return IsEmpty(c.Type())
}

var anyConstant = not(ofClass(classStructured))

// restrictTo takes a type with no connective at its top. Some of its results may be empty.
func (work *splitter) restrictTo(c Case, t *Type, inside bool) []Case {
	switch {
	case t.class() != 0 && inside:
		return work.with(c, t)
	case t.class() != 0:
		return work.without(c, t)
	case !inside:
		t = not(t)
	}
	switch {
	case !isBasic(t):
		c.Opaque = distinct(append(slices.Clip(c.Opaque), t))
	case len(c.Positive) == 0:
		c.Base = and(c.Base, t)
		c.Negative = slices.DeleteFunc(slices.Clone(c.Negative), func(n *Type) bool { return !t.Holds(n.class()) })
	case !t.Holds(c.Positive[0].class()):
		return nil
	}
	return []Case{c}
}

func (work *splitter) with(c Case, t *Type) []Case {
	switch {
	case len(c.Positive) == 0 && !c.Base.Holds(t.class()), len(c.Positive) > 0 && !c.Holds(t.class()):
		return nil
	case len(c.Positive) > 0 && (t.kind == KindTuple || t.kind == KindRecord):
		c.Positive = []*Type{intersectProducts(c.Positive[0], t)}
	case t.kind == KindForall && len(c.arrows()) > 0:
		c.Positive = slices.Concat([]*Type{t}, c.Positive)
	default:
		c.Positive = distinct(append(slices.Clip(c.Positive), t))
	}
	// The new positive may settle negatives that had to wait.
	cases := []Case{{Opaque: c.Opaque, Base: Any, Positive: c.Positive}}
	for _, n := range c.Negative {
		cases = work.restrict(cases, n, false)
	}
	return cases
}

func (work *splitter) without(c Case, t *Type) []Case {
	if len(c.Positive) == 0 && !c.Base.Holds(t.class()) || len(c.Positive) > 0 && !Overlap(c.Positive[0], t) {
		return []Case{c}
	}
	if len(c.Positive) == 0 || work.keepsHoles || !c.Positive[0].HasEveryPartOf(t) {
		c.Negative = distinct(append(slices.Clip(c.Negative), t))
		return []Case{c}
	}
	var cases []Case
	for _, product := range subtractProducts(c.Positive[0], t) {
		c.Positive = []*Type{product}
		cases = append(cases, c)
	}
	work.add(len(cases) - 1)
	return cases
}

// HasEveryPartOf reports whether the tuple or record type t names every part that other, of the same kind, does.
func (t *Type) HasEveryPartOf(other *Type) bool {
	if t.kind == KindRecord {
		return !slices.ContainsFunc(other.names, func(name string) bool { return t.field(name) == nil })
	}
	return t.kind == KindTuple && !t.IsOpen()
}

// intersectProducts takes two tuples that allow one size, or two records.
func intersectProducts(a, b *Type) *Type {
	if a.IsOpen() && b.allowsSize(max(len(a.parts), len(b.parts))) && len(b.parts) >= len(a.parts) {
		a, b = b, a
	}
	result := a.rebuild(func(i int, part *Type) *Type {
		if other := b.partLike(a, i); other != nil {
			return intersectParts(part, other)
		}
		return part
	})
	if a.kind == KindTuple {
		return result
	}
	extra := slices.DeleteFunc(b.Fields(), func(f Field) bool { return a.field(f.Name) != nil })
	return Record(append(result.Fields(), extra...))
}

// subtractProducts gives a product for each part in which a value of a can differ from b.
func subtractProducts(a, b *Type) (products []*Type) {
	parts := slices.Clone(a.parts)
	for i, whole := range a.parts {
		hole := b.partLike(a, i)
		if hole == nil {
			continue
		}
		parts[i] = intersectParts(whole, not(hole))
		if IsEmpty(parts[i]) {
			parts[i] = whole
			continue
		}
		products = append(products, a.withParts(parts))
		// Disjoint products stay few, but a ? must not cross from under the negation.
		if parts[i] = whole; !hole.HasDyn() {
			parts[i] = intersectParts(whole, hole)
		}
	}
	return products
}

// intersectParts simplifies only where one side is finite, since two recursive types would lead back here.
func intersectParts(a, b *Type) *Type {
	switch {
	case Subtype(a, b):
		return a
	case Subtype(b, a):
		return b
	case a.HasAlias() && b.HasAlias():
		return and(a, b)
	}
	return Intersect(a, b)
}
