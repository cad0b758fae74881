package syntax

// TokenKind is the class of a Token, as a highlighter would tell them apart.
type TokenKind uint8

// The classes of tokens.
const (
	TokenInvalid TokenKind = iota
	TokenComment
	TokenName
	TokenKeyword // also `true`, `false`, `λ`, `Λ` and `∀`
	TokenNumber
	TokenString
	TokenChar
	TokenTag
	TokenLabel
	TokenOperator
	TokenPunctuation
)

// Token is a word, a symbol, a constant or a comment.
type Token struct {
	Span
	Kind TokenKind
}

// kind is what the parser knows a token by. The kinds of one class are adjacent.
type kind uint8

const (
	tEnd kind = iota
	tInvalid
	tName
	tUpperName
	tInt
	tFloat
	tString
	tChar
	tTag
	tLabel
	tRaisedLabel // ^p
	tExtremeType // ⊤ ⊥ 𝟙 𝟘

	tAnd
	tAs
	tElse
	tFalse
	tForall
	tFun
	tIf
	tImport
	tIn
	tIs
	tLambda
	tBigLambda
	tLet
	tMatch
	tMod
	tRec
	tRef
	tThen
	tTrue
	tType
	tUnreserved // a name that the parser has found to be a keyword
	tWhen
	tWith

	tPlus
	tMinus
	tStar
	tSlash
	tFloatAdd // +.
	tFloatMinus
	tFloatMultiply // *. /.
	tCompare       // every comparison but =, and |>
	tEqual
	tAndAnd
	tOrOr
	tWedge
	tVee
	tCaret
	tCons
	tAssign
	tStore // <-
	tArrow
	tCast     // ⇒
	tCastBack // ⇐
	tBar
	tAmpersand
	tBackslash
	tTilde
	tBang
	tDyn
	tAt
	tDotDot

	tOpenParen
	tOpenBracket
	tOpenArray
	tOpenAngle
	tOpenBrace
	tCloseParen
	tCloseBracket
	tCloseArray
	tCloseAngle
	tCloseBrace
	tComma
	tColon
	tDot
	tSemicolon
	tTerminator // ;;
	tUnderscore

	kindCount
)

// token is kept small, since an item may hold millions.
type token struct {
	start, end int32
	kind       kind
	flags      tokenFlags
	word       Shadowed // that it spells, if any
}

type tokenFlags uint8

const (
	afterSpace  tokenFlags = 1 << iota // a space or a comment comes right before
	startsLine                         // no token comes before it on its line
	firstColumn                        // nothing visible comes before it on its line
	nonASCII                           // a name that may need normalizing
	faulty                             // the lexer has reported it
)

func (t token) span() Span { return Span{int(t.start), int(t.end)} }

func (t token) has(flag tokenFlags) bool { return t.flags&flag != 0 }

// keywords holds the reserved words. `forall` is not one: it is special only in a type.
var keywords = map[string]kind{
	"and": tAnd, "as": tAs, "else": tElse, "false": tFalse, "fun": tFun, "if": tIf, "import": tImport,
	"in": tIn, "is": tIs, "let": tLet, "match": tMatch, "mod": tMod, "rec": tRec, "ref": tRef,
	"then": tThen, "true": tTrue, "type": tType, "when": tWhen, "with": tWith,
}

const forallWord = "forall"

func (k kind) isKeyword() bool { return tAnd <= k && k <= tWith }
func (k kind) isName() bool    { return k == tName || k == tUpperName }
func (k kind) opens() bool     { return tOpenParen <= k && k <= tOpenBrace }
func (k kind) closes() bool    { return tCloseParen <= k && k <= tCloseBrace }

// closer is the bracket that matches an opening one.
func (k kind) closer() kind { return k - tOpenParen + tCloseParen }

// startsArgument reports whether a token can start an expression that needs no brackets as an argument.
func (k kind) startsArgument() bool {
	switch k {
	case tName, tUpperName, tInt, tFloat, tString, tChar, tTag, tTrue, tFalse,
		tBang, tTilde, tLambda, tBigLambda, tBackslash, tInvalid:
		return true
	}
	return k.opens()
}

func (k kind) startsType() bool {
	return k.isName() || k.opens() || k == tDyn || k == tStar || k == tExtremeType || k == tForall
}

func (k kind) endsType() bool {
	return k.isName() || k.closes() || k == tDyn || k == tInt || k == tTag || k == tTrue || k == tFalse || k == tExtremeType
}

// continuesItem reports whether a token cannot start an item, even in the first column.
func (k kind) continuesItem() bool {
	switch k {
	case tAnd, tAs, tElse, tIn, tIs, tMod, tRec, tThen, tWhen, tWith, tLabel, tRaisedLabel:
		return true
	case tMinus, tTilde, tBang, tDyn, tUnderscore, tBackslash:
		return false
	}
	return k >= tPlus && !k.opens()
}

var constantClasses = map[kind]TokenKind{
	tInt: TokenNumber, tFloat: TokenNumber, tString: TokenString, tChar: TokenChar, tTag: TokenTag, tLabel: TokenLabel,
	tRaisedLabel: TokenLabel, tExtremeType: TokenName,
}

func (k kind) class() TokenKind {
	switch {
	case k.isName():
		return TokenName
	case k.isKeyword():
		return TokenKeyword
	case k >= tOpenParen:
		return TokenPunctuation
	case k >= tPlus:
		return TokenOperator
	}
	return constantClasses[k]
}

