package native

import "seam/runtime/value"

const (
	pairSize = 2 * value.Size
	// pollGap is how many elements a native goes through between two polls.
	pollGap = 1 << 16
)

var listNatives = table{
	"list_length":     unary(func(list value.Value) value.Value { return integer(listLength(list)) }),
	"list_drop":       listDrop,
	"list_rev_append": listRevAppend,
	"list_finish":     listFinish,
}

func listLength(list value.Value) int {
	length := 0
	for ; list != value.Nil; list = list.Part(1) {
		length++
	}
	return length
}

func listDrop(_ *value.Runtime, args []value.Value) (value.Value, error) {
	list := args[1]
	for n := args[0].Int(); n > 0 && list != value.Nil; n-- {
		list = list.Part(1)
	}
	return list, nil
}

func listRevAppend(rt *value.Runtime, args []value.Value) (value.Value, error) {
	result := args[1]
	for list, count := args[0], 1; list != value.Nil; list, count = list.Part(1), count+1 {
		if count%pollGap == 0 {
			if err := rt.Poll(); err != nil {
				return value.Unit, err
			}
		}
		result = rt.Cells.Pair(list.Part(0), result)
	}
	return result, nil
}

// listFinish is listRevAppend in place. The library calls it only on pairs that it has just made, and that
// no program has seen.
func listFinish(_ *value.Runtime, args []value.Value) (value.Value, error) {
	list, result := args[0], args[1]
	for list != value.Nil {
		tail := &list.Parts()[1]
		list.SetMemo(0)
		list, *tail, result = *tail, result, list
	}
	return result, nil
}
