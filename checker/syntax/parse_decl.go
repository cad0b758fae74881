package syntax

// item reads all the tokens as one declaration. It is nil for a lone `;;`.
func (p *parser) item() Decl {
	var decl Decl
	switch start := p.here(); p.token.kind {
	case tTerminator:
		return nil
	case tImport:
		decl = p.importDecl()
	case tType:
		decl = p.typeDecl()
	case tLet:
		decl = p.letDecl()
	default:
		e := p.toEnd(p.castable())
		decl = &Term{p.from(min(start, e.Range().Start)), e}
	}
	if !p.atEnd() {
		p.unexpected()
	}
	p.enforceLimits(decl)
	return decl
}

// toEnd deals with what is left after e of the item, or of its binding.
func (p *parser) toEnd(e Expr) Expr {
	if p.atEnd() {
		return e
	}
	p.unexpected()
	e = p.doubt(e)
	if rest := p.leftover(); rest != nil {
		return salvage(append([]Expr{e}, rest...)...)
	}
	return e
}

// leftover reads the expressions up to the next binding, so that their names can still be found.
func (p *parser) leftover() (rest []Expr) {
	start, errors, incomplete := p.here(), len(p.errors), p.incomplete
	for !p.atEnd() && !p.at(tAnd) {
		if p.atExpr() {
			rest = append(rest, p.expr())
		} else {
			p.next()
		}
	}
	if rest == nil || p.gaveUp {
		return nil
	}
	p.errors, p.incomplete = p.errors[:errors], incomplete
	p.leftovers = append(p.leftovers, p.from(start))
	return rest
}

// doubt marks e, which the current token has cut short, as not what the author meant.
func (p *parser) doubt(e Expr) Expr {
	if p.foreignAdvice() != "" {
		return &Bad{e.Range()}
	}
	return salvage(e)
}

func (p *parser) importDecl() Decl {
	start := int(p.next().start)
	decl := &Import{PathSpan: p.from(p.end)}
	if p.at(tString) {
		decl.PathSpan = p.token.span()
		decl.Path = p.quoted()
	} else {
		p.expected("a path, as in `import \"file.seam\" as Name`")
	}
	decl.Name.Span = p.from(p.end)
	if p.expect(tAs, "`as` and a name for the module") || p.at(tUpperName) {
		decl.Name = p.capitalName("a module")
	}
	decl.Span = p.from(start)
	return decl
}

func (p *parser) capitalName(of string) Ident {
	if p.at(tName) {
		p.fail(p.token.span(), "the name of "+of+" starts with a capital letter")
	}
	return p.name("the name of " + of)
}

func (p *parser) typeDecl() Decl {
	start := p.here()
	decl := &TypeDecl{}
	for more := true; more; more = p.at(tAnd) {
		doc := p.doc()
		p.next()
		decl.Aliases = append(decl.Aliases, p.alias(doc))
	}
	decl.Span = p.from(start)
	return decl
}

func (p *parser) alias(doc string) *Alias {
	if p.at(tRec) {
		p.fail(p.next().span(), "a type may always be recursive: leave out `rec`")
	}
	p.accept(tInvalid) // the 'a of `type 'a t`
	start := p.here()
	alias := &Alias{Name: p.capitalName("a type"), Doc: doc}
	if p.at(tOpenBracket) || p.at(tName) {
		p.fail(p.token.span(), "the parameters of a type are in parentheses, as in `type Pair(a, b) = ...`")
	}
	if p.at(tOpenParen) || p.at(tOpenBracket) {
		alias.Params = p.typeParams()
	}
	for p.at(tName) {
		alias.Params = append(alias.Params, p.ident(0))
	}
	p.expect(tEqual, "`=`")
	alias.Type = p.typ()
	if !p.atEnd() && !p.at(tAnd) {
		p.unexpected()
		p.skipTo(tAnd)
		alias.Type = &Bad{p.from(alias.Type.Range().Start)}
	}
	alias.Span = p.from(min(start, alias.Name.Start))
	return alias
}

func (p *parser) typeParams() []Ident {
	if p.peek(1).kind == p.token.kind.closer() {
		p.fail(p.peek(1).span(), "expected a type variable, found "+p.quote(p.peek(1)))
	}
	return commaList(p, p.typeVariable)
}

// typeVariable reads one that is being bound.
func (p *parser) typeVariable() Ident {
	name := p.name("a type variable")
	if p.typeVariables == nil {
		p.typeVariables = map[string]bool{}
	}
	p.typeVariables[name.Name] = true
	return name
}

