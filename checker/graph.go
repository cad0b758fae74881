package checker

import (
	"path/filepath"
	"slices"
	"strings"
)

// graph is the documents that a snapshot needs, with their imports.
type graph struct {
	draft  *Draft
	nodes  map[*version]*node
	wanted map[string]bool // the identities of the nodes, and of the imports that cannot be read
	order  []*node         // each after those that it imports
	stack  []*node
}

// node is a document in Tarjan's search for strongly connected components.
type node struct {
	*version
	file        *File // once it is checked
	edges       []edge
	number, low int
	done        bool
}

func (g *graph) visit(v *version) *node {
	if n := g.nodes[v]; n != nil {
		return n
	}
	n := &node{version: v, edges: g.follow(v), number: len(g.nodes), low: len(g.nodes)}
	g.nodes[v] = n
	depth := len(g.stack)
	g.stack = append(g.stack, n)
	for _, e := range n.edges {
		if e.target == nil {
			continue
		}
		if next := g.visit(e.target); !next.done {
			n.low = min(n.low, next.low)
		}
	}
	if n.low == n.number {
		g.finish(g.stack[depth:])
		g.stack = g.stack[:depth]
	}
	return n
}

// finish breaks every import within a component. Breaking just one import of each cycle would make the
// errors depend on which file was opened first.
func (g *graph) finish(component []*node) {
	cycles := map[*edge]string{}
	for _, n := range component {
		for i, e := range n.edges {
			if e.target != nil && !g.nodes[e.target].done {
				cycles[&n.edges[i]] = describeCycle(append([]*node{n}, g.route(g.nodes[e.target], n)...))
			}
		}
	}
	for e, cycle := range cycles {
		e.fail("import-cycle", "import cycle: %s", cycle)
	}
	for _, n := range component {
		n.done = true
	}
	g.order = append(g.order, component...)
}

// route is a shortest chain of imports between two nodes of a component, with both ends.
func (g *graph) route(from, to *node) []*node {
	previous := map[*node]*node{from: nil}
	for queue := []*node{from}; queue[0] != to; queue = queue[1:] {
		for _, e := range queue[0].edges {
			next := g.nodes[e.target]
			if _, seen := previous[next]; next != nil && !seen {
				previous[next], queue = queue[0], append(queue, next)
			}
		}
	}
	var route []*node
	for n := to; n != nil; n = previous[n] {
		route = append(route, n)
	}
	slices.Reverse(route)
	return route
}

func describeCycle(cycle []*node) string {
	const longest = 8
	var names []string
	for _, n := range cycle {
		names = append(names, filepath.Base(n.path))
	}
	if len(names) == 2 {
		return names[0] + " imports itself"
	}
	if len(names) > longest {
		names = slices.Replace(names, longest/2, len(names)-2, "...")
	}
	return names[0] + " imports " + strings.Join(names[1:], ", which imports ")
}
