package migrate

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"seam/checker/syntax"
	"seam/checker/types"
)

// holder is a name that says something about the values of a class.
type holder struct {
	word string
	kind holderKind
}

type holderKind uint8

const (
	named       holderKind = iota // a variable holds them
	constructor                   // a function builds them, as records
	producer                      // a function gives them, and is called after their items
	container                     // they are the items of something called by the plural
)

const shortestWord = 3

// vague are the names of variables that say where a value stands, and not what it is.
var vague = strings.Fields(`acc left right rest first second last next prev old new other result res arg args lhs rhs body
	head tail then else cond this that self best cur current tmp aux loop init start from into found sub child the one
	make create empty get find add insert remove update sorted all each any val var elem want got expected actual more
	after before kid root parent`)

// abbreviations are the words that short names stand for.
var abbreviations = map[string]string{
	"e": "expr", "exp": "expr", "t": "tree", "v": "value", "val": "value", "ev": "event", "s": "state", "st": "state", "h": "heap",
	"q": "queue", "it": "item", "tok": "token", "cb": "callback", "acct": "account", "ty": "type", "msg": "message",
}

// byTags names a data type after a tag that it has.
var byTags = []struct{ tags, name string }{
	{"#leaf #node #branch #black", "Tree"}, {"#closure #clo", "Value"}, {"#lparen #eof", "Token"}, {"#arrow", "Type"},
	{"#push #jump", "Instr"}, {"#while #skip", "Stmt"}, {"#app #var #mul #lam #if", "Expr"}, {"#ok", "Result"}, {"#circle", "Shape"},
	{"#cons", "Seq"}, {"#red", "Color"}, {"#not #and", "Formula"},
}

// byFields names a record after fields that it has, if nothing else does.
var byFields = []struct{ fields, name string }{{"x y", "Point"}, {"name age", "Person"}, {"left right", "Node"}, {"price", "Item"}}

// verbs start the name of a function that goes on to name what it is given, as in show_type.
var verbs = strings.Fields("show_ print_ string_of_ eval_ exec_ compile_ check_ format_")

// callByFunction names what a function takes last, and what it gives, after the function.
func callByFunction(name string, last, result *class, buildsRecord bool) {
	for _, verb := range verbs {
		if noun, found := strings.CutPrefix(name, verb); found {
			last.call(holder{word: noun})
		}
	}
	if buildsRecord {
		result.call(holder{name, constructor})
	} else if singular(name) != "" {
		result.call(holder{name, producer})
	}
}

// singular is "" for a word that is no plural.
func singular(word string) string {
	if stem, found := strings.CutSuffix(word, "ies"); found {
		return stem + "y"
	}
	if stem, found := strings.CutSuffix(word, "s"); found && len(stem) > 2 && !strings.ContainsAny(stem[len(stem)-1:], "sui") {
		return stem
	}
	return ""
}

// callContents names the items of `tasks` after one task, and what a reference holds after the reference.
func (c *class) callContents() {
	for _, a := range c.alts {
		if a.form != cons && !a.isStore() {
			continue
		}
		contents := a.parts[0].class.find()
		for _, name := range c.names {
			if a.kind != types.KindRef {
				name = holder{singular(name.word), container}
			}
			if name.word != "" && !slices.Contains(contents.names, name) {
				contents.names = append(slices.Clip(contents.names), name)
			}
		}
	}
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

// namesFor lists names that suit a type, the best first: after its tags, and after the variables that hold it.
func namesFor(t *shape) (names []string) {
	first := t.members[0]
	switch {
	case len(t.members) == 1 && first.kind == types.KindArrow && first.shapes[0] == t:
		return []string{"Self"}
	case t.isStream():
		names = append(names, "Stream")
	case len(t.members) == 1 && len(first.tag) > shortestWord:
		names = append(names, syntax.Capitalized(first.tag[1:]))
	}
	for _, known := range byTags {
		if len(names) == 0 && slices.ContainsFunc(strings.Fields(known.tags), func(tag string) bool {
			return slices.ContainsFunc(t.members, func(m member) bool { return m.hasTag(tag) })
		}) {
			names = append(names, known.name)
		}
	}
	names = append(names, holdersOf(t)...)
	for _, known := range byFields {
		if !slices.ContainsFunc(strings.Fields(known.fields), func(field string) bool { return first.part(field) == nil }) {
			names = append(names, known.name)
		}
	}
	// A type with one case that has parts, as #empty | (#heap, ...), is called after that.
	if tagged := slices.DeleteFunc(slices.Clone(t.members), func(m member) bool { return m.tag == "" }); len(tagged) == 1 && len(tagged[0].tag) > shortestWord && t.isRecursive() {
		names = append(names, syntax.Capitalized(tagged[0].tag[1:]))
	}
	return names
}

// holdersOf gives the two words by which variables most often call a type.
func holdersOf(t *shape) (words []string) {
	const strong, usual, weak, faint = 12, 8, 2, 1
	votes, recursive := map[string]int{}, t.isRecursive()
	for _, name := range t.names {
		word := strings.TrimRight(strings.ToLower(name.word), "0123456789'_?")
		word, weight := word[strings.LastIndexByte(word, '_')+1:], usual
		switch {
		case name.kind == producer, (word == "t" || word == "h") && !recursive:
			continue
		case abbreviations[word] != "" && len(word) > 1:
			word = abbreviations[word]
		case abbreviations[word] != "":
			word, weight = abbreviations[word], weak
		case utf8.RuneCountInString(word) < shortestWord || slices.Contains(vague, word):
			continue
		case name.kind == constructor && len(t.members) == 1:
			weight = strong
		case name.kind == constructor, name.kind == container && recursive:
			weight = faint
		}
		if weight <= weak && votes[word] > 0 {
			continue
		}
		if votes[word] == 0 {
			words = append(words, word)
		}
		votes[word] += weight
	}
	slices.SortStableFunc(words, func(a, b string) int { return cmp.Compare(votes[b], votes[a]) })
	words = words[:min(len(words), 2)]
	for i, word := range words {
		words[i] = syntax.Capitalized(word)
	}
	return words
}

// mayBeNode reports whether t may be what is left of a recursive type without its constants.
func (t *shape) mayBeNode() bool {
	return !slices.ContainsFunc(t.members, func(m member) bool { return m.kind == types.KindBasic || m.kind == types.KindArrow }) && t.isRecursive()
}

// candidatesFor is never empty.
func candidatesFor(t *shape) []string {
	names, m := namesFor(t), t.members[0]
	switch {
	case len(names) > 0 && names[0] == "Node" && !t.mayBeNode():
		return append([]string{"Tree"}, names...)
	case len(names) > 0 && names[0] != "Node" && t.mayBeNode():
		return append(names, names[0]+"Node")
	case len(names) > 0:
		return names
	case len(t.members) > 1:
		return []string{"Value", "Data"}
	case m.kind == types.KindArrow:
		return []string{"Fn"}
	case m.kind == types.KindRecord:
		return []string{"Record"}
	}
	return []string{"Data"}
}
