package syntax

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

var (
	// raisedLabel is `^p`, `^{p}`, `^{\ell_1}` or `ᵖ`.
	raisedLabel = regexp.MustCompile(`^(?:\^\{ *\\?(?:[\pL\pN\pM_'′]|\{\pN+\})+ *\}|` +
		`\^\\?[\pL\pN_](?:_\{\pN+\}|[\pL\pN\pM_'′])*|[\p{Lm}⁰¹²³⁴-⁹][\p{Lm}\p{No}\pM'′]*)`)
	// loweredLabel is how a label looks once copying from a PDF has put it on the line.
	loweredLabel = regexp.MustCompile(`^\p{Ll}[\pN\pM'′]*$`)
	// joinedLabel is such a label with the type right after it, as in `⇒ℓ1Bool`.
	joinedLabel = regexp.MustCompile(`^(ℓ[\pN'′]*)\pL`)

	texMarks = strings.NewReplacer(`\ell_`, "ℓ", `\ell`, "ℓ", "ℓ_", "ℓ", "^", "", "{", "", "}", "", " ", "", `\`, "")
)

// label reads what can only be a label, after the arrow or the bracket of a cast.
func (l *lexer) label() (kind, bool) {
	rest := l.text[l.offset:]
	switch {
	case l.previous == tCast || l.previous == tCastBack:
		if joined := joinedLabel.FindStringSubmatch(rest); joined != nil {
			l.offset += len(joined[1])
			return tRaisedLabel, true
		}
	case l.previous != tCloseAngle || l.flags&afterSpace != 0:
		return tInvalid, false
	case l.recent[0].isName() && l.recent[1].endsType():
		return tInvalid, false // the `^` of `s⟨? ⇒ String p⟩^t` joins strings
	}
	written := raisedLabel.FindString(rest)
	if lambda := strings.IndexAny(written, lambdas); lambda > len("^") {
		written = written[:lambda]
	}
	l.offset += len(written)
	return tRaisedLabel, written != ""
}

// label takes the current token as a blame label. `ℓ₁` is `ℓ1`, and `ᵖ` is `p`.
func (p *parser) label() Ident {
	if p.at(tLabel) {
		label := p.ident(len("@"))
		if strings.HasPrefix(label.Name, "ℓ") {
			label.Name = onTheLine(label.Name)
		}
		return label
	}
	p.tokens[p.index].kind = tRaisedLabel
	label := p.ident(0)
	label.Name = onTheLine(texMarks.Replace(label.Name))
	return label
}

// onTheLine replaces subscripts and superscripts with plain letters and digits.
func onTheLine(name string) string {
	var plain strings.Builder
	for _, r := range name {
		if unicode.In(r, unicode.Lm, unicode.No) {
			plain.WriteString(norm.NFKC.String(string(r)))
		} else {
			plain.WriteRune(r)
		}
	}
	return plain.String()
}
