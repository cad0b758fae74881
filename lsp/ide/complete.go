package ide

import (
	"slices"
	"unicode/utf8"

	"seam/checker"
	"seam/checker/syntax"
)

// Completions are what could be written in the place of Replace, the part of a word before the cursor.
type Completions struct {
	Replace checker.Range
	Items   []Completion // best first
	// Incomplete says that some were left out, so that the editor has to ask again after the next letter.
	Incomplete bool
}

// Completion is one thing to write. Detail is its type, and may be empty, as may Doc.
type Completion struct {
	Label, Detail, Doc string
	Kind               NameKind
}

const (
	// placeholder is typed at the cursor, so that the parser and the checker themselves say what belongs
	// there, even where nothing is written yet.
	placeholder = "zq"

	maxCompletions = 300 // of each fit
	maxWord        = 200 // bytes
)

// Complete lists what could be written at offset. There is nothing in a comment or a constant.
func Complete(f *checker.File, offset int) Completions {
	offset = max(0, min(offset, f.Len()))
	c := &completer{item: f.Probe(offset, placeholder), file: f, seen: map[string]bool{}}
	c.at = offset - c.item.Offset
	c.typed = f.Slice(wordStart(f, offset), offset)
	if _, ok := commentAt(c.item.Syntax, c.at); !ok {
		c.complete(syntax.Path(c.item.Syntax.Decl, c.at+1))
	}
	return c.completions(offset)
}

func (c *completer) completions(offset int) Completions {
	return Completions{
		Replace:    checker.Range{Start: offset - len(c.typed), End: offset},
		Items:      slices.Concat(c.byFit[:]...),
		Incomplete: c.full,
	}
}

// wordStart is where the longest beginning of a name that ends at offset starts.
func wordStart(f *checker.File, offset int) int {
	_, column := f.Position(offset)
	before := f.Slice(offset-min(column, maxWord), offset)
	for i := range len(before) {
		if word := before[i:]; utf8.RuneStart(word[0]) && (f.Dialect.IsName(word) || f.Dialect.IsName(word+placeholder)) {
			return offset - len(word)
		}
	}
	return offset
}

type completer struct {
	file  *checker.File
	item  checker.Item // with the placeholder in it
	at    int          // the cursor, within item
	typed string
	seen  map[string]bool
	byFit [noFit][]Completion
	full  bool
}

// complete chooses by the nodes around the placeholder.
func (c *completer) complete(path []syntax.Node) {
	var innermost syntax.Node
	if len(path) > 0 {
		innermost = path[len(path)-1]
	}
	switch n := innermost.(type) {
	case *syntax.Literal:
		if _, ok := n.Value.(syntax.Tag); ok {
			c.typed = c.item.Syntax.Text[n.Start:c.at]
			c.tags(n)
		}
	case *syntax.Field:
		c.fields(typeOfExpr(c.item, n.Record))
	case *syntax.Update:
		c.fields(typeOfExpr(c.item, n.Record))
	case *syntax.Name:
		if c.qualified(n.Module) {
			c.members(n.Module.Name, c.valuesOf)
		} else {
			c.values()
		}
	case *syntax.NamedType:
		if c.qualified(n.Module) {
			c.members(n.Module.Name, c.aliasesOf)
		} else {
			c.types()
		}
	case *syntax.RecordPattern, *syntax.NamePattern:
		c.patternFields(path)
	case *syntax.Import, *syntax.Alias, *syntax.Record, *syntax.RecordType, *syntax.ForallType, *syntax.Ascribe, *syntax.Bind,
		*syntax.RecType, *syntax.Cast:
		// A new name, a label or a path goes here.
	default:
		if !c.inFaultyConstant() {
			c.values()
		}
	}
}

func (c *completer) qualified(module *syntax.Ident) bool { return module != nil && module.End < c.at }

// inFaultyConstant reports whether the cursor is in a token that is not a name, such as an unclosed
// string or a number that the placeholder has spoilt.
func (c *completer) inFaultyConstant() bool {
	word := syntax.Span{Start: c.at - len(c.typed), End: c.at + len(placeholder)}
	return slices.ContainsFunc(c.item.Syntax.Errors, func(e syntax.Error) bool {
		return e.Start < word.Start && word.End <= e.End
	})
}

// offer adds a completion, unless it does not match or a nearer one hides it. describe is called only
// for those that are kept.
func (c *completer) offer(label string, describe func() Completion) {
	fit := fitOf(label, c.typed)
	if fit == noFit || label == "" || c.seen[label] {
		return
	}
	if len(c.byFit[fit]) == maxCompletions {
		c.full = true
		return
	}
	completion := describe()
	completion.Label, c.seen[label] = label, true
	c.byFit[fit] = append(c.byFit[fit], completion)
}
