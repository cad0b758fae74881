package value

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"seam/checker/syntax"
	"seam/checker/types"
)

// style is how one notation writes values.
type style struct {
	constant       func(Value) string
	lists          bool // pairs that end in [] are written as a list
	tuples, arrays brackets
	refs           func(ref Value) brackets
	anArray        string // in a message
}

type brackets struct{ open, between, close string }

var styles = [...]style{
	types.SeamNotation: {
		constant: seamConstant, lists: true, refs: seamRef, anArray: "an array",
		tuples: brackets{"(", ", ", ")"}, arrays: brackets{"[|", ", ", "|]"},
	},
	types.GriftNotation: {
		constant: griftConstant, refs: griftRef,
		tuples: brackets{"(tuple ", " ", ")"}, arrays: brackets{"#(", " ", ")"}, anArray: "a vector",
	},
}

func griftRef(ref Value) brackets {
	if ref.IsMonotonic() {
		return brackets{"(mbox ", "", ")"}
	}
	return brackets{"(box ", "", ")"}
}

func seamRef(ref Value) brackets {
	content := ref.Store().Items[0]
	if content.Is(KindRef) || content.IsInt() && content.Int() < 0 || content.IsFloat() && math.Signbit(content.Float()) {
		return brackets{"ref (", "", ")"}
	}
	return brackets{open: "ref "}
}

func seamConstant(v Value) string {
	switch v.Kind() {
	case KindInt:
		return strconv.FormatInt(v.Int(), 10)
	case KindFloat:
		return seamFloat(v.Float())
	case KindBool:
		return strconv.FormatBool(v.Bool())
	case KindNil:
		return "[]"
	case KindChar:
		return quote(string(v.Char()), '\'', Brief)
	case KindTag:
		return "#" + v.Tag()
	case KindFunction:
		return "<fun>"
	}
	return "()"
}

// seamFloat has the fewest digits that read back as x, and never looks like an integer.
func seamFloat(x float64) string {
	switch size := math.Abs(x); {
	case math.IsNaN(x):
		return "nan"
	case math.IsInf(x, 1):
		return "inf"
	case math.IsInf(x, -1):
		return "-inf"
	case size >= 1e21 || size < 1e-6 && size != 0:
		return strconv.FormatFloat(x, 'e', -1, 64)
	case x == math.Trunc(x):
		return strconv.FormatFloat(x, 'f', -1, 64) + ".0"
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

var escapes = map[rune]string{'\n': `\n`, '\t': `\t`, '\r': `\r`, '\\': `\\`}

func quote(text string, mark rune, length int) string {
	var quoted strings.Builder
	quoted.WriteRune(mark)
	for _, r := range text {
		if quoted.Len() >= length {
			quoted.WriteString("…")
			break
		}
		switch {
		case r == mark:
			quoted.WriteString(`\` + string(r))
		case escapes[r] != "":
			quoted.WriteString(escapes[r])
		case !unicode.IsGraphic(r):
			fmt.Fprintf(&quoted, `\u{%x}`, r)
		default:
			quoted.WriteRune(r)
		}
	}
	quoted.WriteRune(mark)
	return quoted.String()
}

func griftConstant(v Value) string {
	switch {
	case v == True:
		return "#t"
	case v == False:
		return "#f"
	case v.IsFloat() && !math.IsInf(v.Float(), 0) && !math.IsNaN(v.Float()):
		return strconv.FormatFloat(v.Float(), 'f', 9, 64)
	case v.Is(KindChar):
		return syntax.Char(v.Char()).InGrift()
	case v.Is(KindFunction):
		return "#<procedure>"
	}
	return seamConstant(v)
}
