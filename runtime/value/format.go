package value

import (
	"slices"
	"strconv"
	"strings"

	"seam/checker/types"
)

// The lengths, in bytes, past which a value is cut short.
const (
	Brief = 200      // in a message
	Full  = 16 << 10 // as a result
)

// Format writes v as a program would. What passes the length, or leads back into itself, becomes "…".
func (v Value) Format(notation types.Notation, length int) string {
	if v.IsInt() && length > 0 {
		return strconv.FormatInt(v.Int(), 10)
	}
	p := printer{style: &styles[notation], notation: notation, length: length}
	p.value(v)
	return p.String()
}

func (v Value) String() string { return v.Format(types.SeamNotation, Full) }

type printer struct {
	strings.Builder
	*style
	notation types.Notation
	length   int
	open     []*Value // the first items of the stores being printed
}

func (p *printer) full() bool { return p.Len() >= p.length }

func (p *printer) value(v Value) {
	if p.full() {
		p.WriteString("…")
		return
	}
	switch v.Kind() {
	case KindTuple:
		p.tuple(v)
	case KindRecord:
		p.sequence(brackets{"{", ", ", "}"}, v.Parts(), v.Layout().Names())
	case KindRef, KindArray:
		p.store(v)
	case KindString:
		p.WriteString(quote(v.Text(), '"', p.length-p.Len()))
	case KindType:
		p.WriteString(p.notation.Print(v.Type()))
	default:
		p.WriteString(p.constant(v))
	}
}

func (p *printer) tuple(v Value) {
	if !p.lists || !v.IsPair() {
		p.sequence(p.tuples, v.Parts(), nil)
		return
	}
	// The spine is walked once, whether or not it turns out to be a list.
	var heads []Value
	end := v
	for ; end.IsPair(); end = end.Part(1) {
		if len(heads) <= p.length-p.Len() {
			heads = append(heads, end.Part(0))
		}
	}
	if end == Nil {
		p.sequence(brackets{"[", ", ", "]"}, heads, nil)
		return
	}
	opened := 0
	for ; opened < len(heads) && p.Len()+opened < p.length; opened++ {
		p.WriteString("(")
		p.value(heads[opened])
		p.WriteString(", ")
	}
	if opened < len(heads) {
		p.WriteString("…")
	} else {
		p.value(end)
	}
	p.WriteString(strings.Repeat(")", opened))
}

func (p *printer) sequence(b brackets, items []Value, names []string) {
	p.WriteString(b.open)
	for i, item := range items {
		if i > 0 {
			p.WriteString(b.between)
		}
		if p.full() {
			p.WriteString("…")
			break
		}
		if names != nil {
			p.WriteString(names[i] + " = ")
		}
		p.value(item)
	}
	p.WriteString(b.close)
}

func (p *printer) store(v Value) {
	items := v.Store().Items
	if len(items) > 0 {
		if slices.Contains(p.open, &items[0]) {
			p.WriteString("…")
			return
		}
		p.open = append(p.open, &items[0])
		defer func() { p.open = p.open[:len(p.open)-1] }()
	}
	if v.Is(KindArray) {
		p.sequence(p.arrays, items, nil)
	} else {
		p.sequence(p.refs(v), items, nil)
	}
}
