package syntax

import (
	"slices"
	"strings"
)

// castable reads an expression that needs no brackets for `: A ⇒ B` to follow it.
func (p *parser) castable() Expr { return p.withCasts(p.expr()) }

// element is castable up to a `;`.
func (p *parser) element() Expr { return p.withCasts(p.statement()) }

func (p *parser) withCasts(e Expr) Expr {
	if !p.at(tColon) || p.distanceTo(tCast) < 0 {
		return e
	}
	p.next()
	return p.castChain(e, p.innerType())
}

// castChain reads the `⇒ B ⇒ C` after `e : source`.
func (p *parser) castChain(e Expr, source Type) Expr {
	cast := &Cast{Source: source}
	if !p.at(tCast) {
		p.expected("`⇒`")
		return salvage(e)
	}
	p.castSteps(cast)
	return p.castInside(e, cast)
}

func (p *parser) castSteps(cast *Cast) {
	chain := p.chain
	for p.accept(tCast) {
		p.link()
		step := CastStep{Label: p.arrowLabel(), Type: p.innerType()}
		if p.at(tLabel) && step.Label.Name == "" {
			step.Label = p.label()
		}
		cast.Steps = append(cast.Steps, step)
	}
	p.chain = chain
}

// castInside puts a cast that follows e on the part of e that it is meant for. In a paper the body of a λ
// reaches as far right as it can, but a cast from a function type is about the function.
func (p *parser) castInside(e Expr, cast *Cast) Expr {
	switch e := e.(type) {
	case *Let:
		e.Body, e.End = p.castInside(e.Body, cast), p.end
		return e
	case *Fun:
		if !e.HasCases() && !p.mayDescribe(cast.Source, e) {
			e.Body, e.End = p.castInside(e.Body, cast), p.end
			return e
		}
	}
	cast.Span, cast.Expr = p.from(e.Range().Start), e
	return cast
}

var firstOrderTypes = []string{
	"Int", "Bool", "Float", "Char", "String", "Unit", "Dyn", "Tag", "List", "Ref", "Array",
	"int", "bool", "float", "char", "string", "unit", "dyn", "any", "ℤ", "𝔹",
}

// mayDescribe reports whether t looks like the type of the function.
func (p *parser) mayDescribe(t Type, fun *Fun) bool {
	switch t := t.(type) {
	case *ArrowType:
		return len(fun.TypeParams) == 0
	case *NamedType:
		return t.Module != nil || !p.typeVariables[t.Name.Name] && !slices.Contains(firstOrderTypes, t.Name.Name)
	case *ForallType, *IntersectionType, *RecType:
		return true
	}
	return false
}

// arrowLabel reads the label after a cast's arrow, if there is one. One that has lost its `^` is a letter
// that is no type, with a type after it.
func (p *parser) arrowLabel() Ident {
	name, next := p.written(p.token), p.peek(1).kind
	lowered := p.at(tName) && loweredLabel.MatchString(name) && !p.typeVariables[name] && !p.atRecursiveType() &&
		next.startsType()
	if lowered || p.at(tRaisedLabel) || p.at(tLabel) {
		return p.label()
	}
	return Ident{Span: p.from(p.end)}
}

// angles says what the brackets that open at the current token hold.
type angles struct {
	pair     bool
	suffix   bool // `A ⇒ B`, or a label before the closing bracket
	backward bool // `B ⇐ A`
	length   int  // in tokens
}

func (p *parser) angles() (a angles) {
	brackets, binding := 0, false
	for a.length = 1; ; a.length++ {
		switch k := p.peek(a.length).kind; {
		case k == tOpenAngle || k == tComma && brackets == 0 && !binding:
			return angles{pair: true}
		case k == tEnd || k.closes() && brackets == 0:
			a.length++
			return a
		case k.opens():
			brackets++
		case k.closes():
			brackets--
		case k == tCast || k.isName() && p.peek(a.length+1).kind == tCloseAngle && p.peek(a.length-1).kind.endsType():
			a.suffix = true
		case k == tCastBack:
			a.backward = true
		case k == tDot:
			binding = false
		case k == tForall || k == tName && p.written(p.peek(a.length)) == forallWord:
			binding = true
		}
	}
}

