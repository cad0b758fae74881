package result

import (
	"unicode/utf8"

	"seam/checker"
)

// Range is a stretch of a file. Lines and columns count from 1, columns in code points; the end is exclusive.
type Range struct {
	Line      int `json:"line"`
	Column    int `json:"column"`
	EndLine   int `json:"endLine"`
	EndColumn int `json:"endColumn"`
}

// RangeOf gives the lines and columns of a location.
func RangeOf(at checker.Location) Range { return new(Ruler).Range(at) }

// Ruler measures locations. It goes on from the last one where it can, so that many locations on one long
// line cost no more than the line. The zero value is ready for use.
type Ruler struct {
	file           *checker.File
	offset, column int
}

// Range gives the lines and columns of a location.
func (r *Ruler) Range(at checker.Location) Range {
	var result Range
	result.Line, result.Column = r.moveTo(at.File, at.Start)
	ahead := *r
	result.EndLine, result.EndColumn = ahead.moveTo(at.File, at.End)
	return result
}

func (r *Ruler) moveTo(file *checker.File, offset int) (line, column int) {
	line, bytes := file.Position(offset)
	if lineStart := offset - bytes; r.file != file || r.offset < lineStart || r.offset > offset {
		*r = Ruler{file: file, offset: lineStart}
	}
	r.column += utf8.RuneCountInString(file.Slice(r.offset, offset))
	r.offset = offset
	return line + 1, r.column + 1
}
