package flow

import (
	"fmt"

	"seam/checker/core"
)

// data walks an expression that builds a value, takes one apart, calls a native or fails.
func (w *walker) data(e core.Expr) outcome {
	code, values := w.operands(e)
	if w.dead {
		return outcome{expr: code}
	}
	out := outcome{expr: code}
	switch e := e.(type) {
	case *core.Tuple:
		out.value = w.build(e, node{kind: kindTuple}, values...)
	case *core.Record:
		out.value = w.build(e, node{kind: kindRecord, names: e.Names}, values...)
	case *core.List:
		var items value
		for _, item := range values {
			items = w.join(items, item)
		}
		if out.value = (value{kinds: kindNil}); len(values) > 0 {
			out.value = w.list(e, items, out.value)
		}
	case *core.Project:
		out.value = w.project(values[0], e.Index, e.Size)
	case *core.Field:
		out.value = w.gather(values[0], kindRecord, func(n *node) value {
			field, _ := w.field(n, e.Name)
			return field
		})
	case *core.Native:
		out.value = w.native(e, values)
	case *core.Fail:
	default:
		panic(fmt.Sprintf("flow: %T in a linked program", e))
	}
	return out
}

// build makes a value at e, of a node that is like template.
func (w *walker) build(e core.Expr, template node, parts ...value) value {
	n := remember(&w.version.made, e, func() *node {
		template.parts = newCells(len(parts))
		return w.newNode(template)
	})
	for i, part := range parts {
		w.flow(part, n.parts[i])
	}
	return ofNode(n)
}

// list makes one or more pairs at e, which hold items and lead to end.
func (w *walker) list(e core.Expr, items, end value) value {
	pairs := w.build(e, node{kind: kindTuple}, items, end)
	w.flow(pairs, pairs.nodes[0].parts[1])
	return pairs
}

// gather joins what pick takes from each node of v that has the kind k.
func (s *solver) gather(v value, k kinds, pick func(*node) value) (result value) {
	if v.kinds&k != 0 {
		return anything
	}
	for _, n := range v.nodes {
		if n.kind == k {
			result = s.join(result, pick(n))
		}
	}
	return result
}

func (s *solver) project(tuple value, index, size int) value {
	return s.gather(tuple, kindTuple, func(n *node) value {
		if n.size() == size || size == 0 && index < n.size() {
			return s.part(n, index)
		}
		return value{}
	})
}

// native knows the natives that only look at their arguments, and those that only rearrange lists.
func (w *walker) native(e *core.Native, args []value) value {
	switch e.Name {
	case "print", "show", "list_length":
	case "list_finish", "list_rev_append":
		if items := w.itemsOf(args[0]); !items.empty() {
			return w.join(args[1], w.list(e, items, args[1]))
		}
		return args[1]
	default:
		for _, arg := range args {
			w.escape(arg)
		}
	}
	return w.ofType(w.instance(e.Result))
}

// itemsOf holds the elements of a list.
func (s *solver) itemsOf(list value) value {
	for {
		longer := s.join(list, s.project(list, 1, 2))
		if longer.equal(list) {
			return s.project(list, 0, 2)
		}
		list = longer
	}
}
