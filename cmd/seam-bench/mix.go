package main

import (
	"math/rand/v2"
	"regexp"
	"strings"
)

// griftToken is a comment, a bracket, an atom or white space.
var griftToken = regexp.MustCompile(`;.*|[][()]|[^][()\s]+|\s+`)

// loosen makes Dyn of each type in a Grift program's annotations, or of a part of it, for which erase says so.
func loosen(text string, erase func() bool) string {
	l := loosener{tokens: griftToken.FindAllString(text, -1), erase: erase}
	return l.form(false)
}

// randomMix gives each annotation, and each part of one that stays, a chance of one in three to be Dyn.
func randomMix(typed string, seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 0))
	return loosen(typed, func() bool { return random.IntN(3) == 0 })
}

type loosener struct {
	tokens []string
	erase  func() bool
}

// form rewrites the tokens up to the bracket that closes the current form, which may be a type.
func (l *loosener) form(isType bool) string {
	var out strings.Builder
	var items []string
	for len(l.tokens) > 0 {
		item := l.tokens[0]
		l.tokens = l.tokens[1:]
		if item == ")" || item == "]" {
			return out.String() + item
		}
		if strings.TrimSpace(item) != "" && item[0] != ';' {
			typeHere := startsType(items, item, isType)
			if item == "(" || item == "[" {
				item += l.form(typeHere)
			}
			if items = append(items, item); typeHere && l.erase() {
				item = "Dyn"
			}
		}
		out.WriteString(item)
	}
	return out.String()
}

// startsType reports whether a token after those items of a form starts a type.
func startsType(before []string, token string, inType bool) bool {
	n := len(before)
	switch {
	case inType:
		return n > 0 && token != "->" && (n > 1 || before[0] != "Rec")
	case n > 0 && before[0] == ":":
		return n == 2
	}
	return n > 0 && before[n-1] == ":"
}
