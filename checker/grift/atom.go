package grift

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"seam/checker/syntax"
)

// IsName reports whether text is exactly one name that a program could define.
func IsName(text string) bool {
	if text == "" || spanOf(text, isWordPart) < len(text) {
		return false
	}
	name, _, _ := readAtom(text)
	return name != "" && name != ":"
}

var booleans = map[string]bool{"#t": true, "#true": true, "#T": true, "#f": false, "#false": false, "#F": false}

// readAtom gives a name, a constant or a problem.
func readAtom(text string) (name string, value syntax.Constant, problem string) {
	if truth, ok := booleans[text]; ok {
		return "", truth, ""
	}
	if char, ok := strings.CutPrefix(text, `#\`); ok {
		if r, ok := readChar(char); ok {
			return "", syntax.Char(r), ""
		}
		return "", nil, quote(text) + " is not a character: write one such as `#\\a`, `#\\space` or `#\\u3bb`"
	}
	if text[0] == '"' {
		return "", readString(text), ""
	}
	if number, problem := readNumber(text); number != nil || problem != "" {
		return "", number, problem
	}
	if problem := problemOfName(text); problem != "" {
		return "", nil, problem
	}
	return norm.NFC.String(text), nil, ""
}

func problemOfName(text string) string {
	switch {
	case strings.ContainsAny(text, "“”"):
		return "these are curly quotes: type `\"`"
	case strings.ContainsAny(text[:1], "'`,"):
		return "Grift has no quotation"
	case text[0] == '#' || text == ".":
		return quote(text) + " is neither a name nor a constant"
	}
	for _, r := range text {
		if !unicode.IsGraphic(r) || r == utf8.RuneError {
			return fmt.Sprintf("the character %U cannot stand in a program", r)
		}
	}
	return ""
}

var charNames = map[string]rune{
	"nul": 0, "null": 0, "backspace": '\b', "tab": '\t', "newline": '\n', "linefeed": '\n', "vtab": '\v',
	"page": '\f', "return": '\r', "space": ' ', "rubout": 0x7f, "delete": 0x7f,
}

// readChar reads what follows `#\`.
func readChar(text string) (rune, bool) {
	if r, size := utf8.DecodeRuneInString(text); size == len(text) {
		return r, r != utf8.RuneError || size > 1
	}
	if r, ok := charNames[strings.ToLower(text)]; ok {
		return r, true
	}
	if text[0] == 'u' || text[0] == 'U' {
		code, err := strconv.ParseUint(text[1:], 16, 21)
		return rune(code), err == nil && utf8.ValidRune(rune(code))
	}
	code, err := strconv.ParseUint(text, 8, 8)
	return rune(code), err == nil && len(text) == 3
}

// readString keeps an escape that it does not know as it is written, since a string is only ever a label.
func readString(text string) string {
	if unquoted, err := strconv.Unquote(text); err == nil {
		return unquoted
	}
	return strings.TrimSuffix(text[1:], `"`)
}

var (
	decimal  = regexp.MustCompile(`^[+-]?(\d+\.?\d*|\.\d+)([edfsl][+-]?\d+)?$`)
	fraction = regexp.MustCompile(`^([+-]?(\d+))/(\d+)$`)
	exponent = strings.NewReplacer("d", "e", "f", "e", "s", "e", "l", "e")

	radixes       = map[string]int{"#b": 2, "#o": 8, "#d": 10, "#x": 16}
	specialFloats = map[string]float64{"+inf.0": math.Inf(1), "-inf.0": math.Inf(-1), "+nan.0": math.NaN(), "-nan.0": math.NaN()}
)

// maxFractionDigits bounds each side of a fraction. As a count in the pattern it would slow every start-up.
const maxFractionDigits = 400

// readNumber gives neither a value nor a problem for what is not written as a number.
func readNumber(written string) (value syntax.Constant, problem string) {
	if !strings.Contains("0123456789+-.#", written[:1]) {
		return nil, ""
	}
	text, inexact := strings.CutPrefix(strings.ToLower(written), "#i")
	radix := 10
	if other := radixes[text[:min(2, len(text))]]; other != 0 {
		text, radix = text[2:], other
	}
	if x, ok := specialFloats[text]; ok {
		return x, ""
	}
	n, err := strconv.ParseInt(text, radix, 64)
	isDecimal := radix == 10 && err != nil && decimal.MatchString(text)
	switch {
	case err == nil && !inexact:
		return n, ""
	case err == nil && n != 0:
		return float64(n), ""
	case err == nil, isDecimal && (inexact || strings.ContainsAny(text, ".edfsl")):
		x, _ := strconv.ParseFloat(exponent.Replace(text), 64) // too large a one is infinite
		return x, ""
	case isDecimal, radix != 10 && errors.Is(err, strconv.ErrRange):
		return nil, quote(written) + " does not fit in an `Int`, which has 64 bits"
	}
	if parts := fraction.FindStringSubmatch(text); parts != nil && radix == 10 && max(len(parts[2]), len(parts[3])) <= maxFractionDigits {
		return readFraction(parts[1], parts[3], inexact)
	}
	return nil, ""
}

// readFraction gives a float, unless the fraction is exact and whole.
func readFraction(numerator, denominator string, inexact bool) (value syntax.Constant, problem string) {
	above, _ := new(big.Int).SetString(numerator, 10)
	below, _ := new(big.Int).SetString(denominator, 10)
	if below.Sign() == 0 {
		return nil, "this fraction divides by zero"
	}
	ratio := new(big.Rat).SetFrac(above, below)
	if ratio.IsInt() && ratio.Num().IsInt64() && !inexact {
		return ratio.Num().Int64(), ""
	}
	x, _ := ratio.Float64()
	return x, ""
}

const maxQuoted = 40 // characters

// quote is the start of an atom's text, in backquotes.
func quote(text string) string {
	text = strings.ToValidUTF8(text, "\uFFFD")
	if utf8.RuneCountInString(text) > maxQuoted {
		return fmt.Sprintf("`%.*s…`", maxQuoted, text)
	}
	return "`" + text + "`"
}
