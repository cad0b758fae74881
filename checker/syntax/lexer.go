package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// lexer cuts text into tokens, one at a time.
type lexer struct {
	text     string
	offset   int
	previous kind
	// recent are the kinds of the two tokens before that one, the later first.
	recent   [2]kind
	comments []Span
	errors   []Error
	// flags describes the token being read.
	flags   tokenFlags
	spelled Shadowed
	// lineEnd is the end of the line of the last token, comments that start on it included; it is -1
	// until that line has ended.
	lineEnd int
	// unclosed is the start of a comment that never closes, or -1. No token follows such a comment.
	unclosed  int
	readToEnd bool
}

// peek is the byte at offset, or 0 past the end.
func (l *lexer) peek(offset int) byte {
	if offset < len(l.text) {
		return l.text[offset]
	}
	return 0
}

func (l *lexer) report(start, end int, message string) {
	l.flags |= faulty
	// One more than the cap, since the last may belong to the next item.
	if len(l.errors) <= MaxErrors {
		l.errors = append(l.errors, Error{Span{start, end}, message})
	}
}

// skipTrivia moves past spaces and comments.
func (l *lexer) skipTrivia() {
	l.flags, l.lineEnd = 0, -1
	if l.offset == 0 {
		l.flags = startsLine | firstColumn
	}
	for l.offset < len(l.text) && l.unclosed < 0 {
		switch c := l.text[l.offset]; {
		case c == ' ' || c == '\t' || c == '\f' || c == '\v':
			l.skipSpace(l.offset + 1)
		case IsLineBreak(c):
			l.offset = afterLineBreak(l.text, l.offset)
			l.flags = afterSpace | startsLine | firstColumn
			if l.lineEnd < 0 {
				l.lineEnd = l.offset
			}
		case c >= utf8.RuneSelf:
			if !l.skipUnicodeSpace() {
				return
			}
		case c != '/' && c != '(' && c != '#' || !l.skipComment():
			return
		}
	}
}

func (l *lexer) skipSpace(end int) {
	l.offset = end
	l.flags = l.flags&^firstColumn | afterSpace
}

func (l *lexer) skipUnicodeSpace() bool {
	r, size := utf8.DecodeRuneInString(l.text[l.offset:])
	switch {
	case isInvisible(r):
		l.offset += size
	case unicode.IsSpace(r):
		l.skipSpace(l.offset + size)
	default:
		return false
	}
	return true
}

// scan reads the token at offset, which is past any trivia and before the end.
func (l *lexer) scan() token {
	start := l.offset
	l.spelled = 0
	k := l.scanKind()
	l.previous, l.recent = k, [2]kind{l.previous, l.recent[0]}
	return token{int32(start), int32(l.offset), l.previous, l.flags, l.spelled}
}

func (l *lexer) scanKind() kind {
	if k, ok := l.label(); ok {
		return k
	}
	r, size := utf8.DecodeRuneInString(l.text[l.offset:])
	switch {
	case startsName(r):
		return l.word()
	case '0' <= r && r <= '9':
		return l.number()
	case r == '"':
		return l.stringLiteral()
	case r == '\'':
		return l.charLiteral()
	case r == '#' && l.prefixedName():
		return tTag
	case r == '@' && l.prefixedName():
		return tLabel
	}
	if k, ok := l.symbol(); ok {
		return k
	}
	return l.foreign(r, size)
}

func (l *lexer) name() string {
	start := l.offset
	end, ascii := nameEnd(l.text, start)
	l.offset = end
	if ascii {
		return l.text[start:end]
	}
	l.flags |= nonASCII
	return NormalName(l.text[start:end])
}

func (l *lexer) word() kind {
	word := l.name()
	switch {
	case word == "_":
		return tUnderscore
	case startsUpper(word):
		return tUpperName
	case 2 <= len(word) && len(word) <= len("function"):
		if k, reserved := keywords[word]; reserved {
			return k
		}
		l.spelled = unreservedWords[word]
	}
	return tName
}

