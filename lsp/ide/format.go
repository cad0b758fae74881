package ide

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"seam/checker"
	"seam/checker/source"
	"seam/checker/syntax/format"
)

// Format gives the edits that lay a file out. They touch only the spaces that change, so that an editor keeps
// its cursor, marks and folds. Only Seam's own dialect has a layout.
func Format(f *checker.File) []Replacement {
	if !f.Dialect.Formatted || f.Standard || f.Len() > source.MaxSize {
		return nil
	}
	rest := f.String()
	wanted, _ := format.Source(rest) // an item that it cannot lay out is left as it is
	var edits []Replacement
	replace := func(length int, text string) {
		if start := f.Len() - len(rest); rest[:length] != text {
			edits = append(edits, Replacement{checker.Location{File: f, Range: checker.Range{Start: start, End: start + length}}, text})
		}
		rest, wanted = rest[length:], wanted[len(text):]
	}
	for rest != "" || wanted != "" {
		space, wantedSpace := leadingSpace(rest), leadingSpace(wanted)
		_, size := utf8.DecodeRuneInString(rest)
		switch {
		case space != "" || wantedSpace != "":
			replace(len(space), wantedSpace)
		case size > 0 && strings.HasPrefix(wanted, rest[:size]):
			replace(size, rest[:size])
		default:
			replace(len(rest), wanted)
		}
	}
	return edits
}

func leadingSpace(text string) string {
	return text[:len(text)-len(strings.TrimLeftFunc(text, unicode.IsSpace))]
}
