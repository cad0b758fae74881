package flow

import (
	"slices"
	"strconv"
)

// likeness is the key of a summary, a node that stands for all the tuples or records that look alike and have met
// too many others. Their parts flow into its parts, and nothing flows back: where one is seen alone, it is exact.
type likeness string

// summarize replaces nodes with their summaries: all of them in a large value, and else those whose summary is there.
func (a *Analysis) summarize(v Value) Value {
	products, summaries := 0, 0
	for _, n := range v.nodes {
		if n.summary == n {
			summaries++
		} else if n.isMadeProduct() {
			products++
		}
	}
	if products == 0 || products <= manyNodes && summaries == 0 {
		return v
	}
	var added []*node
	rest := v.filter(v.kinds, func(n *node) bool {
		if n.summary == n || !n.isMadeProduct() || !v.has(a.summaryOf(n)) && products <= manyNodes {
			return true
		}
		if added = append(added, n.summary); !n.absorbed {
			n.absorbed, a.absorbed = true, append(a.absorbed, n)
		}
		return false
	})
	slices.SortFunc(added, byID)
	rest.nodes = merge(rest.nodes, slices.Compact(added))
	return rest
}

func (n *node) isMadeProduct() bool { return n.kind&kindProduct != 0 && n.static == nil }

func (a *Analysis) summaryOf(n *node) *node {
	if n.summary == nil {
		key := likeness(n.looks(make([]byte, 0, 64), 2))
		if n.summary = a.interned[key]; n.summary == nil {
			n.summary = a.intern(key, node{kind: n.kind, names: n.names, open: n.open, list: n.list, parts: newCells(len(n.parts))})
			n.summary.summary = n.summary
		}
	}
	return n.summary
}

// looks describes what the parts of n hold so far, to some depth. A tag in front says enough by itself.
func (n *node) looks(text []byte, depth int) []byte {
	text = strconv.AppendBool(number(text, int(n.kind)), n.open)
	for _, name := range n.names {
		text = append(append(text, ' '), name...)
	}
	text = append(text, '(')
	for i, part := range n.parts {
		v := part.value
		text = number(text, int(v.allKinds()))
		switch {
		case len(v.nodes) == 0:
		case v.nodes[0].atom != nil && i == 0:
			text, depth = number(text, v.nodes[0].id), 0
		case v.nodes[0].kind == kindTag:
			text = number(text, v.nodes[0].id)
		case depth > 1 && v.nodes[0].isMadeProduct():
			text = v.nodes[0].looks(text, depth-1)
		}
		text = append(text, ',')
	}
	return append(text, ')')
}

func number(text []byte, n int) []byte { return append(strconv.AppendInt(text, int64(n), 36), ' ') }

// feedSummary makes all that the parts of n hold, now or later, flow into its summary.
func (a *Analysis) feedSummary(n *node) {
	for i, part := range n.parts {
		part.feeds = n.summary.parts[i]
		a.flow(part.value, part.feeds)
	}
}
