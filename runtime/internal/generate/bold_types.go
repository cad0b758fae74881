package generate

import (
	"fmt"
	"slices"

	"seam/checker/types"
)

// wild is any type, with the variables in scope under any connective or constructor. It may be empty.
func (b *bold) wild(depth int) *types.Type {
	if depth == 0 {
		if len(b.variables) > 0 && b.oneIn(2) {
			return types.Var(pick(b.generator, b.variables...))
		}
		return pick(b.generator, types.Int, types.Int, types.Int, types.String, types.String, types.Bool, types.Dyn, types.Any, types.Tag("a"))
	}
	part := func() *types.Type { return b.wild(b.IntN(depth)) }
	switch b.IntN(17) {
	case 0, 1, 2:
		return types.Union(part(), part())
	case 3, 4, 5:
		return types.Intersect(part(), part())
	case 6:
		return types.Minus(part(), part())
	case 7:
		return types.Union(part(), types.Negate(part()))
	case 8:
		return types.Negate(part())
	case 9:
		return types.Tuple(part(), part())
	case 10:
		return pick(b.generator, record(part(), nil), types.List(part()))
	case 11, 12:
		return types.Arrow(part(), part())
	case 16:
		t := types.Var("t")
		return types.Forall("t", types.Arrow(t, pick(b.generator, t, part(), types.Minus(t, part()))))
	case 13:
		return types.Array(part())
	}
	return types.Ref(part())
}

func (b *bold) inhabited(depth int) *types.Type {
	for {
		if t := b.wild(depth); !types.IsEmpty(t) {
			return t
		}
	}
}

// guardable is a type whose values shape cannot tell from those of a type like it.
func (b *bold) guardable() *types.Type {
	t := pick(b.generator, types.Ref(b.wild(0)), types.Arrow(b.wild(0), b.wild(0)))
	return pick(b.generator, t, t, t, types.Tuple(types.Int, t), types.List(t), types.Union(t, b.varied(t)))
}

// instance is a type for a variable to stand for.
func (b *bold) instance() *types.Type {
	if len(b.written) > 0 && b.oneIn(2) {
		if t := b.inside(pick(b.generator, b.written...)); len(t.FreeVars()) == 0 {
			return pick(b.generator, t, types.Union(t, b.wild(0)))
		}
	}
	if b.oneIn(3) {
		return b.wild(1 + b.IntN(2))
	}
	return pick(b.generator, types.Dyn, types.Dyn, types.Int, types.String, types.Any, b.wild(0))
}

// varied is t with other types at some of its leaves.
func (b *bold) varied(t *types.Type) *types.Type {
	return change(t, func(part *types.Type) *types.Type {
		if len(part.Parts()) == 0 && !b.oneIn(3) {
			return b.wild(0)
		}
		return nil
	})
}

// inside is t or some type that is written inside it.
func (b *bold) inside(t *types.Type) *types.Type {
	for len(t.Parts()) > 0 && t.Kind() != types.KindForall && !b.oneIn(3) {
		t = pick(b.generator, t.Parts()...)
	}
	return t
}

// related is a type that values of t may well have.
func (b *bold) related(t *types.Type) *types.Type {
	switch b.IntN(5) {
	case 0:
		return b.varied(t)
	case 1:
		return types.Union(b.inside(t), b.wild(1))
	case 2:
		return types.Minus(pick(b.generator, types.Any, b.inside(t)), b.varied(b.inside(t)))
	}
	return b.inside(t)
}

// rival is a domain for an overload that also has dom.
func (b *bold) rival(dom *types.Type) *types.Type {
	t := pick(b.generator, types.Negate(dom), b.varied(dom), b.varied(dom), b.wild(1), types.Any)
	if t == dom || types.IsEmpty(t) {
		return types.Nil
	}
	return t
}

// sum is a type whose values tests can tell apart.
func (b *bold) sum() *types.Type {
	either := func() *types.Type { return types.Union(b.inhabited(b.IntN(2)), b.inhabited(0)) }
	switch b.IntN(7) {
	case 0:
		return types.Tuple(either(), either())
	case 1:
		return record(either(), either())
	case 2:
		return types.Union(record(types.Tag("a"), b.inhabited(1)), record(types.Tag("b"), b.inhabited(1)))
	case 3:
		return types.Union(types.Tuple(types.Tag("a"), b.inhabited(1)), types.Tuple(types.Tag("b"), b.inhabited(1)), types.Tag("a"))
	case 4:
		return pick(b.generator, types.Ref(either()), b.inhabited(2))
	}
	return either()
}

var literals = []term{
	{"0", types.IntRange(0, 0)}, {"1", types.IntRange(1, 1)}, {"7", types.IntRange(7, 7)}, {`"s"`, types.String}, {`"t"`, types.String},
	{"true", types.True}, {"false", types.False}, {"#a", types.Tag("a")}, {"#b", types.Tag("b")}, {"[]", types.Nil},
}

func (b *bold) constant() term { return pick(b.generator, literals...) }

// sample is a value that is likely to be in t, which has no variables.
func (b *bold) sample(t *types.Type, depth int) string {
	cases := types.Cases(t)
	if len(cases) == 0 || depth < 0 {
		return b.constant().text
	}
	c := pick(b.generator, cases...)
	if len(c.Positive) > 0 {
		return b.built(pick(b.generator, c.Positive...), depth)
	}
	if c.Base.Holds(types.ClassRef) && b.oneIn(3) {
		return b.built(pick(b.generator, types.Ref(types.Int), types.Array(types.String), types.Arrow(types.Int, types.Int),
			types.Tuple(types.Dyn, types.Dyn), record(types.Dyn, nil)), depth)
	}
	held := slices.DeleteFunc(slices.Clone(literals), func(l term) bool { return !types.Subtype(l.typ, c.Base) })
	if len(held) == 0 {
		return "()"
	}
	return pick(b.generator, held...).text
}

// built is a value of a constructor's type. A function or a store may start out less precise.
func (b *bold) built(t *types.Type, depth int) string {
	if t.Kind() == types.KindForall {
		return b.spell("(fun[t] (v : t) -> %s)", "(Λt. λv:t. %s)", pick(b.generator, "v", "v", b.constant().text))
	}
	parts := t.Parts()
	part := func(i int) string { return b.sample(parts[i], depth-1) }
	own := pick(b.generator, parts[0], parts[0], types.Dyn)
	if types.IsEmpty(own) {
		own = types.Dyn
	}
	switch t.Kind() {
	case types.KindTuple:
		return b.spell("(%s, %s)", "⟨%s, %s⟩", part(0), part(1))
	case types.KindRecord:
		return fmt.Sprintf("{x = %s, y = %s}", part(0), part(len(parts)-1))
	case types.KindRef:
		return fmt.Sprintf("(ref %s)", b.forced(part(0), own).text)
	case types.KindArray:
		if b.oneInWithAll(2) {
			return fmt.Sprintf("[|%s|]", b.forced(part(0), own).text)
		}
		return fmt.Sprintf("(Array.make 1 %s)", b.forced(part(0), own).text)
	}
	return b.spell("(fun (v : %s) -> audit v; %s)", "(λ(v : %s). audit v; %s)", b.show(own), part(1))
}
