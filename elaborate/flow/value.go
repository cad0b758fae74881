package flow

import (
	"math"
	"slices"

	"seam/checker/syntax"
	"seam/checker/types"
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
	kindNumber     = kindInt | kindFloat | kindChar
	kindProduct    = kindTuple | kindRecord
	kindStore      = kindRef | kindArray
	kindStructured = kindProduct | kindFunction | kindStore
	kindAny        = kindType - 1
)

// These bound a value, and with it how often a cell can grow. Past the first, tuples and records that look alike
// are no longer told apart. Past the second, the commonest kind of node gives way to unknown values.
const manyNodes, maxNodes = 32, 256

// Value is a set that holds every value that reaches a place. The zero Value is the empty set.
type Value struct {
	// kinds holds whole kinds of constant, and structured values of which nothing is known.
	kinds kinds
	// constant, unless nil, is the only number or character. For kindType it is a closed *types.Type.
	constant syntax.Constant
	// nodes are the other values, sorted by id. None has a kind that is in kinds.
	nodes []*node
}

var anything = Value{kinds: kindAny}

// otherLiteral is the atom of all the strings that the program writes, but never compares anything with.
type otherLiteral struct{}

func (a *Analysis) ofConstant(c syntax.Constant) Value {
	switch c := c.(type) {
	case int64:
		return Value{kinds: kindInt, constant: c}
	case float64:
		return Value{kinds: kindFloat, constant: c}
	case syntax.Char:
		return Value{kinds: kindChar, constant: c}
	case syntax.Tag:
		return a.intern(c, node{kind: kindTag, atom: c}).alone
	case string:
		switch {
		case !a.options.Constants:
			return Value{kinds: kindString}
		case !a.compared[c]:
			return a.intern(otherLiteral{}, node{kind: kindString, atom: otherLiteral{}}).alone
		}
		return a.intern(c, node{kind: kindString, atom: c}).alone
	case syntax.Nil:
		return Value{kinds: kindNil}
	case bool:
		return ofBool(c)
	}
	return Value{kinds: kindUnit}
}

func ofBool(truth bool) Value {
	if truth {
		return Value{kinds: kindTrue}
	}
	return Value{kinds: kindFalse}
}

// Empty reports whether no value gets there.
func (v Value) Empty() bool { return v.kinds == 0 && len(v.nodes) == 0 }

// allKinds includes the kinds of v's nodes.
func (v Value) allKinds() kinds {
	all := v.kinds
	for _, n := range v.nodes {
		all |= n.kind
	}
	return all
}

// within reports whether v has no kind outside k.
func (v Value) within(k kinds) bool { return v.allKinds()&^k == 0 }

// Constant returns the one constant that v holds, or nil.
func (v Value) Constant() syntax.Constant {
	if len(v.nodes) > 0 {
		if v.kinds == 0 && len(v.nodes) == 1 && v.nodes[0].atom != (otherLiteral{}) {
			return v.nodes[0].atom
		}
		return nil
	}
	switch v.kinds {
	case kindTrue, kindFalse:
		return v.kinds == kindTrue
	case kindUnit:
		return syntax.Unit{}
	case kindNil:
		return syntax.Nil{}
	case kindInt, kindFloat, kindChar:
		return v.constant
	}
	return nil
}

// Scalar is Int, Float or Bool if that holds all of v, and otherwise nil.
func (v Value) Scalar() *types.Type {
	switch v.allKinds() {
	case kindInt:
		return types.Int
	case kindFloat:
		return types.Float
	case kindBool, kindTrue, kindFalse:
		return types.Bool
	}
	return nil
}

// onlyFunction returns the node of the program's own function that v always is, under any guards, or nil.
func (v Value) onlyFunction() *node {
	if v.kinds != 0 || len(v.nodes) == 0 {
		return nil
	}
	base := v.nodes[0].base
	if base.code == nil || !all(v.nodes, func(n *node) bool { return n.base == base }) {
		return nil
	}
	return base
}