// symbol is a token with a fixed spelling.
type symbol struct {
	text string
	kind kind
	// instead is what to type, for a spelling that is understood but is not Seam.
	instead string
}

// symbols lists a longer spelling before any prefix of it.
var symbols = []symbol{
	{"(", tOpenParen, ""}, {")", tCloseParen, ""}, {"[|", tOpenArray, ""}, {"[", tOpenBracket, ""}, {"]", tCloseBracket, ""},
	{"{", tOpenBrace, ""}, {"}", tCloseBrace, ""}, {",", tComma, ""},
	{";;", tTerminator, ""}, {";", tSemicolon, ""}, {"..", tDotDot, ""}, {".", tDot, ""},
	{"::", tCons, ""}, {":=", tAssign, ""}, {":", tColon, ""},
	{"+.", tFloatAdd, ""}, {"+", tPlus, ""}, {"->", tArrow, ""}, {"-.", tFloatMinus, ""}, {"-", tMinus, ""},
	{"*.", tFloatMultiply, ""}, {"*", tStar, ""}, {"/.", tFloatMultiply, ""}, {"/", tSlash, ""},
	{"<=.", tCompare, ""}, {"<=", tCompare, ""}, {"<>", tCompare, ""}, {"<.", tCompare, ""},
	{"<-", tStore, ""}, {"<:", tCast, "⇒"}, {"<", tCompare, ""},
	{">=.", tCompare, ""}, {">=", tCompare, ""}, {">.", tCompare, ""}, {">", tCompare, ""},
	{"===", tEqual, "="}, {"==", tEqual, "="}, {"=\u0338", tCompare, ""}, {"=>", tCast, ""}, {"=⇒", tCast, ""}, {"=", tEqual, ""},
	{"!=", tCompare, "<>"}, {"!", tBang, ""}, {"%", tMod, "mod"},
	{"&&", tAndAnd, ""}, {"&", tAmpersand, ""}, {"||", tOrOr, ""}, {"|>", tCompare, ""}, {"|]", tCloseArray, ""}, {"|", tBar, ""},
	{"^", tCaret, ""}, {`\`, tBackslash, ""}, {"~", tTilde, ""}, {"?", tDyn, ""}, {"@", tAt, ""},

	{"λ", tLambda, ""}, {"𝜆", tLambda, ""}, {"Λ", tBigLambda, ""}, {"𝛬", tBigLambda, ""}, {"∀", tForall, ""},
	{"→", tArrow, ""}, {"∨", tVee, ""}, {"∧", tWedge, ""}, {"¬", tTilde, ""}, {"⋆", tDyn, ""}, {"★", tDyn, ""},
	{"⟶", tArrow, ""}, {"−→", tArrow, ""}, {"⇒", tCast, ""}, {"⟹", tCast, ""}, {"⇐=", tCastBack, ""}, {"⇐", tCastBack, ""}, {"⟸", tCastBack, ""},
	{"⟨", tOpenAngle, ""}, {"\u2329", tOpenAngle, ""}, {"\u3008", tOpenAngle, ""},
	{"⟩", tCloseAngle, ""}, {"\u232a", tCloseAngle, ""}, {"\u3009", tCloseAngle, ""},
	{"⊤", tExtremeType, ""}, {"⊥", tExtremeType, ""}, {"𝟙", tExtremeType, ""}, {"𝟘", tExtremeType, ""},
	{"≤", tCompare, ""}, {"⩽", tCompare, ""}, {"≥", tCompare, ""}, {"⩾", tCompare, ""}, {"≠", tCompare, ""},
	{"×", tStar, ""}, {"∗", tStar, ""},

	{"−.", tFloatMinus, "-."}, {"−>", tArrow, "->"}, {"−", tMinus, ""},
	{"–", tMinus, "-"}, {"—", tMinus, "-"}, {"‐", tMinus, "-"}, {"‑", tMinus, "-"},
	{"·", tStar, "*"}, {"÷", tSlash, "/"},
	{"≡", tEqual, "="}, {"≜", tEqual, "="},
	{"↦", tArrow, "->"}, {"←", tStore, "<-"}, {"≔", tAssign, ":="},
	{"∷", tCons, "::"}, {"∣", tBar, "|"}, {"∪", tBar, "|"}, {"∩", tAmpersand, "&"}, {"∖", tBackslash, `\`},
	{"∼", tTilde, "~"}, {"☆", tDyn, "?"}, {"…", tDotDot, ".."}, {"⊗", tStar, "*"}, {"⇛", tCast, "⇒"}, {"⇝", tCast, "⇒"},
	{"（", tOpenParen, "("}, {"）", tCloseParen, ")"}, {"，", tComma, ","}, {"：", tColon, ":"}, {"∶", tColon, ":"},
	{"；", tSemicolon, ";"}, {"\u0338=", tCompare, ""},
}

// asciiOperators gives the tree one name for an operator that has several spellings.
var asciiOperators = map[string]string{
	"∨": "||", "∧": "&&", "¬": "~", "≤": "<=", "⩽": "<=", "≥": ">=", "⩾": ">=", "×": "*", "∗": "*", "−": "-",
	"≠": "<>", "=\u0338": "<>", "\u0338=": "<>",
}

var symbolsByFirstByte = func() (index [256][]symbol) {
	for _, s := range symbols {
		index[s.text[0]] = append(index[s.text[0]], s)
	}
	return index
}()
