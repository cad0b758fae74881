package witness

import (
	"fmt"
	"slices"
	"strings"

	"seam/checker/syntax"
	"seam/checker/types"
	"seam/runtime/value"
)

// writer writes inputs as the source of one language. What it gives for a value can stand as an argument.
type writer interface {
	use(in *input, subject string) string
}

func literal(c syntax.Constant, notation types.Notation) string {
	return value.OfConstant(c).Format(notation, value.Full)
}

// parameter names that of a function which is inside so many others.
func parameter(depth int) string {
	if names := "xyzuvw"; depth < len(names) {
		return names[depth : depth+1]
	}
	return fmt.Sprint("x", depth)
}

type seamWriter struct{ depth int }

// bare leaves out the brackets that only an argument needs.
func (w seamWriter) bare(in *input) string {
	switch in.form {
	case tuple:
		if items, isList := in.items(); isList {
			return "[" + w.list(items) + "]"
		}
		return "(" + w.list(in.parts) + ")"
	case fields:
		var texts []string
		for i, field := range in.shape.Fields() {
			texts = append(texts, field.Name+" = "+w.bare(in.parts[i]))
		}
		return "{" + strings.Join(texts, ", ") + "}"
	case store:
		if in.isArray() {
			return "[|" + w.list(in.parts) + "|]"
		}
		return "ref " + w.value(in.parts[0])
	case generic:
		return fmt.Sprintf("fun[%s] -> %s", in.shape.Name(), w.bare(in.parts[0]))
	case function:
		return w.function(in)
	default:
		return literal(in.value, types.SeamNotation)
	}
}

func (w seamWriter) value(in *input) string {
	text := w.bare(in)
	if text[0] == '-' || in.form > fields && !in.isArray() {
		return "(" + text + ")"
	}
	return text
}

func (w seamWriter) list(items []*input) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = w.bare(item)
	}
	return strings.Join(texts, ", ")
}

// items are those of a list.
func (in *input) items() (items []*input, isList bool) {
	for ; in.form == tuple && len(in.parts) == 2; in = in.parts[1] {
		items = append(items, in.parts[0])
	}
	return items, in.value == syntax.Nil{}
}

func (in *input) usesArgument() bool {
	return in.parts[usePart].form != stop || len(in.parts) > firstCase
}

func (w seamWriter) function(in *input) string {
	name, inner := "_", w
	if in.usesArgument() {
		name, inner.depth = parameter(w.depth), w.depth+1
	}
	var body strings.Builder
	if use := in.parts[usePart]; use.form != stop {
		fmt.Fprintf(&body, "let _ = %s in ", inner.use(use, name))
	}
	for pair := range slices.Chunk(in.parts[firstCase:], 2) {
		fmt.Fprintf(&body, "if %s = %s then %s else ", name, inner.value(pair[0]), inner.value(pair[1]))
	}
	param := fmt.Sprintf("(%s : %s)", name, in.shape.Parts()[0])
	if in.shape.Parts()[0] == types.Unit && name == "_" {
		param = "()"
	}
	return fmt.Sprintf("fun %s -> %s%s", param, &body, inner.bare(in.parts[resultPart]))
}

func (w seamWriter) use(in *input, e string) string {
	for atom := e; in.form != stop; in = in.parts[len(in.parts)-1] {
		isArray, isAtom := in.shape.Kind() == types.KindArray, false
		switch {
		case in.form == call:
			e += " " + w.value(in.parts[0])
		case in.form == instantiate:
			e, isAtom = fmt.Sprintf("%s[%s]", atom, in.shape), true
		case in.form == choose && in.shape.Kind() == types.KindRecord:
			e, isAtom = atom+"."+in.shape.Fields()[in.index].Name, true
		case in.form == choose:
			names := slices.Repeat([]string{"_"}, len(in.shape.Parts()))
			names[in.index] = "part"
			e, isAtom = fmt.Sprintf("(let (%s) = %s in part)", strings.Join(names, ", "), e), true
		case in.form == read && isArray:
			e, isAtom = atom+".(0)", true
		case in.form == read:
			e = "!" + atom
		case isArray:
			e = atom + ".(0) <- " + w.value(in.parts[0])
		default:
			e = atom + " := " + w.value(in.parts[0])
		}
		if atom = e; !isAtom {
			atom = "(" + e + ")"
		}
	}
	return e
}

