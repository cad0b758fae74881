package syntax

import (
	"maps"
	"slices"
)

// Shadowed is a set of the words that are keywords only where no name in scope is spelled like them. What
// the items above have defined is all that reading an item needs to know of them.
type Shadowed uint16

const (
	wordFor Shadowed = 1 << iota
	wordWhile
	wordBegin
	wordFunction
	wordTo
	wordDownto
	wordDo
	wordDone
	wordEnd

	// closingWords end a part of a form that another word has opened.
	closingWords = wordTo | wordDownto | wordDo | wordDone | wordEnd
)

var unreservedWords = map[string]Shadowed{
	"for": wordFor, "while": wordWhile, "begin": wordBegin, "function": wordFunction,
	"to": wordTo, "downto": wordDownto, "do": wordDo, "done": wordDone, "end": wordEnd,
}

// Keywords lists the words of the language, sorted.
func Keywords() []string {
	words := slices.AppendSeq(slices.Collect(maps.Keys(keywords)), maps.Keys(unreservedWords))
	words = append(words, forallWord)
	slices.Sort(words)
	return words
}

// awaited is the closing words that would end the expression being read.
type awaited struct {
	words Shadowed
	// outer are those of the form around it.
	outer Shadowed
}

// namePattern takes a name that is bound from here on. Whoever reads its scope restores p.shadowed.
func (p *parser) namePattern() *NamePattern { return p.bound(p.ident(0)) }

func (p *parser) bound(name Ident) *NamePattern {
	p.shadowed |= unreservedWords[name.Name]
	return &NamePattern{name}
}

func definedWords(decl *LetDecl) (words Shadowed) {
	for _, bind := range decl.Binds {
		Inspect(bind.Pattern, func(node Node) bool {
			if name, ok := node.(*NamePattern); ok {
				words |= unreservedWords[name.Name]
			}
			return true
		})
	}
	return words
}

// wordsAfterAnd are those that a `let rec` may use before it binds them.
func wordsAfterAnd(tokens []token) (words Shadowed) {
	afterAnd := false
	for _, t := range tokens {
		if afterAnd {
			words |= t.word
		}
		afterAnd = t.kind == tAnd || afterAnd && t.kind == tOpenParen
	}
	return words
}

// atWord reports whether the current token is one of the words, and cannot be a name.
func (p *parser) atWord(words Shadowed) bool { return p.token.word&words&^p.shadowed != 0 }

// atClosingWord reports whether the current token ends a part of a form, where it could also go on with it.
// A name such as `done` does so only where its form awaits it, and nothing shows that it is used as a name.
func (p *parser) atClosingWord() bool {
	word := p.token.word & closingWords
	if word == 0 || word&p.shadowed == 0 {
		return word != 0 && p.forms > 0
	}
	next := p.peek(1)
	closedAgain := next.word == word && word&(wordTo|wordDownto|p.awaited.outer) == 0
	usedAsName := next.kind == tAssign || next.kind == tDot || closedAgain
	return p.awaited.words&word != 0 && !usedAsName
}

// keyword takes a name as the keyword that it is here.
func (p *parser) keyword() token {
	p.tokens[p.index].kind = tUnreserved
	return p.next()
}

// enclosed reads an expression that something other than a closing word ends.
func (p *parser) enclosed(read func(*parser) Expr) Expr {
	outer := p.awaited
	p.awaited = awaited{}
	e := read(p)
	p.awaited = outer
	return e
}
