package machine

import (
	"reflect"
	"slices"
	"unsafe"

	"seam/runtime/cast"
	"seam/runtime/jit"
	"seam/runtime/value"
)

// learnPassage tells native code what castValue does to values like v, if it has a shortcut for them.
func (m *Machine) learnPassage(pc *instr, c *cast.Cast, v value.Value, pending bool) {
	if c == nil || len(pc.passages) == maxCases || !pending && c.Passes(v) {
		return
	}
	p, ok := m.passage(c, v)
	if pending {
		p.Pending = unsafe.Pointer(c)
	}
	if ok && !slices.ContainsFunc(pc.passages, func(old jit.Passage) bool { return reflect.DeepEqual(old, p) }) {
		pc.passages = append(pc.passages, p)
	}
}

func (m *Machine) passage(c *cast.Cast, v value.Value) (_ jit.Passage, ok bool) {
	p, known := jit.Passage{Kinds: 1 << v.Kind()}, shortcutsOf(c)
	switch {
	case c.Passes(v):
		return p, true
	case v.HasMark(c.Mark()):
		p.Mark = c.Mark()
		return p, true
	case v.Is(value.KindFunction):
		g, ok := m.guarding(&known.functions, c, functionOf(v))
		p.Functions = []jit.Guarding{g}
		return p, ok
	case v.Is(value.KindArray) || v.Is(value.KindRef):
		p.View = viewOf(v).native()
		return p, !m.semantics.RefinesStores() && !m.mixesStores && m.casts.Keeps(c, v)
	}
	o := known.outlineOf(v)
	if o == nil {
		return p, false
	}
	p.Layout = o.layout
	for i, part := range o.parts {
		p.Parts = append(p.Parts, jit.Part{Kinds: 1 << part.kind, Exact: part.exact, Constant: part.constant})
		if part.guarding == nil {
			continue
		}
		g, ok := m.guarding(part.functions, part.guarding, functionOf(v.Part(i)))
		if !ok {
			return p, false
		}
		if g.Part = i; g.Unwraps || g.Guard != nil {
			p.Copy = m.blueprint(o.layout, v.Len())
		}
		p.Functions = append(p.Functions, g)
	}
	if known.settles {
		p.Marked = c.Settle(v.Copy()).Mark()
	}
	return p, true
}

func (m *Machine) guarding(known *transitions, c *cast.Cast, fn *function) (_ jit.Guarding, ok bool) {
	after := m.stateAfter(known, c, fn)
	g := jit.Guarding{Own: unsafe.Pointer(fn.state)}
	if after != nil && after != fn.state {
		g.Unwraps, g.Guard = fn.state.guarded, m.guardBlueprint(after)
	}
	return g, after != nil
}

// guardBlueprint is nil for a bare state.
func (m *Machine) guardBlueprint(s *state) *jit.Blueprint {
	if !s.guarded {
		return nil
	}
	return s.blueprintAt(m.guard, 1)
}
