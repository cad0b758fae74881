package cast

import (
	"fmt"
	"slices"
	"strings"

	"seam/checker/types"
	"seam/runtime/shape"
	"seam/runtime/value"
)

// NoMeet gives the label of the leftmost ⊥ in the meet of a function's own type and its guards' targets.
//
// Each place inside the types has a flow: the types that a value there has to pass, in order. It starts with the
// type that the value is known to have, which has no label, and its ⊥ is at the first type after which no
// value is left. A place that has an empty type, a forall, or a union or intersection of arrows is checked lazily.
func NoMeet(shapes *shape.Table, own *shape.Shape, targets []Step) (Label, bool) {
	flow := slices.Clone(targets)
	if own.Signature().Result != nil {
		flow = slices.Insert(flow, 0, Step{Shape: own})
	}
	m := meeting{shapes: shapes, visited: map[string]bool{}}
	label := m.functions(flow)
	return label, label.Site != nil
}

// meeting is one search for a ⊥. Its methods return the zero Label when they find none.
type meeting struct {
	shapes  *shape.Table
	visited map[string]bool
}

func (m *meeting) place(flow []Step) Label {
	var key strings.Builder
	var passed []*types.Type
	emptiedBy := -1
	for i, step := range flow {
		if step.Some == 0 {
			return Label{}
		}
		if !slices.Contains(passed, step.Type) {
			passed = append(passed, step.Type)
			fmt.Fprintf(&key, "%p", step.Shape)
			if emptiedBy < 0 && types.ShapeImplies(passed, types.Never) {
				emptiedBy = i
			}
		}
	}
	if len(passed) < 2 || m.visited[key.String()] {
		return Label{}
	}
	m.visited[key.String()] = true
	if label := m.inside(flow); label.Site != nil || emptiedBy < 0 {
		return label
	}
	return flow[emptiedBy].Label
}

// inside looks further into a flow all of whose values have one constructor.
func (m *meeting) inside(flow []Step) Label {
	common := ^shape.Kinds(0)
	for _, step := range flow {
		common &= step.Some
	}
	switch common {
	case 1 << value.KindFunction:
		return m.functions(m.guards(flow, types.Arrow(types.Dyn, types.Dyn)))
	case 1 << value.KindRef:
		return m.results(m.guards(flow, types.Ref(types.Dyn)))
	case 1 << value.KindArray:
		return m.results(m.guards(flow, types.Array(types.Dyn)))
	case 1 << value.KindTuple, 1 << value.KindRecord:
		return m.parts(flow)
	}
	return Label{}
}

// guards are the targets of the guards that a flow puts on a value of which only the kind is known.
func (m *meeting) guards(flow []Step, unknown *types.Type) (targets []Step) {
	for _, step := range flow {
		if t := step.Type.Unfold(); t.Arity() >= 0 {
			unknown = t
			break
		}
	}
	for _, step := range flow {
		if target := step.Guard(m.shapes.Of(unknown)); target != nil {
			targets = append(targets, Step{target, step.Label})
		}
	}
	return targets
}

func (m *meeting) functions(flow []Step) Label {
	lazy := func(step Step) bool { return step.Signature().Result == nil || step.Signature().Dom.Some == 0 }
	if len(flow) < 2 || slices.ContainsFunc(flow, lazy) {
		return Label{}
	}
	arguments := []Step{}
	for i, step := range flow {
		if step.Signature().Arity != flow[0].Signature().Arity {
			return step.Label
		}
		argument := Step{Shape: step.Signature().Dom}
		if i+1 < len(flow) {
			argument.Label = flow[i+1].Flipped()
		}
		arguments = append(arguments, argument)
	}
	slices.Reverse(arguments)
	if label := m.place(arguments); label.Site != nil {
		return label
	}
	return m.results(flow)
}

func (m *meeting) results(flow []Step) Label {
	return m.project(flow, func(step Step) *types.Type { return step.Signature().Result.Type })
}

func (m *meeting) project(flow []Step, pick func(Step) *types.Type) Label {
	inner := make([]Step, len(flow))
	for i, step := range flow {
		inner[i] = Step{m.shapes.Of(pick(step)), step.Label}
	}
	return m.place(inner)
}

// parts goes through the parts of the tuples and records that the flow's types name outright.
func (m *meeting) parts(flow []Step) Label {
	size, fields := 0, []string{}
	for _, step := range flow {
		switch t := step.Type.Unfold(); {
		case t.Kind() == types.KindTuple && !t.IsOpen():
			size = len(t.Parts())
		case t.Kind() == types.KindRecord:
			for _, field := range t.Fields() {
				fields = append(fields, field.Name)
			}
		}
	}
	for i := range size {
		if label := m.project(flow, func(step Step) *types.Type { return types.Part(step.Type, size, i) }); label.Site != nil {
			return label
		}
	}
	slices.Sort(fields)
	for _, name := range slices.Compact(fields) {
		if label := m.project(flow, func(step Step) *types.Type { return types.FieldOf(step.Type, name) }); label.Site != nil {
			return label
		}
	}
	return Label{}
}
