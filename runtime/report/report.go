// Package report words diagnostics and failed runs for people, in the manner of a compiler: each place with
// its source line and a caret.
package report

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"seam/checker"
	"seam/checker/typing"
	"seam/runtime/result"
)

// Printer writes reports about the files of one snapshot.
type Printer struct {
	Out      io.Writer
	Snapshot *checker.Snapshot
	Colour   bool
	// Name is what to call a file.
	Name func(*checker.File) string
	// Origin, if not nil, tells the name and number by which the user knows a line of a file, when the file
	// is put together from several sources.
	Origin func(file *checker.File, line int) (string, int)

	ruler result.Ruler
}

// A style is the parameters of an ANSI escape sequence.
type style string

const (
	errorStyle   style = "1;31"
	warningStyle style = "1;33"
	noteStyle    style = "1;36"
	placeStyle   style = "1"
	gutterStyle  style = "34"
)

func (p *Printer) paint(s style, text string) string {
	if !p.Colour {
		return text
	}
	return "\x1b[" + string(s) + "m" + text + "\x1b[0m"
}

// printf leaves a failure to write to whoever owns Out.
func (p *Printer) printf(format string, args ...any) { _, _ = fmt.Fprintf(p.Out, format, args...) }

// Record is a diagnostic as `seam check --json` prints it.
type Record struct {
	File     string       `json:"file"`
	Severity string       `json:"severity"`
	Code     string       `json:"code"`
	Message  string       `json:"message"`
	Range    result.Range `json:"range"`
}

var severities = map[typing.Severity]struct {
	name  string
	style style
}{
	typing.Error:   {"error", errorStyle},
	typing.Warning: {"warning", warningStyle},
}

// Record gives a diagnostic of file as data.
func (p *Printer) Record(file *checker.File, d checker.Diagnostic) Record {
	at := checker.Location{File: file, Range: d.Range}
	return Record{p.Name(file), severities[d.Severity].name, d.Code, d.Message, p.ruler.Range(at)}
}

// Diagnostic writes a diagnostic of file.
func (p *Printer) Diagnostic(file *checker.File, d checker.Diagnostic) {
	severity := severities[d.Severity]
	at := checker.Location{File: file, Range: d.Range}
	p.heading(at, severity.style, severity.name, d.Message)
	p.source(at, severity.style, "")
}

// origin is the name, line and column of the start of a location, as the user knows them.
func (p *Printer) origin(at checker.Location) (name string, line, column int) {
	at.End = at.Start
	start := p.ruler.Range(at)
	name, line = p.Name(at.File), start.Line
	if p.Origin != nil {
		name, line = p.Origin(at.File, line)
	}
	return name, line, start.Column
}

func (p *Printer) place(at checker.Location) string {
	name, line, column := p.origin(at)
	return harmless(fmt.Sprintf("%s:%d:%d", name, line, column))
}

func (p *Printer) heading(at checker.Location, s style, kind, message string) {
	p.printf("%s %s %s\n", p.paint(placeStyle, p.place(at)+":"), p.paint(s, harmless(kind)+":"), harmless(message))
}

// source writes the first line of a location with carets under it, and a remark after those.
func (p *Printer) source(at checker.Location, s style, remark string) {
	line, carets := p.marked(at, s, remark)
	p.printf("%s\n%s\n", line, carets)
}

func (p *Printer) marked(at checker.Location, s style, remark string) (numbered, under string) {
	line, column := at.File.Position(at.Start)
	lineStart, lineEnd := at.Start-column, at.File.Offset(line, at.File.Len())
	text := at.File.Slice(lineStart, lineEnd)
	shown, indent, width := excerpt(text, min(column, len(text)), min(at.End-lineStart, len(text)))

	_, number, _ := p.origin(at)
	gutter := fmt.Sprintf("%4d |", number)
	carets := strings.TrimSpace(strings.Repeat("^", width) + " " + harmless(remark))
	return strings.TrimRight(p.paint(gutterStyle, gutter)+" "+shown, " "),
		fmt.Sprintf("%s %*s%s", p.paint(gutterStyle, fmt.Sprintf("%*s", len(gutter), "|")), indent, "", p.paint(s, carets))
}

// remark writes one more line under a source line.
func (p *Printer) remark(text string) {
	p.printf("%s %s\n", p.paint(gutterStyle, "     ="), harmless(text))
}

// Count writes a number with commas between the thousands, and then a noun that agrees with it, if any.
func Count[N int | int64](n N, noun string) string {
	digits := strconv.FormatInt(int64(n), 10)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	switch {
	case noun == "":
		return digits
	case n == 1:
		return digits + " " + noun
	}
	return digits + " " + noun + "s"
}
