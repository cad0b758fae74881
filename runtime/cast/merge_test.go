package cast

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"seam/checker/core"
	"seam/checker/types"
	"seam/elaborate/semantics"
	"seam/runtime/shape"
	"seam/runtime/value"
)

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// arrows gives types that mostly agree on where the functions are, so that a cast fails deep inside.
func arrows(r *rand.Rand, depth int) *types.Type {
	switch {
	case r.IntN(7) == 0:
		return pick(r, types.Dyn, types.Dyn, types.Any, types.Rec("X", types.Arrow(types.Var("X"), types.Var("X"))))
	case depth == 0:
		return pick(r, types.Int, types.Dyn, types.Dyn, types.Union(types.Int, types.Bool))
	}
	arrow := types.Arrow(arrows(r, depth-1), arrows(r, depth-1))
	return pick(r, arrow, arrow, types.Union(arrow, types.Int), types.Union(arrow, types.Bool, types.Int))
}

// mergeAll merges in a random association.
func mergeAll(r *rand.Rand, table *Table, steps []Step) *Cast {
	if len(steps) == 1 {
		return table.single(steps[0])
	}
	middle := 1 + r.IntN(len(steps)-1)
	return table.Merge(mergeAll(r, table, steps[:middle]), mergeAll(r, table, steps[middle:]))
}

func firstMiss(steps []Step, v value.Value) Label {
	if i := slices.IndexFunc(steps, func(step Step) bool { return !step.Holds(v) }); i >= 0 {
		return steps[i].Label
	}
	return Label{}
}

// stack puts on one guard for each step, and gives the casts of an argument and of a result.
func stack(table *Table, own *shape.Shape, steps []Step) (arguments, results []Step, refusal Label) {
	var targets []Step
	current := own
	for _, step := range steps {
		if !step.Some.Has(value.KindFunction) {
			return nil, nil, step.Label
		}
		target := step.Guard(current)
		if target == nil {
			continue
		}
		if targets = append(targets, Step{target, step.Label}); table.semantics.Eager() {
			if label, fails := NoMeet(table.Shapes, own, targets); fails {
				return nil, nil, label
			}
		}
		arguments = slices.Insert(arguments, 0, Step{current.Signature().Dom, step.Flipped()})
		results, current = append(results, Step{target.Signature().Result, step.Label}), target
	}
	return arguments, results, Label{}
}

func blamed(t *testing.T, err error) Label {
	if err == nil {
		return Label{}
	}
	blame, ok := errors.AsType[*Blame](err)
	if !ok {
		t.Fatal(err)
	}
	return blame.Label
}

func listed(steps []Step) (text string) {
	for _, step := range steps {
		text += fmt.Sprintf("%s @%s\n", step.Type, step.Site.Label)
	}
	return text
}

// compareUses follows every use of a value that the steps and the merged cast stand for.
func compareUses(t *testing.T, r *rand.Rand, table *Table, steps []Step, merged *Cast, depth int) {
	for _, v := range []value.Value{value.Int(1), value.True, value.Unit} {
		if _, err := table.Apply(merged, v); blamed(t, err) != firstMiss(steps, v) {
			t.Fatalf("%s under %s: got %v of\n%smerged to\n%s", v, table.semantics, err, listed(steps), listed(merged.Steps()))
		}
	}
	if depth < 0 {
		return
	}
	own := table.Own(types.Arrow(pick(r, types.Dyn, arrows(r, max(depth-1, 0))), types.Dyn))
	arguments, results, refusal := stack(table, own.current, steps)
	guarded, err := table.Apply(merged, testHost{}.Wrap(value.Unit, own))
	if blamed(t, err) != refusal {
		t.Fatalf("%s under %s: got %v, want %+v of\n%smerged to\n%s", own.current.Type, table.semantics, err, refusal.Site, listed(steps), listed(merged.Steps()))
	}
	if err == nil {
		_, guard := testHost{}.Unwrap(guarded)
		// In a well-typed program an argument has the current domain, and a result the function's own result type.
		from := func(known *shape.Shape, steps []Step, merged *Cast) {
			first := Step{known, Label{Site: &core.Site{Label: "known"}}}
			compareUses(t, r, table, slices.Insert(steps, 0, first), table.Merge(table.single(first), merged), depth-1)
		}
		from(guard.current.Signature().Dom, arguments, guard.Argument())
		from(own.current.Signature().Result, results, guard.Result(value.Unit))
	}
}

func TestMergedCastsBlameAsStackedOnes(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for round := range 300 {
		table := newTestTable([]semantics.Semantics{semantics.LazyD, semantics.LazyUD, semantics.AGT}[round%3])
		depth := 1 + r.IntN(4)
		var targets []*shape.Shape
		for range 2 + r.IntN(4) {
			targets = append(targets, table.Shapes.Of(arrows(r, depth)))
		}
		var steps []Step
		for i := range 2 + r.IntN(40) {
			steps = append(steps, Step{pick(r, targets...), Label{Site: &core.Site{Label: fmt.Sprint(i)}}})
		}
		compareUses(t, r, table, steps, mergeAll(r, table, steps), depth+1)
	}
}

func TestMergingStaysSmall(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for _, semantics := range semantics.All {
		table := newTestTable(semantics)
		var sites []*Cast
		for range 4 {
			sites = append(sites, table.Step(&core.Site{}, arrows(r, 3)))
		}
		var merged *Cast
		most := 100
		if table.calculus != nil {
			most = 400
		}
		for range 1000 {
			if merged = table.Merge(pick(r, sites...), merged); len(merged.Steps()) > most {
				t.Fatalf("%d steps under %s", len(merged.Steps()), semantics)
			}
		}
	}
}
