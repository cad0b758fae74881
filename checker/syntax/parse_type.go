package syntax

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// standardModules are the standard modules that share their name with a type, and export none.
var standardModules = []string{"Array", "Char", "Float", "Int", "List", "String"}

func (p *parser) typ() Type {
	start := p.here()
	param := p.unionType()
	if !p.at(tArrow) {
		return param
	}
	p.descend()
	p.next()
	result := p.typ()
	p.ascend()
	return &ArrowType{Span: p.from(min(start, param.Range().Start)), Params: []Type{param}, Result: result}
}

// innerType reads a type in brackets, where a dot cannot end a λ's parameter.
func (p *parser) innerType() Type { return p.typeIn(false) }

func (p *parser) typeIn(binder bool) Type {
	outer := p.inBinder
	p.inBinder = binder
	t := p.typ()
	p.inBinder = outer
	return t
}

func (p *parser) unionType() Type {
	p.accept(tBar)
	start := p.here()
	first := p.intersectionType()
	if !p.at(tBar) && !p.at(tVee) {
		return first
	}
	items := []Type{first}
	for p.accept(tBar) || p.accept(tVee) {
		items = append(items, p.intersectionType())
	}
	return &UnionType{p.from(min(start, first.Range().Start)), items}
}

func (p *parser) intersectionType() Type {
	start := p.here()
	first := p.productType()
	if !p.at(tAmpersand) && !p.at(tWedge) && !p.at(tBackslash) {
		return first
	}
	items := []Type{first}
	for p.at(tAmpersand) || p.at(tWedge) || p.at(tBackslash) {
		operator := p.next()
		item := p.productType()
		if operator.kind == tBackslash {
			item = &NegationType{p.from(int(operator.start)), item}
		}
		items = append(items, item)
	}
	return &IntersectionType{p.from(min(start, first.Range().Start)), items}
}

// productType reads `A × B × ...`, which is one tuple type.
func (p *parser) productType() Type {
	start := p.here()
	t := p.operandType()
	if p.at(tStar) {
		items := []Type{t}
		for p.accept(tStar) {
			items = append(items, p.operandType())
		}
		t = &TupleType{Span: p.from(min(start, t.Range().Start)), Items: items, Infix: true}
	}
	p.typeEnd = p.end
	return t
}

// operandType reads an atomic type, and explains `A + B`, OCaml's `A list` and Haskell's `List A`.
func (p *parser) operandType() Type {
	t := p.atomicType()
	switch {
	case p.at(tPlus):
		p.failOnce("a union is written `A | B`; a cast that is an operand has parentheses, as in `(e : A ⇒ B) + 1`")
	case p.atFinalLabel():
		return t
	case p.inBinder && p.atJuxtaposedType(t):
		p.failOnce("the arguments of a type follow it in parentheses, as in `Ref(Int)` and `List(Int)`")
	case p.inBinder || !p.token.kind.isName() || p.token.has(startsLine) || p.peek(1).kind == tColon:
		return t
	case p.foreignAdvice() != "":
		p.failOnce(p.foreignAdvice())
	default:
		p.failOnce("the arguments of a type follow it in parentheses, as in `List(Int)`")
	}
	for p.accept(tPlus) || p.token.kind.isName() || p.inBinder && p.at(tRef) {
		if !p.accept(tRef) {
			p.atomicType()
		}
		p.hush()
	}
	return &Bad{p.from(t.Range().Start)}
}

// atJuxtaposedType reports whether what follows t in a binder is no further parameter, as in `λx:Ref Int. e` and `λx:Int ref. e`.
func (p *parser) atJuxtaposedType(t Type) bool {
	named, ok := t.(*NamedType)
	lacksArgument := ok && named.Module == nil && named.Args == nil && slices.Contains([]string{"Ref", "List", "Array"}, named.Name.Name)
	return p.at(tRef) || lacksArgument && p.token.kind == tUpperName
}

