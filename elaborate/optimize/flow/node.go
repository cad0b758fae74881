package flow

import (
	"slices"

	"seam/checker/core"
	"seam/checker/types"
)

// node stands for the structured values that one place of the program makes, none of them under a guard,
// or else for all the values of a static type.
type node struct {
	id   int
	kind kinds
	// static is the tuple, record, arrow or store type of values that come from anywhere.
	static *types.Type
	// parts holds the parts of a tuple or a record, or the contents of a store.
	parts []*cell
	names []string // of a record's fields
	// element is the type that a store was made with.
	element *types.Type
	// code is a function that has been given this many of its arguments.
	code  *version
	given int
	// escaped says that the values reach code that the analysis does not follow them into.
	escaped bool
}

// cell holds all that has flowed into a variable, a result or a part.
type cell struct {
	value    value
	readers  []*version // those to analyze again when value grows
	escaping bool
}

func (s *solver) newNode(n node) *node {
	s.nodes++
	n.id = s.nodes
	return &n
}

func newCells(count int) []*cell {
	cells := make([]*cell, count)
	for i := range cells {
		cells[i] = &cell{}
	}
	return cells
}

func (s *solver) read(c *cell) value {
	if n := len(c.readers); s.current != nil && (n == 0 || c.readers[n-1] != s.current) {
		c.readers = append(c.readers, s.current)
	}
	return c.value
}

func (s *solver) flow(v value, into *cell) {
	grown := s.join(into.value, v)
	if grown.equal(into.value) {
		return
	}
	into.value = grown
	if into.escaping {
		s.escape(grown)
	}
	s.notify(into)
}

func (s *solver) notify(c *cell) {
	for _, reader := range c.readers {
		s.schedule(reader)
	}
	c.readers = nil
}

// escape hands v to unknown code. It takes effect in settleEscapes, so that no cell changes during a join.
func (s *solver) escape(v value) {
	for _, n := range v.nodes {
		if !n.escaped {
			s.escapes = append(s.escapes, n)
		}
	}
}

// escapeAll lets what c holds escape, and all that it will hold.
func (s *solver) escapeAll(c *cell) {
	c.escaping = true
	s.escape(c.value)
}

// settleEscapes assumes the worst of unknown code: it reads every part, and calls with and stores anything
// that the types allow.
func (s *solver) settleEscapes() {
	for len(s.escapes) > 0 {
		n := s.escapes[len(s.escapes)-1]
		if s.escapes = s.escapes[:len(s.escapes)-1]; n.escaped {
			continue
		}
		n.escaped = true
		for _, part := range n.parts {
			s.escapeAll(part)
		}
		switch {
		case n.element != nil:
			s.flow(s.ofType(n.element), n.parts[0])
			s.notify(n.parts[0])
		case n.code != nil:
			s.escapeFunction(n)
		}
	}
}

func (s *solver) escapeFunction(n *node) {
	arg := anything
	if param := n.code.vars[n.given]; param != nil {
		arg = s.ofType(n.code.instance(param.Type))
	}
	s.flow(arg, n.param())
	s.notify(n.param())
	if !n.runsNext() {
		s.escape(s.resultOf(n))
		return
	}
	s.escapeAll(&n.code.result)
	s.enter(n.code)
}

// param holds the arguments that the function n is given next.
func (n *node) param() *cell { return n.code.params[n.given] }

// runsNext reports whether the function n lacks only its last argument.
func (n *node) runsNext() bool { return n.given == len(n.code.vars)-1 }

// ownType is the type of the function n, or nil for a generic.
func (n *node) ownType() *types.Type {
	if lambda, ok := n.code.chain[n.given].(*core.Lambda); ok {
		return n.code.instance(lambda.Type)
	}
	return nil
}

// resultOf holds what the function n gives for one more argument.
func (s *solver) resultOf(n *node) value {
	switch {
	case n.static != nil:
		return s.ofType(n.static.Parts()[1])
	case n.runsNext():
		return s.read(&n.code.result)
	}
	return ofNode(n.code.stages[n.given+1])
}

// size is the number of parts that a tuple has, or that a record is known to have.
func (n *node) size() int {
	if n.static != nil {
		return len(n.static.Parts())
	}
	return len(n.parts)
}

// part holds part i of a tuple or a record, or with 0 the contents of a store.
func (s *solver) part(n *node, i int) value {
	if n.static != nil {
		return s.ofType(n.static.Parts()[i])
	}
	return s.read(n.parts[i])
}

// field holds the named field of the record n. It reports whether n surely has one.
func (s *solver) field(n *node, name string) (value, bool) {
	switch i := slices.Index(n.names, name); {
	case i >= 0:
		return s.part(n, i), true
	case n.static != nil:
		return anything, false
	}
	return value{}, false
}
