package flow

import "seam/checker/core"

// cast puts the cast at site on an operand that has been walked, unless it is inert.
func (w *walker) cast(operand outcome, site *core.Site) outcome {
	v, target := w.narrow(operand.value, w.instance(site.Source)), w.instance(site.Target)
	if w.prove().inert(v, target) {
		w.drop(site)
		operand.value = v
		return operand
	}
	out := outcome{expr: &core.Cast{Value: operand.expr, Site: site}}
	switch {
	case w.onlyChecks(target):
		out.value = w.inside(v, target)
		w.learn(about(operand.expr, out.value))
		return out
	case w.prove().unguarded(v, target):
		out.value = v.ofKinds(w.outlineOf(target).some)
	default:
		w.escape(v)
		out.value = w.ofType(target).ofKinds(v.allKinds())
	}
	w.checkedKinds(operand, site)
	return out
}

// checkedKinds learns what a cast that stays says about its operand, which is not the value that it guards.
func (w *walker) checkedKinds(operand outcome, site *core.Site) {
	w.learn(about(operand.expr, operand.value.ofKinds(w.outlineOf(w.instance(site.Target)).some)))
}

func (w *walker) drop(site *core.Site) { w.version.dropped = append(w.version.dropped, site) }

// bypass decides a cast whose guard is used once, and has been shown to do nothing then. The cast stays if the
// operand may have another kind than k.
func (w *walker) bypass(operand outcome, site *core.Site, k kinds) core.Expr {
	if operand.value.within(k) {
		w.drop(site)
		return operand.expr
	}
	w.checkedKinds(operand, site)
	return &core.Cast{Value: operand.expr, Site: site}
}

// peel splits the outermost cast off e. The site is nil if there is none.
func peel(e core.Expr) (core.Expr, *core.Site) {
	if cast, ok := e.(*core.Cast); ok {
		return cast.Value, cast.Site
	}
	return e, nil
}
