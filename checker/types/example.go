package types

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

const exampleBudget = 10_000

// Example is a value of t as a user would write it, with _ where any value will do. It is "" if t is empty.
func Example(t *Type) string {
	return (&examples{open: map[*Type]bool{}, budget: exampleBudget}).of(t)
}

type examples struct {
	open   map[*Type]bool // a value that needs one of these inside itself is not the smallest
	budget budget
}

func (e *examples) of(t *Type) string {
	if e.budget--; t == Any || t.isDyn() || e.budget < 0 {
		return "_"
	}
	if e.open[t] {
		return ""
	}
	e.open[t] = true
	defer delete(e.open, t)
	for _, c := range Outline(t) {
		if example := e.ofCase(c); example != "" {
			return example
		}
	}
	return ""
}

var classExamples = []struct {
	class Class
	text  string
}{
	{ClassTrue, "true"}, {ClassFalse, "false"}, {ClassUnit, "()"}, {ClassNil, "[]"}, {ClassFloat, "0.0"},
	{ClassChar, "'a'"}, {ClassString, `""`}, {ClassFunction, "<fun>"}, {ClassRecord, "{}"},
	{ClassRef, "ref _"}, {ClassArray, "<array>"}, {ClassTuple, "(_, ...)"},
}

func (e *examples) ofCase(c Case) string {
	b := c.Base.basic
	switch {
	case len(c.Positive) > 0 && c.Holds(ClassTuple|ClassRecord):
		return e.ofProduct(c.productOutsideHoles())
	case len(c.Positive) > 0:
		b = basic{classes: c.Positive[0].class()}
	case len(b.ints) > 0:
		return strconv.FormatInt(nearestZero(b.ints), 10)
	case b.hasOtherTags():
		return "#" + FreshName("other", b.tags)
	case len(b.tags) > 0:
		return "#" + b.tags[0]
	}
	for _, example := range classExamples {
		if b.classes&example.class != 0 {
			return example.text
		}
	}
	return ""
}

// productOutsideHoles is some part of the case's product that its holes do not reach.
func (c Case) productOutsideHoles() *Type {
	product := c.Positive[0]
	for _, hole := range c.Negative {
		if hole.class() != 0 && !product.HasEveryPartOf(hole) {
			continue
		}
		pieces := Outline(and(product, not(hole)))
		if i := slices.IndexFunc(pieces, func(piece Case) bool { return Overlap(piece.Type(), c.Type()) }); i >= 0 {
			product = pieces[i].Positive[0]
		}
	}
	return product
}

func nearestZero(intervals []Interval) int64 {
	nearest := int64(math.MinInt64)
	for _, interval := range intervals {
		if nearest = min(interval.High, max(interval.Low, 0)); nearest >= 0 {
			break
		}
	}
	return nearest
}

func (e *examples) ofProduct(t *Type) string {
	parts := make([]string, len(t.parts))
	for i, part := range t.parts {
		parts[i] = e.of(part)
	}
	switch {
	case slices.Contains(parts, ""):
		return ""
	case t.kind == KindRecord:
		for i, name := range t.names {
			parts[i] = name + " = " + parts[i]
		}
		return "{" + strings.Join(parts, ", ") + "}"
	case len(parts) == 2 && parts[0][0] == '#' && !Subtype(t, List(AnyTag)): // a tagged value, though also a list
	case len(parts) == 2 && parts[1] == "[]":
		return "[" + parts[0] + "]"
	case len(parts) == 2 && parts[1][0] == '[':
		return "[" + parts[0] + ", " + parts[1][1:]
	}
	return "(" + strings.Join(parts, ", ") + ")"
}
