package flow

import (
	"slices"

	"seam/checker/core"
)

// maxPath bounds how deep in a variable's value a test is remembered.
const maxPath = 6

// place is a variable, or a part of the tuple or the record in another place. Equal ones are one pointer.
type place struct {
	variable core.Expr
	whole    *place
	selector
	depth int
	parts []*place
}

// selector is a field by its name, or else part index of the tuples of some size, or with 0 of any size.
type selector struct {
	name        string
	index, size int
}

func (a *Analysis) placeOf(variable core.Expr) *place {
	found := a.places[variable]
	if found == nil {
		found = &place{variable: variable}
		a.places[variable] = found
	}
	return found
}

func placeIn(whole *place, s selector) *place {
	if whole == nil || whole.depth == maxPath || len(whole.parts) > maxNodes {
		return nil
	}
	for _, part := range whole.parts {
		if part.selector == s {
			return part
		}
	}
	whole.parts = append(whole.parts, &place{variable: whole.variable, whole: whole, selector: s, depth: whole.depth + 1})
	return whole.parts[len(whole.parts)-1]
}

// pick holds the part of n that s selects. It is empty if n has none.
func (a *Analysis) pick(n *node, s selector) Value {
	switch {
	case s.name != "" && n.kind == kindRecord:
		field, _ := a.field(n, s.name)
		return field
	case s.name == "" && n.kind == kindTuple && (n.size() == s.size || s.size == 0 && s.index < n.size()):
		return a.part(n, s.index)
	}
	return Value{}
}

func (s selector) kind() kinds {
	if s.name != "" {
		return kindRecord
	}
	return kindTuple
}

// project holds the part that s selects of each value of v.
func (a *Analysis) project(v Value, s selector) (result Value) {
	if v.kinds&s.kind() != 0 {
		result = anything
	}
	for _, n := range v.nodes {
		result = a.join(result, a.pick(n, s))
	}
	return result
}

func (w *walker) selection(whole outcome, s selector) outcome {
	out := outcome{value: w.project(whole.value, s), place: placeIn(whole.place, s)}
	if known, ok := w.known[out.place]; ok {
		out.value = known.among(out.value)
	}
	return out
}

// valueAt is what is known here about a place.
func (w *walker) valueAt(p *place) Value {
	if known, ok := w.known[p]; ok {
		return known
	}
	if p.whole == nil {
		return w.lookup(p.variable).value
	}
	return w.project(w.valueAt(p.whole), p.selector)
}

// refine gives the facts that follow if out's value is in what keep leaves of it, which is kept: about its own
// place, and about the tuples and records around that.
func (w *walker) refine(out outcome, kept Value, keep func(Value) Value) []fact {
	if out.place == nil {
		return nil
	}
	var facts []fact
	if !kept.equal(out.value) {
		facts = append(facts, fact{place: out.place, value: kept})
	}
	for p := out.place; p.whole != nil; p = p.whole {
		keepPart, s := keep, p.selector
		keep = func(v Value) Value {
			w.fuel -= len(v.nodes)
			return v.filter(s.kind(), func(n *node) bool { return !keepPart(w.pick(n, s)).Empty() })
		}
		before := w.valueAt(p.whole)
		if after := keep(before); !after.equal(before) {
			facts = append(facts, fact{place: p.whole, value: after})
		}
	}
	return facts
}

// publish tells the callers of the current version what its result says about its arguments.
func (w *walker) publish(body outcome) {
	v := w.version
	if w.options.Callers == 0 || len(v.vars) == 0 || body.value.Empty() {
		return
	}
	if body.place != v.selects {
		v.selects = body.place
		w.notify(&v.result)
	}
	for side, truth := range [...]kinds{kindTrue, kindFalse} {
		if body.value.kinds&truth == 0 {
			continue
		}
		if v.tells[side] == nil {
			v.tells[side] = newCells(len(v.vars))
		}
		for i, param := range v.vars {
			if param == nil {
				continue
			}
			p := w.placeOf(param)
			if told := find(body.tells.side(side), p); told != nil {
				w.flow(told.value, v.tells[side][i])
			} else {
				w.flow(w.valueAt(p), v.tells[side][i])
			}
		}
	}
}

// consult adds what callee has published to the result of calling it with all of its arguments.
func (w *walker) consult(callee *Version, args []outcome, result Value) outcome {
	out := outcome{value: result}
	if w.options.Callers == 0 {
		return out
	}
	if p := callee.selects; p != nil {
		if param, isLocal := p.variable.(*core.Local); isLocal && slices.Contains(callee.vars, param) {
			out.place = rebase(p, args[slices.Index(callee.vars, param)].place)
		}
		if known, ok := w.known[out.place]; ok {
			out.value = result.among(known)
		}
	}
	if result.kinds != kindBool || len(result.nodes) > 0 || callee.tells[0] == nil || callee.tells[1] == nil {
		return out
	}
	out.tells = &tells{}
	for side, cells := range callee.tells {
		for i, arg := range args {
			if arg.place != nil {
				told := w.read(cells[i])
				keep := func(v Value) Value { return v.among(told) }
				out.tells[side] = append(out.tells[side], w.refine(arg, keep(arg.value), keep)...)
			}
		}
	}
	return out
}

// rebase is p with root in place of its variable.
func rebase(p, root *place) *place {
	if p.whole == nil {
		return root
	}
	return placeIn(rebase(p.whole, root), p.selector)
}
