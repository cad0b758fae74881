package syntax

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// ReadItem reads the first item of rest. Its Text is empty only if rest is.
func ReadItem(rest string) *Item { return Shadowed(0).ReadItem(rest) }

// ReadItem reads the first item of rest, which follows an item with this After.
func (s Shadowed) ReadItem(rest string) *Item {
	p := newParser()
	defer p.release()
	return p.readItem(rest, s)
}

// ReadAll reads every item of a file. Their texts, joined, are text.
func ReadAll(text string) []*Item {
	p := newParser()
	defer p.release()
	var items []*Item
	for shadowed := Shadowed(0); text != ""; {
		item := p.readItem(text, shadowed)
		shadowed = item.After
		items = append(items, item)
		text = text[len(item.Text):]
	}
	return items
}

// ParseType reads a text that is just a type.
func ParseType(text string) (Type, []Error) {
	p := newParser()
	defer p.release()
	l := lexer{text: text, unclosed: -1}
	for l.skipTrivia(); l.offset < len(text) && l.unclosed < 0; l.skipTrivia() {
		p.tokens = append(p.tokens, l.scan())
	}
	p.start(text, &l)
	t := p.typ()
	if !p.at(tEnd) {
		p.unexpected()
	}
	if p.gaveUp {
		t = &Bad{Span{0, len(text)}}
	}
	return t, p.sortedErrors()
}

// Tokens lists the tokens and comments of a text that follows an item with this After, in order.
func (s Shadowed) Tokens(text string) []Token {
	p := newParser()
	defer p.release()
	var all []Token
	for base := 0; base < len(text); {
		// Parsing settles what the lexer cannot, such as whether `forall` is a keyword.
		item := p.readItem(text[base:], s)
		s = item.After
		add := func(span Span, class TokenKind) {
			all = append(all, Token{Span{base + span.Start, base + span.End}, class})
		}
		comments := item.Comments
		for _, t := range p.tokens {
			for len(comments) > 0 && (comments[0].Start < int(t.start) || t.kind == tEnd) {
				add(comments[0], TokenComment)
				comments = comments[1:]
			}
			if t.kind != tEnd {
				add(t.span(), t.kind.class())
			}
		}
		base += len(item.Text)
	}
	return all
}

// parsers keeps token buffers from one item to the next.
var parsers = sync.Pool{New: func() any { return new(parser) }}

const maxPooledTokens = 1 << 16

func newParser() *parser { return parsers.Get().(*parser) }

func (p *parser) release() {
	if cap(p.tokens) <= maxPooledTokens {
		*p = parser{tokens: p.tokens[:0]}
		parsers.Put(p)
	}
}

// readItem finds where an item ends. A `done` or a `\` in the first column may start the next one or go on with
// this one, which only reading up to there can tell.
func (p *parser) readItem(rest string, shadowed Shadowed) *Item {
	for passed := 0; ; {
		item, next := p.readPast(rest, shadowed, passed)
		switch {
		case next.word&closingWords != 0 && p.unclosed > 0:
			passed += p.unclosed
		case next.kind == tBackslash && p.typeEnd == item.Span.End && (item.Incomplete || !startsLambda(rest[next.start:])):
			passed++
		default:
			return item
		}
	}
}

var startsLambda = regexp.MustCompile(`^\\[ (]*[\p{Ll}_][\pL\pN_'? ]*[.:]`).MatchString

// readPast reads an item that goes on at so many of those tokens, and gives the token that it stops at.
func (p *parser) readPast(rest string, shadowed Shadowed, passed int) (item *Item, next token) {
	l := lexer{text: rest, unclosed: -1}
	var end int
	p.tokens, end, next = l.scanItem(p.tokens[:0], passed)
	item = &Item{Text: strings.Clone(rest[:end]), ReadToEnd: l.readToEnd, Before: shadowed, After: shadowed}
	p.start(item.Text, &l)
	p.shadowed, p.boundLater = shadowed, wordsAfterAnd(p.tokens)
	if last := len(p.tokens) - 2; last >= 0 {
		item.Span = Span{int(p.tokens[0].start), int(p.tokens[last].end)}
		item.Doc = p.doc()
		item.Decl = p.item()
	}
	if decl, ok := item.Decl.(*LetDecl); ok {
		item.After |= definedWords(decl)
	}
	item.Errors, item.Comments, item.Leftovers = p.sortedErrors(), p.comments, p.leftovers
	item.Incomplete = p.incomplete || 0 <= l.unclosed && l.unclosed < end
	return item, next
}

// scanItem applies the item rule: it gives the tokens of the first item, the end of its text, and the token in
// the first column that it stopped at, if any.
func (l *lexer) scanItem(tokens []token, passed int) (_ []token, end int, next token) {
	for {
		terminator := l.offset
		l.skipTrivia()
		switch {
		case l.offset == len(l.text) || l.unclosed >= 0:
			if len(tokens) == 0 || l.lineEnd < 0 {
				return tokens, l.offset, next
			}
			return tokens, l.lineEnd, next
		case l.previous == tTerminator && l.lineEnd < 0:
			return tokens, terminator, next
		case l.previous == tTerminator:
			return tokens, l.lineEnd, next
		}
		mayStart := len(tokens) > 0 && l.flags&firstColumn != 0 && l.previous != tIn
		t := l.scan()
		switch {
		case !mayStart || t.kind.continuesItem():
		case t.kind == tBackslash && tokens[0].kind == tType && !startsLambda(l.text[t.start:]):
		case passed > 0 && (t.kind == tBackslash || t.word&closingWords != 0):
			passed--
		default:
			return tokens, l.lineEnd, t
		}
		tokens = append(tokens, t)
	}
}

// start readies the parser for the tokens of text, and drops what the lexer found beyond it.
func (p *parser) start(text string, l *lexer) {
	*p = parser{text: text, tokens: p.tokens, quietUntil: -1}
	p.comments = slices.DeleteFunc(l.comments, func(c Span) bool { return c.Start >= len(text) })
	p.errors = slices.DeleteFunc(l.errors, func(e Error) bool { return e.Start >= len(text) })
	var end int32
	if len(p.tokens) > 0 {
		end = p.tokens[len(p.tokens)-1].end
	}
	p.tokens = append(p.tokens, token{start: end, end: end, kind: tEnd, flags: afterSpace})
	p.token = p.tokens[0]
}

func (p *parser) sortedErrors() []Error {
	if len(p.errors) == 0 {
		return nil
	}
	slices.SortStableFunc(p.errors, func(a, b Error) int { return cmp.Compare(a.Start, b.Start) })
	return p.errors[:min(len(p.errors), MaxErrors)]
}