func (p *parser) atomicType() Type {
	start := p.here()
	switch {
	case p.at(tFloatMultiply) && p.written(p.token) == "*.":
		p.split(len("*"), tStar)
		fallthrough
	case p.at(tDyn) || p.at(tStar) && p.written(p.token) != "×":
		return &DynType{p.next().span()}
	case p.at(tExtremeType):
		name := p.ident(0)
		return &NamedType{Span: name.Span, Name: name}
	case p.atRecursiveType():
		return p.recursiveType()
	case p.at(tForall) || p.at(tName) && p.written(p.token) == forallWord:
		return p.forallType()
	case p.token.kind.isName():
		return p.namedType()
	case p.atConstant() || p.atNegativeNumber():
		return p.singletonType()
	case p.at(tTilde):
		p.descend()
		p.next()
		t := p.atomicType()
		p.ascend()
		return &NegationType{p.from(start), t}
	case p.at(tOpenParen):
		return grouped(p, p.innerType, func(span Span, items []Type) Type { return &TupleType{Span: span, Items: items} })
	case p.at(tOpenBrace):
		fields := commaList(p, p.fieldType)
		return &RecordType{p.from(start), fields}
	case p.at(tOpenBracket):
		p.failOnce("a list type is written `List(T)`")
		commaList(p, p.innerType)
		return &Bad{p.from(start)}
	case p.at(tOpenAngle):
		p.failOnce("a tuple type is written `(A, B)` or `A × B`")
		commaList(p, p.innerType)
		return &Bad{p.from(start)}
	case p.at(tRef):
		p.failOnce("the type of a reference is written `Ref(T)`")
		p.next()
		return &Bad{p.from(start)}
	case p.at(tUnderscore):
		p.failOnce("the dynamic type is written `?` or `⋆`")
		return &Bad{p.next().span()}
	case p.index > 0 && strings.HasPrefix(strings.TrimSpace(p.text[p.end:]), "(*"):
		p.fail(p.peek(-1).span(), "expected a type; "+starInParentheses)
	}
	return p.missing("a type")
}

func (p *parser) fieldType() FieldOf[Type] {
	name := p.name("a field name")
	p.fieldSign(tColon, tEqual, "`:`")
	return FieldOf[Type]{name, p.innerType()}
}

// fieldSign takes the sign after a field's name, or the one that is easily typed in its place.
func (p *parser) fieldSign(right, wrong kind, what string) {
	switch {
	case p.accept(right):
	case p.at(wrong):
		p.failOnce("a record is written `{x = 1}`, and its type `{x : Int}`")
		p.next()
	default:
		p.expected(what)
	}
}

func (p *parser) forallType() Type {
	start := p.here()
	p.tokens[p.index].kind = tForall
	p.descend()
	p.next()
	vars := p.boundVariables()
	body := p.typ()
	p.ascend()
	return &ForallType{p.from(start), vars, body}
}

// atRecursiveType tells the `μa.` of a recursive type from a type variable that is spelled so.
func (p *parser) atRecursiveType() bool {
	name := p.written(p.token)
	first, size := utf8.DecodeRuneInString(name)
	switch {
	case !p.at(tName) || !strings.ContainsRune("μµ𝜇", first) || p.typeVariables[NormalName(name)]:
		return false
	case size == len(name):
		return p.peek(1).kind.isName() && p.peek(2).kind == tDot
	}
	return p.peek(1).kind == tDot && IsName(name[size:])
}

func (p *parser) recursiveType() Type {
	start := p.here()
	if _, size := utf8.DecodeRuneInString(p.text[start:]); start+size < int(p.token.end) {
		p.split(size, tName)
	}
	p.descend()
	p.keyword()
	variable := p.typeVariable()
	p.next()
	body := p.typ()
	p.ascend()
	return &RecType{p.from(start), variable, body}
}

// boundVariables reads the `a b.` after `forall` or `Λ`.
func (p *parser) boundVariables() []Ident {
	vars := []Ident{p.typeVariable()}
	for p.token.kind.isName() || p.at(tComma) && p.peek(1).kind.isName() {
		p.accept(tComma)
		vars = append(vars, p.typeVariable())
	}
	if !p.accept(tDot) {
		p.expected("`.`")
		p.accept(tArrow)
	}
	return vars
}

