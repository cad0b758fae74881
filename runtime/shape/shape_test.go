package shape

import (
	"fmt"
	"testing"
	"unsafe"

	"seam/checker/types"
	"seam/runtime/value"
)

// A function here is only its own type.
func function(own *types.Type) value.Value { return value.Function(unsafe.Pointer(own)) }

func newTestTable(ud bool) *Table {
	return NewTable(ud, func(v value.Value) []*types.Type { return []*types.Type{(*types.Type)(v.Function())} })
}

func point(x, y value.Value) value.Value {
	record, fields := value.NewLayout([]string{"x", "y"}).New()
	fields[0], fields[1] = x, y
	return record
}

func field(name string, t *types.Type) *types.Type {
	return types.Record([]types.Field{{Name: name, Type: t}})
}

var (
	intToInt   = types.Arrow(types.Int, types.Int)
	boolToBool = types.Arrow(types.Bool, types.Bool)
	inc, one   = function(intToInt), value.Int(1)
)

func TestHolds(t *testing.T) {
	var tags []*types.Type
	for i := range 2 * fewTags {
		tags = append(tags, types.Tag(fmt.Sprint("t", i)))
	}
	for _, c := range []struct {
		t               *types.Type
		inside, outside value.Value
	}{
		{types.Minus(types.IntRange(1, 9), types.IntRange(4, 4)), value.Int(5), value.Int(4)},
		{types.True, value.True, value.False},
		{types.Negate(types.Tag("a")), value.Tag("b"), value.Tag("a")},
		{types.Union(tags...), value.Tag("t9"), value.Tag("t")},
		{types.Intersect(types.Dyn, types.Float), value.Float(1), one},
		{boolToBool, inc, one},
		{types.Negate(types.Fun), one, inc},
		{types.Union(types.Int, types.Minus(intToInt, intToInt)), one, inc},
		{types.Ref(types.Bool), value.Ref(types.Int, one), inc},
		{types.List(types.Int), value.List([]value.Value{one, one}), value.Pair(one, one)},
		{types.Negate(types.Tuple(types.Int, types.Int)), value.Tuple([]value.Value{one, one, one}), value.Pair(one, one)},
		{types.Minus(types.Negate(types.Tuple(types.Dyn, types.Int)), types.Int), value.Pair(one, one), one},
		{types.OpenTuple(3), value.Tuple(make([]value.Value, 4)), value.Pair(one, one)},
		{field("x", types.Int), point(one, inc), point(inc, one)},
		{types.Union(field("z", types.Any), types.Nil), value.Nil, point(one, one)},
		{types.Minus(field("x", types.Int), field("y", types.Int)), point(one, inc), point(one, one)},
	} {
		if s := newTestTable(false).Of(c.t); !s.Holds(c.inside) || s.Holds(c.outside) {
			t.Errorf("%s should hold %s and not %s", c.t, c.inside, c.outside)
		}
	}
}

func TestPartsAreTheUnionOfTheMatchingAlternatives(t *testing.T) {
	target := types.Union(types.Tuple(types.Int, intToInt), types.Tuple(types.Any, boolToBool), types.Tuple(types.Bool, types.Fun))
	s := newTestTable(false).Of(target)
	for first, want := range map[value.Value]string{one: "(Int -> Int) | (Bool -> Bool)", value.Unit: "Bool -> Bool", value.True: "Fun"} {
		if got := s.Parts(value.Pair(first, inc)).Shapes[1].Type.String(); got != want {
			t.Errorf("beside %s: got %s, want %s", first, got, want)
		}
	}
}

func TestGuards(t *testing.T) {
	for _, c := range []struct {
		current, target *types.Type
		d, ud           string
	}{
		{intToInt, types.Dyn, "", "? -> ?"},
		{intToInt, types.Fun, "", ""},
		{intToInt, types.Union(types.Int, boolToBool), "Bool -> Bool", "Bool -> Bool"},
		{types.Forall("a", intToInt), types.Dyn, "", "forall a. ?"},
		{types.Array(types.Int), types.Dyn, "", "Array(?)"},
		{types.Ref(types.Int), types.Union(types.Ref(types.Int), types.Ref(types.Bool)), "Ref(Int | Bool)", "Ref(Int | Bool)"},
	} {
		for ud, want := range map[bool]string{false: c.d, true: c.ud} {
			table, got := newTestTable(ud), ""
			if guard := table.Of(c.target).Guard(table.Of(c.current)); guard != nil {
				got = guard.Type.String()
			}
			if got != want {
				t.Errorf("%s to %s, UD %v: got %q, want %q", c.current, c.target, ud, got, want)
			}
		}
	}
}

func TestAnOverloadsResultFollowsItsArgument(t *testing.T) {
	overload := types.Intersect(boolToBool, types.Arrow(intToInt, types.Char), types.Arrow(boolToBool, types.String))
	signature := newTestTable(false).Of(overload).Signature()
	for arg, want := range map[value.Value]string{
		value.True: "Bool", inc: "Char", function(types.Arrow(types.Dyn, types.Dyn)): "Char | String",
	} {
		if got := signature.ResultFor(arg).Type.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
