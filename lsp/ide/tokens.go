package ide

import (
	"cmp"
	"slices"

	"seam/checker"
	"seam/checker/syntax"
	"seam/checker/types"
	"seam/checker/typing"
)

// Token colours a name or a tag, and lies within one line. The editors' grammars colour the rest.
type Token struct {
	checker.Range
	Type      uint32 // an index into TokenTypes
	Modifiers uint32 // a bit for each of TokenModifiers
}

// The legend of the tokens. The modifier "dynamic" marks a variable of type ?.
var (
	TokenTypes = []string{
		namespaceToken: "namespace", typeToken: "type", typeParameterToken: "typeParameter", parameterToken: "parameter",
		variableToken: "variable", propertyToken: "property", functionToken: "function", tagToken: "enumMember",
	}
	TokenModifiers = []string{"declaration", "defaultLibrary", "dynamic"}
)

const (
	namespaceToken = iota
	typeToken
	typeParameterToken
	parameterToken
	variableToken
	functionToken
	propertyToken
	tagToken
)

const (
	declarationModifier = 1 << iota
	libraryModifier
	dynamicModifier
)

var tokenTypeOf = [...]uint32{
	typing.LocalValue: variableToken, typing.Parameter: parameterToken, typing.GlobalValue: variableToken,
	typing.BuiltinValue: variableToken, typing.TypeAlias: typeToken, typing.BuiltinType: typeToken,
	typing.TypeVariable: typeParameterToken, typing.Module: namespaceToken, typing.RecordField: propertyToken,
}

// SemanticTokens lists the tokens that overlap the bytes from start up to end, in order and disjoint.
func SemanticTokens(f *checker.File, start, end int) []Token {
	var tokens []Token
	add := func(r checker.Range, describe func() (kind, modifiers uint32)) {
		if r.Start < r.End && r.Start < end && start < r.End {
			kind, modifiers := describe()
			tokens = append(tokens, Token{r, kind, modifiers})
		}
	}
	for item := range f.ItemsIn(start, end) {
		for _, s := range item.Result.Symbols {
			add(item.Range(s.Span), Occurrence{item, s}.token)
		}
		inspectTags(item.Syntax, func(tag *syntax.Literal) {
			add(item.Range(tag.Span), func() (uint32, uint32) { return tagToken, 0 })
		})
	}
	// In `{x}` the variable, whose type is the lower number, hides the field.
	slices.SortStableFunc(tokens, func(a, b Token) int { return cmp.Or(a.Start-b.Start, cmp.Compare(a.Type, b.Type)) })
	return slices.CompactFunc(tokens, func(a, b Token) bool { return a.Start == b.Start })
}

func inspectTags(item *syntax.Item, visit func(*syntax.Literal)) {
	syntax.Inspect(item.Decl, func(n syntax.Node) bool {
		if literal, ok := n.(*syntax.Literal); ok {
			if _, ok := literal.Value.(syntax.Tag); ok {
				visit(literal)
			}
		}
		return true
	})
}

func (o Occurrence) token() (kind, modifiers uint32) {
	kind = tokenTypeOf[o.Kind]
	if o.Type == types.Dyn && (kind == variableToken || kind == parameterToken) {
		modifiers |= dynamicModifier
	}
	if kind == variableToken && kindOfValue(o.Type) == FunctionName {
		kind = functionToken
	}
	if o.Binds() {
		modifiers |= declarationModifier
	}
	if o.isStandard() {
		modifiers |= libraryModifier
	}
	return kind, modifiers
}
