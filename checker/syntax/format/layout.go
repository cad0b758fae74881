package format

import (
	"strings"
	"unicode"
)

const (
	lineWidth = 100
	// step is one level of indentation.
	step = 2
	// maxIndent keeps the output linear in the input, however deep that nests.
	maxIndent = 60
)

// layout is a document in the manner of Wadler's printer, held flat so that it is laid out in linear time.
//
// A group is either on one line or has all its own line breaks. A frame gives the margin that line
// breaks are indented from.
type layout struct {
	ops    []op
	width  int // of everything so far, on one line
	forced int // how many breaks so far cannot be avoided
}

type opKind uint8

const (
	opText     opKind = iota
	opIfBroken        // text, only in a broken group
	opSpace
	opLine // a break in a broken group, otherwise width spaces
	opBreak
	opGroup
	opEndGroup
	opFrame        // the margin is that of the current line
	opAlignedFrame // the same, but one step further if something else has begun the line
	opEndFrame
)

type op struct {
	kind opKind
	text string
	// width is what the op takes on one line. For a group, that includes what must follow on that line.
	width int
	// A break is indented by offset from the margin, and by at least least.
	offset, least int
}

func (l *layout) add(o op) {
	l.ops = append(l.ops, o)
	l.width += o.width
	if o.kind == opBreak || strings.Contains(o.text, "\n") {
		l.forced++
	}
}

func (l *layout) text(text string) { l.add(op{kind: opText, text: text, width: widthOf(text)}) }

func (l *layout) group(contents func()) {
	at, width, forced := len(l.ops), l.width, l.forced
	l.add(op{kind: opGroup})
	contents()
	l.ops[at].width = l.width - width
	if l.forced > forced {
		l.ops[at].width = lineWidth + 1
	}
	l.add(op{kind: opEndGroup})
}

func (l *layout) frame(kind opKind, contents func()) {
	l.add(op{kind: kind})
	contents()
	l.add(op{kind: opEndFrame})
}

// block is a group with a margin of its own.
func (l *layout) block(contents func()) { l.frame(opFrame, func() { l.group(contents) }) }

// aligned is a block whose lines are peers of its first.
func (l *layout) aligned(contents func()) { l.frame(opAlignedFrame, func() { l.group(contents) }) }

// widthOf counts the characters of the first line of text, accents apart.
func widthOf(text string) int {
	width := 0
	for _, r := range text {
		if r == '\n' {
			break
		}
		if r <= unicode.MaxASCII || !unicode.In(r, unicode.Mn, unicode.Cf) {
			width++
		}
	}
	return width
}

// addTails widens each group by the text between its end and the next chance of a break.
func (l *layout) addTails() {
	var tails []int
	tail := 0
	for i := len(l.ops) - 1; i >= 0; i-- {
		switch o := &l.ops[i]; o.kind {
		case opLine, opBreak:
			tail = 0
		case opEndGroup:
			tails = append(tails, tail)
		case opGroup:
			o.width += pop(&tails)
		default:
			tail += o.width
		}
	}
}

func pop[T any](stack *[]T) T {
	top := (*stack)[len(*stack)-1]
	*stack = (*stack)[:len(*stack)-1]
	return top
}

// page is the output so far.
type page struct {
	strings.Builder
	column int // counts the spaces that are owed
	owed   int // spaces are written only once text follows them
	// margin is the column of the line's first text, opening parentheses apart.
	margin int
}

func (l *layout) render() string {
	l.addTails()
	var page page
	margins, flat := []int{0}, []bool{false}
	for _, o := range l.ops {
		inFlat := flat[len(flat)-1]
		switch o.kind {
		case opText, opIfBroken:
			if o.kind == opText || !inFlat {
				page.write(o.text)
			}
		case opSpace, opLine, opBreak:
			if o.kind == opSpace || o.kind == opLine && inFlat {
				page.space(o.width)
			} else {
				page.newLine(max(o.least, min(margins[len(margins)-1]+o.offset, maxIndent)))
			}
		case opGroup:
			flat = append(flat, inFlat || page.column+o.width <= lineWidth)
		case opEndGroup:
			pop(&flat)
		case opFrame, opAlignedFrame:
			margins = append(margins, page.marginFor(o.kind))
		case opEndFrame:
			pop(&margins)
		}
	}
	return page.String()
}

func (p *page) marginFor(frame opKind) int {
	if frame == opAlignedFrame && p.column > p.margin {
		return p.margin + step
	}
	return p.margin
}

func (p *page) space(width int) {
	if width > 0 && p.owed == 0 && p.column > 0 {
		p.owed = 1
		p.column++
	}
}

func (p *page) newLine(indent int) {
	p.WriteByte('\n')
	p.column, p.owed, p.margin = indent, indent, indent
}

func (p *page) write(text string) {
	for ; p.owed > 0; p.owed-- {
		p.WriteByte(' ')
	}
	p.WriteString(text)
	if text == "(" && p.column == p.margin {
		p.margin++
	}
	if last := strings.LastIndexByte(text, '\n'); last >= 0 {
		p.column, text = 0, text[last+1:]
	}
	p.column += widthOf(text)
}
