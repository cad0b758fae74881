package checker

import (
	"path/filepath"
	"strings"

	"seam/checker/buffer"
	"seam/checker/grift"
	"seam/checker/syntax"
	"seam/checker/typing"
)

// Dialect is a language that the workspace can read.
type Dialect struct {
	*typing.Dialect
	// Language is the editors' language id and, after a dot, the extension of the files.
	Language string
	// ReadItem reads the first item of a text.
	ReadItem buffer.Reader
	// IsName reports whether a text is exactly one name that a program could define.
	IsName   func(text string) bool
	Keywords []string
	// Modules says that its files see the prelude and the standard modules, and can be imported.
	Modules bool
	// Ascription is the format of one, from an expression and a type.
	Ascription string
	// Function is the format of one, from its parameters and its body, and Parameter that of a name with its type.
	// Group is the format of an expression in brackets that mean nothing.
	Function, Parameter, Group string
	// Guardable names, for a sentence, the kinds of value that a guard wraps.
	Guardable string
	// Bracketed says that every compound expression has brackets of its own, which show where it starts and ends.
	Bracketed bool
	// InlineRecursion says that a recursive type can be written without declaring a name for it.
	InlineRecursion bool
	// Formatted says that `seam fmt` has a layout for it.
	Formatted bool
}

// Seam is the default dialect.
var Seam = &Dialect{
	Dialect: typing.Seam, Language: "seam", Modules: true, Ascription: "(%s : %s)", Formatted: true,
	Function: "fun %s -> (%s)", Parameter: "(%s : %s)", Group: "(%s)",
	Guardable: "a function, reference or array",
	ReadItem:  syntax.Shadowed.ReadItem, IsName: syntax.IsName, Keywords: syntax.Keywords(),
}

// Grift is the language of the research compiler of that name.
var Grift = &Dialect{
	Dialect: typing.Grift, Language: "grift", Ascription: "(: %s %s)", Bracketed: true, InlineRecursion: true,
	Function: "(lambda (%s) %s)", Parameter: "[%s : %s]", Group: "(let () %s)",
	Guardable: "a function, box or vector",
	ReadItem:  func(_ syntax.Shadowed, rest string) *syntax.Item { return grift.ReadItem(rest) },
	IsName:    grift.IsName, Keywords: grift.Keywords(),
}

var dialects = []*Dialect{Seam, Grift}

// DialectOf chooses by the extension of name, or else by a language id, which may be empty.
func DialectOf(name, language string) *Dialect {
	for _, d := range []*Dialect{dialectCalled(extension(name)), dialectCalled(language)} {
		if d != nil {
			return d
		}
	}
	return Seam
}

// IsSource reports whether path has the extension of a dialect.
func IsSource(path string) bool { return dialectCalled(extension(path)) != nil }

func extension(path string) string { return strings.TrimPrefix(filepath.Ext(path), ".") }

func dialectCalled(language string) *Dialect {
	for _, d := range dialects {
		if strings.EqualFold(d.Language, language) {
			return d
		}
	}
	return nil
}
