package machine

import (
	"errors"

	"seam/checker/core"
	"seam/checker/types"
	"seam/elaborate/semantics"
	"seam/runtime/cast"
	"seam/runtime/value"
)

// conform casts what is about to be written to a monotonic store, and learns which kinds its type lets through.
func (m *Machine) conform(pc *instr, f frame) (*instr, frame) {
	store, v := f.at(pc.b).Store(), *f.at(pc.c)
	if pc.target != store.Element {
		pc.target, pc.cast = store.Element, m.casts.Step(pc.Site, store.Element)
	}
	if pc.cast == nil || pc.cast.Passes(v) {
		return f.put(pc, v), f
	}
	v, err := m.casts.Conform(cast.Label{Site: pc.Site}, store, v)
	return m.finish(pc, f, v, err)
}

// isAnyStore reports whether t is Ref(?) or Array(?), which refines nothing.
func isAnyStore(t *types.Type) bool {
	return (t.Kind() == types.KindRef || t.Kind() == types.KindArray) && t.Parts()[0] == types.Dyn
}

// asWritten puts a failure of lowered code in terms of the program that the checker gave.
func asWritten(err error) error {
	blame, ok := errors.AsType[*cast.Blame](err)
	if !ok {
		return err
	}
	site := blame.Site
	if site.Kind == core.OperandTest {
		failure := value.WrongOperand(site.Label, blame.Value, site.Target)
		*failure.Place() = blame.Where
		return failure
	}
	if blame.Site = site.Written(); blame.Site != site && !semantics.TestsVariable(site.Origin) {
		blame.Expected = site.Origin.Target
	}
	return blame
}
