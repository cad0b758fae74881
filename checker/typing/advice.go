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
	// onMismatch is also given the text of what needs the type, such as an operator.
	onMismatch(have, want *types.Type, subject string) string
}

type seamAdviser struct{}

// otherSpellings are names that users bring from other languages, with what Seam calls them.
var otherSpellings = map[string]string{
	"println": "print", "True": "true", "False": "false", "None": "#none", "Some": "(#some, ...)",
	"raise": `error "..."`, "land": "Int.logand a b", "lor": "Int.logor a b", "lxor": "Int.logxor a b", "lnot": "Int.lognot a",
	"lsl": "Int.shift_left a n", "asr": "Int.shift_right a n", "lsr": "Int.shift_right_logical a n",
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

func (seamAdviser) onMismatch(have, want *types.Type, subject string) string {
	h, w := have.Unfold(), want.Unfold()
	switch {
	case h.Kind() == w.Kind() && h.Kind() == types.KindRef && types.Fits(h.Parts()[0], w.Parts()[0]):
		return ": a reference keeps the type that it is made with, so write `ref (... : " + w.Parts()[0].String() + ")`"
	case h.Kind() == w.Kind() && h.Kind() == types.KindArray && types.Fits(h.Parts()[0], w.Parts()[0]):
		return ": an array keeps the type that it is made with, so write `Array.make[" + w.Parts()[0].String() + "]`"
	case h.Kind() == types.KindArrow && w.Kind() != types.KindArrow && types.Fits(h.Parts()[1], w):
		return ": is an argument missing?"
	case h.Kind() == types.KindRef && w.Kind() == types.KindBasic && types.Fits(h.Parts()[0], w):
		return ": is a `!` missing?"
	}
	return adviceOnOperand(h, subject)
}

// adviceOnOperand names the operator that does for this type what the written one does for another.
func adviceOnOperand(have *types.Type, written string) string {
	o := binaryOperators[written]
	switch {
	case have == types.Float && binaryOperators[written+"."].operand == types.Float:
		return ": floats have `" + written + ".`"
	case o.operand == types.Float && isWithin(have, types.Int):
		return ": integers have `" + strings.TrimSuffix(written, ".") + "`, and `float_of_int` converts"
	case have == types.String && written == "+":
		return ": `^` joins strings"
	case (have == types.String || have == types.Char) && o.result == types.Bool:
		return ": `compare` orders other values"
	}
	return ""
}
