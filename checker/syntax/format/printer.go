package format

import (
	"slices"
	"strings"

	"seam/checker/syntax"
)

// printer walks an item's tree and its words in step: the tree says where the spaces and breaks go, and
// the words give the text, so notation and comments need no place in the tree.
type printer struct {
	layout
	words []word
	index int
	// settled says that the break and the comments above the next word have been printed.
	settled bool
	// tightArrows is set in the type of `λf:a→a. e`.
	tightArrows bool
}

func (p *printer) peek() *word { return &p.words[p.index] }

func (p *printer) at(texts ...string) bool { return slices.Contains(texts, p.peek().text) }

func (p *printer) previous() *word { return &p.words[max(0, p.index-1)] }

// before reports whether there is another word that starts before offset.
func (p *printer) before(offset int) bool { return p.peek().text != "" && p.peek().Start < offset }

// word prints the next word, and the comments on its line.
func (p *printer) word() {
	w := p.peek()
	if w.text == "" {
		return
	}
	p.settle(step)
	for _, c := range w.comments {
		if c.place == inline {
			p.inlineComment(c)
		}
	}
	if before := p.previous(); before.End < w.Start && joinAsComment(before.text, w.text) {
		p.add(op{kind: opSpace, width: 1})
	}
	p.text(w.text)
	p.index++
	p.settled = false
	for _, c := range p.peek().comments {
		if c.place == trailing {
			// It has no width, so that it never causes a break in the code before it.
			p.add(op{kind: opText, text: " " + c.text})
		}
	}
}

// joinAsComment reports whether two words would open or close a comment, were there no space between them.
func joinAsComment(first, second string) bool {
	return first == "(" && strings.HasPrefix(second, "*") || first == "*" && second == ")"
}

func (p *printer) inlineComment(c comment) {
	if !slices.Contains([]string{"(", "[", "{"}, p.previous().text) {
		p.add(op{kind: opSpace, width: 1})
	}
	p.text(c.text)
	if !p.at(")", "]", "}", ",", ";") || p.previous().text == "(" {
		p.add(op{kind: opSpace, width: 1})
	}
}

// wordsTo prints the words that start before offset, with nothing between them.
func (p *printer) wordsTo(offset int) {
	for p.before(offset) {
		p.word()
	}
}

// spaced prints a word after a space.
func (p *printer) spaced() {
	p.space()
	p.word()
}

// lead prints a word and then a space.
func (p *printer) lead() {
	p.word()
	p.space()
}

func (p *printer) space() {
	if !p.settle(step) {
		p.add(op{kind: opSpace, width: 1})
	}
}

// line is a space, or a break if its group does not fit.
func (p *printer) line(offset int) { p.separate(op{kind: opLine, width: 1, offset: offset}) }

// softLine is nothing, or a break if its group does not fit.
func (p *printer) softLine(offset int) { p.separate(op{kind: opLine, offset: offset}) }

// fill prints contents on this line if they fit, and otherwise on the next.
func (p *printer) fill(offset int, contents func()) {
	p.group(func() {
		p.line(offset)
		contents()
	})
}

// paragraph is the line before a statement, an arm or a binding. It keeps a blank line that is there,
// and always breaks if forced.
func (p *printer) paragraph(forced bool) {
	w := p.peek()
	first := w.breaks
	if i := slices.IndexFunc(w.comments, func(c comment) bool { return c.place != trailing }); i >= 0 {
		first = w.comments[i].breaks
	}
	if first > 1 {
		p.add(op{kind: opBreak})
	}
	if forced || first > 1 {
		p.separate(op{kind: opBreak, width: 1})
	} else {
		p.line(0)
	}
}

func (p *printer) separate(o op) {
	switch {
	case p.settle(o.offset):
	case p.peek().pinned:
		p.add(op{kind: opSpace, width: o.width})
	default:
		o.least = p.leastIndent()
		p.add(o)
	}
}

// leastIndent keeps the next word out of the first column, unless it continues the item from there.
func (p *printer) leastIndent() int {
	if p.previous().text == "in" || p.at("", "and", "in", "then", "else", "with", "|", ")", "]", "|]", "}") || p.atClosingWord() {
		return 0
	}
	return step
}

