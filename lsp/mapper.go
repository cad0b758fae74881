package lsp

import (
	"math"
	"sort"
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"seam/checker"
	"seam/checker/buffer"
)

// mapper converts between byte offsets and the client's positions. It remembers the lines that it has
// looked at, so that many positions on one long line cost no more than reading it once.
type mapper struct {
	text     *buffer.Text
	encoding protocol.PositionEncodingKind
	lines    map[int][]wideChar
}

// wideChar is a character that is not ASCII, measured in bytes and in the client's units.
type wideChar struct{ byteStart, byteEnd, unitStart, unitEnd int }

func newMapper(text *buffer.Text, encoding protocol.PositionEncodingKind) *mapper {
	return &mapper{text, encoding, map[int][]wideChar{}}
}

func (m *mapper) wideChars(line int) []wideChar {
	chars, known := m.lines[line]
	if known {
		return chars
	}
	text := m.text.Line(line)
	for at, column := 0, 0; at < len(text); {
		size, length := 1, 1
		if text[at] >= utf8.RuneSelf {
			_, size = utf8.DecodeRuneInString(text[at:])
			length = units(text[at:at+size], m.encoding)
			chars = append(chars, wideChar{at, at + size, column, column + length})
		}
		at, column = at+size, column+length
	}
	m.lines[line] = chars
	return chars
}

// units is the length of text in an encoding.
func units(text string, encoding protocol.PositionEncodingKind) int {
	switch encoding {
	case protocol.PositionEncodingKindUTF8:
		return len(text)
	case protocol.PositionEncodingKindUTF32:
		return utf8.RuneCountInString(text)
	}
	length := 0
	for _, r := range text {
		length += utf16.RuneLen(r)
	}
	return length
}

func (m *mapper) position(offset int) protocol.Position {
	line, column := m.text.Position(offset)
	chars := m.wideChars(line)
	if i := sort.Search(len(chars), func(i int) bool { return chars[i].byteStart >= column }); i > 0 {
		column = chars[i-1].unitEnd + max(column-chars[i-1].byteEnd, 0)
	}
	return protocol.Position{Line: uint32(line), Character: uint32(column)}
}

// offset takes a position past the end of a line or of the text for that end, and one inside a character
// for that character's start.
func (m *mapper) offset(position protocol.Position) int {
	line, column := int(min(position.Line, math.MaxInt32)), int(min(position.Character, math.MaxInt32))
	if line >= m.text.LineCount() {
		return m.text.Len()
	}
	chars := m.wideChars(line)
	if i := sort.Search(len(chars), func(i int) bool { return chars[i].unitStart >= column }); i > 0 {
		if last := chars[i-1]; column < last.unitEnd {
			column = last.byteStart
		} else {
			column += last.byteEnd - last.unitEnd
		}
	}
	return m.text.Offset(line, column)
}

func (m *mapper) rangeOf(r checker.Range) protocol.Range {
	return protocol.Range{Start: m.position(r.Start), End: m.position(r.End)}
}

// span is the inverse of rangeOf. It also takes a range that runs backwards.
func (m *mapper) span(r protocol.Range) checker.Range {
	start, end := m.offset(r.Start), m.offset(r.End)
	return checker.Range{Start: min(start, end), End: max(start, end)}
}
