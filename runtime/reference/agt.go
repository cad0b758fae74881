package reference

import (
	"fmt"
	"slices"

	"seam/checker/types"
	"seam/runtime/value"
)

// hasMeet is the one rule that AGT adds to lazy D: the types that a function has had must have a meet.
func (in *Interpreter) hasMeet(f value.Value, next check) bool {
	if slices.Contains(in.guardOf(f).history, next.t) {
		return true
	}
	checks := []check{next}
	for g := in.guardOf(f); ; g = in.guardOf(g.inner) {
		// An overload or a generic starts with no one arrow, but its guards may have one.
		if !g.isBare() || isArrow(g.t) {
			checks = append(checks, g.check)
		}
		if g.isBare() {
			break
		}
	}
	slices.Reverse(checks)
	bottom := (&bottomSearch{in, map[string]bool{}}).inArrows(checks)
	return bottom.Site == nil || in.blame(bottom, f, next.t)
}

// bottomSearch looks for the leftmost ⊥ in a meet. At each place inside the types it has the checks that lazy D
// would run there, in their order, and it gives the label of the one that no value gets past, or no label.
type bottomSearch struct {
	*Interpreter
	visited map[string]bool
}

func (s *bottomSearch) at(checks []check) value.Label {
	var distinct []*types.Type
	var last *check
	key := ""
	for _, c := range checks {
		if types.IsEmpty(c.t) {
			return value.Label{}
		}
		if !slices.Contains(distinct, c.t) {
			distinct, key = append(distinct, c.t), fmt.Sprintf("%s%p", key, c.t)
			if last == nil && types.ShapeImplies(distinct, types.Never) {
				last = &c
			}
		}
	}
	if len(distinct) < 2 || s.visited[key] {
		return value.Label{}
	}
	s.visited[key] = true
	if deeper := s.inside(checks); deeper.Site != nil || last == nil {
		return deeper
	}
	return last.Label
}

// inside goes on only where the checks have one kind of value in common.
func (s *bottomSearch) inside(checks []check) value.Label {
	var common []value.Kind
	for kind := range value.KindType {
		if !slices.ContainsFunc(checks, func(c check) bool { return !s.portion(c.t, kind).some }) {
			common = append(common, kind)
		}
	}
	if len(common) != 1 {
		return value.Label{}
	}
	kind := common[0]
	guarding := slices.DeleteFunc(slices.Clone(checks), func(c check) bool { return s.portion(c.t, kind).silent })
	switch kind {
	case value.KindFunction:
		return s.inArrows(each(guarding, func(t *types.Type) *types.Type { return s.functionPart(t, anyFunction) }))
	case value.KindRef, value.KindArray:
		return s.at(each(guarding, func(t *types.Type) *types.Type { return elementOf(t, kind) }))
	case value.KindTuple, value.KindRecord:
		return s.inParts(checks)
	}
	return value.Label{}
}

func (s *bottomSearch) inArrows(checks []check) value.Label {
	if slices.ContainsFunc(checks, func(c check) bool { return !isArrow(c.t) || types.IsEmpty(types.Dom(c.t)) }) {
		return value.Label{}
	}
	if odd := slices.IndexFunc(checks, func(c check) bool { return arity(c.t) != arity(checks[0].t) }); odd >= 0 {
		return checks[odd].Label
	}
	// An argument goes from the outermost guard inwards, and each casts it to the domain of the one below.
	var arguments []check
	var above value.Label
	for _, c := range slices.Backward(checks) {
		arguments, above = append(arguments, check{types.Dom(c.t), above}), c.Flipped()
	}
	if bottom := s.at(arguments); bottom.Site != nil {
		return bottom
	}
	return s.at(each(checks, func(t *types.Type) *types.Type { return t.Unfold().Parts()[1] }))
}

// inParts goes through the parts and the fields that some type names outright.
func (s *bottomSearch) inParts(checks []check) value.Label {
	var size int
	var names []string
	for _, c := range checks {
		t := c.t.Unfold()
		if t.Kind() == types.KindTuple && !t.IsOpen() {
			size = len(t.Parts())
		}
		for _, field := range t.Fields() {
			names = append(names, field.Name)
		}
	}
	var bottom value.Label
	for i := 0; i < size && bottom.Site == nil; i++ {
		bottom = s.at(each(checks, func(t *types.Type) *types.Type { return types.Part(t, size, i) }))
	}
	slices.Sort(names)
	for i := 0; i < len(names) && bottom.Site == nil; i++ {
		bottom = s.at(each(checks, func(t *types.Type) *types.Type { return types.FieldOf(t, names[i]) }))
	}
	return bottom
}

// each is the checks with their types changed.
func each(checks []check, change func(*types.Type) *types.Type) []check {
	changed := slices.Clone(checks)
	for i := range changed {
		changed[i].t = change(changed[i].t)
	}
	return changed
}
