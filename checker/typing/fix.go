package typing

import (
	"slices"
	"strings"

	"seam/checker/syntax"
	"seam/checker/types"
)

// parameter is one without an annotation, with what its uses ask of it.
type parameter struct {
	*syntax.Param
	demands []*types.Type
	tested  bool // so its uses may each be for only some of its values
}

const maxDemands = 32

func (c *checker) watch(param *syntax.Param) *parameter {
	p := &parameter{Param: param}
	c.parameters = append(c.parameters, p)
	return p
}

// noteTest records that a condition tells v's values apart. v may be nil.
func (v *variable) noteTest() {
	if v != nil && v.parameter != nil {
		v.parameter.tested = true
	}
}

func (p *parameter) demand(t *types.Type) {
	if len(p.demands) <= maxDemands && !slices.Contains(p.demands, t) {
		p.demands = append(p.demands, t)
	}
}

// suggestAnnotations offers to give each parameter the type that all of its uses are cast to.
func (c *checker) suggestAnnotations() {
	for _, p := range c.parameters {
		if p.tested || len(p.demands) == 0 || len(p.demands) > maxDemands {
			continue
		}
		// A suggestion is not worth an error.
		_ = types.Bounded(func() { c.suggestAnnotation(p) })
	}
}

func (c *checker) suggestAnnotation(p *parameter) {
	if slices.ContainsFunc(p.demands, func(t *types.Type) bool { return !c.canWrite(t) }) {
		return
	}
	t := p.demands[0]
	for _, demand := range p.demands[1:] {
		if isPlain(t) && isPlain(demand) && types.Fits(t, demand) && types.Fits(demand, t) {
			t = types.Meet(t, demand)
		} else {
			t = types.Intersect(t, demand)
		}
	}
	if types.IsEmpty(t) || len(p.demands) > 1 && !c.canWrite(t) {
		return
	}
	written := c.dialect.Notation.Print(t)
	name, brackets := c.item.Text[p.Pattern.Range().Start:p.Pattern.Range().End], c.dialect.ParameterBrackets
	c.out.Fixes = append(c.out.Fixes, Fix{
		Span: p.Span, Title: "Annotate " + name + " with " + written,
		Replace: p.Span, Text: brackets[:1] + name + " : " + written + brackets[1:],
	})
}

// isPlain reports whether t is written without connectives or records, so that types.Meet applies.
func isPlain(t *types.Type) bool {
	switch t.Kind() {
	case types.KindUnion, types.KindIntersection, types.KindNegation, types.KindRecord, types.KindAlias, types.KindForall:
		return false
	case types.KindBasic:
		return slices.Contains(scalarTypes, t) || t == types.Unit
	}
	return !slices.ContainsFunc(t.Parts(), func(part *types.Type) bool { return !isPlain(part) })
}

// canWrite reports whether t means the same when it is printed into this item.
func (c *checker) canWrite(t *types.Type) bool {
	isCutShort := len(t.Parts()) > 0 && strings.Contains(t.String(), "…")
	return len(t.FreeVars()) == 0 && !isCutShort && c.canName(t)
}

func (c *checker) canName(t *types.Type) bool {
	if alias := t.Alias(); alias != nil {
		if found, _ := c.env.Alias("", alias.Name); found != alias && (found != nil || alias != types.ListAlias) {
			return false
		}
	}
	return !t.IsOpen() && !slices.ContainsFunc(t.Parts(), func(part *types.Type) bool { return !c.canName(part) })
}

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
