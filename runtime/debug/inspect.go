package debug

import (
	"cmp"
	"fmt"
	"slices"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/types"
	"seam/runtime/record"
	"seam/runtime/value"
)

// Frame is a call in progress outside the standard library. It holds until the next motion.
type Frame struct {
	Name string
	checker.Location
	// Pending is the cast that waits for the call's result, as a threesome, or else empty.
	Pending string

	record.Frame
	innermost bool
}

// Frames lists at most count calls from the one at start, innermost first, and says how many there are.
func (s *Session) Frames(start, count int) (page []Frame, total int) {
	r := s.current
	pending := r.runner.Machine().Pending()
	for depth, recorded := range slices.Backward(r.recorder.Frames()) {
		if recorded.At == nil {
			continue
		}
		if total++; total <= start || len(page) >= count {
			continue
		}
		f := Frame{Name: recorded.Function, Location: s.places[recorded.At.Index].Location, Frame: recorded, innermost: total == 1}
		if depth > 0 {
			f.Name = cmp.Or(f.Name, "fun")
		} else if f.Name == "" {
			f.Name = "<term>"
		}
		if depth < len(pending) && pending[depth] != nil {
			f.Pending = pending[depth].Format(s.File.Dialect.Notation)
		}
		if f.innermost && r.failure != nil && r.failure.At.Item == recorded.At.Pos.Item {
			f.Location, _ = s.Snapshot.Locate(r.failure.At)
		}
		page = append(page, f)
	}
	return page, total
}

// Cast is the cast that the run is about to make, or nil.
func (s *Session) Cast() *core.Site {
	if r := s.current; r.failure == nil && r.at != nil {
		return r.at.Site
	}
	return nil
}

// Locals lists the frame's variables. Before them come, in brackets, what the step is about and the pending cast.
func (s *Session) Locals(f Frame) (locals []Variable) {
	r := s.current
	switch site := s.Cast(); {
	case !f.innermost || r.failure != nil:
	case r.at.Kind == record.Return:
		locals = append(locals, s.variable("(returned)", r.value, nil))
	case site != nil:
		locals = append(locals, Variable{Name: "(cast)", Text: site.Print(s.File.Dialect.Notation)})
		if !r.at.Pends {
			locals = append(locals, s.variable("(value)", r.value, site.Source))
		}
	}
	if f.Pending != "" {
		locals = append(locals, Variable{Name: "(pending cast)", Text: f.Pending})
	}
	for _, v := range f.Variables() {
		if v.Gone {
			locals = append(locals, Variable{Name: v.Name, Text: "(no longer kept)", Type: s.File.Dialect.Notation.Print(v.Type)})
		} else {
			locals = append(locals, s.variable(v.Name, v.Value, v.Type))
		}
	}
	return locals
}

// Globals lists the definitions that the frame's file has made so far, without those that a later one hides.
func (s *Session) Globals(f Frame) (globals []Variable) {
	seen := map[string]bool{}
	for i, binding := range slices.Backward(s.linked.Bindings) {
		d := s.definitions[i]
		if binding.Global == nil || d.Hidden || s.linked.Origins[i].File != f.File || seen[d.Name] {
			continue
		}
		if v, set := s.current.runner.Machine().Global(binding.Global); set {
			seen[d.Name], globals = true, append(globals, s.variable(d.Name, v, d.Type))
		}
	}
	slices.Reverse(globals)
	return globals
}

// Variable is a value under a name. It holds until the next motion.
type Variable struct {
	Name, Text string
	Type       string // its static type, if that is known
	// Named and Indexed count its children.
	Named, Indexed int

	value value.Value
	typ   *types.Type
}

func (s *Session) variable(name string, v value.Value, t *types.Type) Variable {
	return s.variableWithin(value.Brief, name, v, t)
}

func (s *Session) variableWithin(length int, name string, v value.Value, t *types.Type) Variable {
	notation := s.File.Dialect.Notation
	result := Variable{Name: name, Text: v.Format(notation, length), value: v, typ: t}
	if t != nil {
		result.Type = notation.Print(t)
	}
	if guard := s.current.runner.Machine().Guard(v); guard != nil {
		result.Text, result.Named = result.Text+" "+guard.Format(notation), 1
	}
	switch length, isList := listLength(v); {
	case isList:
		result.Indexed = length
	case v.Is(value.KindRecord):
		result.Named = v.Len()
	case v.Is(value.KindTuple):
		result.Indexed = v.Len()
	case v.Is(value.KindRef):
		result.Named++
	case v.Is(value.KindArray):
		result.Indexed = len(v.Store().Items)
	}
	return result
}

func listLength(v value.Value) (length int, isList bool) {
	for ; v.IsPair(); v = v.Part(1) {
		length++
	}
	return length, v == value.Nil
}

// NamedChildren lists a record's fields, a reference's content and a guard.
func (s *Session) NamedChildren(of Variable) (children []Variable) {
	v := of.value
	if guard := s.current.runner.Machine().Guard(v); guard != nil {
		children = append(children, Variable{Name: "(guard)", Text: guard.Format(s.File.Dialect.Notation)})
	}
	switch {
	case v.Is(value.KindRecord):
		for i, name := range v.Layout().Names() {
			children = append(children, s.variable(name, v.Part(i), within(of.typ, func() *types.Type { return types.FieldOf(of.typ, name) })))
		}
	case v.Is(value.KindRef):
		children = append(children, s.variable("contents", v.Store().Items[0], elementOf(of)))
	}
	return children
}

// IndexedChildren lists at most count parts of a list, a tuple or an array, from the one at start.
func (s *Session) IndexedChildren(of Variable, start, count int) (children []Variable) {
	v, end := of.value, start+min(count, of.Indexed-start)
	add := func(i int, child value.Value, t *types.Type) {
		children = append(children, s.variable(fmt.Sprintf("[%d]", i), child, t))
	}
	_, isList := listLength(v)
	for i, t, settled := 0, of.typ, false; isList && i < end; i, v = i+1, v.Part(1) {
		if i >= start {
			add(i, v.Part(0), partOf(t, 2, 0))
		}
		if !settled {
			rest := partOf(t, 2, 1)
			t, settled = rest, rest == t
		}
	}
	for i := start; !isList && i < end; i++ {
		if v.HasParts() {
			add(i, v.Part(i), partOf(of.typ, v.Len(), i))
		} else {
			add(i, v.Store().Items[i], elementOf(of))
		}
	}
	return children
}

func partOf(t *types.Type, size, i int) *types.Type {
	return within(t, func() *types.Type { return types.Part(t, size, i) })
}

func elementOf(store Variable) *types.Type {
	return within(store.typ, func() *types.Type {
		read, _ := types.Element(store.typ, store.value.StoreKind())
		return read
	})
}

// within is what a value's static type says of a part, or nil if it says nothing.
func within(whole *types.Type, project func() *types.Type) (part *types.Type) {
	if whole == nil || whole == types.Dyn {
		return whole
	}
	_ = types.Bounded(func() { // past the budget it stays nil
		if t := project(); t != nil && !types.IsEmpty(t) {
			part = t
		}
	})
	return part
}
