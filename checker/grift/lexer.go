package grift

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"seam/checker/syntax"
)

type tokenKind uint8

const (
	tEnd tokenKind = iota
	tOpen
	tClose
	tAtom
	tSkip // `#;`, which makes a comment of the next datum
)

type token struct {
	syntax.Span
	kind tokenKind
}

// lexer divides a text into tokens and comments.
type lexer struct {
	text     string
	offset   int
	comments []syntax.Span
	// faults are what leaves the extent of a datum in doubt: brackets, quotes and comments that do not pair up.
	faults    []syntax.Error
	readToEnd bool
	// cutShort says that the text ends inside a comment.
	cutShort bool
}

func (l *lexer) fault(start, end int, message string) {
	l.faults = append(l.faults, syntax.Error{Span: syntax.Span{Start: start, End: end}, Message: message})
}

// next gives the next token outside comments of every kind.
func (l *lexer) next() token {
	t := l.scan()
	for ; t.kind == tSkip; t = l.scan() {
		l.skipDatum(t)
	}
	return t
}

func (l *lexer) scan() token {
	l.skipTrivia()
	start, kind := l.offset, tAtom
	switch rest := l.text[start:]; {
	case rest == "":
		kind = tEnd
	case isOpener(rest[0]):
		kind, l.offset = tOpen, start+1
	case isCloser(rest[0]):
		kind, l.offset = tClose, start+1
	case strings.HasPrefix(rest, "#;"):
		kind, l.offset = tSkip, start+2
	case rest[0] == '"':
		l.scanString()
	case strings.HasPrefix(rest, `#\`) && len(rest) > 2 && !syntax.IsLineBreak(rest[2]):
		first, size := utf8.DecodeRuneInString(rest[2:])
		if l.offset += 2 + size; !isDelimiter(first) {
			l.scanWord()
		}
	default:
		l.scanWord()
	}
	return token{syntax.Span{Start: start, End: l.offset}, kind}
}

func (l *lexer) scanWord() { l.offset += spanOf(l.text[l.offset:], isWordPart) }

// scanString stops at the end of the line, or else before the brackets there, when no quote closes it.
func (l *lexer) scanString() {
	start := l.offset
	i := start + 1
	for ; i < len(l.text) && !syntax.IsLineBreak(l.text[i]); i++ {
		switch {
		case l.text[i] == '"':
			l.offset = i + 1
			return
		case l.text[i] == '\\' && i+1 < len(l.text) && !syntax.IsLineBreak(l.text[i+1]):
			i++
		}
	}
	l.fault(start, start+1, "this string is never closed: end it with `\"` on the same line")
	l.offset = start + len(strings.TrimRight(l.text[start:i], ")]} \t"))
}

func isOpener(c byte) bool { return c == '(' || c == '[' || c == '{' }

func isCloser(c byte) bool { return c == ')' || c == ']' || c == '}' }

func closerOf(opener byte) byte { return ")]}"[strings.IndexByte("([{", opener)] }

// isBlank also holds for what takes no room, such as a byte-order mark.
func isBlank(r rune) bool {
	return unicode.IsSpace(r) || r >= utf8.RuneSelf && unicode.Is(unicode.Cf, r)
}

func isBlankInLine(r rune) bool { return r != '\n' && r != '\r' && isBlank(r) }

func isDelimiter(r rune) bool { return isBlank(r) || strings.ContainsRune(`()[]{}";`, r) }

func isWordPart(r rune) bool { return !isDelimiter(r) }

// spanOf is the length of the start of text whose characters all pass the test.
func spanOf(text string, test func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, test))
}

func inFirstColumn(text string, offset int) bool {
	return offset == 0 || syntax.IsLineBreak(text[offset-1])
}
