package syntax

const annotationInPattern = "only a whole parameter takes a type, as in `((x, y) : (Int, Int))`; " +
	"in a pattern, test with `x is Int`"

// pattern reads a pattern. As in OCaml, `as` binds most loosely, and then `|`.
func (p *parser) pattern() Pattern {
	start, chain := p.here(), p.chain
	pattern := p.alternatives(start, p.testedPattern())
	for p.accept(tAs) {
		p.link()
		name := p.binder("a name")
		pattern = p.alternatives(start, &AsPattern{p.from(min(start, pattern.Range().Start)), pattern, name})
	}
	p.chain = chain
	return pattern
}

func (p *parser) alternatives(start int, first Pattern) Pattern {
	if !p.at(tBar) {
		return first
	}
	items := []Pattern{first}
	for p.accept(tBar) {
		p.link()
		if _, tested := items[len(items)-1].(*IsPattern); tested && p.at(tUpperName) {
			p.failOnce("a union after `is` has parentheses, as in `x is (Int | Bool)`")
		}
		items = append(items, p.testedPattern())
	}
	return &OrPattern{p.from(min(start, first.Range().Start)), items}
}

// binder reads a name that is being bound.
func (p *parser) binder(what string) Pattern {
	if !p.token.kind.isName() {
		return p.missing(what)
	}
	return p.namePattern()
}

// testedPattern reads a pattern with no `|` or `as`. `is` binds as it does in an expression, more loosely
// than `::`, except that a test right before a `::` belongs to that element.
func (p *parser) testedPattern() Pattern {
	start, chain := p.here(), p.chain
	pattern := p.tests(start, p.consPattern())
	p.chain = chain
	return pattern
}

func (p *parser) tests(start int, pattern Pattern) Pattern {
	for p.at(tIs) {
		p.link()
		p.next()
		t := p.atomicType()
		pattern = &IsPattern{p.from(min(start, pattern.Range().Start)), pattern, t}
	}
	return pattern
}

func (p *parser) consPattern() Pattern {
	start := p.here()
	head := p.simplePattern()
	if p.at(tIs) && p.testsPrecedeCons() {
		head = p.tests(start, head)
	}
	if !p.at(tCons) {
		return head
	}
	p.link()
	p.next()
	tail := p.consPattern()
	return &TuplePattern{p.from(min(start, head.Range().Start)), []Pattern{head, tail}, true}
}

// testsPrecedeCons reports whether the type tests that start here are followed by `::`.
func (p *parser) testsPrecedeCons() bool {
	brackets := 0
	for distance := 1; ; distance++ {
		switch k := p.peek(distance).kind; {
		case k == tEnd || k == tIs && brackets > 0:
			return false
		case k.opens():
			brackets++
		case brackets > 0:
			if k.closes() {
				brackets--
			}
		case !inAtomicType(k):
			return k == tCons
		}
	}
}

func inAtomicType(k kind) bool {
	switch k {
	case tName, tUpperName, tDot, tInt, tMinus, tDotDot, tTag, tTrue, tFalse, tTilde, tDyn, tExtremeType:
		return true
	}
	return false
}

// innerPattern reads a part of a tuple, a list or a record.
func (p *parser) innerPattern() Pattern {
	pattern := p.pattern()
	if p.at(tColon) {
		p.failOnce(annotationInPattern)
		p.next()
		p.typ()
	}
	return pattern
}

// bareTuplePattern reads a pattern where OCaml would allow a tuple without parentheses.
func (p *parser) bareTuplePattern() Pattern {
	first := p.pattern()
	if !p.at(tComma) {
		return first
	}
	p.failOnce(tokenAdvice[tComma])
	items := []Pattern{first}
	for p.accept(tComma) {
		items = append(items, p.pattern())
	}
	return tuplePattern(p.from(first.Range().Start), items)
}

func (p *parser) simplePattern() Pattern {
	start := p.here()
	switch {
	case p.at(tName):
		return p.namePattern()
	case p.at(tUnderscore):
		return &Wildcard{p.next().span()}
	case p.atConstant() || p.atNegativeNumber():
		return p.literal()
	case p.at(tOpenParen) && p.atOperatorValue():
		p.failOnce("an operator cannot be defined: give the function a name")
		return &Bad{p.parenthesized().Range()}
	case p.at(tOpenArray):
		p.failOnce("an array can change, so no pattern matches it: match `Array.to_list a`")
		items := commaList(p, p.innerPattern)
		return tuplePattern(p.from(start), append(items, &Bad{p.from(p.end)}, &Bad{p.from(p.end)}))
	case p.at(tOpenParen) || p.at(tOpenAngle):
		return grouped(p, p.innerPattern, tuplePattern)
	case p.at(tOpenBracket):
		items := commaList(p, p.innerPattern)
		if len(items) == 0 {
			return &Bad{p.from(start)}
		}
		return &ListPattern{p.from(start), items}
	case p.at(tOpenBrace):
		fields := commaList(p, p.fieldPattern)
		return &RecordPattern{p.from(start), fields}
	case p.at(tUpperName):
		return p.constructorPattern()
	}
	return p.missing("a pattern")
}

// constructorPattern reads OCaml's `Some x`, and keeps the names that it binds.
func (p *parser) constructorPattern() Pattern {
	p.failOnce("there are no constructors: match a tag, as in `#none` or `(#some, x)`, or a type, as in `x is Int`")
	constructor := &Bad{p.next().span()}
	if !p.atParam() || p.at(tUpperName) {
		return constructor
	}
	argument := p.simplePattern()
	return tuplePattern(p.from(constructor.Start), []Pattern{constructor, argument})
}

func (p *parser) fieldPattern() FieldOf[Pattern] {
	name := p.name("a field name")
	switch {
	case p.accept(tEqual):
		return FieldOf[Pattern]{name, p.innerPattern()}
	case name.Name == "":
		return FieldOf[Pattern]{name, &Bad{name.Span}}
	}
	return FieldOf[Pattern]{name, p.bound(name)}
}

func tuplePattern(span Span, items []Pattern) Pattern { return &TuplePattern{Span: span, Items: items} }
