package runtime

import "seam/checker/types"

// echoes says, for each notation, how a term's value is printed after it has run. "" prints nothing.
var echoes = map[types.Notation]func(r Result, t *types.Type) string{
	types.SeamNotation:  seamEcho,
	types.GriftNotation: griftEcho,
}

func seamEcho(r Result, _ *types.Type) string {
	if r.Value == "()" {
		return ""
	}
	return r.Value + " : " + r.Type
}

// griftOpaque names the kinds of type whose values Grift does not print.
var griftOpaque = map[types.Kind]string{
	types.KindDyn:   "Dynamic",
	types.KindArrow: "Function",
	types.KindTuple: "Tuple",
	types.KindRef:   "GReference",
	types.KindArray: "GVector",
}

func griftEcho(r Result, t *types.Type) string {
	t = t.Unfold()
	if name, opaque := griftOpaque[t.Kind()]; opaque {
		return name + " : ?"
	}
	return types.GriftNotation.Print(t) + " : " + r.Value
}