type griftWriter struct{ depth int }

func (w griftWriter) value(in *input) string {
	var parts []string
	if in.form != function {
		for _, part := range in.parts {
			parts = append(parts, w.value(part))
		}
	}
	switch {
	case in.form == function:
		return w.function(in)
	case in.form == tuple:
		return "(" + strings.Join(append([]string{"tuple"}, parts...), " ") + ")"
	case in.isArray():
		return w.vector(in, parts)
	case in.form == store:
		return fmt.Sprintf("(%sbox %s)", prefix(in.shape), parts[0])
	}
	if x, isFloat := in.value.(float64); isFloat {
		return literal(x, types.SeamNotation) // Grift's own way has only nine decimals
	}
	return literal(in.value, types.GriftNotation)
}

// prefix starts the name of each form for a type of stores.
func prefix(t *types.Type) string {
	if t.IsMonotonic() {
		return "m"
	}
	return ""
}

func (w griftWriter) vector(in *input, items []string) string {
	m := prefix(in.shape)
	if len(items) == 0 {
		filler := newMaker(true).simplest(in.shape.Parts()[0])
		return fmt.Sprintf("(%svector 0 %s)", m, w.value(filler))
	}
	made, sets := fmt.Sprintf("(%svector %d %s)", m, len(items), items[0]), ""
	for i, item := range items {
		if item != items[0] {
			sets += fmt.Sprintf("(%svector-set! v %d %s) ", m, i, item)
		}
	}
	if sets == "" {
		return made
	}
	return fmt.Sprintf("(let ([v %s]) %sv)", made, sets)
}

func (w griftWriter) function(in *input) string {
	params, _ := in.shape.Signature()
	var formals []string
	for i, param := range params {
		formals = append(formals, fmt.Sprintf("[%s : %s]", parameter(w.depth+i), types.GriftNotation.Print(param)))
	}
	name, inner := parameter(w.depth), griftWriter{w.depth + len(params)}
	body := inner.value(in.parts[resultPart])
	for i := len(in.parts) - 2; i >= firstCase; i -= 2 {
		test := fmt.Sprintf("(= %s %s)", name, inner.value(in.parts[i]))
		switch c := in.parts[i].value.(type) {
		case float64:
			test = "(fl" + test[1:]
		case syntax.Char:
			test = fmt.Sprintf("(= (char->int %s) %d)", name, c)
		case bool:
			if test = name; !c {
				test = "(not " + name + ")"
			}
		}
		body = fmt.Sprintf("(if %s %s %s)", test, inner.value(in.parts[i+1]), body)
	}
	if use := in.parts[usePart]; use.form != stop {
		body = inner.use(use, name) + " " + body
	}
	return fmt.Sprintf("(lambda (%s) %s)", strings.Join(formals, " "), body)
}

func (w griftWriter) use(in *input, e string) string {
	for in.form != stop {
		m, isArray := prefix(in.shape), in.shape.Kind() == types.KindArray
		switch {
		case in.form == call:
			e = "(" + e
			for i := range in.shape.Arity() {
				if i > 0 {
					in = in.parts[1]
				}
				if in.form != call {
					return e + ")"
				}
				e += " " + w.value(in.parts[0])
			}
			e += ")"
		case in.form == choose:
			e = fmt.Sprintf("(tuple-proj %s %d)", e, in.index)
		case in.form == read && isArray:
			e = fmt.Sprintf("(%svector-ref %s 0)", m, e)
		case in.form == read:
			e = fmt.Sprintf("(%sunbox %s)", m, e)
		case isArray:
			e = fmt.Sprintf("(%svector-set! %s 0 %s)", m, e, w.value(in.parts[0]))
		default:
			e = fmt.Sprintf("(%sbox-set! %s %s)", m, e, w.value(in.parts[0]))
		}
		in = in.parts[len(in.parts)-1]
	}
	return e
}
