package native

import (
	"math"
	"strings"
	"unicode/utf8"

	"seam/runtime/value"
)

// blanks are what String.trim removes.
const blanks = " \t\n\r\f"

var stringNatives = table{
	"string_length":  unary(func(s value.Value) value.Value { return integer(s.TextLength()) }),
	"string_trim":    unary(func(s value.Value) value.Value { return value.String(strings.Trim(s.Text(), blanks)) }),
	"string_get":     stringGet,
	"string_sub":     stringSub,
	"string_make":    stringMake,
	"string_append":  stringAppend,
	"string_concat":  stringConcat,
	"string_split":   stringSplit,
	"string_index":   stringIndex,
	"string_rindex":  stringRindex,
	"string_escaped": stringEscaped,
	"string_to_list": stringToList,
	"string_of_list": stringOfList,
}

func stringGet(_ *value.Runtime, args []value.Value) (value.Value, error) {
	s, index := args[0], args[1].Int()
	if index < 0 || index >= int64(s.TextLength()) {
		return fail("index %d is out of range for a string of length %d", index, s.TextLength())
	}
	r, _ := utf8.DecodeRuneInString(s.Text()[s.TextOffset(int(index)):])
	return value.Char(r), nil
}

func stringSub(_ *value.Runtime, args []value.Value) (value.Value, error) {
	s, start, count := args[0], args[1].Int(), args[2].Int()
	if err := within("String.sub", start, count, int64(s.TextLength())); err != nil {
		return value.Unit, err
	}
	return value.String(s.Text()[s.TextOffset(int(start)):s.TextOffset(int(start+count))]), nil
}

func stringMake(rt *value.Runtime, args []value.Value) (value.Value, error) {
	count, one := args[0].Int(), string(args[1].Char())
	if count < 0 {
		return fail("String.make: the length %d is negative", count)
	}
	if err := rt.Reserve(min(count, math.MaxInt64/int64(len(one))) * int64(len(one))); err != nil {
		return value.Unit, err
	}
	return value.String(strings.Repeat(one, int(count))), nil
}

func stringAppend(rt *value.Runtime, args []value.Value) (value.Value, error) {
	first, second := args[0].Text(), args[1].Text()
	if err := rt.Reserve(int64(len(first) + len(second))); err != nil {
		return value.Unit, err
	}
	return value.Append(first, second), nil
}

func stringConcat(rt *value.Runtime, args []value.Value) (value.Value, error) {
	separator, size := args[0].Text(), int64(0)
	for list := args[1]; list != value.Nil; list = list.Part(1) {
		size += int64(len(list.Part(0).Text()) + len(separator))
	}
	if err := rt.Reserve(size); err != nil {
		return value.Unit, err
	}
	var text strings.Builder
	text.Grow(int(size))
	for list := args[1]; list != value.Nil; {
		text.WriteString(list.Part(0).Text())
		if list = list.Part(1); list != value.Nil {
			text.WriteString(separator)
		}
	}
	return value.String(text.String()), nil
}

func stringSplit(rt *value.Runtime, args []value.Value) (value.Value, error) {
	const pieceSize = 2 * pairSize // a pair, and a string's header
	separator, text := string(args[0].Char()), args[1].Text()
	count := strings.Count(text, separator) + 1
	if err := rt.Reserve(int64(count-1) * pieceSize); err != nil {
		return value.Unit, err
	}
	return value.Split(text, separator, count), nil
}

func stringIndex(_ *value.Runtime, args []value.Value) (value.Value, error) {
	s, start := args[0], args[1].Int()
	if start < 0 || start > int64(s.TextLength()) {
		return fail("cannot search from index %d in a string of length %d", start, s.TextLength())
	}
	before, _, found := strings.Cut(s.Text()[s.TextOffset(int(start)):], string(args[2].Char()))
	if !found {
		return none, nil
	}
	return some(integer(int(start) + utf8.RuneCountInString(before))), nil
}

func stringRindex(_ *value.Runtime, args []value.Value) (value.Value, error) {
	s, last := args[0], args[1].Int()
	if last < -1 || last >= int64(s.TextLength()) {
		return fail("cannot search back from index %d in a string of length %d", last, s.TextLength())
	}
	end := int(last) + 1
	text := s.Text()[:s.TextOffset(end)]
	at := strings.LastIndex(text, string(args[2].Char()))
	if at < 0 {
		return none, nil
	}
	return some(integer(end - utf8.RuneCountInString(text[at:]))), nil
}

func stringEscaped(rt *value.Runtime, args []value.Value) (value.Value, error) {
	const growth = len(`\u{1f}`) // the most that one byte becomes
	if err := rt.Reserve(int64(growth * len(args[0].Text()))); err != nil {
		return value.Unit, err
	}
	quoted := args[0].Format(rt.Notation, math.MaxInt)
	return value.String(quoted[1 : len(quoted)-1]), nil
}

func stringToList(rt *value.Runtime, args []value.Value) (value.Value, error) {
	if err := rt.Reserve(int64(args[0].TextLength()) * pairSize); err != nil {
		return value.Unit, err
	}
	chars := value.Nil
	for text := args[0].Text(); text != ""; {
		r, size := utf8.DecodeLastRuneInString(text)
		chars, text = rt.Cells.Pair(value.Char(r), chars), text[:len(text)-size]
	}
	return chars, nil
}

// stringOfList reserves nothing, since the string is far smaller than the list.
func stringOfList(_ *value.Runtime, args []value.Value) (value.Value, error) {
	var text strings.Builder
	for list := args[0]; list != value.Nil; list = list.Part(1) {
		text.WriteRune(list.Part(0).Char())
	}
	return value.String(text.String()), nil
}
