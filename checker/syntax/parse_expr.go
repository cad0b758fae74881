package syntax

// The levels of the binary operators, as in OCaml, from the loosest.
const (
	levelAssign = iota + 1
	levelOr
	levelAnd
	levelCompare
	levelConcat
	levelCons
	levelAdd
	levelMultiply
)

var levels = [kindCount]int{
	tAssign: levelAssign,
	tOrOr:   levelOr, tVee: levelOr,
	tAndAnd: levelAnd, tWedge: levelAnd,
	tEqual: levelCompare, tCompare: levelCompare, tIs: levelCompare,
	tCaret: levelConcat, tAt: levelConcat, tLabel: levelConcat,
	tCons: levelCons,
	tPlus: levelAdd, tMinus: levelAdd, tFloatAdd: levelAdd, tFloatMinus: levelAdd,
	tStar: levelMultiply, tSlash: levelMultiply, tMod: levelMultiply, tFloatMultiply: levelMultiply,
}

func groupsLeft(level int) bool { return level == levelCompare || level >= levelAdd }

// Precedence ranks the Op of a *Binary: a higher one binds more tightly.
func Precedence(op string) int {
	l := lexer{text: op}
	return levels[l.scanKind()]
}

// expr reads a whole expression, sequences included.
func (p *parser) expr() Expr {
	first := p.statement()
	if !p.at(tSemicolon) {
		return first
	}
	items := []Expr{first}
	for p.accept(tSemicolon) && p.atExpr() {
		items = append(items, p.statement())
	}
	if p.at(tSemicolon) {
		p.expected("an expression")
	}
	if len(items) == 1 {
		return first
	}
	return &Sequence{Span{first.Range().Start, items[len(items)-1].Range().End}, items}
}

// statement reads an expression up to a `;`.
func (p *parser) statement() Expr { return p.binary(levelAssign) }

func (p *parser) atExpr() bool {
	switch p.token.kind {
	case tLet, tIf, tMatch, tFun, tRef, tMinus, tFloatMinus:
		return true
	}
	return p.atWord(openEnded) || p.atArgument()
}

// openEnded start the forms that need parentheses as an argument.
const openEnded = wordFor | wordWhile | wordFunction

func (p *parser) atArgument() bool {
	return p.token.kind.startsArgument() && !p.atWord(openEnded) && !p.atClosingWord()
}

// binary reads operands and the operators of at least the given level.
func (p *parser) binary(least int) Expr {
	chain := p.chain
	left := p.operand()
	for level := levels[p.token.kind]; level >= least; level = levels[p.token.kind] {
		p.link()
		start := left.Range().Start
		if p.accept(tIs) {
			t := p.atomicType()
			left = &Is{p.from(start), left, t}
			continue
		}
		op := p.operator()
		if groupsLeft(level) {
			level++
		}
		right := p.binary(level)
		if op.Name == "" {
			left = salvage(left, right)
		} else {
			left = &Binary{p.from(start), op, left, right}
		}
	}
	p.chain = chain
	return left
}

// operator takes an operator and gives its ASCII spelling, which is empty for one that is not Seam.
func (p *parser) operator() Ident {
	if p.at(tLabel) {
		p.split(len("@"), tAt) // `xs @ys`
	}
	t := p.next()
	if t.has(faulty) {
		return Ident{Span: t.span()}
	}
	if written := p.written(t); len(written) > 1 && asciiOperators[written] != "" {
		return Ident{t.span(), asciiOperators[written]}
	}
	return Ident{t.span(), p.written(t)}
}

// operand reads what can follow a binary operator. A `let`, `if`, `match` or function reaches as far
// right as it can.
func (p *parser) operand() Expr {
	switch p.token.word &^ p.shadowed {
	case wordFor:
		return p.nested((*parser).forLoop)
	case wordWhile:
		return p.nested((*parser).whileLoop)
	case wordFunction:
		return p.nested((*parser).cases)
	}
	switch p.token.kind {
	case tLet:
		return p.nested((*parser).let)
	case tIf:
		return p.nested((*parser).conditional)
	case tMatch:
		return p.nested((*parser).match)
	case tFun, tLambda, tBigLambda, tBackslash:
		return p.nested((*parser).function)
	case tMinus, tFloatMinus, tTilde, tRef:
		if p.atNegativeNumber() {
			return p.application(p.castSuffixes(p.literal()))
		}
		return p.prefixed((*parser).operand)
	}
	e := p.postfix()
	if index, ok := e.(*Index); ok && p.at(tStore) {
		p.descend()
		p.next()
		index.Value = p.statement()
		index.End = p.end
		p.ascend()
		return index
	}
	return p.application(e)
}

