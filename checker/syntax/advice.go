package syntax

// foreignWords are the keywords of OCaml that are plain names here, with what to write instead.
var foreignWords = map[string]string{
	"try":       "there are no exceptions: return a tag such as `#error`",
	"exception": "there are no exceptions: return a tag such as `#error`",
	"case":      "write `match e with | pattern -> ...`",
	"of":        "there are no constructors: write a tagged tuple such as `(#some, Int)`",
	"module":    "a module is a file: write `import \"file.seam\" as Name`",
	"val":       "a definition starts with `let`",
	"def":       "a definition starts with `let`",
	"lambda":    "a function is written `fun x -> ...` or `λx. ...`",
	"fn":        "a function is written `fun x -> ...` or `λx. ...`",
	"fix":       "recursion is written `let rec f x = ... in f`",
	"letrec":    "recursion is written `let rec f x = ... in f`",
	"mutable":   "fields never change: put a reference in one, as in `{count : Ref(Int)}`",
}

// strayAdvice is for the signs of papers that Seam has no use for.
var strayAdvice = map[rune]string{
	'∃': "there are no existential types: hide a type with `?`",
	'⊢': "leave out the judgement, and write only its term",
	'∈': "a type test is written `e is T`",
	'∉': "a type test is written `e is ~T`",
	'∅': "the empty type is `Never`, and the empty list `[]`",
	'⊕': "a union is written `A | B`",
	'∘': "compose functions with `λx. f (g x)`",
	'$': "leave out the marks of TeX, and pass an argument in parentheses",
}

const starInParentheses = "`(*` starts a comment: write the dynamic type as `?` here"

var tokenAdvice = map[kind]string{
	tCast:      "a cast is written `(e : A ⇒ B)`, and a function `fun x -> e`",
	tCastBack:  "a cast is written `⟨B ⇐ A⟩ e` or `(e : A ⇒ B)`",
	tColon:     "an ascription has its own parentheses, as in `(e : T)`",
	tComma:     "a tuple has parentheses, as in `(a, b)`",
	tStore:     "`<-` stores in an array, as in `a.(i) <- v`; set a reference with `:=`, and compare with `< -`",
	tAmpersand: "the Boolean operator is `&&`",
	tAs:        "`as` names what a pattern matches; a cast is written `(e : T)`",
	tDotDot:    "a range is a type: test for one with `x is 1..9`",
	tElse:      "if the `then` branch holds a `;` or a `let`, put it in parentheses",
	tLet:       "a new item starts in the first column; in an expression, put `;` before this `let`",
	tType:      "a new item starts in the first column",
	tImport:    "a new item starts in the first column",
}

// advice guesses what the author of the current token meant. It is empty or starts with a separator.
func (p *parser) advice() string {
	if advice := p.foreignAdvice(); advice != "" {
		return "; " + advice
	}
	if p.atWord(wordFor|wordWhile) && p.afterOperand() {
		return "; put `;` before this loop"
	}
	for _, t := range p.recent() {
		if t.kind == tName && t.word&p.shadowed&^closingWords != 0 {
			return "; " + p.quote(t) + " is a name here, since the program defines it"
		}
	}
	if advice, ok := tokenAdvice[p.token.kind]; ok && p.afterOperand() {
		return "; " + advice
	}
	return ""
}

// afterOperand reports whether the last token could be the end of an expression.
func (p *parser) afterOperand() bool {
	k := p.peek(-1).kind
	return p.index > 0 && (tName <= k && k <= tTag || k.closes() || k == tTrue || k == tFalse)
}

// foreignAdvice looks for another language's keyword at the current token or shortly before it.
func (p *parser) foreignAdvice() string {
	for _, t := range p.recent() {
		if advice, ok := foreignWords[p.written(t)]; ok {
			return advice
		}
	}
	return ""
}

// recent is the current token and those shortly before it.
func (p *parser) recent() []token {
	const reach = 8
	return p.tokens[max(0, p.index-reach) : p.index+1]
}

// indentAdvice explains the item rule where an item stops at a token that often ends a line.
func (p *parser) indentAdvice() string {
	switch p.peek(-1).kind {
	case tEqual, tArrow, tThen, tElse, tWith, tComma, tOpenParen, tOpenBracket, tOpenBrace, tUnreserved:
		if p.at(tEnd) {
			return " (a line that continues an item is indented)"
		}
	}
	return ""
}
