package flow

import (
	"slices"

	"seam/checker/syntax"
	"seam/checker/types"
)

// node stands for a tag or a string, for the structured values that one place of the program makes, or else for
// all the values of a static type. A cast makes values too: guards, and copies of tuples and records.
type node struct {
	id   int
	kind kinds
	// alone is the value that holds just this node.
	alone Value
	// atom is the tag or the string.
	atom syntax.Constant
	// static is the tuple, record, arrow or store type of values that come from anywhere.
	static *types.Type

	// parts holds the parts of a tuple or a record, or the contents of a store.
	parts []*cell
	names []string // of a record's fields
	open  bool     // the record may have more fields
	list  bool     // the pair was made as part of a list
	// summary is the node that takes this one's place among many. That of a summary is itself.
	summary  *node
	absorbed bool

	// current is the current type of a function or a store. It is nil for a store of which nothing is known.
	current *types.Type
	// code is a function that has been given this many of its arguments.
	code  *Version
	given int
	// refinements are the casts that have changed the type of a monotonic store.
	refinements []refinement

	// base is what a guard is on, or what a copy was first made from. For any other node it is the node itself.
	base *node
	// cast made this guard, around one of inner.
	cast  *Cast
	inner *cell

	// escaped says that the values reach code that the analysis does not follow them into.
	escaped bool
	visited int
}

// cell holds all that has flowed into a variable, a result or a part.
type cell struct {
	value    Value
	readers  []*Version // those to analyze again when value grows
	feeds    *cell
	escaping bool
}

func (a *Analysis) newNode(template node) *node {
	a.nodes++
	n := new(template)
	if n.id, n.alone.nodes = a.nodes, []*node{n}; n.base == nil {
		n.base = n
	}
	return n
}

// intern returns the node for key, which it makes from template the first time.
func (a *Analysis) intern(key any, template node) *node {
	n := a.interned[key]
	if n == nil {
		n = a.newNode(template)
		a.interned[key] = n
	}
	return n
}

func newCells(count int) []*cell {
	room, cells := make([]cell, count), make([]*cell, count)
	for i := range cells {
		cells[i] = &room[i]
	}
	return cells
}

func (a *Analysis) read(c *cell) Value {
	if n := len(c.readers); a.current != nil && (n == 0 || c.readers[n-1] != a.current) {
		c.readers = append(c.readers, a.current)
	}
	return c.value
}

func (a *Analysis) flow(v Value, into *cell) {
	grown := a.join(into.value, v)
	if grown.equal(into.value) {
		return
	}
	into.value = grown
	if into.escaping {
		a.escape(grown)
	}
	if a.notify(into); into.feeds != nil {
		a.flow(grown, into.feeds)
	}
}

func (a *Analysis) notify(c *cell) {
	for _, reader := range c.readers {
		a.schedule(reader)
	}
	c.readers = c.readers[:0]
}

// escape hands v to unknown code. It takes effect in settle, so that no cell changes during a join.
func (a *Analysis) escape(v Value) {
	for _, n := range v.nodes {
		if !n.escaped && n.atom == nil {
			n.escaped, a.escapes = true, append(a.escapes, n)
		}
	}
}

// escapeAll lets what c holds escape, and all that it will hold.
func (a *Analysis) escapeAll(c *cell) {
	c.escaping = true
	a.escape(c.value)
}

// settle does what joins have put off.
func (a *Analysis) settle() {
	for len(a.escapes)+len(a.absorbed) > 0 {
		escapes, absorbed := a.escapes, a.absorbed
		a.escapes, a.absorbed = nil, nil
		for _, n := range absorbed {
			a.feedSummary(n)
		}
		for _, n := range escapes {
			for _, part := range n.parts {
				a.escapeAll(part)
				if n.kind&kindStore != 0 {
					a.notify(part)
				}
			}
			if n.kind&kindProduct == 0 {
				a.enter(&Version{family: &family{function: &function{}}, outside: n})
			}
		}
	}
}

// abuse assumes the worst of unknown code that has the function or the store n: it calls with and stores anything
// that the current type allows, keeps what it gets, and casts n further.
func (w *walker) abuse(n *node) {
	if n.cast != nil {
		n.cast.pinned = true
		if w.options.Semantics.Eager() && n.kind == kindFunction {
			blameAll(w.guardsUnder(n))
		}
	}
	if n.kind != kindFunction {
		w.escape(w.load(n.alone))
		w.store(n.alone, w.storable(n))
		for _, r := range n.refinements {
			r.blame()
		}
		return
	}
	arg := Value{kinds: kindType}
	if !types.IsGeneric(n.current) {
		arg = w.ofType(domainOf(n.current))
	}
	w.escape(w.apply(n.alone, []Value{arg}))
}

// param holds the arguments that the function n is given next.
func (n *node) param() *cell { return n.code.params[n.given] }

// size is the number of parts that a tuple has, or that a record is known to have.
func (n *node) size() int {
	if n.static != nil {
		return len(n.static.Parts())
	}
	return len(n.parts)
}

// elementType is the current type of the elements of the store n, or nil if that is unknown.
func (n *node) elementType() *types.Type {
	if n.current == nil {
		return nil
	}
	return n.current.Parts()[0]
}

// part holds part i of a tuple or a record, or with 0 the contents of a store that has no guard.
func (a *Analysis) part(n *node, i int) Value {
	if n.static != nil {
		return a.ofType(n.static.Parts()[i])
	}
	return a.read(n.parts[i])
}

// field holds the named field of the record n. It reports whether n surely has one.
func (a *Analysis) field(n *node, name string) (Value, bool) {
	switch i := slices.Index(n.names, name); {
	case i >= 0:
		return a.part(n, i), true
	case n.open:
		return anything, false
	}
	return Value{}, false
}
