package typing

import "seam/checker/types"

type griftAdviser struct{}

// schemeSpellings are names that users bring from Scheme, with what Grift calls them.
var schemeSpellings = map[string]string{
	"true": "#t", "false": "#f", "λ": "lambda", "/": "%/", "remainder": "%%", "set-box!": "box-set!",
	"sqrt": "flsqrt", "display": "print-int", "newline": `(display-char #\newline)`,
	"char->integer": "char->int", "integer->char": "int->char", "exact->inexact": "int->float",
}

func (griftAdviser) onName(c *checker, name string) string {
	switch {
	case c.defining[name]:
		return ": a function sees itself only in `letrec`, or as `(define (" + name + " ...) ...)`"
	case schemeSpellings[name] != "":
		return ": write `" + schemeSpellings[name] + "`"
	}
	return ""
}

func (griftAdviser) onType(name string) string {
	if name == "?" || name == "Any" {
		return ": write `Dyn`"
	}
	return ""
}

func (griftAdviser) onMismatch(have, want *types.Type, _ string) string {
	switch have, want = have.Unfold(), want.Unfold(); {
	case have.Kind() == want.Kind() && have.IsMonotonic() != want.IsMonotonic():
		return ": a guarded store and a monotonic one are not consistent"
	case have == types.Float && want == types.Int:
		return ": `float->int` converts, and the primitives for floats start with `fl`"
	case want == types.Float && isWithin(have, types.Int):
		return ": `int->float` converts, and a constant is written as `1.0`"
	}
	return ""
}
