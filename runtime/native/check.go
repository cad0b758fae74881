package native

import "seam/runtime/value"

// checkNatives word the failures of programs and of the library.
var checkNatives = table{
	"error": func(_ *value.Runtime, args []value.Value) (value.Value, error) {
		return fail("%s", args[0].Text())
	},
	"excerpt": func(rt *value.Runtime, args []value.Value) (value.Value, error) {
		return value.String(excerpt(rt, args[0])), nil
	},
	"within": func(_ *value.Runtime, args []value.Value) (value.Value, error) {
		return value.Unit, within(args[0].Text(), args[1].Int(), args[2].Int(), args[3].Int())
	},
	"same_lengths": func(_ *value.Runtime, args []value.Value) (value.Value, error) {
		if args[0] != args[1] {
			return fail("the lengths %d and %d should be the same", args[0].Int(), args[1].Int())
		}
		return value.Unit, nil
	},
}

// within fails unless the count indices from start are all below length.
func within(function string, start, count, length int64) error {
	if start < 0 || count < 0 || start > length-count {
		return value.Errorf("%s: start %d and count %d are out of range for length %d", function, start, count, length)
	}
	return nil
}
