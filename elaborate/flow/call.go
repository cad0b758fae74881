package flow

import (
	"slices"

	"seam/checker/core"
	"seam/checker/types"
)

// step is one call in a nest of calls: a cast of the function, unless that is nil, and then arguments.
type step struct {
	cast *core.Cast
	call *core.Call
}

// spineOf takes `f a b` apart into f and its calls, innermost first.
func spineOf(e *core.Call) (head core.Expr, steps []step) {
	for more := true; more; e, more = head.(*core.Call) {
		cast, isCast := e.Fn.(*core.Cast)
		if head, steps = e.Fn, append(steps, step{cast, e}); isCast {
			head = cast.Value
		}
	}
	slices.Reverse(steps)
	return head, steps
}

// call walks all the arguments first, since together they choose the version.
func (w *walker) call(e *core.Call) outcome {
	head, steps := spineOf(e)
	fn, guarded := w.walkApart(head), false
	count := 0
	for _, s := range steps {
		count += len(s.call.Args)
	}
	args, values := make([]outcome, 0, count), make([]Value, 0, count)
	for _, s := range steps {
		guarded = guarded || s.cast != nil
		for _, arg := range s.call.Args {
			out := w.walkApart(arg)
			args, values = append(args, out), append(values, out.value)
		}
	}
	w.calling = e
	callee := w.callee(head, values, guarded)
	if callee != nil {
		fn.value = callee.value()
		fn.note.names(callee)
	}
	given := 0
	for _, s := range steps {
		if s.cast != nil {
			note := w.noteAround(s.cast, fn, nil)
			if fn = w.castAt(s.cast, fn, note); note != nil {
				fn.note, note.Value = note, fn.value
			}
		}
		end := given + len(s.call.Args)
		note := w.noteAround(s.call, fn, args[given:end])
		if fn = (outcome{value: w.apply(fn.value, values[given:end]), note: note}); note != nil {
			note.Value = fn.value
		}
		given = end
	}
	if fn.note != nil {
		w.note.Parts = fn.note.Parts
	}
	if callee != nil && !guarded && len(args) == len(callee.vars) {
		return w.consult(callee, args, fn.value)
	}
	return outcome{value: fn.value}
}

func (w *walker) noteAround(e core.Expr, first outcome, rest []outcome) *Note {
	note := w.newNote(e)
	if note != nil {
		note.Parts = append(note.Parts, first.note)
		for _, out := range rest {
			note.Parts = append(note.Parts, out.note)
		}
	}
	return note
}

// callee picks the version for a call that names its function. It is nil for any other call.
func (w *walker) callee(head core.Expr, args []Value, guarded bool) *Version {
	switch head.(type) {
	case *core.Local, *core.Global:
	default:
		return nil
	}
	if w.dead || guarded && w.options.Callers > 0 {
		return nil
	}
	fam := w.lookup(head).family
	if fam == nil {
		return nil
	}
	// A guard may instantiate the function before this call does, and then the arguments go to other parameters.
	if guarded && slices.Contains(fam.vars, nil) {
		return fam.primary
	}
	return w.versionFor(fam, args)
}

// apply gives fn one argument after another.
func (w *walker) apply(fn Value, args []Value) (result Value) {
	if len(args) == 0 {
		return fn
	}
	if args[0].Empty() {
		return result
	}
	// Each function takes as many arguments as it can, and what the functions give waits for the rest.
	var room [4]Value
	after := append(room[:0], make([]Value, len(args)+1)...)
	after[0] = fn
	for i, arg := range args {
		if arg.Empty() {
			return result
		}
		if after[i].kinds&kindFunction != 0 {
			w.escape(arg)
			after[i+1] = w.join(after[i+1], anything)
		}
		for _, n := range after[i].nodes {
			if n.kind == kindFunction {
				given, taken := w.applyNode(n, args[i:])
				after[i+taken] = w.join(after[i+taken], given)
			}
		}
	}
	return after[len(args)]
}

func (w *walker) applyNode(n *node, args []Value) (result Value, taken int) {
	w.fuel--
	switch {
	case n.cast != nil:
		return w.through(n, args[0], true, func(arg Value) Value { return w.apply(n.base.alone, []Value{arg}) }), 1
	case n.static != nil:
		w.escape(args[0])
		return w.ofType(n.static.Parts()[1]), 1
	}
	v := n.code
	if w.options.Callers > 0 && n.given == 0 && v == v.primary && w.calling != nil {
		v = w.versionFor(v.family, args)
	}
	args = args[:min(len(args), len(v.vars)-n.given)]
	for i, arg := range args {
		if arg.Empty() {
			return Value{}, len(args)
		}
		if !w.options.Constants && arg.kinds&(kindInt|kindFloat) != 0 {
			arg.constant = nil // such an argument seldom stays the same, and learning that costs a round
		}
		w.flow(arg, v.params[n.given+i])
	}
	if next := n.given + len(args); next < len(v.vars) {
		return v.stages[next].alone, len(args)
	}
	w.enter(v)
	w.refresh(v)
	return w.resultFor(v, args[len(args)-1]), len(args)
}

// resultFor tells the arrows of an overload apart, whose results share one cell.
func (w *walker) resultFor(v *Version, last Value) Value {
	result, own := w.read(&v.result), v.stages[len(v.stages)-1].current
	if t := last.Scalar(); t != nil && own != nil && own.Kind() != types.KindArrow {
		if arrows := arrowsOf(own); len(arrows) > 1 {
			w.fuel -= len(arrows)
			return w.narrow(result, types.Apply(own, t))
		}
	}
	return result
}

// arrowsOf lists the arrows whose intersection t is. It is nil if t is anything else.
func arrowsOf(t *types.Type) []*types.Type {
	cases := types.Cases(t)
	if len(cases) != 1 || len(cases[0].Opaque)+len(cases[0].Negative) > 0 ||
		!all(cases[0].Positive, func(t *types.Type) bool { return t.Kind() == types.KindArrow }) {
		return nil
	}
	return cases[0].Positive
}

// domainOf is what a function of the current type t takes, or what may be written to such a store.
func domainOf(t *types.Type) *types.Type {
	switch t = t.Unfold(); t.Kind() {
	case types.KindArrow, types.KindRef, types.KindArray:
		return t.Parts()[0]
	}
	return types.Dom(t)
}
