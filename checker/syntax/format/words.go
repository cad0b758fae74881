package format

import (
	"slices"
	"strings"
	"unicode"

	"seam/checker/syntax"
)

// word is a token with the comments before it. The last word of an item is empty, and holds the
// comments after the last token.
type word struct {
	syntax.Token
	text     string
	comments []comment
	breaks   int // line breaks since the last token or comment
	// pinned words stay on one line, since the comment that ends it says what that line does.
	pinned bool
}

type comment struct {
	text   string
	breaks int // line breaks since the last token or comment
	place  place
}

// place is where a comment stands among the tokens of its line.
type place uint8

const (
	trailing place = iota // after the last
	ownLine               // there are none
	inline                // before one
)

var lineFeeds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

func countBreaks(gap string) int {
	return strings.Count(gap, "\n") + strings.Count(gap, "\r") - strings.Count(gap, "\r\n")
}

// wordsOf cuts an item into words, leaving out the separators that separate nothing.
func wordsOf(text string, shadowed syntax.Shadowed) []word {
	tokens := append(shadowed.Tokens(text), syntax.Token{Span: syntax.Span{Start: len(text), End: len(text)}})
	words := make([]word, 0, len(tokens))
	var comments []comment
	previous, end, breaks := word{}, 0, 0
	for i, t := range tokens {
		written := text[t.Start:t.End]
		if strings.Contains(written, "\r") {
			written = lineFeeds.Replace(written)
		}
		breaks, end = max(breaks, countBreaks(text[end:t.Start])), t.End
		switch {
		case t.Kind == syntax.TokenComment:
			comments = append(comments, comment{text: strings.TrimRightFunc(written, unicode.IsSpace), breaks: breaks})
		case isOptional(previous, written, text, tokens[i+1:]):
			continue
		default:
			w := word{Token: t, text: written, comments: comments, breaks: breaks}
			w.placeComments(len(words) == 0)
			words = append(words, w)
			previous, comments = w, nil
		}
		breaks = 0
	}
	pinExpectations(words)
	return words
}

var (
	beforeOptionalBar = []string{"with", "=", ":", "(", "[", ",", ".", "->", "→", "⇒", "=>", "⇐", "⟨"}
	closingWords      = []string{"to", "downto", "do", "done", "end"}
	afterOptionalEnd  = []string{"", ")", "]", "|]", "⟩", "}", ",", ":", "|", "->", "→", ";;", "and", "else", "in", "then", "with"}
)

// isOptional holds for a `|` before the first alternative, and a `,` or `;` after the last item.
func isOptional(previous word, written, text string, following []syntax.Token) bool {
	switch written {
	case "|":
		return slices.Contains(beforeOptionalBar, previous.text) || previous.Kind == syntax.TokenKeyword && previous.text == "function"
	case ",", ";":
		next := following[slices.IndexFunc(following, func(t syntax.Token) bool { return t.Kind != syntax.TokenComment })]
		after := text[next.Start:next.End]
		if next.Kind == syntax.TokenKeyword && slices.Contains(closingWords, after) {
			return true
		}
		return slices.Contains(afterOptionalEnd, after) && (written == ";" || after != "|")
	}
	return false
}

func (w *word) placeComments(first bool) {
	place := trailing
	for i := range w.comments {
		if first || w.comments[i].breaks > 0 {
			place = ownLine
		}
		w.comments[i].place = place
	}
	// Nothing may push an item's first token out of the first column.
	if first || w.text == "" {
		return
	}
	for i, breaks := len(w.comments)-1, w.breaks; i >= 0 && breaks == 0; i-- {
		w.comments[i].place, breaks = inline, w.comments[i].breaks
	}
}

// startsLine reports whether a line break comes between the previous word and this one.
func (w *word) startsLine() bool {
	return w.breaks > 0 || slices.ContainsFunc(w.comments, func(c comment) bool { return c.breaks > 0 })
}

// pinExpectations pins the lines that end in `//=> value` or `//! error`.
func pinExpectations(words []word) {
	for i := range words {
		if !slices.ContainsFunc(words[i].comments, isExpectation) {
			continue
		}
		for j := i - 1; j >= 0; j-- {
			if words[j].pinned = true; words[j].startsLine() {
				break
			}
		}
	}
}

func isExpectation(c comment) bool {
	return c.place == trailing && (strings.HasPrefix(c.text, "//=>") || strings.HasPrefix(c.text, "//!"))
}
