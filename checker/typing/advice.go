package typing

import (
	"slices"
	"strings"

	"seam/checker/syntax"
	"seam/checker/types"
)

// adviser ends the message of an error with what a user of the dialect should write instead, or with "".
type adviser interface {
	// onName and onType are for what is not defined.
	onName(c *checker, name string) string
	onType(name string) string
	onMismatch(have, want *types.Type) string
}

type seamAdviser struct{}

// otherSpellings are names that users bring from other languages, with what Seam calls them.
var otherSpellings = map[string]string{
	"println": "print", "True": "true", "False": "false", "None": "#none", "Some": "(#some, ...)",
}

func (seamAdviser) onName(c *checker, name string) string {
	switch {
	case c.defining[name]:
		return ": a definition sees itself only with `let rec`"
	case otherSpellings[name] != "":
		return ": write `" + otherSpellings[name] + "`"
	case syntax.IsCapitalName(name) && !c.env.HasModule(name):
		return guessTag + "`#" + name + "`"
	}
	return ""
}

// adviceOnType ends the message about a type that is not defined.
func (c *checker) adviceOnType(name string) string {
	if i := slices.IndexFunc(c.dialect.TypeNames, func(known string) bool { return strings.EqualFold(known, name) }); i >= 0 {
		return ": write `" + c.dialect.TypeNames[i] + "`"
	}
	return c.dialect.advice.onType(name)
}

func (seamAdviser) onType(name string) string {
	if advice := adviceOnOtherType(name); advice != "" {
		return advice
	}
	if !syntax.IsCapitalName(name) {
		return guessTypeVariable + "as in `let f[" + name + "] ...` or `forall " + name + ". ...`"
	}
	return ""
}

func (seamAdviser) onMismatch(have, want *types.Type) string {
	h, w := have.Unfold(), want.Unfold()
	switch {
	case h.Kind() == w.Kind() && h.Kind() == types.KindRef && types.Fits(h.Parts()[0], w.Parts()[0]):
		return ": a reference keeps the type that it is made with, so write `ref (... : " + w.Parts()[0].String() + ")`"
	case h.Kind() == w.Kind() && h.Kind() == types.KindArray && types.Fits(h.Parts()[0], w.Parts()[0]):
		return ": an array keeps the type that it is made with, so write `Array.make[" + w.Parts()[0].String() + "]`"
	case h.Kind() == types.KindArrow && w.Kind() != types.KindArrow && types.Fits(h.Parts()[1], w):
		return ": is an argument missing?"
	}
	return ""
}
