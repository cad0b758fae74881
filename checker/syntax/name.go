package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// lambdas are letters that are never part of a name.
const lambdas = "λΛ𝜆𝛬"

// IsName reports whether text is exactly one name that a definition or a parameter could have.
func IsName(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	if !startsName(first) {
		return false
	}
	end, _ := nameEnd(text, 0)
	name := NormalName(text)
	_, reserved := keywords[name]
	return end == len(text) && !reserved && name != "_" && name != forallWord
}

// IsCapitalName reports whether text is a name that a type alias or a module could have.
func IsCapitalName(text string) bool { return IsName(text) && startsUpper(text) }

// Capitalized is a word with its first letter in upper case.
func Capitalized(word string) string {
	first, size := utf8.DecodeRuneInString(word)
	return string(unicode.ToUpper(first)) + word[size:]
}

// NormalName is the name that a spelling stands for: accents composed, invisible characters dropped.
func NormalName(spelling string) string {
	return norm.NFC.String(strings.Map(func(r rune) rune {
		if isInvisible(r) {
			return -1
		}
		return r
	}, spelling))
}

func startsUpper(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first) || unicode.IsTitle(first)
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isASCIILetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

func startsName(r rune) bool {
	if r < utf8.RuneSelf {
		return isASCIILetter(byte(r)) || r == '_'
	}
	return unicode.IsLetter(r) && !strings.ContainsRune(lambdas, r)
}

// continuesName also takes the subscripts and primes of x₁ and x′.
func continuesName(r rune) bool {
	return startsName(r) || r == '\'' || r == '′' || unicode.IsNumber(r) || unicode.IsMark(r)
}

// isInvisible holds for what takes no room: the byte-order mark, zero-width spaces and joiners, the
// soft hyphen, direction marks and variation selectors.
func isInvisible(r rune) bool {
	return r >= utf8.RuneSelf && unicode.In(r, unicode.Cf, unicode.Variation_Selector)
}

// nameEnd finds the end of the name at start, and says whether it is all ASCII.
func nameEnd(text string, start int) (end int, ascii bool) {
	end, ascii = start, true
	for i := start; i < len(text); {
		c := text[i]
		switch {
		case isASCIILetter(c) || isDigit(c) || c == '_' || c == '\'':
			i++
			end = i
		case c == '?':
			return i + 1, ascii
		case c < utf8.RuneSelf:
			return end, ascii
		default:
			r, size := utf8.DecodeRuneInString(text[i:])
			i += size
			if !isInvisible(r) {
				if !continuesName(r) {
					return end, ascii
				}
				end = i
			}
			ascii = false
		}
	}
	return end, ascii
}
