package typing

import (
	"slices"
	"strings"

	"seam/checker/syntax"
	"seam/checker/types"
)

// otherSpellings are names that users bring from other languages, with what Seam calls them.
var otherSpellings = map[string]string{
	"println": "print", "True": "true", "False": "false", "None": "#none", "Some": "(#some, ...)",
}

// adviceOnName ends the message about a name that is not defined.
func (c *checker) adviceOnName(name syntax.Ident) string {
	if c.dialect.Notation != types.SeamNotation {
		return ""
	}
	switch {
	case c.defining[name.Name]:
		return ": a definition sees itself only with `let rec`"
	case otherSpellings[name.Name] != "":
		return ": write `" + otherSpellings[name.Name] + "`"
	case syntax.IsCapitalName(name.Name) && !c.env.HasModule(name.Name):
		return ": a tag is written `#" + name.Name + "`"
	}
	return ""
}

// adviceOnType ends the message about a type that is not defined.
func (c *checker) adviceOnType(name string) string {
	if i := slices.IndexFunc(c.dialect.TypeNames, func(known string) bool { return strings.EqualFold(known, name) }); i >= 0 {
		return ": write `" + c.dialect.TypeNames[i] + "`"
	}
	if c.dialect.Notation == types.SeamNotation && !syntax.IsCapitalName(name) {
		return ": a type variable needs a binder, as in `let f[" + name + "] ...` or `forall " + name + ". ...`"
	}
	return ""
}

// adviceOnStore ends the message about a write to a store that was made with a tag, and so holds only that.
func adviceOnStore(element *types.Type) string {
	if tags, _ := element.Tags(); len(tags) != 1 || element != types.Tag(tags[0]) {
		return ""
	}
	return ": to make room for more, start it with `(" + element.String() + " : ?)` or with a wider type"
}

// adviceOnMismatch ends the message about a type that does not fit.
func (c *checker) adviceOnMismatch(have, want *types.Type) string {
	if c.dialect.Notation != types.SeamNotation {
		return ""
	}
	h, w := have.Unfold(), want.Unfold()
	switch {
	case h.Kind() == w.Kind() && h.Kind() == types.KindRef && types.Fits(h.Parts()[0], w.Parts()[0]):
		return ": a reference keeps the type that it is made with, so write `ref (... : " + w.Parts()[0].String() + ")`"
	case h.Kind() == w.Kind() && h.Kind() == types.KindArray && types.Fits(h.Parts()[0], w.Parts()[0]):
		return ": an array keeps the type that it is made with, so write `Array.make[" + w.Parts()[0].String() + "]`"
	case h.Kind() == types.KindArrow && w.Kind() != types.KindArrow && types.Fits(h.Parts()[1], w):
		return ": is an argument missing?"
	case have != types.Any && types.Testable(have) && types.Testable(want) && types.Overlap(have, want):
		if example := types.Example(types.Minus(have, want)); example != "" && example != "_" {
			return ", which does not hold `" + example + "`"
		}
	}
	return ""
}
