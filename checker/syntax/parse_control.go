package syntax

func (p *parser) let() Expr {
	keyword, outer := p.token, p.shadowed
	rec, binds := p.binds()
	e := p.letBody(keyword, rec, binds)
	p.shadowed = outer
	return e
}

func (p *parser) letBody(keyword token, rec bool, binds []*Bind) Expr {
	if !p.accept(tIn) {
		last := binds[len(binds)-1]
		if p.atEnd() || p.atExpr() || p.token.kind.closes() {
			p.failFirst(keyword.span(), "this `let` needs an `in` after its value")
			last.Value = salvage(last.Value)
		} else {
			last.Value = p.doubt(last.Value)
			p.expect(tIn, "`in`")
		}
	}
	body := p.expr()
	return &Let{p.from(int(keyword.start)), rec, binds, body}
}

// before reads an expression and the keyword that ends it.
func (p *parser) before(k kind, what string) Expr {
	e := p.enclosed((*parser).castable)
	if !p.at(k) {
		e = p.doubt(e)
	}
	p.expect(k, what)
	return e
}

func (p *parser) conditional() Expr {
	start := int(p.next().start)
	e := &If{Cond: p.before(tThen, "`then`")}
	e.Then = p.element()
	if p.accept(tElse) {
		e.Else = p.statement()
	} else if len(p.errors) > 0 && p.index <= p.quietUntil || !p.atFollower() {
		// The `else` may be yet to come, so the branch need not be ().
		e.Else = &Bad{p.from(p.end)}
	}
	e.Span = p.from(start)
	return e
}

// atFollower reports whether the current token can follow a whole expression.
func (p *parser) atFollower() bool {
	switch k := p.token.kind; k {
	case tEnd, tTerminator, tSemicolon, tComma, tColon, tBar, tArrow, tIn, tAnd, tThen, tWith:
		return true
	default:
		return k.closes() || p.atClosingWord()
	}
}

func (p *parser) match() Expr {
	start := int(p.next().start)
	e := &Match{Value: p.before(tWith, "`with`")}
	e.Arms = p.arms()
	e.Span = p.from(start)
	return e
}

// cases reads `function`.
func (p *parser) cases() Expr {
	keyword := p.keyword().span()
	body := &Match{Value: &Argument{keyword}, Arms: p.arms()}
	body.Span = p.from(keyword.Start)
	return &Fun{body.Span, Signature{Params: []*Param{{Span: keyword, Pattern: &Argument{keyword}}}}, body}
}

func (p *parser) arms() (arms []*Arm) {
	p.accept(tBar)
	outer := p.shadowed
	for more := true; more; more = p.accept(tBar) {
		arms = append(arms, p.arm())
		p.shadowed = outer
	}
	return arms
}

func (p *parser) arm() *Arm {
	start := p.here()
	if p.peek(-1).kind == tBar {
		start = int(p.peek(-1).start)
	}
	arm := &Arm{Pattern: p.bareTuplePattern()}
	if p.accept(tWhen) {
		arm.Guard = p.expr()
	}
	if !p.at(tArrow) && arm.Guard == nil {
		// What the pattern was to match is unknown.
		arm.Guard = &Bad{p.from(p.end)}
	}
	if p.at(tBar) && p.token.has(startsLine) {
		p.expected("`->`")
	} else {
		p.arrow()
	}
	arm.Body = p.expr()
	arm.Span = p.from(min(start, arm.Pattern.Range().Start))
	return arm
}

// arrow takes the `->` of an arm or a `fun`, or what other languages have there.
func (p *parser) arrow() {
	if p.at(tCast) {
		p.failOnce("expected `->`, found " + p.quote(p.token) + ", which is the arrow of a cast")
		p.next()
	} else {
		p.expect(tArrow, "`->`")
	}
}

// function reads `fun`, `λ`, `\` or `Λ`.
func (p *parser) function() Expr {
	keyword, outer := p.next(), p.shadowed
	fun := &Fun{}
	switch keyword.kind {
	case tBigLambda:
		fun.TypeParams = p.boundVariables()
	case tFun:
		fun.Signature = p.funHeader()
	default:
		fun.Params = p.lambdaHeader()
	}
	fun.Body = p.expr()
	p.shadowed = outer
	fun.Span = p.from(int(keyword.start))
	return soundIf(len(fun.Params)+len(fun.TypeParams) > 0, fun)
}

func (p *parser) funHeader() Signature {
	signature := p.signature()
	if len(signature.Params)+len(signature.TypeParams) == 0 {
		p.expected("a parameter")
	}
	if p.at(tColon) {
		p.failOnce("a parameter's type goes in its parentheses, as in `fun (x : Int) -> ...`")
		p.next()
		p.atomicType()
	}
	if p.at(tDot) || p.at(tEqual) {
		p.expected("`->`")
		p.next()
	} else {
		p.arrow()
	}
	return signature
}

// lambdaHeader reads the `x:T y.` after `λ`.
func (p *parser) lambdaHeader() []*Param {
	var params []*Param
	chain := p.chain
	for p.atParam() {
		p.link()
		param := p.param()
		if param.Type == nil && p.accept(tColon) {
			param.Type = p.typeIn(true)
			param.End = p.end
		}
		params = append(params, param)
		if p.at(tComma) && p.peek(1).kind == tName {
			p.next()
		}
	}
	p.chain = chain
	if params == nil {
		p.expected("a parameter")
	}
	switch {
	case p.at(tCaret):
		p.failOnce("a parameter's type follows a colon, as in `λx:T. e`")
		p.expect(tDot, "`.`")
	case p.at(tCast):
		p.failOnce("expected `.`, found " + p.quote(p.token) + ", which is the arrow of a cast; that of a function type is `→`")
		if !p.skipTo(tDot) || !p.accept(tDot) {
			p.next()
		}
	case !p.accept(tArrow):
		p.expect(tDot, "`.`")
	}
	return params
}
