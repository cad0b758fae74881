package syntax

import (
	"errors"
	"slices"
	"strconv"
	"unicode/utf8"
)

// parser is a recursive descent over the tokens of one item.
type parser struct {
	text      string
	tokens    []token // ends with a tEnd
	comments  []Span
	errors    []Error
	leftovers []Span

	index int
	token token // tokens[index]
	end   int   // of the last token taken

	nesting, chain int
	gaveUp         bool
	// quietUntil is the last token at which an error is taken for a result of the previous one.
	quietUntil int
	incomplete bool
	// inBinder is set in the type of `λx:T. e`, which a dot ends.
	inBinder bool
	// typeEnd is where the last type that `\` could go on with ended.
	typeEnd int
	// typeVariables are those that the item has bound so far.
	typeVariables map[string]bool

	// shadowed are the words that are names in the current scope, and boundLater those that may be in a `let rec`.
	shadowed, boundLater Shadowed
	awaited              awaited
	// forms counts the loops and blocks around the current token, and unclosed the closing words that were missed.
	forms, unclosed int
}

func (p *parser) at(k kind) bool { return p.token.kind == k }

func (p *parser) atEnd() bool { return p.at(tEnd) || p.at(tTerminator) }

// peek looks n tokens ahead, or back.
func (p *parser) peek(n int) token { return p.tokens[max(0, min(p.index+n, len(p.tokens)-1))] }

// next takes the current token. It never moves past the end.
func (p *parser) next() token {
	t := p.token
	if t.kind != tEnd {
		if t.has(faulty) {
			p.hush()
		}
		p.index++
		p.token, p.end = p.tokens[p.index], int(t.end)
	}
	return t
}

func (p *parser) accept(k kind) bool {
	if !p.at(k) {
		return false
	}
	p.next()
	return true
}

// split reads the current token again as two, of which the first has that length and kind.
func (p *parser) split(length int, first kind) {
	whole := p.token
	l := lexer{text: p.text[:whole.end], offset: int(whole.start) + length}
	rest := l.scan()
	rest.end = whole.end
	p.token.kind, p.token.end, p.token.word = first, rest.start, 0
	p.tokens = slices.Replace(p.tokens, p.index, p.index+1, p.token, rest)
}

// here is where the next node starts.
func (p *parser) here() int { return int(p.token.start) }

// from spans the tokens taken since start. If there are none, it is empty and right after the last one.
func (p *parser) from(start int) Span { return Span{min(start, p.end), p.end} }

func (p *parser) written(t token) string { return p.text[t.start:t.end] }

func (p *parser) doc() string { return docAbove(p.text, p.comments, p.here()) }

// ident takes the current token as a name, less its first skip bytes.
func (p *parser) ident(skip int) Ident {
	t := p.next()
	name := p.written(t)[skip:]
	if t.has(nonASCII) {
		name = NormalName(name)
	}
	return Ident{Span{int(t.start) + skip, int(t.end)}, name}
}

// name reads a name, or reports that what is missing and gives an empty one.
func (p *parser) name(what string) Ident {
	if p.token.kind.isName() {
		return p.ident(0)
	}
	if after := p.peek(1).kind; p.token.kind.isKeyword() && (after == tEqual || after == tColon) {
		p.reservedWord()
	} else {
		p.expected(what)
		p.accept(tInvalid)
	}
	return Ident{Span: p.from(p.end)}
}

// nameAfterDot takes a dot and the name after it, which is empty while the user is still typing.
func (p *parser) nameAfterDot(what string) Ident {
	dot := p.next()
	if p.token.kind.isName() {
		return p.ident(0)
	}
	missing := Ident{Span: p.from(p.end)}
	if !p.token.has(faulty) {
		p.fail(dot.span(), "expected "+what+" after `.`"+p.advice())
	}
	// A keyword that touches the dot is the start of a longer name, as in `List.fun`.
	if p.token.kind.isKeyword() && !p.token.has(afterSpace) || p.at(tInt) {
		missing.Span = p.next().span()
	}
	return missing
}

// constant is a node that can be an expression, a pattern or a type: a *Literal or a *Bad.
type constant interface {
	Expr
	Pattern
	Type
}

// atConstant reports whether the current token starts a literal, other than with a minus.
func (p *parser) atConstant() bool {
	switch k := p.token.kind; k {
	case tInt, tFloat, tString, tChar, tTag, tTrue, tFalse:
		return true
	case tOpenParen, tOpenBracket:
		return p.peek(1).kind == k.closer()
	}
	return false
}

func (p *parser) atNegativeNumber() bool {
	return p.at(tMinus) && (p.peek(1).kind == tInt || p.peek(1).kind == tFloat)
}

// literal reads what atConstant or atNegativeNumber has seen.
func (p *parser) literal() constant {
	start := p.here()
	negative := p.accept(tMinus)
	var value Constant
	switch t := p.token; t.kind {
	case tInt, tFloat:
		return p.number(start, negative)
	case tTag:
		value = Tag(p.ident(1).Name)
	case tString:
		value = p.quoted()
	case tChar:
		r, _ := utf8.DecodeRuneInString(p.quoted())
		value = Char(r)
	case tOpenParen, tOpenBracket:
		value = Nil{}
		if p.next().kind == tOpenParen {
			value = Unit{}
		}
		p.next()
	default:
		value = p.next().kind == tTrue
	}
	return &Literal{p.from(start), value}
}

func (p *parser) quoted() string {
	written := p.written(p.next())
	return unquote(written[1 : len(written)-1])
}

func (p *parser) number(start int, negative bool) constant {
	t := p.next()
	value, err := numberValue(t.kind, p.written(t), negative)
	switch span := p.from(start); {
	case err == nil:
		return &Literal{span, value}
	case !errors.Is(err, strconv.ErrRange):
		p.report(span, p.quote(t)+" is not a number")
	case t.kind == tFloat:
		p.report(span, "this number is too large for a Float")
	default:
		p.report(span, "this number does not fit an Int, which is 64 bits: -9223372036854775808..9223372036854775807")
	}
	return &Bad{p.from(start)}
}

// commaList reads an opening bracket, items with commas between them, and the closing bracket.
func commaList[T any](p *parser, item func() T) []T {
	open := p.open()
	if p.at(open.kind.closer()) {
		p.close(open)
		return nil
	}
	items := moreItems(p, open, item(), item)
	p.close(open)
	return items
}

// moreItems reads the items after the first, up to the bracket that closes open.
func moreItems[T any](p *parser, open opening, first T, item func() T) []T {
	items := append(make([]T, 0, 2), first)
	for p.separator(open) {
		if open.kind != tOpenParen && open.kind != tOpenAngle && p.at(open.kind.closer()) {
			break
		}
		items = append(items, item())
	}
	return items
}

func (p *parser) separator(open opening) bool {
	if p.at(tSemicolon) {
		p.failOnce("items are separated by `,` and not by `;`")
		p.next()
		return true
	}
	if open.kind == tOpenBrace && p.at(tName) && (p.peek(1).kind == tColon || p.peek(1).kind == tEqual) {
		p.expected("`,`")
		return true
	}
	return p.accept(tComma)
}

// grouped reads `(x)`, which is x, or `(x, y, ...)`, which tuple builds.
func grouped[T any](p *parser, item func() T, tuple func(Span, []T) T) T {
	open := p.open()
	first := item()
	if !p.at(tComma) {
		p.close(open)
		return first
	}
	items := moreItems(p, open, first, item)
	p.close(open)
	return tuple(p.from(int(open.start)), items)
}