// prefixedName reads a one-byte sign and the name right after it, if there is one.
func (l *lexer) prefixedName() bool {
	r, _ := utf8.DecodeRuneInString(l.text[l.offset+1:])
	if !startsName(r) && !unicode.IsDigit(r) {
		return false
	}
	l.offset++
	l.name()
	return true
}

func (l *lexer) symbol() (kind, bool) {
	start := l.offset
	if strings.HasPrefix(l.text[start:], "/*") {
		return l.foreignComment(), true
	}
	for _, s := range symbolsByFirstByte[l.text[start]] {
		if len(s.text) > 1 && !strings.HasPrefix(l.text[start:], s.text) {
			continue
		}
		if s.kind == tOpenArray && l.atTypeArguments() {
			continue
		}
		l.offset += len(s.text)
		if s.instead != "" {
			l.report(start, l.offset, fmt.Sprintf("%s is not Seam: type `%s`", describeSymbol(s.text), s.instead))
		}
		return s.kind, true
	}
	return tInvalid, false
}

// atTypeArguments tells the `[|` of `f[| A | B]` from that of an array.
func (l *lexer) atTypeArguments() bool {
	if l.flags&afterSpace != 0 || !l.previous.isName() && !l.previous.closes() {
		return false
	}
	rest := l.text[l.offset:]
	end := strings.IndexAny(rest, "]\r\n")
	return end < 0 || !strings.HasPrefix(rest[end-1:], "|]")
}

// describeSymbol adds the code of a character that may look just like the right one.
func describeSymbol(text string) string {
	r, _ := utf8.DecodeRuneInString(text)
	switch {
	case !unicode.IsGraphic(r) || unicode.IsMark(r):
		return fmt.Sprintf("%U", r)
	case r >= utf8.RuneSelf:
		return fmt.Sprintf("`%s` (%U)", text, r)
	}
	return "`" + text + "`"
}

// foreignComment reads the first line of a comment in the style of C.
func (l *lexer) foreignComment() kind {
	start := l.offset
	l.offset = EndOfLine(l.text, start)
	if length := strings.Index(l.text[start:l.offset], "*/"); length >= 0 {
		l.offset = start + length + len("*/")
	}
	l.report(start, start+len("/*"), "a comment is written `// ...` or `(* ... *)`")
	return tInvalid
}

// foreign reads a character that starts no token.
func (l *lexer) foreign(r rune, size int) kind {
	start := l.offset
	l.offset += size
	switch {
	case strings.ContainsRune(curlyDoubleQuotes, r):
		return l.curlyQuoted(start, curlyDoubleQuotes+`"`, "a curly quote does not start a string: type a straight `\"`")
	case strings.ContainsRune(curlySingleQuotes, r):
		return l.curlyQuoted(start, curlySingleQuotes+"'", curlySingleQuote)
	case r == '#':
		l.report(start, l.offset, "a tag needs a name, as in `#ok`; a comment starts with `//`")
		if l.peek(l.offset) == ' ' {
			l.offset = EndOfLine(l.text, start)
		}
	case r == '`' && isASCIILetter(l.peek(l.offset)):
		name := l.name()
		l.report(start, l.offset, "a tag is written `#"+shorten(name)+"`")
		return tTag
	case strayAdvice[r] != "":
		l.report(start, l.offset, describeSymbol(string(r))+" is not Seam: "+strayAdvice[r])
	case r == utf8.RuneError:
		l.report(start, l.offset, "this character is not valid UTF-8: save the file as UTF-8")
	default:
		l.reportStray(start)
	}
	return tInvalid
}

// reportStray reports a stray character, once for a run of the same.
func (l *lexer) reportStray(start int) {
	stray := l.text[start:l.offset]
	for strings.HasPrefix(l.text[l.offset:], stray) {
		l.offset += len(stray)
	}
	l.report(start, l.offset, "unexpected character "+describeSymbol(stray))
}

// startsDeclaration reports whether a line starts as a definition, an alias or an import does.
func startsDeclaration(line string) bool {
	return strings.HasPrefix(line, "let ") || strings.HasPrefix(line, "type ") || strings.HasPrefix(line, "import ")
}
