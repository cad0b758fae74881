package value

import "unsafe"

// Equal compares by structure, left to right, and stores by their contents. It fails on reaching a function.
func (rt *Runtime) Equal(a, b Value) (bool, error) {
	if a.Is(KindString) && b.Is(KindString) {
		return a.Text() == b.Text(), nil
	}
	var room [8]comparison
	pending := room[:0]
	// Stores can be cyclic; two that are being compared already count as equal.
	var entered map[[2]unsafe.Pointer]bool
	for {
		parts, same, err := compareTops(a, b)
		if err != nil || !same {
			return false, err
		}
		if len(parts.left) > 0 && !a.HasParts() {
			key := [2]unsafe.Pointer{unsafe.Pointer(&parts.left[0]), unsafe.Pointer(&parts.right[0])}
			if entered == nil {
				entered = map[[2]unsafe.Pointer]bool{}
			}
			if entered[key] {
				parts = comparison{}
			}
			entered[key] = true
		}
		if len(parts.left) > 0 {
			if err := rt.Poll(); err != nil {
				return false, err
			}
			pending = append(pending, parts)
		}
		if len(pending) == 0 {
			return true, nil
		}
		next := &pending[len(pending)-1]
		a, b = next.left[0], next.right[0]
		if next.left, next.right = next.left[1:], next.right[1:]; len(next.left) == 0 {
			pending = pending[:len(pending)-1]
		}
	}
}

// comparison holds parts that are still to be compared, as many on each side.
type comparison struct{ left, right []Value }

func compareTops(a, b Value) (parts comparison, same bool, err error) {
	kind := a.Kind()
	switch {
	case kind == KindFunction || b.Is(KindFunction):
		return parts, false, Errorf("cannot compare functions")
	case kind != b.Kind():
		return parts, false, nil
	}
	switch kind {
	case KindFloat:
		return parts, a.Float() == b.Float(), nil
	case KindString:
		return parts, a.Text() == b.Text(), nil
	case KindTuple:
		return comparison{a.Parts(), b.Parts()}, a.Len() == b.Len(), nil
	case KindRecord:
		return comparison{a.Parts(), b.Parts()}, a.Layout().Equal(b.Layout()), nil
	case KindRef, KindArray:
		parts = comparison{a.Store().Items, b.Store().Items}
		return parts, len(parts.left) == len(parts.right), nil
	}
	return parts, a == b, nil
}
