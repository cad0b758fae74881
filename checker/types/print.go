package types

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// maxPrinted bounds a printed type, in bytes, give or take its closing brackets.
const maxPrinted = 4000

// Notation is a way of writing types.
type Notation uint8

// The notations.
const (
	SeamNotation Notation = iota
	GriftNotation
)

// Print writes t as a person would. A very long type is cut short with "…".
func (n Notation) Print(t *Type) string {
	var p printer
	if n == GriftNotation {
		p.grift(t)
	} else {
		p.seam(t, levelForall)
	}
	return p.String()
}

func (t *Type) String() string { return SeamNotation.Print(t) }

// level is how tightly a type's outermost operator binds.
type level uint8

const (
	levelForall level = iota
	levelArrow
	levelUnion
	levelIntersection
	levelAtom
)

type printer struct{ strings.Builder }

func (p *printer) write(texts ...string) {
	for _, text := range texts {
		p.WriteString(text)
	}
}

// isFull ends the text with an ellipsis once it is long enough.
func (p *printer) isFull() bool {
	if p.Len() >= maxPrinted && !strings.HasSuffix(p.String(), "…") {
		p.write("…")
	}
	return p.Len() >= maxPrinted
}

// list writes count items with a separator between them.
func (p *printer) list(count int, separator string, item func(i int)) {
	for i := range count {
		if i > 0 {
			p.write(separator)
		}
		if p.isFull() {
			return
		}
		item(i)
	}
}

func (p *printer) bracketIf(needed bool, inside func()) {
	if needed {
		p.write("(")
		defer p.write(")")
	}
	inside()
}

func (p *printer) arguments(parts []*Type) {
	p.bracketIf(true, func() { p.list(len(parts), ", ", func(i int) { p.seam(parts[i], levelForall) }) })
}

func (p *printer) seam(t *Type, context level) {
	if p.isFull() {
		return
	}
	switch t = tidy(t); t.kind {
	case KindDyn, KindInvalid:
		p.write("?")
	case KindBasic:
		p.union([]*Type{t}, context)
	case KindUnion:
		p.union(t.parts, context)
	case KindIntersection:
		p.bracketIf(context > levelIntersection, func() { p.intersection(t.parts) })
	case KindNegation:
		p.write("~")
		p.seam(t.parts[0], levelAtom)
	case KindArrow:
		p.bracketIf(context > levelArrow, func() {
			p.seam(t.parts[0], levelUnion)
			p.write(" -> ")
			p.seam(t.parts[1], levelArrow)
		})
	case KindForall:
		p.bracketIf(context > levelForall, func() { p.forall(t) })
	case KindTuple:
		p.arguments(t.parts)
	case KindRecord:
		p.write("{")
		p.list(len(t.parts), ", ", func(i int) {
			p.write(t.names[i], " : ")
			p.seam(t.parts[i], levelForall)
		})
		p.write("}")
	case KindRef, KindArray:
		if t.IsMonotonic() {
			p.write("M")
		}
		p.write(map[Kind]string{KindRef: "Ref", KindArray: "Array"}[t.kind])
		p.arguments(t.parts[:1])
	case KindExtremum:
		p.seam(t.parts[0], context)
	case KindRec:
		p.bracketIf(context > levelForall, func() {
			p.write("μ", t.name, ". ")
			p.seam(t.parts[0], levelForall)
		})
	case KindVar, KindAlias:
		if p.write(t.name); len(t.parts) > 0 {
			p.arguments(t.parts)
		}
	}
}

// tidy simplifies a connective by meaning, which substitution does not, and folds an unfolded alias back.
func tidy(t *Type) *Type {
	if t.kind != KindUnion && t.kind != KindIntersection || t.has(hasUndefined) {
		return t
	}
	_ = Bounded(func() { // a type too complex to simplify prints as it is
		if t.kind == KindIntersection {
			t = Intersect(t.parts...)
		} else if t = Union(t.parts...); t.has(hasIntersection) && Subtype(Any, t) {
			t = Any
		}
		if t.kind == KindUnion && len(t.parts) <= fewMembers {
			t = refold(t)
		}
	})
	return t
}

