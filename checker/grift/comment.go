package grift

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"seam/checker/syntax"
)

// maxUnclosed bounds how often the rest of a file is searched for a closing mark. With more than these
// missing, all of that text is taken as one piece.
const maxUnclosed = 64

// skipTrivia moves past blanks and the comments that are no datum.
func (l *lexer) skipTrivia() {
	for {
		l.offset += spanOf(l.text[l.offset:], isBlank)
		switch rest := l.text[l.offset:]; {
		case strings.HasPrefix(rest, ";"), strings.HasPrefix(rest, "#!") && inFirstColumn(l.text, l.offset):
			l.addComment(l.offset, syntax.EndOfLine(l.text, l.offset))
		case strings.HasPrefix(rest, "#|"):
			l.skipBlockComment()
		default:
			return
		}
	}
}

func (l *lexer) addComment(start, end int) {
	l.comments, l.offset = append(l.comments, syntax.Span{Start: start, End: end}), end
}

func (l *lexer) skipBlockComment() {
	start, open := l.offset, 0
	for i := start; i < len(l.text)-1; i++ {
		switch l.text[i : i+2] {
		case "#|":
			open, i = open+1, i+1
		case "|#":
			if open, i = open-1, i+1; open == 0 {
				l.addComment(start, i+1)
				return
			}
		}
	}
	l.abandonComment(start, open, "this comment is never closed: end it with `|#`")
}

// skipDatum makes one comment of a `#;` and the datum after it.
func (l *lexer) skipDatum(mark token) {
	comments, faults := len(l.comments), len(l.faults)
	end, depth := mark.End, 0
	for wanted := 1; wanted > 0; {
		t := l.scan()
		switch {
		case t.kind == tEnd && depth > 0:
			l.comments, l.faults = l.comments[:comments], l.faults[:faults]
			l.abandonComment(mark.Start, depth, "the form after this `#;` is never closed")
			return
		case t.kind == tEnd, t.kind == tClose && depth == 0:
			l.fault(mark.Start, mark.End, "`#;` makes a comment of the next form, but there is none")
			end, wanted = t.Start, 0
			continue
		case t.kind == tOpen:
			depth++
		case t.kind == tClose:
			depth--
		}
		if end = t.End; depth == 0 && t.kind == tSkip {
			wanted++
		} else if depth == 0 {
			wanted--
		}
	}
	l.comments = l.comments[:comments]
	l.addComment(mark.Start, end)
}

// abandonComment ends a comment that lacks so many closing marks before the next form in the first column.
func (l *lexer) abandonComment(start, missing int, message string) {
	l.fault(start, start+2, message)
	end := syntax.NextLine(l.text, start)
	for end < len(l.text) && (missing > maxUnclosed || l.text[end] != '(') {
		end = syntax.NextLine(l.text, end)
	}
	l.readToEnd, l.cutShort = true, true
	l.addComment(start, end)
}

// docAbove joins the comments that stand on their own lines right above offset.
func docAbove(text string, comments []syntax.Span, offset int) string {
	var lines []string
	for _, comment := range slices.Backward(comments) {
		if comment.Start > offset {
			continue
		}
		words, isProse := commentText(text[comment.Start:comment.End])
		margin := len(strings.TrimRightFunc(text[:comment.Start], isBlankInLine))
		if !isProse || !inFirstColumn(text, margin) || syntax.EndOfLine(text, syntax.NextLine(text, comment.End)) < offset {
			break
		}
		lines, offset = append(lines, words), comment.Start
	}
	slices.Reverse(lines)
	return norm.NFC.String(strings.TrimSpace(strings.Join(lines, "\n")))
}

// commentText strips a comment's marks and margin.
func commentText(comment string) (words string, isProse bool) {
	if comment[0] == ';' {
		return strings.TrimRightFunc(strings.TrimPrefix(strings.TrimLeft(comment, ";"), " "), isBlank), true
	}
	body, isProse := strings.CutPrefix(strings.TrimSuffix(comment, "|#"), "#|")
	var lines []string
	for at := 0; isProse && at < len(body); at = syntax.NextLine(body, at) {
		lines = append(lines, strings.TrimFunc(body[at:syntax.EndOfLine(body, at)], isBlank))
	}
	return strings.Join(lines, "\n"), isProse
}
