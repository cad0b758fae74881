package typing

import (
	"fmt"
	"strings"
	"unicode"

	"seam/checker/syntax"
	"seam/checker/types"
)

// CodeSyntax is the code of a syntax error.
const CodeSyntax = "syntax"

// The other codes of diagnostics. Scripts rely on them.
const (
	codeMismatch      = "type-mismatch"
	codeNotAFunction  = "not-a-function"
	codeArity         = "arity"
	codeUnknownName   = "unknown-name"
	codeUnknownType   = "unknown-type"
	codeUnknownModule = "unknown-module"
	codeDuplicate     = "duplicate-name"
	codeTypeArguments = "type-arguments"
	codeBadType       = "invalid-type"
	codeBadTest       = "invalid-test"
	codeBadRecursion  = "invalid-recursion"
	codeMissingCase   = "non-exhaustive"
	codeUnreachable   = "unreachable-arm"
	codeCastFails     = "cast-fails"
	codeTooComplex    = "too-complex"
)

const maxQuoted = 40 // characters

// SyntaxErrors are the diagnostics for what reading found.
func SyntaxErrors(errors []syntax.Error) (diagnostics []Diagnostic) {
	for _, e := range errors {
		diagnostics = append(diagnostics, Diagnostic{Span: e.Span, Code: CodeSyntax, Message: e.Message})
	}
	return diagnostics
}

func (c *checker) errorf(span syntax.Span, code, format string, args ...any) {
	c.report(Diagnostic{Span: span, Code: code, Message: fmt.Sprintf(format, args...)})
}

func (c *checker) warnf(span syntax.Span, code, format string, args ...any) {
	c.report(Diagnostic{Span: span, Severity: Warning, Code: code, Message: fmt.Sprintf(format, args...)})
}

func (c *checker) report(d Diagnostic) {
	switch d.Code {
	case codeMismatch, codeNotAFunction, codeMissingCase, codeCastFails, codeTypeArguments:
		if c.skipping {
			return
		}
		if c.arrow != nil {
			d.Message += " (in the overload's case " + c.show(c.arrow) + ")"
		}
	}
	c.out.Diagnostics = append(c.out.Diagnostics, d)
}

// quote is the start of what the user wrote at span, on one line and in backquotes.
func (c *checker) quote(span syntax.Span) string {
	var b strings.Builder
	b.WriteByte('`')
	length, afterSpace := 0, false
	for _, r := range c.item.Text[span.Start:span.End] {
		if length == maxQuoted {
			b.WriteRune('…')
			break
		}
		isSpace := unicode.IsSpace(r)
		if isSpace {
			r = ' '
		}
		if !isSpace || !afterSpace {
			b.WriteRune(r)
			length++
		}
		afterSpace = isSpace
	}
	b.WriteByte('`')
	return b.String()
}

// show is a type in the dialect's notation and in backquotes.
func (c *checker) show(t *types.Type) string { return "`" + c.dialect.Notation.Print(t) + "`" }

func (c *checker) hasType(span syntax.Span, t *types.Type) string {
	return c.quote(span) + " has type " + c.show(c.brief(t))
}

// count is "no arguments", "1 argument" or "2 arguments".
func count(n int, noun string) string {
	switch n {
	case 0:
		return "no " + noun + "s"
	case 1:
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// distinctNames reports each name that is met twice.
type distinctNames map[string]bool

func (c *checker) once(seen distinctNames, name syntax.Ident, where string) (first bool) {
	if seen[name.Name] && name.Name != "" {
		c.errorf(name.Span, codeDuplicate, "`%s` appears twice in %s", name.Name, where)
	}
	first, seen[name.Name] = !seen[name.Name], true
	return first
}