// letDecl reads a definition, or a term if there is an `in`.
func (p *parser) letDecl() Decl {
	keyword := p.token
	start := p.here()
	rec, binds := p.binds()
	if p.at(tIn) {
		p.descend()
		e := p.toEnd(p.withCasts(p.letBody(keyword, rec, binds)))
		return &Term{p.from(start), e}
	}
	for !p.atEnd() {
		last := binds[len(binds)-1]
		last.Value = p.toEnd(last.Value)
		last.End = last.Value.Range().End
		binds = p.moreBinds(binds)
	}
	return &LetDecl{Span: p.from(start), Rec: rec, Binds: binds}
}

// binds reads `let [rec] bind {and bind}`.
func (p *parser) binds() (rec bool, binds []*Bind) {
	doc := p.doc()
	p.next()
	if rec = p.accept(tRec); rec {
		p.shadowed |= p.boundLater
	}
	return rec, p.moreBinds([]*Bind{p.bind(doc)})
}

func (p *parser) moreBinds(binds []*Bind) []*Bind {
	for p.at(tAnd) {
		doc := p.doc()
		p.next()
		binds = append(binds, p.bind(doc))
	}
	return binds
}

func (p *parser) bind(doc string) *Bind {
	start := p.here()
	bind := &Bind{Doc: doc}
	after := p.bindHead(bind)
	if bind.Result == nil && p.accept(tColon) {
		bind.Result = p.typ()
	}
	intact := p.at(tEqual)
	if p.at(tAssign) || p.at(tArrow) {
		p.expected("`=`")
		p.next()
	} else {
		p.expect(tEqual, "`=`")
	}
	bind.Value = p.enclosed((*parser).castable)
	p.shadowed = after
	if !intact {
		bind.Value = salvage(bind.Value)
	}
	bind.Span = p.from(min(start, bind.Pattern.Range().Start))
	return bind
}

// bindHead reads a function's name and parameters, or a pattern. It gives what is shadowed after the binding.
func (p *parser) bindHead(bind *Bind) Shadowed {
	switch after := p.peek(1).kind; {
	case p.token.kind.isName() && after != tCons && after != tIs && after != tComma && after != tAs && after != tBar:
		bind.Pattern = p.namePattern()
		shadowed := p.shadowed
		bind.Signature = p.signature()
		return shadowed
	case p.at(tOpenParen) && p.distanceInside(tColon) >= 0:
		param := p.param()
		bind.Pattern, bind.Result = param.Pattern, param.Type
	case p.token.kind.isKeyword() && !p.atConstant() && p.distanceTo(tEqual) > 0:
		bind.Pattern = &Bad{p.token.span()}
		p.reservedWord()
		bind.Signature = p.signature()
	default:
		bind.Pattern = p.bareTuplePattern()
	}
	return p.shadowed
}

// distanceInside is distanceTo from just inside the current opening bracket.
func (p *parser) distanceInside(k kind) int {
	p.index++
	defer func() { p.index-- }()
	return p.distanceTo(k)
}

// signature reads `[a, ...] {param}`.
func (p *parser) signature() Signature {
	var signature Signature
	if p.at(tOpenBracket) {
		signature.TypeParams = p.typeParams()
	}
	chain := p.chain
	for p.atParam() {
		p.link()
		signature.Params = append(signature.Params, p.param())
	}
	p.chain = chain
	return signature
}

func (p *parser) atParam() bool {
	switch p.token.kind {
	case tName, tUpperName, tUnderscore, tOpenParen, tOpenAngle, tOpenBrace:
		return true
	}
	return false
}

func (p *parser) param() *Param {
	start := p.here()
	param := &Param{}
	switch {
	case p.token.kind.isName():
		param.Pattern = p.namePattern()
	case p.at(tOpenParen) && !p.atConstant():
		p.parenthesizedParam(param)
	default:
		param.Pattern = p.simplePattern()
	}
	if param.Type == nil {
		param.Pattern = p.castPattern(param.Pattern)
	}
	param.Span = p.from(start)
	return param
}

func (p *parser) parenthesizedParam(param *Param) {
	open := p.open()
	switch {
	case p.at(tUpperName) && p.peek(1).kind == tColon:
		param.Pattern = p.namePattern()
	default:
		param.Pattern = p.castPattern(p.pattern())
	}
	if p.accept(tColon) {
		param.Type = p.typ()
	}
	if !p.at(tComma) {
		p.close(open)
		return
	}
	if param.Type != nil {
		p.failOnce(annotationInPattern)
		param.Type = nil
	}
	items := moreItems(p, open, param.Pattern, p.innerPattern)
	p.close(open)
	param.Pattern = tuplePattern(p.from(int(open.start)), items)
}
