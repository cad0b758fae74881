package typing

import (
	"maps"
	"slices"
	"strings"

	"seam/checker/syntax"
	"seam/checker/types"
)

// Misspelling is a word that a diagnostic is about, and that may be meant as another. An item's result cannot depend
// on the names that it does not use, so whoever shows the diagnostic adds those from outside the item.
type Misspelling struct {
	Span syntax.Span
	// Nearest is the best replacement that the item knows, or "".
	Nearest string
	// Open says that a top-level name of this Kind, in this Module, may be better.
	Open   bool
	Kind   SymbolKind
	Module string
	// Fault is the message without its advice, to which a question about the replacement can be added. It is "" if
	// the message has the replacement in it.
	Fault string
}

// Speller finds the word that is nearest to a written one. Of several it keeps the first.
type Speller struct {
	Nearest string
	written []rune
	exact   string
	within  int // the edits that a word may need
	cost    int // of Nearest
}

// NewSpeller allows one edit in a short word, and two in a long one. A change of case is free.
func NewSpeller(written string) *Speller {
	letters := []rune(strings.ToLower(written))
	return &Speller{written: letters, exact: written, within: min(len(letters)/3, 2)}
}

// Consider offers more words.
func (s *Speller) Consider(words ...string) {
	for _, word := range words {
		if word == s.exact || word == "" || len(word) < len(s.written)-s.within || len(word) > len(s.exact)+2*s.within {
			continue
		}
		letters := []rune(strings.ToLower(word))
		edits := editDistance(s.written, letters)
		if edits > s.within {
			continue
		}
		cost := 2 * edits
		if slices.Equal(slices.Compact(letters), slices.Compact(slices.Clone(s.written))) {
			cost-- // only a doubled letter differs, which is the likelier slip
		}
		if s.Nearest == "" || cost < s.cost {
			s.Nearest, s.within, s.cost = word, edits, cost
		}
	}
}

// editDistance counts the letters to insert, delete, replace or swap with the next.
func editDistance(a, b []rune) int {
	const longest = 64
	if len(a) > longest || len(b) > longest {
		return longest
	}
	var rows [3][longest + 1]int
	for i := range len(a) + 1 {
		row, above, twoAbove := &rows[i%3], &rows[(i+2)%3], &rows[(i+1)%3]
		for j := range len(b) + 1 {
			switch {
			case i == 0 || j == 0:
				row[j] = i + j
			case a[i-1] == b[j-1]:
				row[j] = above[j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				row[j] = 1 + min(twoAbove[j-2], above[j], row[j-1])
			default:
				row[j] = 1 + min(above[j-1], above[j], row[j-1])
			}
		}
	}
	return rows[len(a)%3][len(b)]
}

// These start the advice that is only a guess at what a name is meant to be.
const (
	guessTag          = ": a tag is written "
	guessTypeVariable = ": a type variable needs a binder, "
	guessImport       = ": import one with "
)

var guesses = []string{guessTag, guessTypeVariable, guessImport}

// unknown reports a name that is not defined. Advice that is a guess gives way to a name that is spelt alike.
func (c *checker) unknown(span syntax.Span, code string, symbol Symbol, fault, advice string) {
	m := &Misspelling{Span: symbol.Span, Open: true, Kind: symbol.Kind, Module: symbol.Module, Fault: fault}
	if spelling, isExact := strings.CutPrefix(advice, ": write `"); isExact {
		if m = nil; !strings.ContainsAny(spelling, "( ") {
			m = &Misspelling{Span: span, Nearest: strings.TrimSuffix(spelling, "`")}
		}
	} else if advice != "" && !slices.ContainsFunc(guesses, func(start string) bool { return strings.HasPrefix(advice, start) }) {
		m = nil
	} else if symbol.Module == "" {
		speller := NewSpeller(symbol.Name)
		speller.Consider(c.namesInScope(symbol.Kind)...)
		m.Nearest = speller.Nearest
	}
	c.report(Diagnostic{Span: span, Code: code, Message: fault + advice, Misspelling: m})
}

// namesInScope are the names of a kind that the item binds, and those that are built in.
func (c *checker) namesInScope(kind SymbolKind) []string {
	switch kind {
	case Module:
		return nil
	case TypeAlias:
		return append(boundNames(c.typeVariables), c.dialect.TypeNames...)
	}
	names := append(boundNames(c.variables), c.dialect.primitives.names...)
	if c.dialect.Notation == types.SeamNotation {
		names = append(names, "true", "false")
	}
	return names
}

func boundNames[T any](table map[string]*T) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(table)), func(name string) bool { return table[name] == nil })
}

// misspeltLabel finds a tag or a field that is written at span and is in its type, but that the other type has only
// in another spelling.
func (c *checker) misspeltLabel(span syntax.Span, own, other *types.Type) (found *Misspelling) {
	written, known := labelsOf(own), labelsOf(other)
	check := func(at syntax.Span, label string) {
		if found != nil || at.Start < span.Start || at.End > span.End || !written[label] || known[label] {
			return
		}
		bare, isTag := strings.CutPrefix(label, "#")
		speller := NewSpeller(bare)
		for _, candidate := range slices.Sorted(maps.Keys(known)) {
			if name, is := strings.CutPrefix(candidate, "#"); is == isTag && (isTag || !written[candidate]) {
				speller.Consider(name)
			}
		}
		if speller.Nearest != "" {
			found = &Misspelling{Span: at, Nearest: label[:len(label)-len(bare)] + speller.Nearest}
		}
	}
	if len(written) > 0 && len(known) > 0 && c.item.Decl != nil {
		syntax.Inspect(c.item.Decl, func(node syntax.Node) bool {
			visitLabels(node, check)
			return found == nil && node.Range().Start < span.End && span.Start < node.Range().End
		})
	}
	return found
}

func visitLabels(node syntax.Node, visit func(syntax.Span, string)) {
	switch node := node.(type) {
	case *syntax.Literal:
		if tag, ok := node.Value.(syntax.Tag); ok {
			visit(node.Span, "#"+string(tag))
		}
	case *syntax.Field:
		visit(node.Name.Span, node.Name.Name)
	case *syntax.Record:
		visitFields(node.Fields, visit)
	case *syntax.Update:
		visitFields(node.Fields, visit)
	case *syntax.RecordPattern:
		visitFields(node.Fields, visit)
	}
}

func visitFields[T syntax.Node](fields []syntax.FieldOf[T], visit func(syntax.Span, string)) {
	for _, field := range fields {
		visit(field.Name.Span, field.Name.Name)
	}
}

// labelsOf are the fields in t, and the tags with their #.
func labelsOf(t *types.Type) map[string]bool {
	labels := map[string]bool{}
	for part := range reachable(t) {
		tags, _ := part.Tags()
		for _, tag := range tags {
			labels["#"+tag] = true
		}
		if part.Kind() == types.KindRecord {
			for _, field := range part.Fields() {
				labels[field.Name] = true
			}
		}
	}
	return labels
}

// reportMisspelt reports d with the advice, or with the misspelling if there is one.
func (c *checker) reportMisspelt(d Diagnostic, advice string, m *Misspelling) {
	if m != nil {
		m.Fault, d.Misspelling = d.Message, m
	}
	d.Message += advice
	c.report(d)
}
