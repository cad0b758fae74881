package ide

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// Text is something to read, such as a hover, built from blocks. Whatever comes from the user's program
// stays text when it is written as Markdown: it never becomes a link, an image or HTML.
type Text []Block

// Block is a paragraph, a piece of code, or a rule between sections.
type Block interface {
	markdown() string
	plain() string
}

// Prose is a paragraph. Only `code spans` mean anything in it.
type Prose string

// Code is program text in the language that is named.
type Code struct{ Language, Source string }

type rule struct{}

// Markdown writes t for a client that renders it.
func (t Text) Markdown() string { return t.join(Block.markdown) }

// Plain writes t for a client that shows it as it is.
func (t Text) Plain() string { return t.join(Block.plain) }

func (t Text) join(write func(Block) string) string {
	var parts []string
	for _, block := range t {
		if part := write(block); part != "" {
			parts = append(parts, part)
		}
	}
	return strings.Join(parts, "\n\n")
}

// Section appends another text, under a rule.
func (t Text) Section(next Text) Text {
	if len(t) > 0 && len(next) > 0 {
		t = append(t, rule{})
	}
	return append(t, next...)
}

func (rule) markdown() string { return "---" }
func (rule) plain() string    { return "" }

func (c Code) plain() string { return c.Source }

func (c Code) markdown() string {
	fence := fenceFor(c.Source, "```")
	return fence + c.Language + "\n" + c.Source + "\n" + fence
}

// fenceFor is a run of backticks that is longer than any in text.
func fenceFor(text, shortest string) string {
	for _, run := range backticks.FindAllString(text, -1) {
		if len(run) >= len(shortest) {
			shortest = run + "`"
		}
	}
	return shortest
}

// quote makes one line of any text a code span of Prose.
func quote(text string) string {
	fence := fenceFor(text, "`")
	if len(fence) > 1 {
		text = " " + text + " "
	}
	return fence + text + fence
}

var (
	backticks = regexp.MustCompile("`+")
	// inlineMarkup finds what could start emphasis, a link, an entity, HTML, a table, mathematics or an icon,
	// and the places where a bare address becomes a link.
	inlineMarkup = regexp.MustCompile("[\\\\`*_\\[\\]<&|~$@]|://|(?i:www)\\.")
	// blockMarkup finds the last character of what could start a heading, a quotation, a list or a rule.
	blockMarkup = regexp.MustCompile(`^(\d*)([#>+=.)-])`)
	lineEnds    = strings.NewReplacer("\r\n", "\n", "\r", "\n")
)

func (p Prose) plain() string { return string(p) }

func (p Prose) markdown() string {
	var out strings.Builder
	for line := range strings.Lines(lineEnds.Replace(string(p))) {
		if line = escapeAroundCode(strings.TrimLeft(line, " \t")); line != "" && !unicode.IsLetter(rune(line[0])) {
			line = blockMarkup.ReplaceAllString(line, `$1\$2`)
		}
		out.WriteString(line)
	}
	return out.String()
}

// escapeAroundCode keeps the code spans of a line: each runs from some backticks to as many.
func escapeAroundCode(line string) string {
	var out strings.Builder
	done := 0
	for runs := backticks.FindAllStringIndex(line, mostBackticks); len(runs) > 0; runs = runs[1:] {
		open := runs[0]
		if i := slices.IndexFunc(runs[1:], func(run []int) bool { return run[1]-run[0] == open[1]-open[0] }); i >= 0 {
			runs = runs[i+1:]
			out.WriteString(escapeInline(line[done:open[0]]) + line[open[0]:runs[0][1]])
			done = runs[0][1]
		}
	}
	return out.String() + escapeInline(line[done:])
}

// mostBackticks bounds the search for code spans in one line.
const mostBackticks = 200

func escapeInline(text string) string {
	if !strings.ContainsAny(text, "\\`*_[]<&|~$@/") && !strings.Contains(strings.ToLower(text), "www.") {
		return text // most is, and the pattern would be a tenth of the time from an edit to its hints
	}
	return inlineMarkup.ReplaceAllStringFunc(text, func(markup string) string {
		last := len(markup) - 1
		if markup[last] == '`' {
			return "&#96;" // even an escaped backtick can close a code span
		}
		return markup[:last] + `\` + markup[last:]
	})
}
