package grift

import (
	"fmt"
	"unicode/utf8"

	"seam/checker/syntax"
)

// datum is an atom, or a list in brackets.
type datum struct {
	syntax.Span
	isList bool
	items  []*datum
	// name is set for a symbol, and value for a constant. An atom with neither has a problem.
	name    string
	value   syntax.Constant
	problem string
}

func (d *datum) is(name string) bool { return d.name == name }

func (d *datum) ident() syntax.Ident { return syntax.Ident{Span: d.Span, Name: d.name} }

// head is the name that a list starts with, or "".
func (d *datum) head() string {
	if len(d.items) == 0 {
		return ""
	}
	return d.items[0].name
}

// builder nests the tokens of one item.
type builder struct {
	text string
	root *datum
	open []opened
	// missing counts the closing brackets that the item lacks and that indentation has not yet placed.
	missing int
	faults  []syntax.Error
	// column is that of the byte at offset.
	offset, column int
}

// opened is a list that is not closed yet.
type opened struct {
	*datum
	column int
	// earlier counts the parts that the lists around it hold so far.
	earlier int
}

const tooLong = "this form and those around it have more than 100,000 parts, which is the limit"

// build gives one datum, whatever the tokens. It leaves out what is past a limit.
func build(text string, tokens []token) (root *datum, faults []syntax.Error, unclosed bool) {
	b := builder{text: text}
	for _, t := range tokens {
		switch t.kind {
		case tOpen:
			b.missing++
		case tClose:
			b.missing--
		}
	}
	unclosed = b.missing > 0
	for _, t := range tokens {
		if unclosed {
			b.followIndentation(t)
		}
		if limit := b.limitPassedBy(t); limit != "" {
			b.faults = []syntax.Error{{Span: t.Span, Message: limit}}
			unclosed = false
			break
		}
		b.add(t)
	}
	for len(b.open) > 0 {
		b.abandon()
	}
	if b.root.isList {
		b.root.End = tokens[len(tokens)-1].End
	}
	return b.root, b.faults, unclosed
}

// limitPassedBy gives the message for a token that there is no room for. Parts count as nesting does,
// since the steps of a body and the bindings of a `let` each hold the next in the core language.
func (b *builder) limitPassedBy(t token) string {
	switch {
	case t.kind == tOpen && len(b.open) == syntax.MaxNesting:
		return syntax.TooDeep
	case t.kind != tClose && b.parts() >= syntax.MaxChain:
		return tooLong
	}
	return ""
}

// parts counts those of the lists that are open.
func (b *builder) parts() int {
	if len(b.open) == 0 {
		return 0
	}
	innermost := b.open[len(b.open)-1]
	return innermost.earlier + len(innermost.items)
}

func (b *builder) fault(at syntax.Span, format string, args ...any) {
	if len(b.faults) == 0 {
		b.faults = append(b.faults, syntax.Error{Span: at, Message: fmt.Sprintf(format, args...)})
	}
}

func (b *builder) add(t token) {
	if t.kind == tClose {
		b.close(t)
		return
	}
	d := &datum{Span: t.Span, isList: t.kind == tOpen}
	if !d.isList {
		d.name, d.value, d.problem = readAtom(b.text[t.Start:t.End])
	}
	switch {
	case len(b.open) > 0:
		parent := b.open[len(b.open)-1]
		parent.items = append(parent.items, d)
	case b.root == nil:
		b.root = d
	case b.root.isList:
		b.root.items = append(b.root.items, d)
	}
	if d.isList {
		b.open = append(b.open, opened{d, b.column, b.parts()})
	}
}

func (b *builder) close(t token) {
	written := b.text[t.Start]
	if len(b.open) == 0 {
		b.fault(t.Span, "this `%c` closes nothing", written)
		if b.root == nil {
			b.root = &datum{Span: t.Span, problem: b.faults[0].Message}
		}
		return
	}
	list := b.open[len(b.open)-1]
	if opener := b.text[list.Start]; closerOf(opener) != written {
		b.fault(t.Span, "this `%c` does not match the `%c` that is open, which needs `%c`", written, opener, closerOf(opener))
	}
	list.End, b.open = t.End, b.open[:len(b.open)-1]
}

// abandon ends the innermost list, which no bracket closes.
func (b *builder) abandon() {
	list := b.open[len(b.open)-1]
	opener := b.text[list.Start]
	b.fault(syntax.Span{Start: list.Start, End: list.Start + 1}, "this `%c` is never closed: a `%c` is missing", opener, closerOf(opener))
	if len(list.items) > 0 {
		list.End = list.items[len(list.items)-1].End
	}
	b.open, b.missing = b.open[:len(b.open)-1], b.missing-1
}

// followIndentation ends the lists that a token which starts a line stands outside of, by its column.
func (b *builder) followIndentation(t token) {
	startsLine := false
	for line := syntax.NextLine(b.text[:t.Start+1], b.offset); line <= t.Start; line = syntax.NextLine(b.text[:t.Start+1], line) {
		b.offset, b.column, startsLine = line, 0, true
	}
	b.offset, b.column = t.Start, b.column+utf8.RuneCountInString(b.text[b.offset:t.Start])
	for startsLine && t.kind != tClose && b.missing > 0 && len(b.open) > 1 && b.open[len(b.open)-1].column >= b.column {
		b.abandon()
	}
}
