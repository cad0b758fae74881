package syntax

import (
	"regexp"
	"slices"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// maxUnclosedComments bounds how often the rest of a file is searched for a `*)`.
const maxUnclosedComments = 8

// maxBareStars does the same for `(*)` and `(* → Int)`, which are code unless some `*)` makes them a comment.
const maxBareStars = 1000

// skipComment moves past the comment at offset, if there is one.
func (l *lexer) skipComment() bool {
	start := l.offset
	switch rest := l.text[start:]; {
	case strings.HasPrefix(rest, "//"), strings.HasPrefix(rest, "#!") && l.flags&firstColumn != 0:
		l.addComment(EndOfLine(l.text, start))
	case strings.HasPrefix(rest, "(*"):
		return l.skipBlockComment()
	default:
		return false
	}
	return true
}

func (l *lexer) addComment(end int) {
	l.comments = append(l.comments, Span{l.offset, end})
	l.skipSpace(end)
}

func (l *lexer) skipBlockComment() bool {
	start := l.offset
	if l.atStarType() {
		return false
	}
	end, open := blockCommentEnd(l.text, start)
	if open == 0 {
		l.addComment(end)
		return true
	}
	l.readToEnd = true
	rest := l.text[start+len("(*"):]
	if open <= maxBareStars && (strings.HasPrefix(rest, ")") || strings.HasPrefix(rest, ".)") || startsStarType(l.text[start:])) {
		return false
	}
	if open <= maxUnclosedComments {
		end = unclosedCommentEnd(l.text, start)
	}
	if l.flags&firstColumn == 0 {
		l.lineEnd = -1 // an indented comment is part of the item above it
	}
	l.unclosed = start
	l.report(start, start+len("(*"), "this comment is never closed: end it with `*)`")
	l.addComment(end)
	return true
}

var (
	startsStarType = regexp.MustCompile(`^\(\* ?(?:→|->|×|,)`).MatchString
	// endsAsStarType holds for `(* → *)` before something that no type or expression starts with.
	endsAsStarType = regexp.MustCompile(`^\(\* ?(?:→|->|×|,)[^()\r\n]{0,80}\*\) ?(?:[.),=→⇒×]|->)`).MatchString
)

// atStarType reports whether the `(*` at offset starts a type, since a comment would leave a type missing.
func (l *lexer) atStarType() bool {
	switch rest := l.text[l.offset:]; l.previous {
	case tCast, tCastBack, tRaisedLabel, tOpenAngle:
		return startsStarType(rest)
	case tColon, tArrow:
		return endsAsStarType(rest)
	}
	return false
}

// blockCommentEnd finds the end of the comment at start, or says how many are still open at the end of text.
func blockCommentEnd(text string, start int) (end, open int) {
	for i := start; i < len(text)-1; i++ {
		switch c := text[i]; {
		case c == '(' && text[i+1] == '*':
			open++
			i++
		case c == '*' && text[i+1] == ')':
			i++
			if open--; open == 0 {
				return i + 1, 0
			}
		case c == '"' && !isDigit(text[i-1]) && text[i-1] != '\'' && text[i-1] != '\\':
			// As in OCaml, a string in a comment hides `*)`. Unlike there, a lone quote is harmless.
			if quote, closed := quoteOnLine(text, i+1); closed {
				i = quote
			}
		}
	}
	return len(text), open
}

// unclosedCommentEnd guesses where the author meant a comment to end: before the next declaration, or
// before the next paragraph that starts in the first column.
func unclosedCommentEnd(text string, start int) int {
	afterBlank := false
	for at := NextLine(text, start); at < len(text); at = NextLine(text, at) {
		line := text[at:EndOfLine(text, at)]
		if startsDeclaration(line) || afterBlank && startsInFirstColumn(line) {
			return at
		}
		afterBlank = strings.TrimSpace(line) == ""
	}
	return len(text)
}

func startsInFirstColumn(line string) bool {
	first, _ := utf8.DecodeRuneInString(line)
	return line != "" && !unicode.IsSpace(first)
}

// docAbove joins the comments that stand on their own lines right above offset.
func docAbove(text string, comments []Span, offset int) string {
	var parts []string
	for i := sort.Search(len(comments), func(i int) bool { return comments[i].End > offset }) - 1; i >= 0; i-- {
		comment := comments[i]
		written := text[comment.Start:comment.End]
		if !isOneLineGap(text[comment.End:offset]) || !isFirstOnLine(text, comment.Start) || written[0] == '#' {
			break
		}
		parts = append(parts, commentText(written))
		offset = comment.Start
	}
	slices.Reverse(parts)
	return norm.NFC.String(strings.TrimSpace(strings.Join(parts, "\n")))
}

func isBlank(r rune) bool { return unicode.IsSpace(r) || isInvisible(r) }

func isBlankInLine(r rune) bool { return r != '\n' && r != '\r' && isBlank(r) }

// isOneLineGap reports whether gap is blank, with at most one line break.
func isOneLineGap(gap string) bool {
	gap = strings.TrimLeftFunc(gap, isBlankInLine)
	if gap != "" && IsLineBreak(gap[0]) {
		gap = strings.TrimLeftFunc(gap[afterLineBreak(gap, 0):], isBlankInLine)
	}
	return gap == ""
}

func isFirstOnLine(text string, offset int) bool {
	before := strings.TrimRightFunc(text[:offset], isBlankInLine)
	return before == "" || IsLineBreak(before[len(before)-1])
}

// commentText strips a comment's marks and margin.
func commentText(comment string) string {
	if strings.HasPrefix(comment, "//") {
		return strings.TrimRightFunc(strings.TrimPrefix(strings.TrimLeft(comment, "/"), " "), isBlank)
	}
	body := strings.Trim(strings.TrimSuffix(comment[len("(*"):], "*)"), "*")
	var lines []string
	for at := 0; at < len(body); at = NextLine(body, at) {
		lines = append(lines, strings.TrimFunc(body[at:EndOfLine(body, at)], isBlank))
	}
	return strings.Join(lines, "\n")
}
