package flow

import (
	"strconv"

	"seam/checker/syntax"
	"seam/checker/types"
)

// Form is the tuples, records, functions or stores that one place of the program makes. Forms compare with ==.
type Form struct{ n *node }

// Forms lists the structured values of v, seen through any guards.
func (v Value) Forms() (forms []Form) {
	for _, n := range v.nodes {
		if n.cast != nil {
			n = n.base
		}
		if n.kind&kindStructured != 0 {
			forms = append(forms, Form{n})
		}
	}
	return forms
}

// Unknown reports whether v holds values of which nothing is known but their kind.
func (v Value) Unknown() bool { return v.kinds&(kindStructured|kindTag) != 0 }

// Basics names the types of the constants of v as they are written: Int, [], #tag.
func (v Value) Basics() (names []string) {
	all := v.allKinds()
	for _, base := range baseTypes {
		if all&base.kinds != 0 {
			names = append(names, base.name)
		}
	}
	for _, n := range v.nodes {
		if tag, ok := n.atom.(syntax.Tag); ok {
			names = append(names, "#"+string(tag))
		}
	}
	return names
}

// Value holds just this form.
func (f Form) Value() Value { return f.n.alone }

// Kind is that of the constructor of f's type.
func (f Form) Kind() types.Kind {
	switch f.n.kind {
	case kindTuple:
		return types.KindTuple
	case kindRecord:
		return types.KindRecord
	case kindRef:
		return types.KindRef
	case kindArray:
		return types.KindArray
	}
	return types.KindArrow
}

// Arity is that of a function's own type.
func (f Form) Arity() int { return f.n.current.Unfold().Arity() }

// Labels names the parts of a tuple by their numbers, and those of a record by its fields.
func (f Form) Labels() []string {
	if f.n.kind == kindRecord {
		return f.n.names
	}
	labels := make([]string, f.n.size())
	for i := range labels {
		labels[i] = strconv.Itoa(i)
	}
	return labels
}

// Parts holds the parts of a tuple or a record, the contents of a store, or else what a function is given for each
// parameter and what it gives back, in any of its versions.
func (a *Analysis) Parts(f Form) (parts []Value) {
	switch f.n.kind {
	case kindTuple, kindRecord:
		for i := range f.n.size() {
			parts = append(parts, a.part(f.n, i))
		}
		return parts
	case kindRef, kindArray:
		return []Value{a.contents(f.n)}
	}
	nodes := withVersions([]*node{f.n})
	for len(nodes) > 0 && types.IsGeneric(nodes[0].current) {
		if !all(nodes, func(n *node) bool { return n.code != nil }) {
			return []Value{anything, anything}
		}
		nodes = withVersions(a.gather(nodes, a.resultOf).ofKinds(kindFunction).nodes)
	}
	var results Value
	for range max(f.Arity(), 1) {
		parts, results = append(parts, a.gather(nodes, a.argumentOf)), a.gather(nodes, a.resultOf)
		nodes = withVersions(results.ofKinds(kindFunction).nodes)
	}
	if f.Arity() == 0 {
		parts = nil
	}
	return append(parts, results)
}
