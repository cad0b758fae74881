package syntax

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

const (
	curlyDoubleQuotes = "“”„«»"
	curlySingleQuotes = "‘’´"
	curlySingleQuote  = "a curly quote is not Seam: type a straight `'`"
	// maxQuotedChar is room for the longest escape, or a letter with its accents, and a quote.
	maxQuotedChar = 16
)

// quoteOnLine finds the first unescaped `"` from offset on, or else the end of the line.
func quoteOnLine(text string, offset int) (at int, found bool) {
	for ; offset < len(text) && !IsLineBreak(text[offset]); offset++ {
		switch {
		case text[offset] == '"':
			return offset, true
		case text[offset] == '\\' && offset+1 < len(text) && !IsLineBreak(text[offset+1]):
			offset++
		}
	}
	return offset, false
}

func (l *lexer) stringLiteral() kind {
	start := l.offset
	end, closed := quoteOnLine(l.text, start+1)
	if !closed {
		quote, found := l.quoteOnLaterLine(end)
		if !found {
			l.offset = end
			message := "this string is never closed: end it with `\"`"
			if strings.ContainsAny(l.text[start:end], curlyDoubleQuotes) {
				message = "a curly quote does not end a string: type a straight `\"`"
			}
			l.report(start, end, message)
			return tInvalid
		}
		end = quote
	}
	l.offset = end + 1
	l.checkQuoted(start+1, end)
	return tString
}

// quoteOnLaterLine finds the end of a string of several lines. A string does not reach into a later
// declaration, nor end at a quote that plainly opens another string.
func (l *lexer) quoteOnLaterLine(lineEnd int) (at int, found bool) {
	passedItems := false
	for at = lineEnd; at < len(l.text) && !found; {
		line := afterLineBreak(l.text, at)
		if startsDeclaration(l.text[line:]) {
			break
		}
		passedItems = passedItems || startsInFirstColumn(l.text[line:])
		at, found = quoteOnLine(l.text, line)
	}
	found = found && !l.opensString(at)
	l.readToEnd = l.readToEnd || passedItems && !found
	return at, found
}

func (l *lexer) opensString(quote int) bool {
	if next := l.peek(quote + 1); isASCIILetter(next) || isDigit(next) {
		return true
	}
	quotes := 0
	for at, found := quote, true; found; quotes++ {
		at, found = quoteOnLine(l.text, at+1)
	}
	return quotes%2 == 0 && strings.IndexByte(" \t\r\n([,=^", l.text[quote-1]) >= 0
}

// checkQuoted reports what is wrong between two quotes, and says whether all is well.
func (l *lexer) checkQuoted(start, end int) bool {
	body := l.text[start:end]
	if !utf8.ValidString(body) {
		l.report(start, end, "this text is not valid UTF-8: save the file as UTF-8")
		return false
	}
	for i := 0; i < len(body); i++ {
		if body[i] != '\\' {
			continue
		}
		_, size := escape(body[i:])
		if size == 0 {
			_, size = utf8.DecodeRuneInString(body[i+1:])
			l.report(start+i, start+i+1+size,
				`this is not an escape: they are \n \t \r \b \\ \" \' \065 \x41 \o101 and \u{41}`)
			return false
		}
		i += size - 1
	}
	return true
}

