package native

import (
	"unicode"
	"unicode/utf8"

	"seam/runtime/value"
)

var charNatives = table{
	"char_code":      unary(func(c value.Value) value.Value { return value.Int(int64(c.Char())) }),
	"char_of_code":   charOfCode,
	"char_is_letter": charTest(unicode.IsLetter),
	"char_is_upper":  charTest(unicode.IsUpper),
	"char_is_lower":  charTest(unicode.IsLower),
	"char_is_space":  charTest(unicode.IsSpace),
	"char_upper":     charMap(unicode.ToUpper),
	"char_lower":     charMap(unicode.ToLower),
}

func charOfCode(_ *value.Runtime, args []value.Value) (value.Value, error) {
	code := args[0].Int()
	if code < 0 || code > utf8.MaxRune || !utf8.ValidRune(rune(code)) {
		return fail("no character has the code %d", code)
	}
	return value.Char(rune(code)), nil
}

func charTest(test func(rune) bool) Func {
	return unary(func(c value.Value) value.Value { return value.Bool(test(c.Char())) })
}

func charMap(f func(rune) rune) Func {
	return unary(func(c value.Value) value.Value { return value.Char(f(c.Char())) })
}
