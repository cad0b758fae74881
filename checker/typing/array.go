package typing

import (
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// array checks `[|a, b|]`, which holds what its expected type says, or else the union of its items' types.
func (c *checker) array(e *syntax.Array) typed {
	element, items := types.Dyn, make([]typed, len(e.Items))
	var loose *types.Type
	wantElement := func() *expectation { return &expectation{typ: element, because: "the array holds %[2]s"} }
	if r := c.takeRoom(e).element(types.KindArray); r.typ != nil && (!r.indirect || len(items) == 0) {
		element = r.typ
		for i, item := range e.Items {
			items[i] = c.check(item, wantElement())
		}
	} else if items = c.inferAll(e.Items); len(items) > 0 {
		if all := union(typesAt(items, baseTypes)...); r.typ != nil && r.holding(all) == r.typ {
			element = r.typ
		} else {
			element, loose = elementFor(items), looseChoice(all, items)
		}
		for i, item := range items {
			items[i] = c.coerce(item, spanOf(e.Items[i]), wantElement())
		}
	}
	t, first := types.Array(element), core.Expr(unitCode)
	if len(items) > 0 {
		first = items[0].code
	}
	steps, array := share(nil, c.prim(core.ArrayNew, e.Span, t, &core.TypeArg{Type: element}, integer(int64(len(items))), first))
	for i := 1; i < len(items); i++ {
		steps = append(steps, step{value: c.prim(core.ArraySet, e.Span, types.Unit, array, integer(int64(i)), items[i].code).code})
	}
	return typed{code: array, typ: t, views: views{loose: loose}.ofStore(t)}.after(steps)
}

// elementFor is the type of the elements of a new array of which nothing is expected.
func elementFor(items []typed) *types.Type {
	members := make([]*types.Type, len(items))
	for i, item := range items {
		members[i] = roomFor(item.unnarrowed())
	}
	return leastPrecise(members)
}
