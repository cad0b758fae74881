package typing

import (
	"slices"
	"strings"

	"seam/checker/syntax"
	"seam/checker/types"
)

// checkCoverage reports the values that no arm matches, unless a ? in the subject's type may exclude them.
func (c *checker) checkCoverage(m *matcher) {
	left := m.left.static()
	if left == types.Never {
		return
	}
	subject, missing := m.subject.at(singletons), types.Lower(left)
	if types.IsEmpty(missing) {
		if mayAllMatch(subject, types.Union(m.accepted...)) {
			return
		}
		missing = left
	} else if subject != m.subject.typ && types.Subtype(types.Lower(subject), types.Union(m.covered...)) {
		return
	}
	if v := m.subject; v.narrowed != nil {
		if missing = types.Intersect(missing, v.narrowed); types.IsEmpty(missing) || v.narrowed.HasDyn() && mayAllMatch(v.narrowed, types.Union(m.covered...)) {
			return
		}
	}
	if m.subject.partFits(types.Union(m.accepted...)) {
		return
	}
	message := "this `" + m.keyword() + "` has no arm for " + c.describeMissing(m, missing)
	c.reportMisspelt(Diagnostic{Span: m.head(), Code: codeMissingCase, Message: message}, "", c.misspeltField(m))
	c.suggestArms(m, missing)
}

// misspeltField finds one in the patterns. A record may have more fields than its type, so no warning has named it.
func (c *checker) misspeltField(m *matcher) *Misspelling {
	patterns := syntax.Between(m.Arms[0], m.Arms[len(m.Arms)-1].Pattern)
	if found := c.misspeltLabel(patterns, types.Union(m.accepted...), m.subject.typ); found != nil && !strings.HasPrefix(found.Nearest, "#") {
		return found
	}
	return nil
}

// mayAllMatch reports whether the ?s inside subject can be chosen so that the arms miss nothing. They cannot
// for a List(?) that is only matched against [].
func mayAllMatch(subject, accepted *types.Type) bool {
	return !slices.ContainsFunc(types.Outline(subject), func(alternative types.Case) bool {
		return !alternative.Dyn() && !types.Fits(alternative.Type(), accepted)
	})
}

func (c *checker) describeMissing(m *matcher, missing *types.Type) string {
	example := types.Example(missing)
	switch {
	case example == missing.String():
		return "`" + example + "`"
	case example == "" || example == "_" || m.compares:
		return "some values of type " + c.show(missing)
	}
	return "some values of type " + c.show(c.brief(missing)) + ", such as `" + example + "`"
}

// warnOfArm says why no value reaches the arm and matches its pattern.
func (c *checker) warnOfArm(m *matcher, arm *syntax.Arm, p *pattern) {
	why, span := "the arms before it match all that it would", arm.Pattern.Range()
	var misspelt *Misspelling
	if t := m.subject.typ; !types.Overlap(t, p.accepts) {
		if why, misspelt = c.hasType(spanOf(m.Value), t), c.misspeltLabel(span, p.accepts, t); m.keyword() == "function" {
			why = "the argument has type " + c.show(t)
		}
	}
	c.reportMisspelt(Diagnostic{Span: span, Severity: Warning, Code: codeUnreachable, Message: "this arm can never match: " + why}, "", misspelt)
}

// keyword is the word that the arms follow.
func (m *matcher) keyword() string {
	if _, unwritten := m.Value.(*syntax.Argument); unwritten {
		return "function"
	}
	return "match"
}
