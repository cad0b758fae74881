package flow

import (
	"fmt"
	"slices"
	"strings"

	"seam/checker/syntax"
	"seam/checker/types"
)

// maxTypeParts bounds the sets of values that one type is made from. Past it a part is ?.
const maxTypeParts = 400

// TypeOf describes the union of some values as a person would: Int and not 1 | 2, List(Int) and not a chain of pairs,
// and a recursive type where data holds data of its own sort. It is Never if they are empty, and has ? wherever
// values come from unknown code. A function takes what it is seen to be given, and a store holds what it is seen to
// hold, so as an annotation the type is only a proposal. It may give up as package types does.
func (a *Analysis) TypeOf(values ...Value) *types.Type {
	d := &describer{Analysis: a}
	return d.typeOf(unionOf(values))
}

// Contents holds what the stores among some values hold.
func (a *Analysis) Contents(values ...Value) Value {
	return a.gather(unionOf(values).ofKinds(kindStore).nodes, a.contents)
}

func unionOf(values []Value) (whole Value) {
	for _, v := range values {
		whole, _ = union(whole, v)
	}
	return whole
}

// gather is the union of what pick gives for each node, seen through any guards.
func (a *Analysis) gather(nodes []*node, pick func(*node) Value) (whole Value) {
	for _, n := range nodes {
		if n.cast != nil {
			n = n.base
		}
		whole, _ = union(whole, pick(n))
	}
	return whole
}

// describer makes one type.
type describer struct {
	*Analysis
	open  []*openType // those around the current part
	parts int
}

// openType is a type that is being made, which its parts may refer to.
type openType struct {
	value    Value
	variable *types.Type
	used     bool
}

func (d *describer) typeOf(v Value) *types.Type {
	if d.parts++; v.kinds&kindStructured != 0 || d.parts > maxTypeParts && !v.within(^kindStructured) {
		return types.Dyn
	}
	if v.within(^kindStructured) {
		return constantsOf(v)
	}
	for _, outer := range d.open {
		if v.kinds&^outer.value.kinds == 0 && all(v.nodes, outer.value.has) {
			outer.used = true
			return outer.variable
		}
	}
	self := &openType{value: v, variable: types.Var(fmt.Sprint("t", len(d.open)+1))}
	d.open = append(d.open, self)
	t := d.alternatives(v)
	if d.open = d.open[:len(d.open)-1]; self.used {
		return types.Rec(self.variable.Name(), t)
	}
	return t
}

var baseTypes = []struct {
	kinds
	*types.Type
	name string
}{
	{kindInt, types.Int, "Int"}, {kindFloat, types.Float, "Float"}, {kindBool, types.Bool, "Bool"},
	{kindChar, types.Char, "Char"}, {kindString, types.String, "String"}, {kindUnit, types.Unit, "()"},
	{kindNil, types.Nil, "[]"},
}

func constantsOf(v Value) *types.Type {
	var members []*types.Type
	k := v.allKinds()
	for _, base := range baseTypes {
		if k&base.kinds != 0 {
			members = append(members, base.Type)
		}
	}
	if v.kinds&kindTag != 0 {
		members = append(members, types.AnyTag)
	}
	for _, n := range v.nodes {
		if tag, ok := n.atom.(syntax.Tag); ok {
			members = append(members, types.Tag(string(tag)))
		}
	}
	return types.Union(members...)
}

// alternatives has one for the constants of v, and one for each form of its structured values.
func (d *describer) alternatives(v Value) *types.Type {
	var forms []string
	groups := map[string][]*node{}
	for _, n := range v.ofKinds(kindStructured).nodes {
		form := d.formOf(n)
		if groups[form] == nil {
			forms = append(forms, form)
		}
		groups[form] = append(groups[form], n)
	}
	var members []*types.Type
	if items, isList := d.itemsOf(v); isList {
		members, v = append(members, types.List(d.typeOf(items))), v.ofKinds(^kindNil)
		forms = slices.DeleteFunc(forms, func(form string) bool { return groups[form][0].isPair() })
	}
	for _, form := range forms {
		members = append(members, d.structure(groups[form]))
	}
	return types.Union(append([]*types.Type{constantsOf(v)}, members...)...)
}

func (n *node) isPair() bool { return n.kind == kindTuple && n.size() == 2 }

