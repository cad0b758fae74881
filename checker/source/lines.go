package source

import "sort"

// Lines converts between offsets and positions in one text. Lines and columns count from 0, columns
// in bytes. LF, CRLF and CR each end a line.
type Lines struct {
	text   string
	starts []int
}

// NewLines indexes text.
func NewLines(text string) *Lines {
	starts := []int{0}
	for i := range len(text) {
		if c := text[i]; c == '\n' || c == '\r' && (i+1 == len(text) || text[i+1] != '\n') {
			starts = append(starts, i+1)
		}
	}
	return &Lines{text, starts}
}

// Count is the number of lines: one more than the number of line ends.
func (l *Lines) Count() int { return len(l.starts) }

// Position locates offset, or the nearer end of the text if offset is outside it.
func (l *Lines) Position(offset int) (line, column int) {
	offset = max(0, min(offset, len(l.text)))
	line = sort.SearchInts(l.starts, offset+1) - 1
	return line, offset - l.starts[line]
}

// Offset is the inverse of Position. A column past the end of its line means that end.
func (l *Lines) Offset(line, column int) int {
	return l.Start(line) + max(0, min(column, len(l.Text(line))))
}

// Start is the offset of a line, or the end of the text for a line past the last.
func (l *Lines) Start(line int) int {
	if line >= len(l.starts) {
		return len(l.text)
	}
	return l.starts[max(0, line)]
}

// Text is a line without its line end, or "" if there is no such line.
func (l *Lines) Text(line int) string {
	start, end := l.Start(line), l.Start(line+1)
	for end > start && (l.text[end-1] == '\n' || l.text[end-1] == '\r') {
		end--
	}
	return l.text[start:end]
}
