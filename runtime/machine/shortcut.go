package machine

import (
	"slices"

	"seam/runtime/cast"
	"seam/runtime/value"
)

// shortcuts is what the machine has seen a cast do. Most values that a cast changes are functions, or small tuples
// and records that hold one, and the next one is like the last.
type shortcuts struct {
	functions transitions
	outlines  []outline
	settles   bool
	attempts  int // to find an outline
}

const maxAttempts, maxOutlines, maxOutlineParts = 32, 6, 16

// outline stands for the tuples of one size, or the records of one layout, whose parts are alike to a cast. They all
// pass it, and it changes at most their functions.
type outline struct {
	layout *value.Layout // nil for a tuple
	parts  []partOutline
	// lone says that one part is a function and the others are atoms, so that its guard may keep them alive.
	lone bool
}

type partOutline struct {
	kind     value.Kind
	exact    bool // the part has to be constant
	constant value.Value
	// guarding is the cast of a function, or nil.
	guarding  *cast.Cast
	functions *transitions
}

func shortcutsOf(c *cast.Cast) *shortcuts {
	known, _ := c.Shortcuts.(*shortcuts)
	if known == nil {
		known = &shortcuts{}
		c.Shortcuts = known
	}
	return known
}

// castValue is cast.Table.Apply, by a shortcut if there is one.
func (m *Machine) castValue(c *cast.Cast, v value.Value) (value.Value, error) {
	switch {
	case c.Passes(v) || v.HasMark(c.Mark()):
		return v, nil
	case v.Is(value.KindFunction):
		fn := functionOf(v)
		if after := m.stateAfter(&shortcutsOf(c).functions, c, fn); after == fn.state {
			return v, nil
		} else if after != nil {
			return m.dress(fn.bare(), after), nil
		}
	case v.HasParts():
		return m.castParts(c, v)
	}
	return m.casts.Apply(c, v)
}

// stateAfter is castState through a cache.
func (m *Machine) stateAfter(known *transitions, c *cast.Cast, fn *function) *state {
	if after := known.after(fn.state); after != nil {
		return after
	}
	s := m.stateOf(fn)
	after := known.after(s)
	if after == nil {
		after = m.castState(s, c)
		known.set(s, after)
	}
	return after
}

func (m *Machine) castParts(c *cast.Cast, v value.Value) (value.Value, error) {
	known := shortcutsOf(c)
	if o := known.outlineOf(v); o != nil {
		result, ok := m.guardFunctions(o, v)
		if !ok {
			return m.casts.Apply(c, v)
		}
		if known.settles {
			result = c.Settle(result)
		}
		return result, nil
	}
	result, err := m.casts.Apply(c, v)
	if err == nil && known.attempts < maxAttempts && len(known.outlines) < maxOutlines && 0 < v.Len() && v.Len() <= maxOutlineParts {
		known.attempts++
		if parts, ok := m.casts.Outline(c, v); ok {
			known.outlines = append(known.outlines, newOutline(v, parts))
			known.settles = m.casts.Settles(c)
		}
	}
	return result, err
}

func newOutline(v value.Value, parts []cast.Part) outline {
	var o outline
	if v.Is(value.KindRecord) {
		o.layout = v.Layout()
	}
	objects := 0
	for i, part := range v.Parts() {
		p := partOutline{kind: part.Kind(), exact: parts[i].Exact, guarding: parts[i].Guarding}
		if p.exact {
			p.constant = part
		}
		if p.guarding != nil {
			p.functions = &shortcutsOf(p.guarding).functions
		}
		if p.kind > value.KindTag {
			objects++
		}
		o.parts = append(o.parts, p)
	}
	o.lone = objects == 1 && slices.ContainsFunc(o.parts, func(p partOutline) bool { return p.guarding != nil })
	return o
}

func (known *shortcuts) outlineOf(v value.Value) *outline {
	for i := range known.outlines {
		if o := &known.outlines[i]; v.HasParts() && o.fits(v) {
			return o
		}
	}
	return nil
}

func (o *outline) fits(v value.Value) bool {
	if v.Len() != len(o.parts) || v.Is(value.KindRecord) != (o.layout != nil) || o.layout != nil && v.Layout() != o.layout {
		return false
	}
	for i := range o.parts {
		if p, part := &o.parts[i], v.Part(i); part.Kind() != p.kind || p.exact && part != p.constant {
			return false
		}
	}
	return true
}

// guardFunctions casts a value that fits an outline. It gives up where castState does.
func (m *Machine) guardFunctions(o *outline, v value.Value) (_ value.Value, ok bool) {
	copied := false
	for i := range o.parts {
		p := &o.parts[i]
		if p.guarding == nil {
			continue
		}
		fn := functionOf(v.Part(i))
		switch after := m.stateAfter(p.functions, p.guarding, fn); {
		case after == nil:
			return v, false
		case after == fn.state:
		case o.lone && after.guarded && v.Len() == 2:
			return m.copyWithGuard(v, i, after), true
		default:
			if !copied {
				v, copied = v.Copy(), true
			}
			v.Parts()[i] = m.dress(fn.bare(), after)
		}
	}
	return v, true
}

// guardClosure is a guard as newClosure lays it out.
type guardClosure struct {
	function
	bare value.Value
}

// copyWithGuard copies a value of two parts and guards one of them, in one allocation.
func (m *Machine) copyWithGuard(v value.Value, i int, s *state) value.Value {
	both := &struct {
		slots [3]value.Value // a record has its layout after its fields
		guard guardClosure
	}{}
	slots, guard := &both.slots, &both.guard
	guard.entry, guard.state, guard.bare = m.guard, s, functionOf(v.Part(i)).bare().value()
	v = v.CopyTo(slots)
	slots[i] = guard.value()
	return v
}
