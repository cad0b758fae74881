package cast

import (
	"errors"
	"testing"
	"unsafe"

	"seam/checker/core"
	"seam/checker/types"
	"seam/elaborate/semantics"
	"seam/runtime/value"
)

// testHost has functions that are nothing but their guards.
type testHost struct{}

func (testHost) Unwrap(f value.Value) (value.Value, *Guard) {
	return value.Unit, (*Guard)(f.Function())
}
func (testHost) Wrap(_ value.Value, g *Guard) value.Value { return value.Function(unsafe.Pointer(g)) }
func (testHost) Constant(f value.Value) value.Value       { return f }
func (testHost) Instantiate(f value.Value, _ *types.Type) (value.Value, error) {
	return f, errors.ErrUnsupported
}

func newTestTable(semantics semantics.Semantics) *Table {
	return NewTable(semantics, new(value.Runtime), testHost{})
}

func labelled(table *Table, label string, target *types.Type) *Cast {
	return table.Step(&core.Site{Label: label}, target)
}

func repeated(n int, item value.Value) value.Value {
	list := value.Nil
	for range n {
		list = value.Pair(item, list)
	}
	return list
}

func TestTuplesAreBlamedStepByStep(t *testing.T) {
	table := newTestTable(semantics.EagerD)
	inc := testHost{}.Wrap(value.Unit, table.Own(types.Arrow(types.Int, types.Int)))
	bad := types.Arrow(types.Bool, types.Dyn)
	first := labelled(table, "first", types.Tuple(types.Dyn, bad))
	for _, second := range []*types.Type{types.Tuple(bad, types.Dyn), types.Tuple(types.Int, types.Dyn)} {
		_, err := table.Apply(table.Merge(first, labelled(table, "second", second)), value.Pair(inc, inc))
		if label := blamed(t, err); label.Site == nil || label.Site.Label != "first" {
			t.Errorf("before %s: got %v", second, err)
		}
	}
}

func TestAWarmLoopAllocatesNothing(t *testing.T) {
	for _, semantics := range semantics.All {
		table := newTestTable(semantics)
		out, back := labelled(table, "out", types.Dyn), labelled(table, "back", types.List(types.Int))
		there, here := labelled(table, "there", types.Arrow(types.Dyn, types.Dyn)), labelled(table, "here", types.Arrow(types.Int, types.Int))
		list, guard, pending := repeated(100, value.Int(1)), table.Own(types.Arrow(types.Int, types.Int)), (*Cast)(nil)
		loop := func() {
			for range 10 {
				pending = table.Merge(out, table.Merge(back, pending))
				list, _ = table.Apply(pending, list)
				guard, _ = table.Extend(guard, there)
				guard, _ = table.Extend(guard, here)
			}
		}
		if allocations := testing.AllocsPerRun(3, loop); allocations != 0 {
			t.Errorf("%v allocations under %s", allocations, semantics)
		}
	}
}

// Either kind of cost, were it not constant, would keep this test from ending.
func TestRecastingAListIsConstantTime(t *testing.T) {
	const length = 100_000
	for _, semantics := range []semantics.Semantics{semantics.LazyD, semantics.LazyUD} {
		table := newTestTable(semantics)
		inc := testHost{}.Wrap(value.Unit, table.Own(types.Arrow(types.Int, types.Int)))
		ints, functions := repeated(length, value.Int(1)), repeated(length, inc)
		casts := map[*Cast]value.Value{
			labelled(table, "dyn", types.Dyn):                                        ints,
			labelled(table, "ints", types.List(types.Int)):                           ints,
			labelled(table, "wider", types.List(types.Union(types.Int, types.Fun))):  ints,
			labelled(table, "guards", types.List(types.Arrow(types.Dyn, types.Int))): functions,
		}
		for c, list := range casts {
			for range length {
				if _, err := table.Apply(c, list); err != nil {
					t.Fatal(err)
				}
			}
		}
	}
}

func TestDeepAndSharedValuesAreCastInLinearTime(t *testing.T) {
	table := newTestTable(semantics.LazyUD)
	self := types.Var("X")
	overlapping := types.Rec("X", types.Union(types.Nil, types.Tuple(self, types.Int), types.Tuple(self, types.Any)))
	tree := types.Rec("X", types.Union(types.Nil, types.Tuple(self, self), types.Arrow(types.Int, types.Int)))
	good, bad, shared := value.Nil, value.Unit, value.Nil
	for range 200_000 {
		good, bad, shared = value.Pair(good, value.True), value.Pair(bad, value.True), value.Pair(shared, shared)
	}
	if _, err := table.Apply(labelled(table, "bad", overlapping), bad); err == nil {
		t.Error("a value that ends in () passed")
	}
	for target, v := range map[*types.Type]value.Value{overlapping: good, tree: shared, types.Dyn: shared} {
		if result, err := table.Apply(labelled(table, "good", target), v); err != nil || !value.Same(result, v) {
			t.Errorf("to %s: %v", target, err)
		}
	}
}