func (p *parser) nested(read func(*parser) Expr) Expr {
	if p.descend(); p.gaveUp {
		return &Bad{p.from(p.end)}
	}
	e := read(p)
	p.ascend()
	return e
}

// prefixed reads a prefix operator and its operand.
func (p *parser) prefixed(read func(*parser) Expr) Expr {
	op := p.operator()
	operand := p.nested(read)
	if op.Name == "" {
		return salvage(operand)
	}
	return &Unary{p.from(op.Start), op, operand}
}

func (p *parser) application(fn Expr) Expr {
	var args []Expr
	chain, intact := p.chain, true
	for p.atArgument() || p.atBareArgument() {
		p.link()
		intact = intact && !p.at(tInvalid)
		args = append(args, p.argument())
	}
	p.chain = chain
	switch {
	case args == nil:
		return fn
	case !intact:
		return salvage(append([]Expr{fn}, args...)...)
	}
	return &Apply{Span: p.from(fn.Range().Start), Fn: fn, Args: args}
}

// atBareArgument reports an argument that lacks its parentheses, and says whether there is one.
func (p *parser) atBareArgument() bool {
	if !p.atOpenEnded() || p.token.has(startsLine) {
		return false
	}
	p.failFirst(p.token.span(), "an argument that starts with "+p.quote(p.token)+" needs parentheses")
	return true
}

func (p *parser) atOpenEnded() bool {
	return p.at(tFun) || p.at(tIf) || p.at(tMatch) || p.at(tRef) || p.atWord(openEnded)
}

func (p *parser) argument() Expr {
	switch {
	case p.at(tTilde):
		return p.prefixed((*parser).argument)
	case p.at(tLambda) || p.at(tBigLambda) || p.at(tBackslash) || p.atOpenEnded():
		return p.operand()
	}
	return p.postfix()
}

// postfix reads an atom with its fields, indices, type arguments and casts.
func (p *parser) postfix() Expr {
	chain := p.chain
	e := p.atom()
	for p.at(tDot) || p.at(tOpenBracket) && !p.token.has(afterSpace) && !p.atConstant() || p.atCastSuffix() {
		p.link()
		e = p.suffix(e)
	}
	p.chain = chain
	return e
}

func (p *parser) suffix(e Expr) Expr {
	start := e.Range().Start
	switch {
	case p.at(tOpenBracket):
		return p.instantiate(e)
	case p.at(tOpenAngle):
		return p.castSuffix(e)
	case p.peek(1).kind == tOpenParen:
		p.next()
		open := p.open()
		index := p.expr()
		p.close(open)
		return &Index{Span: p.from(start), Array: e, Index: index}
	case p.peek(1).kind == tOpenBracket && !p.peek(1).has(afterSpace):
		p.fail(p.next().span(), "an array is indexed with `a.(i)`, and a string with `String.get s i`")
		return salvage(e, p.atom())
	case p.peek(1).kind == tInt:
		p.fail(p.token.span(), "a tuple has no fields: take it apart with `fst`, `snd` or `let (a, b) = ...`")
	}
	name := p.nameAfterDot("a field name")
	return &Field{p.from(start), e, name}
}

func (p *parser) instantiate(fn Expr) Expr {
	before := len(p.errors)
	types := commaList(p, p.innerType)
	if len(p.errors) > before && !p.gaveUp && !p.atEnd() || len(p.errors) > before && p.peek(-1).kind == tCloseBracket {
		p.errors[before].Message += " (a `[` with no space before it starts type arguments)"
		return salvage(fn, &Bad{p.from(fn.Range().End)})
	}
	return &Instantiate{p.from(fn.Range().Start), fn, types}
}

