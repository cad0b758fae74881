package flow

import (
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// maxFacts bounds what is carried out of a branch, which keeps the cost of nested branches linear.
const maxFacts = 16

// fact is that the value in a place is in a smaller set than was known.
type fact struct {
	place *place
	value Value
	// absent marks an entry of the trail for a place about which nothing had been learned.
	absent bool
}

// tells holds what else is known if a value is true, and if it is false.
type tells [2][]fact

const yes, no = 0, 1

func (t *tells) side(side int) []fact {
	if t == nil {
		return nil
	}
	return t[side]
}

func (w *walker) learn(facts []fact) {
	for _, f := range facts {
		before, present := w.known[f.place]
		w.trail = append(w.trail, fact{f.place, before, !present})
		w.known[f.place] = f.value
	}
}

// branch walks code that may not run, given some facts. It returns the facts that hold after it.
func (w *walker) branch(e core.Expr, given []fact) (out outcome, learned []fact) {
	start, dead := len(w.trail), w.dead
	w.learn(given)
	out = w.walk(e)
	for _, before := range slices.Backward(w.trail[start:]) {
		if len(learned) < maxFacts && find(learned, before.place) == nil {
			learned = append(learned, fact{place: before.place, value: w.known[before.place]})
		}
		if w.known[before.place] = before.value; before.absent {
			delete(w.known, before.place)
		}
	}
	w.trail, w.dead = w.trail[:start], dead
	return out, learned
}

// find returns the first of facts that is about p, or nil.
func find(facts []fact, p *place) *fact {
	for i := range facts {
		if facts[i].place == p {
			return &facts[i]
		}
	}
	return nil
}

// path is a way through a conditional.
type path struct {
	taken bool
	facts []fact
}

// pathTo is the way through a branch on which its value is true, or false, with the facts that this adds.
func pathTo(side int, out outcome, learned []fact) path {
	if out.value.kinds&(kindTrue<<side) == 0 {
		return path{}
	}
	added := out.tells.side(side)
	facts := slices.Clip(added)
	for _, f := range learned {
		if len(facts) < maxFacts && find(added, f.place) == nil {
			facts = append(facts, f)
		}
	}
	return path{true, facts}
}

// either gives the facts that hold whichever path was taken.
func (w *walker) either(a, b path) (facts []fact) {
	switch {
	case !a.taken:
		return b.facts
	case !b.taken:
		return a.facts
	}
	for _, f := range a.facts {
		if other := find(b.facts, f.place); other != nil {
			facts = append(facts, fact{place: f.place, value: w.join(f.value, other.value)})
		}
	}
	return facts
}

func (w *walker) conditional(e *core.If) outcome {
	cond := w.walk(e.Cond)
	var outs [2]outcome
	var after [2][]fact
	for side, code := range [...]core.Expr{e.Then, e.Else} {
		switch truth := cond.value.kinds & kindBool; {
		case truth == kindBool:
			outs[side], after[side] = w.branch(code, cond.tells.side(side))
		case truth == kindTrue<<side:
			w.learn(cond.tells.side(side))
			outs[side] = w.walk(code)
		case w.note != nil:
			w.note.Parts = append(w.note.Parts, nil)
		}
	}
	a, b := outs[yes], outs[no]
	out := outcome{value: w.join(a.value, b.value)}
	if out.value.within(kindBool) {
		out.tells = &tells{}
		for side := range out.tells {
			out.tells[side] = w.either(pathTo(side, a, after[yes]), pathTo(side, b, after[no]))
		}
	}
	w.learn(w.either(path{!a.value.Empty(), after[yes]}, path{!b.value.Empty(), after[no]}))
	return out
}

func (w *walker) test(e *core.Is) outcome {
	operand, t := w.walk(e.Value), e.Type
	if !t.IsFlat() || !closed(t) {
		w.escape(operand.value) // the test may look at current types
		return outcome{value: Value{kinds: kindBool}}
	}
	out := w.split(operand, func(v Value) Value { return w.inside(v, t) }, func(v Value) Value { return w.outside(v, t) })
	if out.value.kinds != kindBool || !isClosedTuple(t) || operand.place == nil {
		return out
	}
	// Where one place makes tuples that go either way, as in `match (a, b) with`, only their parts can be told apart.
	passed, failed := out.leaves(operand, yes), out.leaves(operand, no)
	if slices.ContainsFunc(passed.value.nodes, func(n *node) bool { return n.isMadeProduct() && failed.value.has(n) }) {
		out.tells = &tells{w.partsInside(slices.Clip(out.tells.side(yes)), passed, t), w.partOutside(slices.Clip(out.tells.side(no)), failed, t)}
	}
	return out
}

func isClosedTuple(t *types.Type) bool { return t.Kind() == types.KindTuple && !t.IsOpen() }

// leaves is what is left of the operand of a test on one side.
func (test outcome) leaves(operand outcome, side int) outcome {
	if told := find(test.tells.side(side), operand.place); told != nil {
		operand.value = told.value
	}
	return operand
}

// partsInside adds that each part of some tuples has passed its test.
func (w *walker) partsInside(facts []fact, whole outcome, t *types.Type) []fact {
	for i, tested := range t.Parts() {
		if tested == types.Any || len(facts) >= maxFacts {
			continue
		}
		part := w.selection(whole, selector{index: i, size: len(t.Parts())})
		if part.place == nil {
			continue
		}
		if kept := w.inside(part.value, tested); !kept.equal(part.value) {
			facts, part.value = append(facts, fact{place: part.place, value: kept}), kept
		}
		if isClosedTuple(tested) {
			facts = w.partsInside(facts, part, tested)
		}
	}
	return facts
}

// partOutside adds that a part of some tuples has failed its test, if nothing else about them was tested.
func (w *walker) partOutside(facts []fact, whole outcome, t *types.Type) []fact {
	isTested := func(part *types.Type) bool { return part != types.Any }
	i, size := slices.IndexFunc(t.Parts(), isTested), len(t.Parts())
	if i < 0 || slices.ContainsFunc(t.Parts()[i+1:], isTested) || whole.value.kinds&kindTuple != 0 {
		return facts
	}
	// A tuple of another size has no such part, so what is learned about that is no news of it.
	if part := w.selection(whole, selector{index: i, size: size}); part.place != nil {
		return append(facts, fact{place: part.place, value: w.outside(part.value, t.Parts()[i])})
	}
	return facts
}

// split gives the outcome of a test, from what passes it of any set and what does not.
func (w *walker) split(operand outcome, passing, failing func(Value) Value) (out outcome) {
	for side, keep := range [...]func(Value) Value{passing, failing} {
		kept := keep(operand.value)
		if kept.Empty() {
			continue
		}
		out.value.kinds |= kindTrue << side
		if facts := w.refine(operand, kept, keep); facts != nil {
			if out.tells == nil {
				out.tells = &tells{}
			}
			out.tells[side] = facts
		}
	}
	return out
}

// equality learns from a comparison with a constant.
func (w *walker) equality(left, right outcome) outcome {
	c := right.value.Constant()
	if c == nil {
		c, left = left.value.Constant(), right
	}
	if _, isFloat := c.(float64); c == nil || isFloat {
		return outcome{value: Value{kinds: kindBool}}
	}
	return w.split(left, func(v Value) Value { return w.equalTo(v, c) }, func(v Value) Value { return w.otherThan(v, c) })
}

func (a *Analysis) equalTo(v Value, c syntax.Constant) Value {
	one := a.ofConstant(c)
	switch k := one.allKinds(); {
	case k&kindNumber != 0 && v.constant != nil && v.constant != c:
		return Value{}
	case k&kindNumber != 0:
		return v.ofKinds(k) // a number that is taken for a constant costs its callees another round
	case v.kinds&k != 0 || len(one.nodes) > 0 && v.has(one.nodes[0]):
		return one
	}
	return Value{}
}

func (a *Analysis) otherThan(v Value, c syntax.Constant) Value {
	one, keep := a.ofConstant(c), kindAny
	if one.kinds&(kindNumber|kindString) == 0 || v.constant == c {
		keep &^= one.kinds
	}
	return v.filter(keep, func(n *node) bool { return n.atom != c })
}
