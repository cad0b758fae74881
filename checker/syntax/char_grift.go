package syntax

import (
	"fmt"
	"unicode"
)

var griftCharNames = map[Char]string{
	0: "nul", '\b': "backspace", '\t': "tab", '\n': "newline", '\v': "vtab", '\f': "page", '\r': "return",
	' ': "space", 0x7f: "rubout",
}

// InGrift writes the character as a Grift program does.
func (c Char) InGrift() string {
	switch {
	case griftCharNames[c] != "":
		return `#\` + griftCharNames[c]
	case !unicode.IsGraphic(rune(c)):
		return fmt.Sprintf(`#\u%04X`, rune(c))
	}
	return `#\` + string(rune(c))
}
