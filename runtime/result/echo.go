package result

import "seam/checker/types"

// echoes says, for each notation, how a term's value is printed after it has run. "" prints nothing.
// midLine says that the program has left a line of its output unfinished.
var echoes = map[types.Notation]func(r Result, t *types.Type, midLine bool) string{
	types.SeamNotation:  seamEcho,
	types.GriftNotation: griftEcho,
}

func seamEcho(r Result, _ *types.Type, _ bool) string {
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

// griftEcho takes a line of its own, since none of Grift's primitives ends one.
func griftEcho(r Result, t *types.Type, midLine bool) (line string) {
	if midLine {
		line = "\n"
	}
	t = t.Unfold()
	if name, opaque := griftOpaque[t.Kind()]; opaque {
		if t.IsMonotonic() {
			name = "M" + name[1:]
		}
		return line + name + " : ?"
	}
	return line + types.GriftNotation.Print(t) + " : " + r.Value
}
