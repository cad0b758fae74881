package typing

import (
	"iter"
	"slices"
	"strings"

	"seam/checker/types"
)

// maxSpelledOut is the length past which a message names a type that tests have cut up, if it has a name.
const maxSpelledOut = 40

// brief is t as a message should show it: a list in place of nested pairs, and an alias in place of what is left of
// one. It holds all of t, so whatever t does not fit, it does not fit either.
func (c *checker) brief(t *types.Type) *types.Type {
	if c.dialect.Notation != types.SeamNotation {
		return t
	}
	var aliases []*types.Type
	if tested, declared := c.typesAround(); len(tested) > 0 && !slices.ContainsFunc(declared, func(whole *types.Type) bool { return reaches(whole, t) }) {
		for _, whole := range tested {
			for part := range reachable(whole) {
				if part.Kind() == types.KindAlias && part.Alias() != types.ListAlias && !slices.Contains(aliases, part) {
					aliases = append(aliases, part)
				}
			}
		}
	}
	if short := attempt(func() *types.Type { return abbreviate(t, aliases) }); short != nil {
		return short
	}
	return t
}

// typesAround gives the types, from before any test, of the values that are narrowed here, and those of the
// parameters and of the names from outside.
func (c *checker) typesAround() (tested, declared []*types.Type) {
	tested = slices.Clone(c.subjects)
	add := func(v *variable) {
		if v == nil || v.wide == nil {
			return
		}
		if v.typ != v.wide || v.bound != nil {
			tested = append(tested, v.wide)
		}
		if v.kind != LocalValue {
			declared = append(declared, v.wide)
		}
	}
	for _, v := range c.variables {
		add(v)
	}
	for _, v := range c.outer {
		add(v)
	}
	return tested, declared
}

func abbreviate(t *types.Type, aliases []*types.Type) *types.Type {
	text := t.String()
	if t.Kind() == types.KindAlias {
		return t
	}
	if len(text) > maxSpelledOut || strings.Count(text, " | ") > 1 || strings.Contains(text, `\`) {
		if alias := leastAbove(t, aliases); alias != nil && len(alias.String()) < len(text) {
			return alias
		}
	}
	if element := elementOfPairs(t); element != nil {
		return types.List(abbreviate(element, aliases))
	}
	if t.Kind() != types.KindTuple || len(text) > 8*maxSpelledOut {
		return t
	}
	parts := slices.Clone(t.Parts())
	for i, part := range parts {
		parts[i] = abbreviate(part, aliases)
	}
	return types.Tuple(parts...)
}

// leastAbove is the least of the aliases that hold t, and the first by name of those that no other is less than.
func leastAbove(t *types.Type, aliases []*types.Type) (least *types.Type) {
	for _, alias := range slices.SortedFunc(slices.Values(aliases), func(a, b *types.Type) int { return strings.Compare(a.String(), b.String()) }) {
		if types.Subtype(t, alias) && (least == nil || types.Subtype(alias, least) && !types.Subtype(least, alias)) {
			least = alias
		}
	}
	return least
}

// elementOfPairs is the type of the elements, if t has only lists and is written with pairs. Otherwise it is nil.
func elementOfPairs(t *types.Type) *types.Type {
	var elements []*types.Type
	for rests := []*types.Type{t}; len(rests) > 0; rests = rests[1:] {
		switch rest := rests[0]; {
		case rest == types.Nil:
		case rest.Alias() == types.ListAlias:
			elements = append(elements, rest.Parts()[0])
		case rest.Kind() == types.KindUnion:
			rests = append(rests, rest.Parts()...)
		case rest.Kind() == types.KindTuple && len(rest.Parts()) == 2 && len(rests) < maxCounted:
			elements, rests = append(elements, rest.Parts()[0]), append(rests, rest.Parts()[1])
		default:
			return nil
		}
	}
	// A tag before a list is a tagged value, as in `(#items, List(Int))`.
	if len(elements) == 0 || types.Subtype(elements[0], types.AnyTag) && !types.Subtype(union(slices.Clone(elements)...), types.AnyTag) {
		return nil
	}
	return types.Union(elements...)
}

// reaches reports whether t is written in whole, outside any alias.
func reaches(whole, t *types.Type) bool {
	fuel := maxTestSize
	return mentions(whole, &fuel, func(part *types.Type) bool { return part == t }) && fuel >= 0
}

// reachable yields t and the types in it, through aliases too, each once.
func reachable(t *types.Type) iter.Seq[*types.Type] {
	const limit = 10_000
	return func(yield func(*types.Type) bool) {
		seen := map[*types.Type]bool{}
		for queue := []*types.Type{t}; len(queue) > 0 && len(seen) < limit; queue = queue[1:] {
			if t := queue[0]; !seen[t] {
				if seen[t] = true; !yield(t) {
					return
				}
				queue = append(append(queue, t.Parts()...), t.Unfold())
			}
		}
	}
}

// outsider is a value of v that the target does not hold, as a user would write it. It is "" if none can be shown,
// or if the types make the fault plain.
func (c *checker) outsider(v typed, target *types.Type) (example string) {
	t := v.withLiterals(v.narrowest())
	if !c.dialect.narrows || t == types.Any || len(t.FreeVars()) > 0 || mayBeDyn(t) {
		return ""
	}
	_ = types.Bounded(func() {
		short := c.brief(v.narrowest())
		isNamed := short != v.narrowest() && short.Alias() != types.ListAlias
		if isNamed || types.Overlap(t, target) && (t.Unfold().Kind() != types.KindRecord || types.Testable(target)) {
			example = types.Example(types.Minus(t, types.Upper(target)))
		}
	})
	if example == "_" || strings.Contains(example, "<") || strings.Contains(example, "ref _") || strings.Contains(example, "...") {
		return ""
	}
	return example
}