func (p *printer) atClosingWord() bool {
	return p.peek().Kind == syntax.TokenKeyword && p.at("done", "end")
}

// mustBreak reports whether comments require the next word to start a line.
func (p *printer) mustBreak() bool {
	w := p.peek()
	return w.pinned && w.startsLine() || slices.ContainsFunc(w.comments, func(c comment) bool { return c.place != inline })
}

// settle prints the comments above the next word and the breaks that they need. It says whether that
// word starts a line as a result.
func (p *printer) settle(offset int) bool {
	if p.settled || !p.mustBreak() {
		return p.settled
	}
	newLine := op{kind: opBreak, offset: offset, least: p.leastIndent()}
	above := newLine
	if p.at(")", "]", "|]", "}") || p.atClosingWord() {
		above.offset = step
	}
	if p.commentsAbove(above, false) && p.peek().breaks > 1 {
		p.add(newLine)
	}
	p.add(newLine)
	p.settled = true
	return true
}

// commentsAbove prints the comments that have lines of their own, and says whether there are any.
// onFreshLine says that the first needs no break before it.
func (p *printer) commentsAbove(newLine op, onFreshLine bool) (printed bool) {
	for _, c := range p.peek().comments {
		if c.place != ownLine {
			continue
		}
		before := newLine
		if strings.HasPrefix(c.text, "#!") {
			before = op{kind: opBreak, offset: -maxIndent * lineWidth}
		}
		switch {
		case !printed && onFreshLine:
		case printed && c.breaks == 0:
			p.add(op{kind: opSpace, width: 1})
		case printed && c.breaks > 1:
			p.add(before)
			fallthrough
		default:
			p.add(before)
		}
		p.text(c.text)
		printed = true
	}
	return printed
}

// item prints a whole item, whose declaration may be nil.
func (p *printer) item(decl syntax.Decl, first bool) {
	newLine := op{kind: opBreak}
	w := p.peek()
	blankAbove := w.text != "" && w.breaks > 0
	if len(w.comments) > 0 {
		blankAbove = w.comments[0].breaks > 0
	}
	if blankAbove && !first {
		p.add(newLine)
	}
	if p.commentsAbove(newLine, true) {
		p.add(newLine)
		if w.breaks > 1 && w.text != "" {
			p.add(newLine)
		}
	}
	if w.text == "" {
		return
	}
	p.settled = true
	p.decl(decl)
	for !p.at("") {
		p.word()
	}
	p.commentsAbove(newLine, false)
	p.add(newLine)
}

// commaList prints items with commas between them, each on its own line unless they all fit.
func commaList[T any](p *printer, items []T, item func(T)) {
	for i := range items {
		if i > 0 {
			p.word()
			p.line(0)
		}
		item(items[i])
	}
}

// parenthesized prints a tuple, or arguments in brackets, with the brackets hugging the items.
func parenthesized[T any](p *printer, items []T, item func(T)) {
	p.word()
	p.aligned(func() { commaList(p, items, item) })
	p.word()
}

// bracketed prints brackets that get lines of their own when the contents do not fit.
func (p *printer) bracketed(contents func()) {
	p.block(func() {
		p.word()
		if !p.at("}", "|]") {
			p.softLine(step)
			p.frame(opFrame, contents)
			p.softLine(0)
		}
		p.word()
	})
}

func record[T syntax.Node](p *printer, fields []syntax.FieldOf[T], value func(T)) {
	p.bracketed(func() { fieldList(p, fields, value) })
}

func fieldList[T syntax.Node](p *printer, fields []syntax.FieldOf[T], value func(T)) {
	commaList(p, fields, func(field syntax.FieldOf[T]) {
		p.word()
		if p.at("=", ":") {
			p.spaced()
			value(field.Value)
		}
	})
}

// after prints the space before a node.
func after[T any](p *printer, node func(T)) func(T) {
	return func(n T) {
		p.space()
		node(n)
	}
}

// grouping prints a type or a pattern within the parentheses around it, which the tree does not hold.
func (p *printer) grouping(node syntax.Node, contents func()) {
	depth := 0
	for ; p.before(node.Range().Start); depth++ {
		p.word()
	}
	contents()
	for range depth {
		p.word()
	}
}
