// Package format gives Seam source its one layout. It keeps the comments, the blank lines that group
// things, the line ends, the parentheses and the author's notation.
package format

import (
	"fmt"
	"slices"
	"strings"

	"seam/checker/source"
	"seam/checker/syntax"
)

const byteOrderMark = "\uFEFF"

// Source formats a file. An item with a syntax error is left as it is, and that is not an error here.
// An error means a fault in the formatter: the new layout of some item would read differently. The text
// is good even then, since that item too is left as it is.
func Source(text string) (string, error) {
	var out strings.Builder
	var fault error
	body, marked := strings.CutPrefix(text, byteOrderMark)
	if marked {
		out.WriteString(byteOrderMark)
	}
	empty, newline := out.Len(), lineEndOf(body)
	var shadowed syntax.Shadowed
	for offset := 0; offset < len(body); {
		item := shadowed.ReadItem(body[offset:])
		shadowed = item.After
		formatted, ok := formatItem(item, newline, out.Len() == empty)
		if !ok && fault == nil {
			line, _ := source.NewLines(body).Position(offset + item.Span.Start)
			fault = fmt.Errorf("line %d cannot be formatted without changing how it reads", line+1)
		}
		out.WriteString(formatted)
		offset += len(item.Text)
		if offset < len(body) && formatted != "" && !strings.ContainsAny(formatted[len(formatted)-1:], "\r\n") {
			out.WriteString(newline)
		}
	}
	return out.String(), fault
}

func formatItem(item *syntax.Item, newline string, first bool) (text string, ok bool) {
	if len(item.Errors) > 0 {
		return item.Text, true
	}
	words := wordsOf(item.Text, item.Before)
	p := &printer{words: words}
	p.item(item.Decl, first)
	text = strings.ReplaceAll(p.render(), "\n", newline)
	if text != item.Text && !readsAs(text, item.Before, words) {
		return item.Text, false
	}
	return text, true
}

// readsAs reports whether text is one sound item with just these words.
func readsAs(text string, shadowed syntax.Shadowed, words []word) bool {
	item := shadowed.ReadItem(text)
	return len(item.Errors) == 0 && syntax.ReadItem(text[len(item.Text):]).Decl == nil &&
		slices.EqualFunc(wordsOf(text, shadowed), words, func(a, b word) bool {
			return a.text == b.text && a.Kind == b.Kind && len(a.comments) == len(b.comments)
		})
}

// lineEndOf is the first line end of text.
func lineEndOf(text string) string {
	switch at := strings.IndexAny(text, "\r\n"); {
	case at < 0 || text[at] == '\n':
		return "\n"
	case strings.HasPrefix(text[at:], "\r\n"):
		return "\r\n"
	}
	return "\r"
}
