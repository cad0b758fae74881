package cast

import (
	"slices"

	"seam/checker/types"
	"seam/elaborate/semantics"
	"seam/runtime/shape"
)

// dropImplied leaves out the steps that guard nothing and that no value can fail after the earlier ones.
func dropImplied(steps []Step, passed []*types.Type) []Step {
	kept := make([]Step, 0, len(steps))
	for _, step := range steps {
		repeated := slices.Contains(passed, step.Type)
		if step.Guarded == 0 && (repeated || types.ShapeImplies(passed, step.Type)) {
			continue
		}
		if kept = append(kept, step); !repeated {
			passed = append(passed, step.Type)
		}
	}
	return kept
}

// prune leaves out the repeated steps that no use of the value can tell from their absence.
//
// Results run through the steps forwards, so of one type only the first step can fail. Arguments run through
// them backwards, and a failure at one step's domain blames the next step that put a guard on. An argument's
// own arguments turn round again, and so on. So each label that can be blamed is found by walking in from one
// end to the nearest step of some type, and from there, turning round each time, to the nearest of another,
// once for each domain on the way. Two turns among the same types cancel, so there are no more turns than
// types. The steps that no such walk stops at can go, whatever is merged before or after them later.
func (t *Table) prune(steps []Step) []Step {
	distinct := map[*shape.Shape]bool{}
	for _, step := range steps {
		distinct[step.Shape] = true
	}
	if len(distinct) == len(steps) {
		return steps
	}
	// What a forall means depends on whether an arrow follows it, so a walk may also stop and go straight on.
	generic := slices.ContainsFunc(steps, func(step Step) bool { return step.Type.HasForall() })
	moves := 1 + t.turns(steps, len(distinct))
	if generic {
		moves = 3 + len(distinct)
	}
	if t.semantics.Functions() == semantics.GuardWhileMeet {
		moves++ // to the step at which the types lose their meet
	}
	shapes := make([]*shape.Shape, len(steps))
	for i, step := range steps {
		shapes[i] = step.Shape
	}
	reached := walk(shapes, moves, generic)
	if t.calculus != nil {
		return reachedOf(steps, decisive(movesOf(steps), reached))
	}
	return reachedOf(steps, reached)
}

func reachedOf[T any](all []T, reached []bool) (kept []T) {
	for i, one := range all {
		if reached[i] {
			kept = append(kept, one)
		}
	}
	return kept
}

// heading is a place among steps, and the direction of the next move, 1 or -1.
type heading struct{ from, direction int }

// walk takes the type of each step.
func walk[T comparable](steps []T, moves int, straightOn bool) (reached []bool) {
	reached = make([]bool, len(steps))
	headings := []heading{{-1, 1}, {len(steps), -1}}
	taken := map[heading]bool{}
	for range moves {
		var next []heading
		for _, h := range headings {
			if taken[h] {
				continue
			}
			taken[h] = true
			for _, stop := range nearestOfEachType(steps, h) {
				reached[stop] = true
				if next = append(next, heading{stop, -h.direction}); straightOn {
					next = append(next, heading{stop, h.direction})
				}
			}
		}
		headings = next
	}
	return reached
}

func nearestOfEachType[T comparable](steps []T, h heading) (stops []int) {
	met := map[T]bool{}
	for i := h.from + h.direction; 0 <= i && i < len(steps); i += h.direction {
		if !met[steps[i]] {
			met[steps[i]], stops = true, append(stops, i)
		}
	}
	return stops
}

// turns is how deeply domains nest in the steps' types, up to limit.
func (t *Table) turns(steps []Step, limit int) int {
	var level []*types.Type
	for _, step := range steps {
		level = append(level, step.Type)
	}
	for turns := range limit {
		if level = t.domains(level); len(level) == 0 {
			return turns
		}
	}
	return limit
}

// domains are the outermost types inside these that values enter: those of arguments and of writes.
func (t *Table) domains(pending []*types.Type) (domains []*types.Type) {
	seen := map[*types.Type]bool{}
	for len(pending) > 0 {
		typ := pending[len(pending)-1].Unfold()
		if pending = pending[:len(pending)-1]; seen[typ] {
			continue
		}
		seen[typ] = true
		switch parts := typ.Parts(); typ.Kind() {
		case types.KindArrow, types.KindRef, types.KindArray:
			domains, pending = append(domains, parts[0]), append(pending, parts[1])
		case types.KindDyn:
			if t.semantics.Grounds() {
				domains = append(domains, typ)
			}
		default:
			pending = append(pending, parts...)
		}
	}
	return domains
}
