package cast

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"seam/checker/core"
	"seam/checker/types"
	"seam/elaborate/semantics"
	"seam/runtime/value"
)

// plain is a type of the gradually typed lambda calculus, whose functions are mostly in the same places.
func plain(r *rand.Rand, depth int) *types.Type {
	switch {
	case r.IntN(4) == 0:
		return types.Dyn
	case depth == 0 || r.IntN(8) == 0:
		return pick(r, types.Int, types.Int, types.Int, types.Bool)
	}
	return types.Arrow(plain(r, depth-1), plain(r, depth-1))
}

// randomMove is a cast from ? to a function type, or the cast of the result of a function that has passed a few.
func randomMove(r *rand.Rand, table *Table, depth int, site func() *core.Site) *Cast {
	arrow := func() *types.Type { return types.Arrow(plain(r, depth), plain(r, depth)) }
	if r.IntN(3) > 0 {
		return table.Step(site(), pick(r, types.Dyn, arrow(), arrow()))
	}
	guard := table.Own(types.Arrow(types.Int, types.Dyn))
	for _, result := range []*types.Type{arrow(), types.Dyn, arrow(), types.Dyn} {
		if guard, _ = table.Extend(guard, table.Step(site(), types.Arrow(types.Int, result))); guard == nil {
			return nil
		}
	}
	return guard.Result(value.Unit)
}

// Composing is not associative, so a merged cast must keep each step that could change the one-at-a-time outcome.
func TestPendingCastsComposeOneAtATime(t *testing.T) {
	r, sites, survived := rand.New(rand.NewPCG(5, 6)), 0, 0
	site := func() *core.Site {
		sites++
		return &core.Site{Label: fmt.Sprint(sites)}
	}
	for round := range 600 {
		table, depth := newTestTable(pick(r, semantics.EagerD, semantics.EagerUD)), r.IntN(4)
		var loop []*Cast
		for range 2 + r.IntN(3) {
			loop = append(loop, table.Merge(table.Step(site(), types.Dyn), randomMove(r, table, depth, site)))
		}
		function := testHost{}.Wrap(value.Unit, table.Own(types.Arrow(types.Dyn, types.Dyn)))
		var casts []*Cast
		for range 2 + r.IntN(30) {
			casts = append(casts, pick(r, loop...))
		}
		if round%2 == 0 {
			casts = slices.Repeat(casts[:min(len(casts), 1+r.IntN(4))], 8)
		}
		var pending *Cast
		var err error
		stepped := function
		for i, next := range casts {
			if pending = table.Merge(casts[len(casts)-1-i], pending); err == nil {
				stepped, err = table.Apply(next, stepped)
			}
		}
		merged, mergedErr := table.Apply(pending, function)
		if blamed(t, err) != blamed(t, mergedErr) {
			t.Fatalf("round %d, under %s: one at a time %v, but merged %v", round, table.semantics, err, mergedErr)
		}
		if err == nil {
			_, want := testHost{}.Unwrap(stepped)
			_, got := testHost{}.Unwrap(merged)
			if survived++; got.coercion != want.coercion {
				t.Fatalf("round %d, under %s: the coercions differ after\n%s", round, table.semantics, listed(pending.Steps()))
			}
		}
	}
	if survived < 100 {
		t.Errorf("only %d functions passed their casts", survived)
	}
}
