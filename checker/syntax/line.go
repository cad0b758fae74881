package syntax

import "strings"

// IsLineBreak reports whether c ends a line, alone or as part of CRLF.
func IsLineBreak(c byte) bool { return c == '\n' || c == '\r' }

// EndOfLine is the offset of the first line break from offset on, or the end of text.
func EndOfLine(text string, offset int) int {
	for offset < len(text) && !IsLineBreak(text[offset]) {
		offset++
	}
	return offset
}

// afterLineBreak steps over the LF, CRLF or CR at offset; at the end of text it stays there.
func afterLineBreak(text string, offset int) int {
	if strings.HasPrefix(text[offset:], "\r\n") {
		return offset + 2
	}
	return min(offset+1, len(text))
}

// NextLine is the start of the line after that of offset, or the end of text.
func NextLine(text string, offset int) int { return afterLineBreak(text, EndOfLine(text, offset)) }
