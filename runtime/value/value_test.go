package value

import (
	"errors"
	"math"
	"runtime"
	"strings"
	"testing"
	"unsafe"

	"seam/checker/types"
)

func record(names []string, values ...Value) Value {
	layout := NewLayout(names)
	r, fields := layout.New()
	for i, name := range names {
		fields[layout.Place(name)] = values[i]
	}
	return r
}

func cycle() Value {
	ref := Ref(types.Dyn, Unit)
	ref.Store().Items[0] = Pair(Int(1), ref)
	return ref
}

func count(n int) []Value {
	items := make([]Value, n)
	for i := range items {
		items[i] = Int(int64(i))
	}
	return items
}

var function = Function(unsafe.Pointer(new(int)))

func TestFormat(t *testing.T) {
	array, _ := new(Runtime).Array(types.Int, 2, Int(7))
	for want, v := range map[string]Value{
		"-3": Int(-3), "2.5": Float(2.5), "1.0": Float(1), "-0.0": Float(math.Copysign(0, -1)), "1e+21": Float(1e21),
		"nan": Float(math.NaN()), `"a\n\"é\u{0}"`: String("a\n\"é\x00"), `'\''`: Char('\''), "#ok": Tag("ok"),
		"(1, true)": Pair(Int(1), True), "[0, 1, 2]": List(count(3)), "(0, 1, 2)": Tuple(count(3)), "[]": Nil,
		"(1, (2, ()))": Pair(Int(1), Pair(Int(2), Unit)), "{x = 1, y = 2}": record([]string{"y", "x"}, Int(2), Int(1)),
		"ref (-1)": Ref(types.Int, Int(-1)), "[|7, 7|]": array, "ref (1, …)": cycle(), "<fun>": function,
	} {
		if got := v.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	got := Tuple([]Value{True, Char(' '), Float(0.5), Ref(types.Int, Int(1))}).Format(types.GriftNotation, Full)
	if want := `(tuple #t #\space 0.500000000 (box 1))`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestLargeValuesAreCutShort(t *testing.T) {
	tree, left, right := Unit, Unit, Unit
	for range 100_000 {
		tree, left, right = Tuple([]Value{tree, tree, tree}), Pair(left, Unit), Pair(Unit, right)
	}
	for _, v := range []Value{tree, left, right, List(count(100_000)), String(strings.Repeat("é", 100_000))} {
		if text := v.Format(types.SeamNotation, Brief); len(text) > 10*Brief || !strings.Contains(text, "…") {
			t.Errorf("%d bytes: %.80s", len(text), text)
		}
	}
}

func TestEqual(t *testing.T) {
	runtime.GC()
	remembered := List(count(2))
	remembered.SetMemo(9)
	for _, c := range []struct {
		a, b Value
		want bool
	}{
		{Int(1), Float(1), false},
		{Float(math.NaN()), Float(math.NaN()), false},
		{Tag("a"), Tag("a"), true},
		{String("a"), String("a"), true},
		{remembered, List(count(2)), true},
		{List(count(1_000_000)), List(count(1_000_000)), true},
		{Tuple(count(3)), Tuple(count(4)), false},
		{record([]string{"x"}, Unit), record([]string{"y"}, Unit), false},
		{record([]string{"x"}, Unit), record([]string{"x"}, Unit), true},
		{Pair(Int(1), function), Pair(Int(2), function), false},
		{cycle(), cycle(), true},
	} {
		if got, err := new(Runtime).Equal(c.a, c.b); got != c.want || err != nil {
			t.Errorf("%.40s = %.40s: got %v, %v", c.a, c.b, got, err)
		}
	}
	if _, err := new(Runtime).Equal(function, function); err == nil {
		t.Error("compared functions")
	}
}

func TestAnInterruptEndsAnEndlessComparison(t *testing.T) {
	tree := Unit
	for range 200 {
		tree = Pair(tree, tree)
	}
	stop := errors.New("stop")
	rt := &Runtime{OnInterrupt: func() error { return stop }}
	go rt.Interrupt()
	if _, err := rt.Equal(tree, tree); !errors.Is(err, stop) {
		t.Errorf("got %v", err)
	}
}

func TestTextIsIndexedByCodePoint(t *testing.T) {
	for _, unit := range []string{"ab", "aé😀"} {
		text := strings.Repeat(unit, 32)
		v, i := String(text), 0
		for offset := range text + "." {
			if got := v.TextOffset(i); got != offset {
				t.Fatalf("%s: code point %d is at %d, not %d", unit, i, offset, got)
			}
			i++
		}
		if v.TextLength() != i-1 {
			t.Errorf("%s: length %d", unit, v.TextLength())
		}
	}
}

func TestArraysHaveALimit(t *testing.T) {
	for _, length := range []int64{-1, 1 << 40, math.MaxInt64} {
		if _, err := new(Runtime).Array(types.Int, length, Unit); err == nil {
			t.Errorf("made an array of %d", length)
		}
	}
}
