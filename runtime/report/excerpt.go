package report

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mattn/go-runewidth"
)

const (
	tabWidth = 4
	// A line wider than excerptWidth is cut to a window, with up to leadWidth columns before the carets.
	excerptWidth = 110
	leadWidth    = 40
	ellipsis     = "…"
)

// columns measures text the same way in every locale.
var columns = &runewidth.Condition{StrictEmojiNeutral: true}

// excerpt lays out one source line for a terminal. It gives the line, the number of columns before the
// bytes from start to end, and the number of columns that those take, which is at least one.
func excerpt(line string, start, end int) (shown string, indent, width int) {
	// Only a window is ever measured, so that a line of megabytes costs no more than a short one.
	from, to := runeStart(line, start-8*excerptWidth), runeStart(line, start+8*excerptWidth)
	end = min(end, to)
	lead := visible(line[from:start], 0)
	indent = columns.StringWidth(lead)
	marked := visible(line[start:end], indent)
	width = columns.StringWidth(marked)
	rest := marked + visible(line[end:to], indent+width)
	if to < len(line) {
		rest += ellipsis
	}
	if from > 0 || indent > leadWidth && indent+columns.StringWidth(rest) > excerptWidth {
		lead = columns.TruncateLeft(lead, max(indent-leadWidth, 0), ellipsis)
		indent = columns.StringWidth(lead)
	}
	shown = lead + columns.Truncate(rest, excerptWidth-indent, ellipsis)
	return strings.TrimRight(shown, " "), indent, max(min(width, excerptWidth-indent), 1)
}

// runeStart is the nearest offset in text, at or before offset, where a character starts.
func runeStart(text string, offset int) int {
	offset = min(max(offset, 0), len(text))
	for offset > 0 && offset < len(text) && !utf8.RuneStart(text[offset]) {
		offset--
	}
	return offset
}

// visible expands the tabs of text, which starts at a column, and replaces the characters that would move
// a terminal's cursor or reorder its line.
func visible(text string, column int) string {
	var out strings.Builder
	for i, part := range strings.Split(text, "\t") {
		if i > 0 {
			padding := tabWidth - column%tabWidth
			out.WriteString(strings.Repeat(" ", padding))
			column += padding
		}
		part = harmless(part)
		out.WriteString(part)
		column += columns.StringWidth(part)
	}
	return out.String()
}

func harmless(text string) string {
	return strings.Map(func(r rune) rune {
		if r != '\n' && unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			return utf8.RuneError
		}
		return r
	}, text)
}

// Abridge puts text on one line of at most limit characters.
func Abridge(text string, limit int) string {
	var out strings.Builder
	for line := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if line = strings.TrimSpace(line); line != "" && out.Len() > 0 {
			out.WriteByte(' ')
		}
		out.WriteString(line[:min(len(line), (limit+1)*utf8.UTFMax)])
		if runes := []rune(out.String()); len(runes) > limit {
			return strings.TrimSpace(string(runes[:limit-1])) + "…"
		}
	}
	return out.String()
}