// atCastSuffix tells the `⟨` of `e⟨A ⇒ B⟩` from that of an argument, as in `f⟨1, 2⟩` and `f⟨B ⇐ A⟩e`.
func (p *parser) atCastSuffix() bool {
	if !p.at(tOpenAngle) || p.token.has(afterSpace) {
		return false
	}
	a := p.angles()
	if a.pair || a.suffix && !a.backward {
		return !a.pair
	}
	next := p.peek(a.length)
	if next.kind == tRaisedLabel {
		next = p.peek(a.length + 1)
	}
	if next.kind == tOpenAngle && !next.has(afterSpace) {
		return !a.backward
	}
	return !next.kind.startsArgument() || next.word&closingWords != 0 && p.forms > 0
}

func (p *parser) castSuffix(e Expr) Expr {
	cast, intact := p.castBrackets()
	cast.Span, cast.Expr, cast.Suffix = p.from(e.Range().Start), e, true
	return soundIf(intact, cast)
}

// castSuffixes reads those of an operand that takes no other suffix: a negative number, or that of `!`.
func (p *parser) castSuffixes(e Expr) Expr {
	chain := p.chain
	for p.atCastSuffix() {
		p.link()
		e = p.castSuffix(e)
	}
	p.chain = chain
	return e
}

// castPattern reads the cast that `seam show casts` prints after a parameter's pattern, if there is one.
func (p *parser) castPattern(pattern Pattern) Pattern {
	if !p.at(tOpenAngle) || p.token.has(afterSpace) || p.angles().pair {
		return pattern
	}
	start := p.here()
	cast, _ := p.castBrackets()
	cast.Span, cast.Expr = p.from(start), &Argument{Span{start, start}}
	return &CastPattern{p.from(pattern.Range().Start), pattern, cast}
}

// angled reads a pair, or a cast and its operand.
func (p *parser) angled() Expr {
	start := p.here()
	if p.peek(1).kind == tCloseAngle {
		p.failOnce("the empty tuple is written `()`")
	}
	if p.angles().pair {
		items := commaList(p, p.castable)
		if len(items) < 2 {
			p.failFirst(p.from(start), "a pair has a comma, as in `⟨a, b⟩`")
			return &Bad{p.from(start)}
		}
		return &Tuple{p.from(start), items}
	}
	cast, intact := p.castBrackets()
	lowered := p.at(tName) && !p.token.has(afterSpace) && strings.HasPrefix(p.written(p.token), "ℓ")
	if last := &cast.Steps[len(cast.Steps)-1]; lowered && last.Label.Name == "" && p.peek(1).kind.startsArgument() {
		last.Label = p.label()
	}
	switch {
	case p.atArgument():
		cast.Expr = p.nested((*parser).argument)
	case p.atNegativeNumber():
		cast.Expr = p.castSuffixes(p.literal())
	case p.atExpr():
		cast.Expr = p.nested((*parser).operand)
	default:
		p.fail(p.from(start), "this cast needs an operand after it; one that follows its operand has no space before it, as in `e⟨A ⇒ B⟩`")
		cast.Expr = &Bad{p.from(p.end)}
	}
	cast.Span = p.from(start)
	return soundIf(intact, cast)
}

// castBrackets reads `⟨B⟩`, `⟨B ⇐ A⟩` or `⟨A ⇒ B⟩`, with a label after the arrow, or by the closing bracket.
func (p *parser) castBrackets() (cast *Cast, intact bool) {
	open, first := p.open(), p.innerType()
	cast = &Cast{Steps: []CastStep{{Type: first}}}
	switch {
	case p.at(tCast):
		cast.Source, cast.Steps = first, nil
		p.castSteps(cast)
	case p.at(tCastBack) || p.written(p.token) == "<=":
		p.next()
		cast.Steps[0].Label = p.arrowLabel()
		cast.Source = p.innerType()
	}
	last := &cast.Steps[len(cast.Steps)-1]
	label := func() {
		if last.Label.Name != "" {
			p.failOnce("this cast already has the label `" + last.Label.Name + "`")
		}
		last.Label = p.label()
	}
	if p.atFinalLabel() {
		label()
	}
	if intact = p.close(open); p.at(tRaisedLabel) {
		label()
	}
	return cast, intact
}

// atFinalLabel reports whether the current token is the `p` of `⟨A ⇒ B p⟩`.
func (p *parser) atFinalLabel() bool {
	k := p.token.kind
	return p.peek(1).kind == tCloseAngle && (k.isName() || k.isKeyword() || k == tInt || k == tLabel)
}