// filter keeps the kinds in k, and the nodes that keep accepts.
func (v Value) filter(k kinds, keep func(*node) bool) Value {
	if v.kinds &= k; v.kinds&(kindNumber|kindType) == 0 {
		v.constant = nil
	}
	nodes, copied := v.nodes, false
	for i, n := range nodes {
		switch kept := keep(n); {
		case kept && copied:
			v.nodes = append(v.nodes, n)
		case !kept && !copied:
			v.nodes, copied = nodes[:i:i], true
		}
	}
	return v
}

// ofKinds keeps the part of v that has a kind in k.
func (v Value) ofKinds(k kinds) Value {
	if v.within(k) {
		return v
	}
	return v.filter(k, func(n *node) bool { return n.kind&k != 0 })
}

func (v Value) has(n *node) bool {
	_, found := slices.BinarySearchFunc(v.nodes, n, byID)
	return found
}

func byID(m, n *node) int { return m.id - n.id }

// among keeps the part of v that may be in w, which is v or more with some values taken out.
func (v Value) among(w Value) Value {
	some, vague := w.allKinds(), w.kinds
	for _, n := range w.nodes {
		if n.static != nil || n.summary == n {
			vague |= n.kind
		}
	}
	return v.filter(some, func(n *node) bool {
		return n.kind&vague != 0 || w.has(n) || n.kind&some != 0 && (n.static != nil || n.summary == n)
	})
}

func (v Value) equal(w Value) bool {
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

// union is the exact union of v and w, and the nodes that are no longer told from unknown values in it.
func union(v, w Value) (both, lost Value) {
	both = Value{kinds: v.kinds | w.kinds, nodes: merge(v.nodes, w.nodes)}
	const counted = kindNumber | kindType
	switch {
	case v.kinds&counted == 0:
		both.constant = w.constant
	case w.kinds&counted == 0 || sameConstant(v.constant, w.constant):
		both.constant = v.constant
	}
	return both.absorb()
}

// absorb splits off the nodes that have a kind of which v holds all values.
func (v Value) absorb() (rest, lost Value) {
	if v.kinds&(kindString|kindTag|kindStructured) == 0 {
		return v, Value{}
	}
	known := func(n *node) bool { return n.kind&v.kinds == 0 }
	return v.filter(v.kinds, known), v.filter(0, func(n *node) bool { return !known(n) })
}

// merge is the union of two sorted lists. It is the first itself if that holds the second.
func merge(a, b []*node) []*node {
	if len(a) == 0 {
		return b
	}
	if all(b, Value{nodes: a}.has) {
		return a
	}
	both := make([]*node, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		switch order := byID(a[0], b[0]); {
		case order < 0:
			both, a = append(both, a[0]), a[1:]
		case order > 0:
			both, b = append(both, b[0]), b[1:]
		default:
			b = b[1:]
		}
	}
	return append(append(both, a...), b...)
}

// join is a bounded value that holds v and w. A node that it no longer tells from unknown values escapes.
func (a *Analysis) join(v, w Value) Value {
	switch {
	case v.Empty():
		return w
	case w.Empty() || v.equal(w):
		return v
	}
	a.fuel -= (len(v.nodes) + len(w.nodes)) / 16
	both, lost := union(v, w)
	a.escape(lost)
	for both = a.summarize(both); len(both.nodes) > maxNodes; a.escape(lost) {
		both.kinds |= commonestKind(both.nodes)
		both, lost = both.absorb()
	}
	return both
}

func commonestKind(nodes []*node) (commonest kinds) {
	counts := map[kinds]int{}
	for _, n := range nodes {
		if counts[n.kind]++; counts[n.kind] > counts[commonest] {
			commonest = n.kind
		}
	}
	return commonest
}

func all[T any](items []T, holds func(T) bool) bool {
	for _, item := range items {
		if !holds(item) {
			return false
		}
	}
	return true
}