func (p *parser) atom() Expr {
	start := p.here()
	switch {
	case p.at(tUpperName) && p.peek(1).kind == tDot && p.peek(2).kind != tOpenParen:
		module := p.ident(0)
		name := p.nameAfterDot("a name")
		return &Name{p.from(start), &module, name}
	case p.atWord(wordBegin):
		return p.nested((*parser).block)
	case p.forms > 0 && p.atWord(closingWords):
	case p.token.kind.isName():
		name := p.ident(0)
		return &Name{Span: name.Span, Ident: name}
	case p.atConstant():
		return p.literal()
	case p.at(tBang):
		return p.prefixed(func(p *parser) Expr { return p.castSuffixes(p.atom()) })
	case p.at(tOpenParen):
		return p.parenthesized()
	case p.at(tOpenAngle):
		return p.angled()
	case p.at(tOpenArray):
		items := commaList(p, p.element)
		return soundIf(p.peek(-1).kind == tCloseArray, &Array{p.from(start), items})
	case p.at(tOpenBracket):
		items := commaList(p, p.element)
		if len(items) == 0 {
			return &Bad{p.from(start)}
		}
		return &List{p.from(start), items}
	case p.at(tOpenBrace):
		return p.record()
	case p.at(tDyn) && p.peek(-1).kind == tOpenBracket || p.at(tExtremeType):
		p.failOnce("expected an expression, found the type " + p.quote(p.token) + "; type arguments have no space before them, as in `f[T]`")
		return &Bad{p.next().span()}
	case p.at(tAt) && p.peek(-1).kind == tAt:
		p.failOnce("there is no `@@`: write `f (x)` or `x |> f`")
	case p.at(tStar) && p.peek(-1).kind == tStar:
		p.failOnce("there is no `**`: write `Float.pow x y`")
	case p.at(tCompare) && p.written(p.token) == "<" && p.peek(1).kind.startsType():
		p.failOnce("the brackets of a cast are `⟨` and `⟩`; without them, write `(e : A => B)`")
	case p.at(tUnderscore) || p.at(tDyn):
		p.expected("an expression")
		return &Bad{p.next().span()}
	}
	return p.missing("an expression")
}

// parenthesized reads a group, a tuple or an ascription.
func (p *parser) parenthesized() Expr {
	start := p.here()
	if p.atOperatorValue() {
		p.next()
		op := p.operator()
		p.next()
		return soundIf(op.Name != "", &Name{Span: p.from(start), Ident: op})
	}
	open := p.open()
	first := p.expr()
	if p.accept(tColon) {
		t := p.innerType()
		if !p.at(tCast) {
			return p.ascription(open, first, t)
		}
		first = p.castChain(first, t)
	}
	switch p.token.kind {
	case tComma:
		items := moreItems(p, open, first, p.castable)
		intact := p.close(open)
		return soundIf(intact, &Tuple{p.from(start), items})
	case tCloseParen:
	default:
		first = p.doubt(first)
	}
	p.close(open)
	return &Paren{p.from(start), first}
}

// atOperatorValue reports whether the current `(` holds just an operator.
func (p *parser) atOperatorValue() bool {
	k := p.peek(1).kind
	return p.peek(2).kind == tCloseParen && (levels[k] > 0 && k != tIs && k != tLabel || k == tBang || k == tTilde)
}

func soundIf(intact bool, e Expr) Expr {
	if intact {
		return e
	}
	return salvage(e)
}

func (p *parser) ascription(open opening, e Expr, t Type) Expr {
	ascribe := &Ascribe{Expr: e, Type: t}
	switch {
	case p.at(tLabel):
		ascribe.Label = p.label()
	case p.at(tAt) && p.peek(1).kind.isName():
		p.next()
		ascribe.Label = p.ident(0)
	case p.at(tAt):
		p.fail(p.next().span(), "expected a label after `@`")
	case p.at(tCaret):
		p.fail(p.token.span(), "a label follows the arrow of a cast, as in `e : A ⇒^p B`, or is written `(e : T @p)`")
	case p.at(tComma) || p.at(tColon):
		p.fail(p.token.span(), tokenAdvice[tColon])
	}
	intact := p.close(open)
	ascribe.Span = p.from(int(open.start))
	return soundIf(intact, ascribe)
}

func (p *parser) record() Expr {
	start := p.here()
	if after := p.peek(2).kind; after != tEqual && after != tColon && p.distanceInside(tWith) > 0 {
		return p.update()
	}
	fields := commaList(p, p.field)
	return soundIf(p.peek(-1).kind == tCloseBrace, &Record{p.from(start), fields})
}

func (p *parser) field() FieldOf[Expr] {
	name := p.name("a field name")
	p.fieldSign(tEqual, tColon, "`=` and the field's value")
	return FieldOf[Expr]{name, p.element()}
}

func (p *parser) update() Expr {
	open := p.open()
	record := p.before(tWith, "`with`")
	fields := moreItems(p, open, p.field(), p.field)
	intact := p.close(open)
	return soundIf(intact, &Update{p.from(int(open.start)), record, fields})
}
