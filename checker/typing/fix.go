package typing

import (
	"slices"
	"strings"

	"seam/checker/syntax"
	"seam/checker/types"
)

// suggestArms offers to add an arm for each alternative that a match misses.
func (c *checker) suggestArms(m *matcher, missing *types.Type) {
	if c.skipping {
		return
	}
	last := m.Arms[len(m.Arms)-1]
	fix := Fix{Span: m.head(), Title: "Add the missing arms", Replace: syntax.Span{Start: last.End, End: last.End}}
	if body := last.Body.Range(); endsInMatch(last.Body) {
		fix.Replace, fix.Text = body, "("+c.item.Text[body.Start:body.End]+")"
	}
	separator := c.separatorBefore(last)
	for _, p := range patternsFor(missing) {
		fix.Text += separator + "| " + p + ` -> error "not written yet"`
	}
	c.out.Fixes = append(c.out.Fixes, fix)
}

// endsInMatch reports whether an arm written after e would belong to a match inside it.
func endsInMatch(e syntax.Expr) (found bool) {
	syntax.Inspect(e, func(node syntax.Node) bool {
		atEnd := node.Range().End == e.Range().End
		_, isMatch := node.(*syntax.Match)
		found = found || atEnd && isMatch
		return atEnd && !found
	})
	return found
}

// separatorBefore is the line break and indentation before an arm, or a space if it shares its line.
func (c *checker) separatorBefore(arm *syntax.Arm) string {
	before := strings.TrimSuffix(strings.TrimRight(c.item.Text[:arm.Pattern.Range().Start], " \t("), "|")
	code := strings.TrimRight(before, " \t")
	for _, lineBreak := range []string{"\r\n", "\n", "\r"} {
		if strings.HasSuffix(code, lineBreak) {
			return lineBreak + before[len(code):]
		}
	}
	return " "
}

const maxSuggestedArms = 64

// patternsFor gives patterns that together match all of t.
func patternsFor(t *types.Type) []string {
	var patterns []string
	for _, alternative := range types.Outline(t) {
		patterns = append(patterns, patternsForCase(alternative)...)
	}
	if len(patterns) > maxSuggestedArms || slices.Contains(patterns, "_") {
		return []string{"_"}
	}
	return mergeBy(patterns, func(p string) string { return p }, nil)
}

func patternsForCase(alternative types.Case) []string {
	if len(alternative.Positive) == 0 {
		return patternsForBasic(alternative.Base)
	}
	product := alternative.Positive[0]
	parts := make([]string, len(product.Parts()))
	for i, part := range product.Parts() {
		if parts[i] = "_"; isConstant(part) {
			parts[i] = part.String()
		}
	}
	switch {
	case product.Kind() == types.KindRecord && len(parts) > 0:
		for i, field := range product.Fields() {
			parts[i] = field.Name + " = " + parts[i]
		}
		return []string{"{" + strings.Join(parts, ", ") + "}"}
	case product.Kind() != types.KindTuple:
		return []string{"_"}
	case len(parts) == 2 && parts[0][0] != '#' && types.Subtype(product.Parts()[1], types.List(types.Any)):
		return []string{parts[0] + " :: " + parts[1]}
	}
	return []string{"(" + strings.Join(parts, ", ") + ")"}
}

// patternsForBasic names t's constants one by one, and its infinite types by tests.
func patternsForBasic(t *types.Type) (patterns []string) {
	tags, _ := t.Tags()
	candidates := []*types.Type{types.True, types.False, types.Unit, types.Nil, types.Int, types.Float, types.Char, types.String}
	for _, tag := range tags {
		candidates = append(candidates, types.Tag(tag))
	}
	for _, interval := range t.Ints() {
		if interval.Low == interval.High {
			candidates = append(candidates, types.Singleton(interval.Low))
		}
	}
	for _, candidate := range candidates {
		if !types.Subtype(candidate, t) {
			continue
		}
		text := candidate.String()
		if !isConstant(candidate) {
			text = "_ is " + text
		}
		patterns, t = append(patterns, text), types.Minus(t, candidate)
	}
	if t != types.Never {
		return []string{"_"}
	}
	return patterns
}

// isConstant reports whether t is written as its one value.
func isConstant(t *types.Type) bool {
	return t.Kind() == types.KindBasic && types.Example(t) == t.String()
}
