package syntax

import (
	"slices"
	"unicode/utf8"
)

const (
	// MaxErrors caps the errors of one item.
	MaxErrors = 10
	// quietTokens is how many tokens must be read after an error before another is believed.
	quietTokens = 3
	// maxSkip bounds the search for a token to go on from.
	maxSkip = 500
	// maxQuote is how much of a token a message quotes, in bytes.
	maxQuote = 40
)

// report records an error that is wrong whatever came before it.
func (p *parser) report(span Span, message string) {
	if !p.gaveUp && len(p.errors) < MaxErrors {
		p.errors = append(p.errors, Error{span, message})
	}
}

// hush takes the errors at the next few tokens for results of an earlier one.
func (p *parser) hush() { p.quietUntil = p.index + quietTokens }

// believable reports whether an error at the current token is likely to be a mistake of its own. After a
// mistake, brackets and the end of the item are often out of step.
func (p *parser) believable() bool {
	if p.token.has(faulty) || p.index <= p.quietUntil || len(p.errors) >= MaxErrors {
		return false
	}
	return len(p.errors) == 0 || !p.atEnd() && !p.token.kind.closes()
}

// fail records an error, unless an earlier one may have caused it.
func (p *parser) fail(span Span, message string) {
	if p.believable() {
		p.incomplete = p.at(tEnd)
		p.report(span, message)
	}
	p.hush()
}

// failOnce reports the current token, for a habit that an item is likely to repeat.
func (p *parser) failOnce(message string) {
	if slices.ContainsFunc(p.errors, func(e Error) bool { return e.Message == message }) {
		p.hush()
	}
	p.fail(p.token.span(), message)
}

// failFirst records an error only in an item that has none yet, for what any earlier mistake may cause.
func (p *parser) failFirst(span Span, message string) {
	if len(p.errors) > 0 {
		p.hush()
	}
	p.fail(span, message)
}

func shorten(text string) string {
	end := EndOfLine(text[:min(len(text), maxQuote)], 0)
	if end == len(text) {
		return text
	}
	for end > 0 && !utf8.RuneStart(text[end]) {
		end--
	}
	return text[:end] + "…"
}

func (p *parser) quote(t token) string { return "`" + shorten(p.written(t)) + "`" }

// expected reports that what is missing. If the line ends there, the error stays on that line.
func (p *parser) expected(what string) {
	switch previous := p.peek(-1); {
	case !p.believable():
		p.hush()
	case len(p.tokens) == 1:
		p.fail(Span{}, "expected "+what)
	case p.index > 0 && (p.atEnd() || p.token.has(startsLine)):
		p.fail(previous.span(), "expected "+what+" after "+p.quote(previous)+p.indentAdvice())
	default:
		p.fail(p.token.span(), "expected "+what+", found "+p.quote(p.token)+p.advice())
	}
}

// unexpected reports a token that nothing has a use for.
func (p *parser) unexpected() {
	p.failFirst(p.token.span(), "unexpected "+p.quote(p.token)+p.advice())
}

// reservedWord takes a keyword that stands where a name should.
func (p *parser) reservedWord() {
	p.fail(p.token.span(), p.quote(p.token)+" is a keyword, so it cannot be a name")
	p.next()
}

// missing reports that what is missing, and stands in for it.
func (p *parser) missing(what string) *Bad {
	start := p.here()
	p.expected(what)
	p.accept(tInvalid)
	return &Bad{p.from(start)}
}

// expect takes a token of kind k, skipping what stands in its way. It says whether there was one.
func (p *parser) expect(k kind, what string) bool {
	if p.accept(k) {
		return true
	}
	p.expected(what)
	return p.skipTo(k) && p.accept(k)
}

// skipTo moves to the next k that belongs to the construct being read, if there is one nearby.
func (p *parser) skipTo(k kind) bool {
	distance := p.distanceTo(k)
	if distance < 0 {
		return false
	}
	for range distance {
		p.next()
	}
	p.hush()
	return true
}

// distanceTo counts the tokens before the next k outside inner brackets and `let`s, or is -1.
func (p *parser) distanceTo(k kind) int {
	if len(p.errors) >= MaxErrors || p.gaveUp {
		return -1
	}
	brackets, lets := 0, 0
	for distance := range maxSkip {
		switch found := p.peek(distance).kind; {
		case found == k && brackets == 0 && (lets == 0 || k.closes()):
			return distance
		case found == tEnd || found.closes() && brackets == 0:
			return -1
		case found.opens():
			brackets++
		case found.closes():
			brackets--
		case brackets > 0:
		case found == tLet:
			lets++
		case found == tIn && lets > 0:
			lets--
		case found.isKeyword() && (k == tEqual || k == tArrow || k == tDot) && distance > 0:
			return -1 // past the header of a definition, a function or an arm
		case found == tIn && !k.closes():
			return -1
		}
	}
	return -1
}

// open takes an opening bracket.
func (p *parser) open() opening {
	p.descend()
	outer := p.awaited
	p.awaited = awaited{}
	return opening{p.next(), outer}
}

// opening is a bracket, with what was awaited outside it.
type opening struct {
	token
	outer awaited
}

var closerTexts = map[kind]string{tOpenParen: "`)`", tOpenBracket: "`]`", tOpenArray: "`|]`", tOpenAngle: "`⟩`", tOpenBrace: "`}`"}

// close takes the bracket that matches open, and says whether it came at once.
func (p *parser) close(open opening) bool {
	p.ascend()
	p.awaited = open.outer
	closer := open.kind.closer()
	if p.accept(closer) {
		return true
	}
	what := closerTexts[open.kind]
	switch {
	case p.gaveUp:
	case p.distanceTo(closer) >= 0 || p.advice() != "" && !p.token.kind.closes() && !p.token.kind.isKeyword():
		p.expect(closer, what)
	case p.token.kind.closes():
		p.fail(p.token.span(), "expected "+what+" to close "+p.quote(open.token)+", found "+p.quote(p.token))
		// With a surplus of closing brackets or none, this one was meant for open.
		if p.bracketBalance() <= 0 {
			p.next()
		}
	default:
		p.failFirst(open.span(), "this "+p.quote(open.token)+" is never closed: expected "+what+p.indentAdvice())
	}
	return false
}

// bracketBalance is how many more opening brackets than closing ones there are nearby.
func (p *parser) bracketBalance() int {
	balance := 0
	for _, t := range p.tokens[max(0, p.index-maxSkip):min(len(p.tokens), p.index+maxSkip)] {
		if t.kind.opens() {
			balance++
		} else if t.kind.closes() {
			balance--
		}
	}
	return balance
}

// salvage keeps expressions whose place in the whole is unknown. They become the arguments of a *Bad, so
// that they are still checked and navigable, but no type is asked of them or concluded from them.
func salvage(parts ...Expr) Expr {
	start := parts[0].Range().Start
	return &Apply{Span: Span{start, parts[len(parts)-1].Range().End}, Fn: &Bad{Span{start, start}}, Args: parts}
}
