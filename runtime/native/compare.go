package native

import (
	"cmp"
	"slices"

	"seam/runtime/value"
)

var compareNatives = table{"compare": compare}

// ranks orders values of different kinds. [] is below a tuple, so that a list comes before its extensions.
var ranks = map[value.Kind]int{
	value.KindUnit: 1, value.KindBool: 2, value.KindInt: 3, value.KindFloat: 4, value.KindChar: 5,
	value.KindString: 6, value.KindTag: 7, value.KindNil: 8, value.KindTuple: 9, value.KindRecord: 10,
}

// compare orders two values part by part, left to right. It keeps its own stack, since values nest deeply.
func compare(rt *value.Runtime, args []value.Value) (value.Value, error) {
	var room [4][2][]value.Value
	pending, left, right := room[:0], args[:1], args[1:]
	for len(left) > 0 || len(pending) > 0 {
		if last := len(pending) - 1; len(left) == 0 {
			pending, left, right = pending[:last], pending[last][0], pending[last][1]
		}
		a, b := left[0], right[0]
		if sign, err := compareTops(a, b); sign != 0 || err != nil {
			return integer(sign), err
		}
		if left, right = left[1:], right[1:]; !a.HasParts() {
			continue
		}
		if err := rt.Poll(); err != nil {
			return value.Unit, err
		}
		if len(left) > 0 {
			pending = append(pending, [2][]value.Value{left, right})
		}
		left, right = a.Parts(), b.Parts()
	}
	return integer(0), nil
}

// compareTops orders two values by all but their parts.
func compareTops(a, b value.Value) (int, error) {
	if a.Kind() == b.Kind() {
		switch a.Kind() {
		case value.KindInt:
			return cmp.Compare(a.Int(), b.Int()), nil
		case value.KindFloat:
			return cmp.Compare(a.Float(), b.Float()), nil
		case value.KindBool:
			return cmp.Compare(bit(a.Bool()), bit(b.Bool())), nil
		case value.KindChar:
			return cmp.Compare(a.Char(), b.Char()), nil
		case value.KindString:
			return cmp.Compare(a.Text(), b.Text()), nil
		case value.KindTag:
			return cmp.Compare(a.Tag(), b.Tag()), nil
		case value.KindTuple:
			return cmp.Compare(a.Len(), b.Len()), nil
		case value.KindRecord:
			return slices.Compare(a.Layout().Names(), b.Layout().Names()), nil
		}
	}
	left, right := ranks[a.Kind()], ranks[b.Kind()]
	if left == 0 || right == 0 {
		return 0, value.Errorf("functions, references and arrays have no order")
	}
	return cmp.Compare(left, right), nil
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}
