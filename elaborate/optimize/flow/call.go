package flow

import (
	"slices"

	"seam/checker/core"
	"seam/checker/types"
)

// step is one call in a nest of calls: a cast of the function, if site is not nil, and then arguments.
type step struct {
	site *core.Site
	call *core.Call
	code []core.Expr // of the arguments, once they have been walked
	args []value
}

// spineOf takes `f a b` apart into f and its calls, innermost first.
func spineOf(e *core.Call) (head core.Expr, steps []step) {
	for more := true; more; e, more = head.(*core.Call) {
		var site *core.Site
		head, site = peel(e.Fn)
		steps = append(steps, step{site: site, call: e})
	}
	slices.Reverse(steps)
	return head, steps
}

// call walks all the arguments first, since together they choose the version.
func (w *walker) call(e *core.Call) outcome {
	head, steps := spineOf(e)
	fn := w.walk(head)
	var args []value
	guarded := false
	for i := range steps {
		s := &steps[i]
		guarded = guarded || s.site != nil
		for _, arg := range s.call.Args {
			out := w.walk(arg)
			if guarded && out.value.kinds == kindType {
				out.value.constant = nil // a guard may instantiate the function before this does
			}
			s.code, s.args = append(s.code, out.expr), append(s.args, out.value)
		}
		args = append(args, s.args...)
	}
	if isVariable(head) {
		fn = w.callee(fn, args)
	}
	var waiting *core.Call // the last call, if it only gathers arguments
	for _, s := range steps {
		code, result, ran := w.step(fn, s)
		call := &core.Call{Fn: code, Args: s.code, Pos: s.call.Pos}
		if waiting != nil && code == waiting {
			call.Fn, call.Args = waiting.Fn, append(waiting.Args, s.code...)
		}
		if fn, waiting = (outcome{expr: call, value: result}), call; ran {
			waiting = nil
		}
	}
	return fn
}

// callee names the function to call where it can. Only a call by the function's own name may go to another
// version than the primary one, whose cells must see every use of the function as a value.
func (w *walker) callee(fn outcome, args []value) outcome {
	if named, ok := fn.expr.(*reference); ok {
		fam := named.version.family
		if args = args[:min(len(args), len(fam.vars))]; !slices.ContainsFunc(args, value.empty) {
			v := w.versionFor(fam, args)
			return outcome{expr: &reference{version: v}, value: v.value()}
		}
	} else if n := fn.value.onlyFunction(); n != nil && n.given == 0 {
		if _, global := n.code.variable.(*core.Global); global {
			fn.expr = &reference{version: n.code}
		}
	}
	return fn
}

// step gives the code for the function of a call and the call's result, and tells whether any code may run.
func (w *walker) step(fn outcome, s step) (code core.Expr, result value, ran bool) {
	if s.site != nil {
		if result, idle := w.throughGuard(fn.value.ofKinds(kindFunction), w.instance(s.site.Target), s.args); idle {
			code = w.bypass(fn, s.site, kindFunction)
			return code, result, code != fn.expr || mayRun(fn.value, len(s.args))
		}
		fn = w.cast(fn, s.site)
	}
	result = fn.value
	for _, arg := range s.args {
		result = w.apply(result, arg)
	}
	_, guarded := fn.expr.(*core.Cast)
	return fn.expr, result, guarded || mayRun(fn.value, len(s.args))
}

func mayRun(fn value, args int) bool {
	return fn.kinds != 0 || slices.ContainsFunc(fn.nodes, func(n *node) bool {
		return n.code == nil || n.given+args >= len(n.code.vars)
	})
}

// throughGuard calls fn as a guard to t would, provided that the guard does nothing in this call.
func (w *walker) throughGuard(fn value, t *types.Type, args []value) (result value, idle bool) {
	for _, arg := range args {
		t = t.Unfold()
		if t.Kind() != types.KindArrow || fn.kinds != 0 ||
			!all(fn.nodes, func(n *node) bool { return n.kind == kindFunction && w.prove().passesArgument(n, t, arg) }) {
			return value{}, false
		}
		fn, t = w.apply(fn, arg), t.Parts()[1]
	}
	return fn, w.prove().inert(fn, t)
}

// apply gives fn one argument.
func (s *solver) apply(fn, arg value) (result value) {
	if arg.empty() {
		return result
	}
	if fn.kinds&kindFunction != 0 {
		s.escape(arg)
		result = anything
	}
	if arg.kinds&(kindInt|kindFloat) != 0 {
		arg.constant = nil // such an argument seldom stays the same, and learning that costs a round
	}
	for _, n := range fn.nodes {
		if n.kind != kindFunction {
			continue
		}
		if n.code == nil {
			s.escape(arg)
		} else if s.flow(arg, n.param()); n.runsNext() {
			s.enter(n.code)
			s.refresh(n.code)
		}
		result = s.join(result, s.resultFor(n, arg))
	}
	return result
}

// resultFor tells the arrows of an overload apart, whose results share one cell.
func (s *solver) resultFor(n *node, arg value) value {
	result, argType := s.resultOf(n), scalarType(arg)
	if n.code == nil || argType == nil {
		return result
	}
	if arrows := arrowsOf(n.ownType()); len(arrows) > 1 {
		s.fuel -= len(arrows)
		return s.narrow(result, types.Apply(n.ownType(), argType))
	}
	return result
}
