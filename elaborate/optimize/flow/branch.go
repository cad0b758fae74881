package flow

import (
	"slices"

	"seam/checker/core"
	"seam/checker/types"
)

// maxFacts bounds what is carried out of a branch, which keeps the cost of nested branches linear.
const maxFacts = 16

// fact is that a variable's value is in a smaller set than was known.
type fact struct {
	variable core.Expr
	value    value
}

// revision records what was known about a variable before a fact.
type revision struct {
	variable core.Expr
	before   binding
}

// about is the fact that e has the value v, or none if e is no variable.
func about(e core.Expr, v value) []fact {
	if !isVariable(e) {
		return nil
	}
	return []fact{{e, v}}
}

func isVariable(e core.Expr) bool {
	switch e.(type) {
	case *core.Local, *core.Global:
		return true
	}
	return false
}

func (w *walker) learn(facts []fact) {
	for _, f := range facts {
		before := w.lookup(f.variable)
		w.trail = append(w.trail, revision{f.variable, before})
		w.env[f.variable] = binding{f.value, before.family}
	}
}

// branch walks code that may not run, given some facts. It returns the facts that hold after it.
func (w *walker) branch(e core.Expr, given []fact) (out outcome, learned []fact) {
	start, dead := len(w.trail), w.dead
	w.learn(given)
	out = w.walk(e)
	for _, r := range slices.Backward(w.trail[start:]) {
		if len(learned) < maxFacts && find(learned, r.variable) == nil {
			learned = append(learned, fact{r.variable, w.env[r.variable].value})
		}
		w.env[r.variable] = r.before
	}
	w.trail, w.dead = w.trail[:start], dead
	return out, learned
}

// find returns the first of facts that is about variable, or nil.
func find(facts []fact, variable core.Expr) *fact {
	for i := range facts {
		if facts[i].variable == variable {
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

// pathTo is the way through a branch on which its value has a kind in k, with the facts that this adds.
func pathTo(k kinds, out outcome, added, learned []fact) path {
	facts := slices.Clone(added)
	for _, f := range learned {
		if len(facts) < maxFacts && find(added, f.variable) == nil {
			facts = append(facts, f)
		}
	}
	return path{out.value.allKinds()&k != 0, facts}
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
		if other := find(b.facts, f.variable); other != nil {
			facts = append(facts, fact{f.variable, w.join(f.value, other.value)})
		}
	}
	return facts
}

func (w *walker) conditional(e *core.If) outcome {
	cond := w.walk(e.Cond)
	if truth := cond.value.kinds & kindBool; truth != kindBool {
		taken, facts := e.Then, cond.yes
		if truth != kindTrue {
			taken, facts = e.Else, cond.no
		}
		w.learn(facts)
		out := w.walk(taken)
		out.expr = then(cond.expr, out.expr)
		return out
	}
	a, afterA := w.branch(e.Then, cond.yes)
	b, afterB := w.branch(e.Else, cond.no)
	out := outcome{expr: &core.If{Cond: cond.expr, Then: a.expr, Else: b.expr}, value: w.join(a.value, b.value)}
	if out.value.within(kindBool) {
		out.yes = w.either(pathTo(kindTrue, a, a.yes, afterA), pathTo(kindTrue, b, b.yes, afterB))
		out.no = w.either(pathTo(kindFalse, a, a.no, afterA), pathTo(kindFalse, b, b.no, afterB))
	}
	w.learn(w.either(path{!a.value.empty(), afterA}, path{!b.value.empty(), afterB}))
	return out
}

func (w *walker) test(e *core.Is) outcome {
	operand := w.walk(e.Value)
	code := &core.Is{Value: operand.expr, Type: e.Type, Exact: e.Exact, Check: e.Check}
	if !e.Type.IsFlat() || !closed(e.Type) {
		w.escape(operand.value) // the test may look at current types
		return outcome{expr: code, value: value{kinds: kindBool}}
	}
	out := w.split(operand, e.Type)
	if out.expr = code; out.value.only() != nil {
		out.expr = then(operand.expr, &core.Const{Value: out.value.only()})
	}
	return out
}

// split gives the value and the facts of a test whether the operand's shape is in the flat type t.
func (w *walker) split(operand outcome, t *types.Type) (out outcome) {
	if yes := w.inside(operand.value, t); !yes.empty() {
		out.value.kinds, out.yes = kindTrue, about(operand.expr, yes)
	}
	if no := w.outside(operand.value, t); !no.empty() {
		out.value.kinds, out.no = out.value.kinds|kindFalse, about(operand.expr, no)
	}
	return out
}