// formOf is the same for the nodes that one constructor describes. Tags tell tuples and records apart.
func (d *describer) formOf(n *node) string {
	if n.kind == kindFunction {
		return fmt.Sprint("function", n.base.current.Unfold().Arity(), types.IsGeneric(n.base.current))
	}
	if n.kind&kindStore != 0 {
		return fmt.Sprint(n.kind)
	}
	form := fmt.Sprint(n.kind, n.size(), slices.Sorted(slices.Values(n.names)))
	for i := range n.size() {
		if part := d.part(n, i); part.kinds == 0 && part.within(kindTag) && (i == 0 || n.kind == kindRecord) {
			var tags strings.Builder
			for _, tag := range part.nodes {
				fmt.Fprint(&tags, " ", tag.id)
			}
			return form + tags.String()
		}
	}
	return form
}

// itemsOf holds the items of the pairs of v, if those are lists. A pair whose second part happens to be a list is not
// one, unless it was made as one, leads to itself, stands beside [], or has an item like the next.
func (d *describer) itemsOf(v Value) (items Value, isList bool) {
	pairs := v.filter(0, (*node).isPair)
	isList = v.kinds&kindNil != 0 && len(pairs.nodes) > 0
	for seen := pairs; len(pairs.nodes) > 0; {
		heads, tails := d.gather(pairs.nodes, func(n *node) Value { return d.part(n, 0) }),
			d.gather(pairs.nodes, func(n *node) Value { return d.part(n, 1) })
		if tails.kinds&^kindNil != 0 || !all(tails.nodes, (*node).isPair) {
			return Value{}, false
		}
		if items.Empty() {
			next := d.gather(tails.nodes, func(n *node) Value { return d.part(n, 0) })
			isList = isList || all(pairs.nodes, func(n *node) bool { return n.list }) ||
				slices.ContainsFunc(tails.nodes, pairs.has) || next.allKinds() == heads.allKinds()
		}
		items, _ = union(items, heads)
		pairs = tails.filter(0, func(n *node) bool { return !seen.has(n) })
		seen, _ = union(seen, pairs)
	}
	return items, isList
}

// structure describes nodes of one form.
func (d *describer) structure(nodes []*node) *types.Type {
	first := nodes[0]
	switch first.kind {
	case kindTuple:
		parts := make([]*types.Type, first.size())
		for i := range parts {
			parts[i] = d.typeOf(d.gather(nodes, func(n *node) Value { return d.part(n, i) }))
		}
		return types.Tuple(parts...)
	case kindRecord:
		var fields []types.Field
		for _, name := range first.names {
			fields = append(fields, types.Field{Name: name, Type: d.typeOf(d.gather(nodes, func(n *node) Value {
				return d.pick(n, selector{name: name})
			}))})
		}
		return types.Record(fields)
	case kindRef:
		return types.Ref(d.seen(d.gather(nodes, d.contents)))
	case kindArray:
		return types.Array(d.seen(d.gather(nodes, d.contents)))
	}
	return d.arrow(nodes)
}

// seen is ? where no value has been seen.
func (d *describer) seen(v Value) *types.Type {
	if v.Empty() {
		return types.Dyn
	}
	return d.typeOf(v)
}

// arrow describes functions of one arity by all the calls of any of their versions.
func (d *describer) arrow(nodes []*node) *types.Type {
	own := nodes[0].base.current.Unfold()
	if types.IsGeneric(own) {
		return own
	}
	var params []*types.Type
	var results Value
	for range max(own.Arity(), 1) {
		nodes = withVersions(nodes)
		params = append(params, d.seen(d.gather(nodes, d.argumentOf)))
		results = d.gather(nodes, d.resultOf)
		nodes = results.ofKinds(kindFunction).nodes
	}
	if own.Arity() < 0 {
		return types.Arrow(params[0], d.seen(results))
	}
	return types.FixedArrow(params[:own.Arity()], d.seen(results))
}

// withVersions adds the other versions of a function to the one that it is as a value.
func withVersions(nodes []*node) (all []*node) {
	for _, n := range nodes {
		n = n.base
		if all = append(all, n); n.code != nil && n.given == 0 && n.code == n.code.primary {
			first := len(all)
			for _, v := range n.code.others {
				all = append(all, v.stages[0])
			}
			slices.SortFunc(all[first:], byID)
		}
	}
	return all
}

func (a *Analysis) argumentOf(n *node) Value {
	if n.code == nil {
		return a.ofType(domainOf(n.current))
	}
	return n.param().value
}

func (a *Analysis) resultOf(n *node) Value {
	switch {
	case n.code == nil && n.current.Unfold().Kind() != types.KindArrow:
		return anything
	case n.code == nil:
		return a.ofType(n.current.Unfold().Parts()[1])
	case n.given == len(n.code.vars)-1:
		return n.code.result.value
	}
	return n.code.stages[n.given+1].alone
}