func (l *lexer) charLiteral() kind {
	start := l.offset
	near := l.text[start+1 : min(start+1+maxQuotedChar, len(l.text))]
	near = near[:EndOfLine(near, 0)]
	first := 1 // the first character may itself be a quote
	if strings.HasPrefix(near, `\`) {
		first = 2
	}
	if length := strings.IndexByte(near[min(first, len(near)):], '\''); length >= 0 {
		body := near[:first+length]
		if first == 2 || utf8.RuneCountInString(norm.NFC.String(body)) == 1 {
			l.offset = start + len(body) + 2
			if !l.checkQuoted(start+1, l.offset-1) {
				return tInvalid
			}
			if utf8.RuneCountInString(unquote(body)) == 1 {
				return tChar
			}
		}
	}
	return l.malformedChar(start)
}

// malformedChar reads OCaml's type variable 'a, a 'string', or a quote on its own.
func (l *lexer) malformedChar(start int) kind {
	l.offset = start + 1
	_, size := utf8.DecodeRuneInString(l.text[l.offset:])
	closer, closerSize := utf8.DecodeRuneInString(l.text[l.offset+size:])
	if strings.ContainsRune(curlySingleQuotes, closer) && !IsLineBreak(l.peek(l.offset)) {
		l.offset += size + closerSize
		l.report(start, l.offset, curlySingleQuote)
		return tInvalid
	}
	if isASCIILetter(l.peek(l.offset)) {
		name := l.name()
		if !strings.Contains(name, "'") && len(name) <= 2 {
			l.report(start, l.offset, "a type variable has no quote, as in `"+name+"`; a character has two, as in `'c'`")
			return tInvalid
		}
		l.offset = start + 1
	}
	l.skipPast("'")
	l.report(start, l.offset, "single quotes hold one character, as in `'c'`; a string is written `\"text\"`")
	return tInvalid
}

func (l *lexer) curlyQuoted(start int, closers, message string) kind {
	// Right after a name, this is the prime of x’ and opens nothing.
	if l.previous != tName || l.flags&afterSpace != 0 {
		l.skipPast(closers)
	}
	l.report(start, l.offset, message)
	return tInvalid
}

// skipPast moves past the first of closers on this line, or else to the line's end.
func (l *lexer) skipPast(closers string) {
	for l.offset < len(l.text) && !IsLineBreak(l.text[l.offset]) {
		r, size := utf8.DecodeRuneInString(l.text[l.offset:])
		l.offset += size
		if strings.ContainsRune(closers, r) {
			return
		}
	}
}

// unquote gives the text that the inside of a string or a character stands for. Accents are composed
// first, so that an escape can still spell one on its own.
func unquote(body string) string {
	body = norm.NFC.String(body)
	if !strings.ContainsAny(body, "\\\r") {
		return body
	}
	var out strings.Builder
	for i := 0; i < len(body); {
		text, size := body[i:i+1], 1
		switch body[i] {
		case '\\':
			text, size = escape(body[i:])
		case '\r':
			text, size = "\n", afterLineBreak(body, i)-i
		}
		out.WriteString(text)
		i += max(size, 1)
	}
	return out.String()
}

var simpleEscapes = map[byte]string{
	'n': "\n", 't': "\t", 'r': "\r", 'b': "\b", '\\': `\`, '"': `"`, '\'': "'", ' ': " ",
}

// escape decodes the escape that text starts with. Its size is 0 if there is none.
func escape(text string) (meaning string, size int) {
	if len(text) < 2 {
		return "", 0
	}
	switch c := text[1]; {
	case IsLineBreak(c):
		return "", len(text) - len(strings.TrimLeft(text[afterLineBreak(text, 1):], " \t"))
	case isDigit(c):
		return codeEscape(text, 1, 4, 10, 0xFF)
	case c == 'x':
		return codeEscape(text, 2, 4, 16, 0xFF)
	case c == 'o':
		return codeEscape(text, 2, 5, 8, 0xFF)
	case strings.HasPrefix(text, `\u{`):
		brace := strings.IndexByte(text[:min(len(text), len(`\u{10FFFF}`))], '}')
		if meaning, size = codeEscape(text, 3, brace, 16, utf8.MaxRune); size > 0 {
			size++
		}
		return meaning, size
	}
	if meaning, ok := simpleEscapes[text[1]]; ok {
		return meaning, 2
	}
	return "", 0
}

// codeEscape decodes the code point whose digits are text[from:to].
func codeEscape(text string, from, to, base int, limit uint64) (meaning string, size int) {
	if to < from || to > len(text) {
		return "", 0
	}
	code, err := strconv.ParseUint(text[from:to], base, 32)
	if err != nil || code > limit || !utf8.ValidRune(rune(code)) {
		return "", 0
	}
	return string(rune(code)), to
}
