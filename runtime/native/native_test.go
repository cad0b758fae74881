package native

import (
	"bufio"
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"seam/runtime/value"
)

// What the library's functions answer is tested in Seam, by the programs in testdata/run. These are the
// tests that a program cannot make.

func call(rt *value.Runtime, name string, args ...value.Value) (value.Value, error) {
	return Lookup(name)(rt, args)
}

func reading(input string) *value.Runtime {
	return &value.Runtime{Stdin: bufio.NewReader(strings.NewReader(input))}
}

func repeated(v value.Value, n int) value.Value {
	return value.List(slices.Repeat([]value.Value{v}, n))
}

func TestLargeResultsAskForMemoryFirst(t *testing.T) {
	const limit = 1 << 16
	half := value.String(strings.Repeat(",", limit/2+1))
	refused := errors.New("refused")
	for name, args := range map[string][]value.Value{
		"string_make":    {value.Int(limit / 2), value.Char('語')},
		"string_append":  {half, half},
		"string_concat":  {half, repeated(value.String(""), 3)},
		"string_split":   {value.Char(','), half},
		"string_escaped": {half},
		"string_to_list": {half},
		"read_line":      {value.Unit},
		"read_line_opt":  {value.Unit},
	} {
		rt := reading(strings.Repeat("x", 4*limit))
		rt.OnReserve = func(bytes int64) error {
			if bytes > limit {
				return refused
			}
			return nil
		}
		if _, err := call(rt, name, args...); !errors.Is(err, refused) {
			t.Errorf("%s: got %v, want the refusal", name, err)
		}
	}
}

func TestLongLoopsCanBeInterrupted(t *testing.T) {
	long := repeated(value.Unit, 2*pollGap)
	stopped := errors.New("stopped")
	for _, name := range []string{"list_rev_append", "compare", "read_line"} {
		rt := reading(strings.Repeat("x", 1<<20))
		rt.OnInterrupt = func() error { return stopped }
		rt.Interrupt()
		if _, err := call(rt, name, long, long); !errors.Is(err, stopped) {
			t.Errorf("%s: got %v, want the interruption", name, err)
		}
	}
}

func TestReadLine(t *testing.T) {
	long := strings.Repeat("é", 10000)
	rt := reading("one\r\n\n" + long + "\nbad \xff\nlast")
	for _, want := range []string{"one", "", long, "bad \uFFFD", "last"} {
		if line, err := call(rt, "read_line", value.Unit); err != nil || line.Text() != want {
			t.Fatalf("got %v, %v; want %q", line, err, want)
		}
	}
	if _, err := call(rt, "read_line", value.Unit); err == nil || err.Error() != "read_line: the input has ended" {
		t.Errorf("at the end, read_line fails with %v", err)
	}
	if line, err := call(rt, "read_line_opt", value.Unit); err != nil || line != none {
		t.Errorf("at the end, read_line_opt gives %v, %v", line, err)
	}
}

func TestFinishingAListAllocatesNothing(t *testing.T) {
	args := []value.Value{value.List([]value.Value{value.Int(1), value.Int(2), value.Int(3)}), value.Nil}
	// AllocsPerRun adds one run, so the list is turned an odd number of times.
	allocations := testing.AllocsPerRun(2, func() { args[0], _ = listFinish(nil, args) })
	if got := args[0].String(); allocations != 0 || got != "[3, 2, 1]" {
		t.Errorf("got %s with %v allocations", got, allocations)
	}
}

func TestStringsAgreeWithRunes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		letter := rapid.SampledFrom([]rune("ab é語😀"))
		runes := rapid.SliceOfN(letter, 0, 100).Draw(t, "runes")
		start := rapid.IntRange(0, len(runes)).Draw(t, "start")
		count := rapid.IntRange(0, len(runes)-start).Draw(t, "count")
		sought := letter.Draw(t, "sought")
		expect := func(want value.Value, name string, args ...value.Value) {
			got, err := call(&value.Runtime{}, name, append([]value.Value{value.String(string(runes))}, args...)...)
			if err != nil || got.String() != want.String() {
				t.Fatalf("%s: got %v, %v; want %v", name, got, err, want)
			}
		}
		first, last := none, none
		for i, r := range runes {
			expect(value.Char(r), "string_get", integer(i))
			switch {
			case r == sought && i < start:
				last = some(integer(i))
			case r == sought && first == none:
				first = some(integer(i))
			}
		}
		expect(value.String(string(runes[start:start+count])), "string_sub", integer(start), integer(count))
		expect(first, "string_index", integer(start), value.Char(sought))
		expect(last, "string_rindex", integer(start-1), value.Char(sought))
	})
}
