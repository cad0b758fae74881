package flow

import (
	"cmp"
	"math"
	"slices"

	"seam/checker/syntax"
)

// kinds is a set of kinds of value.
type kinds uint16

const (
	kindTrue kinds = 1 << iota
	kindFalse
	kindUnit
	kindNil
	kindInt
	kindFloat
	kindChar
	kindString
	kindTag
	kindTuple
	kindRecord
	kindFunction
	kindRef
	kindArray
	kindType // the argument of a generic

	kindBool       = kindTrue | kindFalse
	kindStructured = kindTuple | kindRecord | kindFunction | kindRef | kindArray
	kindAny        = kindType - 1
)

// maxNodes bounds a value, and with it how often a cell can grow.
const maxNodes = 12

// value is a set that holds every result of an expression. The zero value is the empty set.
type value struct {
	// kinds holds constants, and structured values of which nothing is known.
	kinds kinds
	// constant, unless nil, is the only value of those kinds. For kindType it is a closed *types.Type.
	constant syntax.Constant
	// nodes are the other structured values, sorted by id. None has a kind that is in kinds.
	nodes []*node
}

var anything = value{kinds: kindAny}

func ofConstant(c syntax.Constant) value {
	switch c := c.(type) {
	case int64:
		return value{kinds: kindInt, constant: c}
	case float64:
		return value{kinds: kindFloat, constant: c}
	case syntax.Char:
		return value{kinds: kindChar, constant: c}
	case syntax.Tag:
		return value{kinds: kindTag, constant: c}
	case string:
		return value{kinds: kindString}
	case syntax.Nil:
		return value{kinds: kindNil}
	case bool:
		if c {
			return value{kinds: kindTrue}
		}
		return value{kinds: kindFalse}
	}
	return value{kinds: kindUnit}
}

func ofNode(n *node) value { return value{nodes: []*node{n}} }

func (v value) empty() bool { return v.kinds == 0 && len(v.nodes) == 0 }

// allKinds includes the kinds of v's nodes.
func (v value) allKinds() kinds {
	all := v.kinds
	for _, n := range v.nodes {
		all |= n.kind
	}
	return all
}

// within reports whether v has no kind outside k.
func (v value) within(k kinds) bool { return v.allKinds()&^k == 0 }

// only returns the one constant that v holds, or nil.
func (v value) only() syntax.Constant {
	if len(v.nodes) > 0 {
		return nil
	}
	switch v.kinds {
	case kindTrue, kindFalse:
		return v.kinds == kindTrue
	case kindUnit:
		return syntax.Unit{}
	case kindNil:
		return syntax.Nil{}
	}
	return v.constant
}

// onlyFunction returns the node of the program's own function that v always is, or nil.
func (v value) onlyFunction() *node {
	if v.kinds == 0 && len(v.nodes) == 1 && v.nodes[0].code != nil {
		return v.nodes[0]
	}
	return nil
}

// filter keeps the kinds in k, and the nodes that keep accepts.
func (v value) filter(k kinds, keep func(*node) bool) value {
	if v.kinds &= k; v.kinds == 0 {
		v.constant = nil
	}
	v.nodes = slices.DeleteFunc(slices.Clone(v.nodes), func(n *node) bool { return !keep(n) })
	return v
}

// ofKinds keeps the part of v that has a kind in k.
func (v value) ofKinds(k kinds) value {
	if v.within(k) {
		return v
	}
	return v.filter(k, func(n *node) bool { return n.kind&k != 0 })
}

func (v value) equal(w value) bool {
	return v.kinds == w.kinds && sameConstant(v.constant, w.constant) && slices.Equal(v.nodes, w.nodes)
}

// sameConstant tells 0.0 from -0.0, and takes a NaN for itself.
func sameConstant(a, b syntax.Constant) bool {
	x, isFloat := a.(float64)
	if y, bothFloat := b.(float64); isFloat && bothFloat {
		return math.Float64bits(x) == math.Float64bits(y)
	}
	return a == b
}

// join is the union of a and b. A node that it no longer tells from unknown values escapes.
func (s *solver) join(a, b value) value {
	switch {
	case a.empty():
		return b
	case b.empty() || a.equal(b):
		return a
	}
	union := value{kinds: a.kinds | b.kinds, nodes: slices.Concat(a.nodes, b.nodes)}
	slices.SortFunc(union.nodes, func(m, n *node) int { return cmp.Compare(m.id, n.id) })
	union.nodes = slices.Compact(union.nodes)
	switch {
	case len(union.nodes) > maxNodes:
		union.kinds = union.allKinds()
	case a.kinds == 0:
		union.constant = b.constant
	case b.kinds == 0 || sameConstant(a.constant, b.constant):
		union.constant = a.constant
	}
	s.escape(union.filter(0, func(n *node) bool { return n.kind&union.kinds != 0 }))
	return union.filter(union.kinds, func(n *node) bool { return n.kind&union.kinds == 0 })
}
