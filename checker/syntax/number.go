package syntax

import (
	"math"
	"strconv"
	"strings"
)

// number finds the extent of a number; numberValue decides whether it is well formed.
func (l *lexer) number() kind {
	start := l.offset
	if base, _ := splitBase(l.text[start:]); base != 10 {
		l.skipAlphanumeric()
		return tInt
	}
	k := tInt
	l.skipDigits()
	// No dot of `1..9.` starts a fraction: the last one ends the parameter in `λx:1..9. x`.
	if l.peek(l.offset) == '.' && l.peek(l.offset+1) != '.' && l.previous != tDotDot {
		k = tFloat
		l.offset++
		l.skipDigits()
	}
	if l.skipExponent() {
		k = tFloat
	}
	if l.text[l.offset-1] != '.' {
		l.skipAlphanumeric()
	}
	return k
}

func (l *lexer) skipDigits() {
	for c := l.peek(l.offset); isDigit(c) || c == '_'; c = l.peek(l.offset) {
		l.offset++
	}
}

func (l *lexer) skipAlphanumeric() {
	for c := l.peek(l.offset); isDigit(c) || isASCIILetter(c) || c == '_'; c = l.peek(l.offset) {
		l.offset++
	}
}

func (l *lexer) skipExponent() bool {
	digits := l.offset + 1
	if sign := l.peek(digits); sign == '+' || sign == '-' {
		digits++
	}
	if l.peek(l.offset)|0x20 != 'e' || !isDigit(l.peek(digits)) {
		return false
	}
	l.offset = digits
	l.skipDigits()
	return true
}

func splitBase(number string) (base int, digits string) {
	if len(number) >= 2 && number[0] == '0' {
		switch number[1] {
		case 'x', 'X':
			return 16, number[2:]
		case 'o', 'O':
			return 8, number[2:]
		case 'b', 'B':
			return 2, number[2:]
		}
	}
	return 10, number
}

// numberValue gives a number's value, or an error that wraps strconv.ErrSyntax or strconv.ErrRange.
func numberValue(k kind, written string, negative bool) (Constant, error) {
	written = strings.ReplaceAll(written, "_", "")
	if k == tFloat {
		value, err := strconv.ParseFloat(written, 64)
		if negative {
			value = -value
		}
		return value, err
	}
	base, digits := splitBase(written)
	magnitude, err := strconv.ParseUint(digits, base, 64)
	limit := uint64(math.MaxInt64)
	if negative {
		limit++
	}
	// As in OCaml, the other bases may spell any pattern of bits.
	if err == nil && base == 10 && magnitude > limit {
		err = strconv.ErrRange
	}
	if negative {
		magnitude = -magnitude
	}
	return int64(magnitude), err
}
