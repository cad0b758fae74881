package grift

import (
	"slices"
	"strings"

	"seam/checker/syntax"
)

// maxFollowers bounds the look past a form for a closing bracket that is left over.
const maxFollowers = 16

// scanItem gives the tokens of the first item. That is one datum, unless its brackets do not balance.
func (l *lexer) scanItem() []token {
	first := l.next()
	if first.kind == tEnd {
		return nil
	}
	tokens, open, stop := l.scanDatum(nil, first)
	if open > 0 {
		return l.cutUnclosed(tokens, open, stop)
	}
	return l.withStrayClosers(tokens)
}

// scanDatum adds the tokens of the datum that starts with t. If brackets stay open, stop is where it gave
// up: at the end of the text, or at a definition in the first column, which only a module could hold.
func (l *lexer) scanDatum(tokens []token, t token) (_ []token, open int, stop token) {
	isModule := l.startsForm(t, "module")
	for {
		switch tokens = append(tokens, t); t.kind {
		case tOpen:
			open++
		case tClose:
			open--
		}
		if open <= 0 {
			return tokens, 0, t
		}
		if t = l.next(); t.kind == tEnd || !isModule && inFirstColumn(l.text, t.Start) && l.startsForm(t, "define") {
			return tokens, open, t
		}
	}
}

func (l *lexer) startsForm(t token, keyword string) bool {
	rest, found := strings.CutPrefix(l.text[t.End:], keyword)
	return t.kind == tOpen && found && spanOf(rest, isWordPart) == 0
}

// cutUnclosed ends a form that is never closed before the next one in the first column.
func (l *lexer) cutUnclosed(tokens []token, open int, stop token) []token {
	next := slices.IndexFunc(tokens[1:], func(t token) bool { return t.kind != tClose && inFirstColumn(l.text, t.Start) })
	l.readToEnd = l.readToEnd || next >= 0 || stop.kind == tEnd
	if next < 0 || open > maxUnclosed {
		return tokens
	}
	return tokens[:1+next]
}

// withStrayClosers adds what follows a form, up to the first column, if a closing bracket is left over
// there: then the form was closed too soon, and all that belongs to it.
func (l *lexer) withStrayClosers(tokens []token) []token {
	kept, followers := len(tokens), 0
	startsLine := inFirstColumn(l.text, tokens[0].Start)
	for t := l.next(); t.kind != tEnd; t = l.next() {
		if t.kind == tClose {
			tokens = append(tokens, t)
			kept, followers = len(tokens), 0
			continue
		}
		if followers++; !startsLine || inFirstColumn(l.text, t.Start) || followers > maxFollowers {
			break
		}
		l.readToEnd = true
		longer, open, _ := l.scanDatum(tokens, t)
		if open > 0 {
			break
		}
		tokens = longer
	}
	return tokens[:kept]
}

// endOfItem takes in the rest of the line after an item's last token, unless code may stand there.
func endOfItem(text string, last int) int {
	end := last + spanOf(text[last:], isBlankInLine)
	if end == len(text) || text[end] == ';' || syntax.IsLineBreak(text[end]) {
		return syntax.NextLine(text, end)
	}
	return last
}
