package flow

import (
	"fmt"
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
)

// maxItems is the length of the longest list whose items are told apart, as those of an S-expression must be.
const maxItems = 6

var head, tail = selector{index: 0, size: 2}, selector{index: 1, size: 2}

// data walks an expression that builds a value, calls a native or fails.
func (w *walker) data(e core.Expr) Value {
	var values []Value
	core.Children(e, func(child core.Expr) { values = append(values, w.walk(child).value) })
	if w.dead {
		return Value{}
	}
	switch e := e.(type) {
	case *core.Tuple:
		return w.fill(w.nodesAt(e, 1, func() node { return node{kind: kindTuple, parts: newCells(len(values))} })[0], values...)
	case *core.Record:
		record := func() node { return node{kind: kindRecord, names: e.Names, parts: newCells(len(values))} }
		return w.fill(w.nodesAt(e, 1, record)[0], values...)
	case *core.List:
		return w.literal(e, values)
	case *core.Native:
		return w.native(e, values)
	case *core.Fail:
		return Value{}
	}
	panic(fmt.Sprintf("flow: %T in a linked program", e))
}

// nodesAt gives the nodes that stand for what the current version makes at e.
func (w *walker) nodesAt(e core.Expr, count int, template func() node) []*node {
	nodes := remember(&w.version.made, e, func() *[]*node { return new([]*node) })
	for len(*nodes) < count {
		*nodes = append(*nodes, w.newNode(template()))
	}
	return *nodes
}

func (a *Analysis) fill(n *node, parts ...Value) Value {
	for i, part := range parts {
		a.flow(part, n.parts[i])
	}
	return n.alone
}

func listPair() node { return node{kind: kindTuple, list: true, parts: newCells(2)} }

// literal makes a list. One of numbers or the like needs no node for each item.
func (w *walker) literal(e *core.List, values []Value) Value {
	list, alike := Value{kinds: kindNil}, true
	var items Value
	for _, item := range values {
		items, alike = w.join(items, item), alike && len(item.nodes) == 0 && item.kinds == values[0].kinds
	}
	if len(values) > maxItems || len(values) > 1 && alike && w.options.Callers == 0 {
		return w.list(e, items, list)
	}
	pairs := w.nodesAt(e, 1+len(values), listPair)[1:]
	for i := len(values) - 1; i >= 0; i-- {
		list = w.fill(pairs[i], values[i], list)
	}
	return list
}

// list makes one or more pairs at e, which hold items and lead to end.
func (w *walker) list(e core.Expr, items, end Value) Value {
	pair := w.nodesAt(e, 1, listPair)[0]
	return w.fill(pair, items, w.join(end, pair.alone))
}

// native knows the natives that only look at their arguments, and those that only rearrange them.
func (w *walker) native(e *core.Native, args []Value) Value {
	switch e.Name {
	case "print", "show", "excerpt", "compare", "hash", "list_length":
	case "list_drop":
		return w.join(w.tailsOf(args[1]), Value{kinds: kindNil})
	case "list_finish", "list_rev_append":
		result := args[1]
		if args[0].kinds&kindNil == 0 {
			result = Value{}
		}
		if items := w.project(w.tailsOf(args[0]), head); !items.Empty() {
			result = w.join(result, w.list(e, items, args[1]))
		}
		return result
	case "record_with":
		return w.update(e, args)
	case "monotonic":
		if !e.Result.IsMonotonic() {
			return args[0] // types are erased
		}
		store := func() node { return node{kind: args[0].allKinds(), current: w.instance(e.Result), parts: newCells(1)} }
		return w.fill(w.nodesAt(e, 1, store)[0], w.load(args[0]))
	default:
		return w.unknownNative(e, args)
	}
	return w.ofType(w.instance(e.Result))
}

func (w *walker) unknownNative(e *core.Native, args []Value) Value {
	for _, arg := range args {
		w.escape(arg)
	}
	return w.ofType(w.instance(e.Result))
}

// update makes a record for each that may be copied, with new values for some fields.
func (w *walker) update(e *core.Native, args []Value) (result Value) {
	if args[0].kinds&kindRecord != 0 {
		result = w.unknownNative(e, args).ofKinds(kindRecord)
	}
	for _, old := range args[0].ofKinds(kindRecord).nodes {
		names := slices.Clip(old.names)
		changes := map[string]Value{}
		for i := 1; i < len(args); i += 2 {
			name := e.Args[i].(*core.Const).Value.(string)
			if changes[name] = args[i+1]; !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
		made := w.intern(updateKey{w.version, e, fmt.Sprint(names, old.open), w.tagsOf(old)},
			node{kind: kindRecord, names: names, open: old.open, parts: newCells(len(names))})
		for i, name := range names {
			part, changed := changes[name]
			if !changed {
				part, _ = w.field(old, name)
			}
			w.flow(part, made.parts[i])
		}
		result = w.join(result, made.alone)
	}
	return result
}

// tagsOf names the tags in a record, which keep its copies apart from those of other sorts of record.
func (a *Analysis) tagsOf(n *node) string {
	var tags []byte
	for i := range n.size() {
		if tag, ok := a.part(n, i).Constant().(syntax.Tag); ok {
			tags = append(append(tags, '#'), tag...)
		}
	}
	return string(tags)
}

type updateKey struct {
	version *Version
	at      *core.Native
	names   string
	tags    string
}

// tailsOf holds a list and all that follows any of its items.
func (a *Analysis) tailsOf(list Value) Value {
	for a.fuel >= 0 {
		a.fuel -= len(list.nodes)
		longer := a.join(list, a.project(list, tail))
		if longer.equal(list) {
			break
		}
		list = longer
	}
	return list
}
