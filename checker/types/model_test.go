package types

import (
	"math/rand/v2"
	"slices"
)

// A model is a type together with its meaning, which is worked out without this package.
type model struct {
	t     *Type
	holds func(v any) bool
}

// The values of the model are these, and int, bool, string for a tag, and nil for [].
type (
	tuple  []any
	record map[string]any
	// A relation is a function as finitely many pairs of argument and result. The result failure is in no type.
	relation [][2]any
	failure  struct{}
)

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

// constants has one value of each set that the leaves can tell apart.
var constants = []any{0, 1, 2, true, "a", "b", nil}

func is[T any](v any) bool { _, ok := v.(T); return ok }

func equals(constant any) func(any) bool {
	return func(v any) bool { return !is[tuple](v) && !is[record](v) && !is[relation](v) && v == constant }
}

var leaves = []model{
	{Any, func(any) bool { return true }},
	{Never, func(any) bool { return false }},
	{Int, is[int]},
	{IntRange(0, 0), equals(0)},
	{IntRange(0, 1), func(v any) bool { return equals(0)(v) || equals(1)(v) }},
	{AnyTag, is[string]},
	{Tag("a"), equals("a")},
	{Nil, equals(nil)},
}

// combined joins up to 2^depth of what atom gives with connectives.
func combined(r *rand.Rand, depth int, atom func() model) model {
	if depth == 0 || r.IntN(4) == 0 {
		return atom()
	}
	a, b := combined(r, depth-1, atom), combined(r, depth-1, atom)
	return pick(r,
		model{Union(a.t, b.t), func(v any) bool { return a.holds(v) || b.holds(v) }},
		model{Union(a.t, b.t), func(v any) bool { return a.holds(v) || b.holds(v) }},
		model{Intersect(a.t, b.t), func(v any) bool { return a.holds(v) && b.holds(v) }},
		model{Minus(a.t, b.t), func(v any) bool { return a.holds(v) && !b.holds(v) }},
		model{Negate(a.t), func(v any) bool { return !a.holds(v) }},
	)
}

func data(r *rand.Rand, nesting int) model {
	return combined(r, 2, func() model {
		if nesting == 0 || r.IntN(5) == 0 {
			return pick(r, leaves...)
		}
		// Only the first part nests, which keeps the values that can tell types apart few.
		a, b := data(r, nesting-1), data(r, 0)
		if r.IntN(3) > 0 {
			return model{Tuple(a.t, b.t), func(v any) bool { p, ok := v.(tuple); return ok && a.holds(p[0]) && b.holds(p[1]) }}
		}
		fields := pick(r, map[string]model{"x": a}, map[string]model{"y": b}, map[string]model{"x": a, "y": b})
		return recordModel(fields)
	})
}

func recordModel(fields map[string]model) model {
	var written []Field
	for name, field := range fields {
		written = append(written, Field{name, field.t})
	}
	return model{Record(written), func(v any) bool {
		values, ok := v.(record)
		for name, field := range fields {
			value, has := values[name]
			ok = ok && has && field.holds(value)
		}
		return ok
	}}
}

func dataValues(nesting int) []any {
	values := slices.Clone(constants)
	if nesting == 0 {
		return values
	}
	for _, b := range constants {
		values = append(values, record{"y": b})
	}
	for _, a := range dataValues(nesting - 1) {
		values = append(values, record{"x": a})
		for _, b := range constants {
			values = append(values, tuple{a, b}, record{"x": a, "y": b})
		}
	}
	return values
}

func arrowModel(r *rand.Rand) model {
	side := func() model {
		return combined(r, 1, func() model { return pick(r, leaves[:5]...) })
	}
	dom, result := side(), side()
	return model{Arrow(dom.t, result.t), func(v any) bool {
		pairs, ok := v.(relation)
		return ok && !slices.ContainsFunc(pairs, func(p [2]any) bool {
			return dom.holds(p[0]) && (is[failure](p[1]) || !result.holds(p[1]))
		})
	}}
}

// relations has every function of up to size pairs: one pair is enough to leave each arrow.
func relations(size int) []any {
	var pairs [][2]any
	for _, argument := range constants[:4] {
		for _, result := range append(slices.Clone(constants[:4]), failure{}) {
			pairs = append(pairs, [2]any{argument, result})
		}
	}
	all := []any{0}
	var extend func(so relation, from int)
	extend = func(so relation, from int) {
		all = append(all, so)
		for i := from; i < len(pairs) && len(so) < size; i++ {
			extend(append(slices.Clip(so), pairs[i]), i+1)
		}
	}
	extend(relation{}, 0)
	return all
}
