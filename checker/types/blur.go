package types

import (
	"cmp"
	"math/bits"
	"slices"
)

// A cast to a union of arrows, or of stores, cannot tell which member a value is in, and leaves it in none. The checker
// still takes it for one or the other, so an overload owes it the result of one of their arrows.

// maxBlurred is the most members for all of whose unions an overload makes a promise. Of more, only pairs and the whole do.
const maxBlurred = 8

// IsBlurred reports whether had is the type that a cast to several of t's alternatives gives a function or a store.
func IsBlurred(had, t *Type) bool {
	if had = had.Unfold(); had.kind != KindRef && had.kind != KindArray {
		return len(Cases(had)) > 1 && Safe(had, t, false)
	}
	var elements []*Type
	for _, c := range Cases(t) {
		if len(c.Positive) > 0 && c.Positive[0].kind == had.kind {
			if element, _ := Element(c.Type(), had.kind); Safe(element, had.parts[0], false) {
				elements = append(elements, element)
			}
		}
	}
	return len(elements) > 1 && Safe(had.parts[0], or(elements...), false)
}

// Promises are the arrows of an overload, and those that follow for the unions of their domains which a cast blurs.
func (c Case) Promises() []*Type {
	arrows := c.arrows()
	if len(arrows) < 2 {
		return arrows
	}
	var groups [][]*Type // of arrows with one member of a domain each
	for _, arrow := range arrows {
		for _, member := range unionMembers(arrow.parts[0]) {
			if member.IsFlat() {
				continue
			}
			i := slices.IndexFunc(groups, func(group []*Type) bool { return shapesMeet(or(partsAt(group, 0)...), member) })
			if i < 0 {
				i, groups = len(groups), append(groups, nil)
			}
			groups[i] = append(groups[i], Arrow(member, arrow.parts[1]))
		}
	}
	for _, group := range groups {
		for _, some := range choicesOf(group) {
			dom := foldBalanced(partsAt(some, 0), func(a, b *Type) *Type { return blur(a, b, plainFuel) })
			arrows = append(arrows, Arrow(dom, Union(partsAt(some, 1)...)))
		}
	}
	return distinct(arrows)
}

func unionMembers(t *Type) (members []*Type) {
	if t.alias == ListAlias || t.Unfold().kind != KindUnion {
		return []*Type{t}
	}
	for _, member := range t.Unfold().parts {
		members = append(members, unionMembers(member)...)
	}
	return members
}

// choicesOf lists the ways to choose two or more.
func choicesOf(all []*Type) (choices [][]*Type) {
	if len(all) > maxBlurred {
		for i := range all {
			for _, earlier := range all[:i] {
				choices = append(choices, []*Type{earlier, all[i]})
			}
		}
		return append(choices, all)
	}
	for chosen := range uint(1) << len(all) {
		var some []*Type
		for rest := chosen; rest != 0; rest &= rest - 1 {
			some = append(some, all[bits.TrailingZeros(rest)])
		}
		if len(some) > 1 {
			choices = append(choices, some)
		}
	}
	return choices
}

// blur holds what a cast to a | b makes of a value with the shape of both: it casts each part to the union of theirs.
func blur(a, b *Type, fuel int) *Type {
	switch s, t := a.Unfold(), b.Unfold(); {
	case a == b || fuel == 0:
	case a.alias == ListAlias && b.alias == ListAlias:
		return List(blur(a.parts[0], b.parts[0], fuel))
	case s.kind == t.kind && (s.kind == KindTuple && len(s.parts) == len(t.parts) || s.kind == KindRecord):
		return s.rebuild(func(i int, part *Type) *Type { return blur(part, cmp.Or(t.partLike(s, i), part), fuel-1) })
	}
	return or(a, b)
}