func (p *parser) namedType() Type {
	start := p.here()
	qualified := p.atQualifiedType()
	t := &NamedType{Name: p.ident(0)}
	if qualified {
		module := t.Name
		t.Module, t.Name = &module, p.nameAfterDot("the name of a type")
	}
	if p.at(tOpenParen) && !p.atNextParam(t) {
		if p.atConstant() {
			p.fail(p.peek(1).span(), "expected a type, found `)`")
		}
		t.Args = commaList(p, p.innerType)
	} else if p.at(tOpenBracket) && !p.token.has(afterSpace) {
		p.failOnce("the arguments of a type follow it in parentheses, as in `List(Int)`")
		t.Args = commaList(p, p.innerType)
	}
	t.Span = p.from(start)
	return t
}

// atNextParam reports whether the parenthesis after t is a parameter, as in `λx:T (y : U). e` and `λx:Dyn (y, z). e`.
func (p *parser) atNextParam(t *NamedType) bool {
	takesNone := t.Module == nil && (t.Name.Name == "Dyn" || t.Name.Name == "Unit")
	return p.inBinder && (takesNone || p.token.has(afterSpace) && p.distanceInside(tColon) >= 0)
}

// atQualifiedType tells the dot of `Module.Type` from the one that ends a parameter, as in `λx:T.x`,
// `λx:T. M.f x` and `λx:T.List.map f x`.
func (p *parser) atQualifiedType() bool {
	if !p.at(tUpperName) || p.peek(1).kind != tDot {
		return false
	}
	if !p.inBinder {
		return true
	}
	name := p.peek(2)
	if name.kind != tUpperName || name.has(afterSpace) || slices.Contains(standardModules, p.written(p.token)) {
		return false
	}
	switch after := p.peek(3); after.kind {
	case tDot:
		return p.peek(4).has(afterSpace) || !slices.Contains(standardModules, p.written(name))
	case tOpenParen:
		return !after.has(afterSpace)
	case tArrow, tBar, tVee, tAmpersand, tWedge, tBackslash:
		return true
	case tStar:
		return p.peek(4).kind == tUpperName
	}
	return false
}

func (p *parser) singletonType() Type {
	start := p.here()
	t := p.typeLiteral()
	if !p.accept(tDotDot) {
		return t
	}
	var end Type
	if p.atConstant() || p.atNegativeNumber() {
		end = p.typeLiteral()
	} else {
		end = p.missing("the last number of the range")
	}
	low, lowOK := integerOf(t)
	high, highOK := integerOf(end)
	if !lowOK || !highOK {
		p.failFirst(p.from(start), "both ends of a range are integers, as in `1..9`")
		return &Bad{p.from(start)}
	}
	return &RangeType{p.from(start), low, high}
}

func integerOf(t Type) (int64, bool) {
	if literal, ok := t.(*Literal); ok {
		n, ok := literal.Value.(int64)
		return n, ok
	}
	return 0, false
}

func (p *parser) typeLiteral() Type {
	if p.inBinder {
		p.splitFinalDot()
	}
	t := p.literal()
	if literal, ok := t.(*Literal); ok {
		switch literal.Value.(type) {
		case float64, string, Char:
			p.fail(t.Range(), "only an integer, a Boolean or a tag is a type by itself: write `Float`, `String` or `Char`")
			return &Bad{t.Range()}
		}
	}
	return t
}

// splitFinalDot reads the `1.` of `λx:1. x` again, as an integer and a dot.
func (p *parser) splitFinalDot() {
	at := p.index
	if p.at(tMinus) {
		at++
	}
	number := p.tokens[at]
	if number.kind != tFloat || !strings.HasSuffix(p.written(number), ".") {
		return
	}
	p.tokens[at].kind, p.tokens[at].end = tInt, number.end-1
	p.tokens = slices.Insert(p.tokens, at+1, token{start: number.end - 1, end: number.end, kind: tDot})
	p.token = p.tokens[p.index]
}
