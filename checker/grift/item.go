// Package grift reads Grift source, one item at a time, into the tree of package syntax.
//
// Reading has three steps: find the tokens of the item, nest them into a datum, and turn that into the
// tree. An item whose brackets do not balance gets one error, and is kept for the sake of its names.
package grift

import (
	"cmp"
	"slices"
	"strings"

	"seam/checker/syntax"
)

// ReadItem reads the first item of rest. Its Text is empty only if rest is.
func ReadItem(rest string) *syntax.Item {
	l := lexer{text: rest}
	tokens := l.scanItem()
	end := len(rest)
	if len(tokens) > 0 {
		end = endOfItem(rest, tokens[len(tokens)-1].End)
	}
	if len(l.faults) > 0 && len(tokens) > 0 && l.faults[0].Start < tokens[0].Start {
		// A broken comment is an item of its own, which leaves the form after it to be checked.
		tokens, end = nil, len(strings.TrimRightFunc(rest[:tokens[0].Start], isBlankInLine))
	}
	item := &syntax.Item{Text: strings.Clone(rest[:end]), ReadToEnd: l.readToEnd}
	item.Comments = slices.DeleteFunc(l.comments, func(c syntax.Span) bool { return c.Start >= end })
	faults := slices.DeleteFunc(l.faults, func(e syntax.Error) bool { return e.Start >= end })
	item.Incomplete = l.cutShort && len(faults) > 0
	if len(tokens) > 0 {
		faults = append(faults, readDecl(item, tokens)...)
	}
	if len(faults) > 0 {
		item.Errors, item.Leftovers, item.Keywords = faults[:1], []syntax.Span{item.Span}, nil
	}
	return item
}

// readDecl gives an item its tree, and returns the faults in its brackets.
func readDecl(item *syntax.Item, tokens []token) []syntax.Error {
	root, faults, unclosed := build(item.Text, tokens)
	item.Span = syntax.Span{Start: root.Start, End: tokens[len(tokens)-1].End}
	item.Incomplete = item.Incomplete || unclosed
	item.Doc = docAbove(item.Text, item.Comments, root.Start)
	r := newReader(item, func(string) bool { return false })
	r.unbalanced = len(faults) > 0
	item.Reading = r.read(root)
	if item.Keywords = r.keywords; len(r.keywords) > 0 {
		item.Reread = func(defined func(string) bool) syntax.Reading {
			root, _, _ := build(item.Text, (&lexer{text: item.Text}).scanItem())
			return newReader(item, defined).read(root)
		}
	}
	return faults
}

// reader turns the datum of an item into its tree.
type reader struct {
	syntax.Reading
	doc string
	// A keyword is a plain name if another item has defined it, or while bound counts a binding of it.
	defined func(name string) bool
	bound   map[string]int
	// keywords are those that it has taken for forms.
	keywords []string
	// nesting counts the levels of the tree above, to which a chain of clauses or operands adds its length.
	nesting    int
	unbalanced bool
}

func newReader(item *syntax.Item, defined func(string) bool) *reader {
	return &reader{doc: item.Doc, defined: defined, bound: map[string]int{}}
}

func (r *reader) read(root *datum) syntax.Reading {
	if root.head() == "define" {
		r.Decl = r.define(root)
	} else {
		r.Decl = &syntax.Term{Span: root.Span, Expr: r.doubtful(r.expr(root))}
	}
	slices.SortStableFunc(r.Errors, func(a, b syntax.Error) int { return cmp.Compare(a.Start, b.Start) })
	r.Errors = r.Errors[:min(len(r.Errors), syntax.MaxErrors)]
	return r.Reading
}

// doubtful takes the type from the value of an unbalanced item, so that a wrong guess causes no other error.
func (r *reader) doubtful(e syntax.Expr) syntax.Expr {
	if !r.unbalanced {
		return e
	}
	return spoiled(e.Range(), e)
}

// spoiled is an expression of no type that keeps its parts, for the sake of their names.
func spoiled(span syntax.Span, parts ...syntax.Expr) syntax.Expr {
	if len(parts) == 0 {
		return &syntax.Bad{Span: span}
	}
	return &syntax.Sequence{Span: span, Items: append(parts, &syntax.Bad{Span: endOf(span)})}
}

func endOf(span syntax.Span) syntax.Span { return syntax.Span{Start: span.End, End: span.End} }

func (r *reader) report(at syntax.Span, message string) *syntax.Bad {
	r.Errors = append(r.Errors, syntax.Error{Span: at, Message: message})
	return &syntax.Bad{Span: at}
}

// salvage reads data that fit nowhere as expressions, and says nothing about them.
func (r *reader) salvage(data []*datum) []syntax.Expr {
	if len(data) == 0 {
		return nil
	}
	errors, leftovers := len(r.Errors), len(r.Leftovers)
	parts := r.exprs(data)
	r.Errors, r.Leftovers = r.Errors[:errors], append(r.Leftovers[:leftovers], syntax.Between(data[0], data[len(data)-1]))
	return parts
}

// bind brings names into scope until the function that it returns is called.
func (r *reader) bind(names ...string) (release func()) {
	count := func(change int) {
		for _, name := range names {
			if _, isKeyword := forms[name]; isKeyword {
				r.bound[name] += change
			}
		}
	}
	count(1)
	return func() { count(-1) }
}
