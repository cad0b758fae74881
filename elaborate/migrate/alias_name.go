package migrate

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"seam/checker/types"
)

// vague are the names of variables that say where a value stands, and not what it is.
var vague = strings.Fields(`acc left right rest first second last next prev old new other result res arg args lhs rhs body
	head tail then else cond this that self best cur current tmp aux loop init start from into found sub child the one
	make create empty get find add insert remove update sorted all each any val var elem`)

// abbreviations are the words that short names stand for.
var abbreviations = map[string]string{
	"e": "expr", "exp": "expr", "t": "tree", "v": "value", "val": "value", "p": "point", "s": "state", "st": "state",
	"q": "queue", "it": "item", "tok": "token", "cb": "callback", "acct": "account", "ty": "type",
}

// byTags names a data type after a tag that it has.
var byTags = []struct{ tag, name string }{
	{"#leaf", "Tree"}, {"#node", "Tree"}, {"#closure", "Value"}, {"#app", "Expr"}, {"#var", "Expr"}, {"#add", "Expr"},
	{"#ok", "Result"}, {"#circle", "Shape"}, {"#cons", "Seq"}, {"#red", "Color"},
}

func (m member) hasTag(tag string) bool {
	return m.key == tag || m.tag == tag ||
		m.kind == types.KindRecord && slices.ContainsFunc(m.shapes, func(field *shape) bool { return field.signature == tag })
}

// isStream reports whether t is a pair whose second part gives the next such pair.
func (t *shape) isStream() bool {
	pair := t.members[0]
	if len(t.members) > 1 || pair.form != tuple("", 2) {
		return false
	}
	next, isFunction := pair.shapes[1].member(curried.key)
	return isFunction && next.shapes[1].signature == t.signature
}

// namesFor lists names for a type, the best first: after the variables that hold it, and then after what it is.
func namesFor(t *shape) (names []string) {
	if first := t.members[0]; len(t.members) == 1 && first.kind == types.KindArrow && first.shapes[0] == t {
		return []string{"Self"}
	}
	if t.isStream() {
		names = append(names, "Stream")
	}
	for _, known := range byTags {
		if slices.ContainsFunc(t.members, func(m member) bool { return m.hasTag(known.tag) }) {
			names = append(names, known.name)
		}
	}
	votes := map[string]int{}
	var words []string
	for _, name := range t.names {
		name, isResult := strings.CutSuffix(name, "()")
		word := strings.TrimRight(strings.ToLower(name), "0123456789'_?")
		word, weight := word[strings.LastIndexByte(word, '_')+1:], 4
		switch {
		case abbreviations[word] != "":
			if word, weight = abbreviations[word], 1; votes[word] > 0 {
				continue
			}
		case utf8.RuneCountInString(word) < 3 || slices.Contains(vague, word):
			continue
		case isResult:
			weight = 6
		}
		if votes[word] == 0 {
			words = append(words, word)
		}
		votes[word] += weight
	}
	slices.SortStableFunc(words, func(a, b string) int { return cmp.Compare(votes[b], votes[a]) })
	var held []string
	for _, word := range words[:min(len(words), 2)] {
		first, size := utf8.DecodeRuneInString(word)
		held = append(held, string(unicode.ToUpper(first))+word[size:])
	}
	if names = append(names[:min(len(names), 1)], held...); len(names) > 0 {
		return names
	}
	switch m := t.members[0]; {
	case len(t.members) > 1:
		return []string{"Value"}
	case m.kind == types.KindArrow:
		return []string{"Fn"}
	case m.kind == types.KindRecord:
		return []string{"Record"}
	}
	return []string{"Data"}
}