func refold(union *Type) *Type {
	for _, member := range union.parts {
		for _, part := range member.parts {
			if part.kind == KindAlias && Equivalent(part, union) {
				return part
			}
		}
	}
	return union
}

func (p *printer) forall(t *Type) {
	p.write("forall")
	for ; t.kind == KindForall && !p.isFull(); t = t.parts[0] {
		p.write(" ", t.name)
	}
	p.write(". ")
	p.seam(t, levelForall)
}

// isCofinite reports whether a basic type is best written as what it lacks: only ~ gives every tuple.
func isCofinite(t *Type) bool { return isBasic(t) && t != Any && t.Holds(ClassTuple) }

func (p *printer) intersection(members []*Type) {
	isNegative := func(t *Type) bool { return t.kind == KindNegation || isCofinite(t) }
	p.seam(members[0], levelIntersection)
	for _, member := range members[1:] {
		if p.isFull() {
			return
		}
		if isNegative(member) && !isNegative(members[0]) && !isOpaque(members[0]) {
			p.write(` \ `)
			member = not(member)
		} else {
			p.write(" & ")
		}
		p.seam(member, levelAtom)
	}
}

// alternative is one member of a printed union: a type, or a piece of a basic type as text.
type alternative struct {
	t    *Type
	text string
}

func (p *printer) union(members []*Type, context level) {
	var all []alternative
	for _, member := range members {
		if !isBasic(member) || isCofinite(member) {
			all = append(all, alternative{t: member})
			continue
		}
		for _, text := range basicPieces(member) {
			all = append(all, alternative{text: text})
		}
	}
	isDifference := strings.Contains(all[0].text, `\`)
	p.bracketIf(len(all) > 1 && context > levelUnion || isDifference && context > levelIntersection, func() {
		p.list(len(all), " | ", func(i int) {
			switch t := all[i].t; {
			case t == nil:
				p.write(all[i].text)
			case isCofinite(t):
				p.write("~")
				p.seam(not(t), levelAtom)
			default:
				p.seam(t, levelIntersection)
			}
		})
	})
}

var classNames = []struct {
	class Class
	name  string
}{
	{ClassFloat, "Float"}, {ClassTrue | ClassFalse, "Bool"}, {ClassTrue, "true"}, {ClassFalse, "false"},
	{ClassChar, "Char"}, {ClassString, "String"}, {ClassUnit, "()"}, {ClassNil, "[]"}, {ClassFunction, "Fun"},
}

func basicPieces(t *Type) []string {
	switch t {
	case Any:
		return []string{"Any"}
	case Never:
		return []string{"Never"}
	}
	pieces := intPieces(t.basic.ints)
	left := t.basic.classes
	for _, named := range classNames {
		if left&named.class == named.class {
			pieces, left = append(pieces, named.name), left&^named.class
		}
	}
	var tags []string
	for _, tag := range t.basic.tags {
		tags = append(tags, "#"+tag)
	}
	if t.basic.hasOtherTags() {
		return append(pieces, difference("Tag", tags))
	}
	return append(pieces, tags...)
}

func intPieces(intervals []Interval) (pieces []string) {
	if len(intervals) > 0 && intervals[0].Low == math.MinInt64 && intervals[len(intervals)-1].High == math.MaxInt64 {
		return []string{difference("Int", intPieces(combineInts(opMinus, allInts, intervals)))}
	}
	for _, interval := range intervals {
		piece := strconv.FormatInt(interval.Low, 10)
		if interval.High != interval.Low {
			piece += ".." + strconv.FormatInt(interval.High, 10)
		}
		pieces = append(pieces, piece)
	}
	return pieces
}

func difference(whole string, holes []string) string {
	const maxHoles = maxPrinted / 8
	if len(holes) > maxHoles {
		holes = append(slices.Clip(holes[:maxHoles]), "…")
	}
	switch len(holes) {
	case 0:
		return whole
	case 1:
		return whole + ` \ ` + holes[0]
	}
	return whole + ` \ (` + strings.Join(holes, " | ") + ")"
}
