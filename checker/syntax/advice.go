package syntax

// foreignWords are the keywords of OCaml that are plain names here, with what to write instead.
var foreignWords = map[string]string{
	"function":  "there is no `function`: write `fun x -> match x with ...`",
	"try":       "there are no exceptions: return a tag such as `#error`",
	"exception": "there are no exceptions: return a tag such as `#error`",
	"case":      "write `match e with | pattern -> ...`",
	"of":        "there are no constructors: write a tagged tuple such as `(#some, Int)`",
	"module":    "a module is a file: write `import \"file.seam\" as Name`",
	"val":       "a definition starts with `let`",
	"def":       "a definition starts with `let`",
	"lambda":    "a function is written `fun x -> ...` or `λx. ...`",
	"fn":        "a function is written `fun x -> ...` or `λx. ...`",
	"mutable":   "fields never change: put a reference in one, as in `{count : Ref(Int)}`",
}

var tokenAdvice = map[kind]string{
	tAt:        "join lists with `List.append`; a label is written `(e : T @name)`",
	tLabel:     "a label follows the type of an ascription, as in `(e : T @name)`",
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
	const reach = 8
	for _, t := range p.tokens[max(0, p.index-reach) : p.index+1] {
		if advice, ok := foreignWords[p.written(t)]; ok {
			return advice
		}
	}
	return ""
}

// indentAdvice explains the item rule where an item stops at a token that often ends a line.
func (p *parser) indentAdvice() string {
	switch p.peek(-1).kind {
	case tEqual, tArrow, tThen, tElse, tWith, tComma, tOpenParen, tOpenBracket, tOpenBrace:
		if p.at(tEnd) {
			return " (a line that continues an item is indented)"
		}
	}
	return ""
}
