package ide

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"seam/checker"
	"seam/checker/syntax"
	"seam/checker/types"
	"seam/checker/typing"
	"seam/runtime/report"
)

// NameKind is what a name stands for, as an editor's icons tell them apart.
type NameKind uint8

// The kinds of name.
const (
	VariableName NameKind = iota
	FunctionName
	FieldName
	TypeName
	TypeVariableName
	ModuleName
	TagName
	KeywordName
	FileName
	FolderName
)

func kindOfValue(t *types.Type) NameKind {
	if len(overloads(t)) > 0 {
		return FunctionName
	}
	return VariableName
}

// printType is t in the file's notation, or "" if an error left it unknown.
func printType(f *checker.File, t *types.Type) string {
	if t == nil || t == types.Invalid {
		return ""
	}
	return f.Dialect.Notation.Print(t)
}

// aliasDetail is the start of what an alias stands for, as it is written.
func aliasDetail(alias checker.Alias) string {
	const longest = 100
	written := alias.Syntax.Type.Range()
	return report.Abridge(alias.Item.Syntax.Text[written.Start:written.End], longest)
}

// OutlineSymbol is an import, an alias or a definition, with the local functions inside it.
type OutlineSymbol struct {
	Name, Detail     string
	Kind             NameKind
	Range, NameRange checker.Range
	Children         []OutlineSymbol
}

// Outline lists what a file defines, in source order.
func Outline(f *checker.File) []OutlineSymbol {
	var outline []OutlineSymbol
	for item := range f.Items() {
		outline = append(outline, outlineOf(item)...)
	}
	return outline
}

func outlineOf(item checker.Item) (outline []OutlineSymbol) {
	add := func(name syntax.Ident, kind NameKind, whole syntax.Span, detail string) {
		if name.Name != "" {
			outline = append(outline, OutlineSymbol{name.Name, detail, kind, item.Range(whole), item.Range(name.Span), nil})
		}
	}
	switch decl := item.Syntax.Decl.(type) {
	case *syntax.Import:
		add(decl.Name, ModuleName, decl.Span, decl.Path)
	case *syntax.TypeDecl:
		for alias := range item.Aliases() {
			add(alias.Syntax.Name, TypeName, partSpan(decl, alias.Syntax, len(decl.Aliases)), aliasDetail(alias))
		}
	case *syntax.LetDecl:
		for _, bind := range decl.Binds {
			outline = append(outline, outlineOfBind(item, bind, partSpan(decl, bind, len(decl.Binds)), 0)...)
		}
	}
	return outline
}

// partSpan is the span of one of a declaration's parts. An only part takes in the keyword.
func partSpan(decl syntax.Decl, part syntax.Node, parts int) syntax.Span {
	if parts == 1 {
		return decl.Range()
	}
	return part.Range()
}

// maxOutlineDepth keeps the outline within what editors and their JSON readers take.
const maxOutlineDepth = 16

func outlineOfBind(item checker.Item, bind *syntax.Bind, whole syntax.Span, depth int) (outline []OutlineSymbol) {
	syntax.Inspect(bind.Pattern, func(n syntax.Node) bool {
		if name, ok := n.(*syntax.NamePattern); ok && name.Name != "" {
			o, _ := occurrenceOf(item, name.Span)
			outline = append(outline, OutlineSymbol{
				name.Name, printType(item.File, o.Type), kindOfValue(o.Type), item.Range(whole), item.Range(name.Span), nil,
			})
		}
		return true
	})
	if len(outline) != 1 || depth == maxOutlineDepth {
		return outline
	}
	syntax.Inspect(bind.Value, func(n syntax.Node) bool {
		inner, ok := n.(*syntax.Bind)
		if !ok || signatureOf(inner) == nil {
			return true
		}
		outline[0].Children = append(outline[0].Children, outlineOfBind(item, inner, inner.Span, depth+1)...)
		return false
	})
	return outline
}

// FoundSymbol is a top-level symbol of some file.
type FoundSymbol struct {
	File *checker.File
	OutlineSymbol
}

// maxFoundSymbols is more than anyone reads before typing another letter.
const maxFoundSymbols = 500

// SearchSymbols lists the definitions and aliases of all files whose names hold the letters of query in
// order, best matches first.
func SearchSymbols(s *checker.Snapshot, query string) []FoundSymbol {
	var byFit [noFit][]FoundSymbol
	for _, f := range s.Files() {
		for item := range f.Items() {
			if !slices.ContainsFunc(item.Result.Symbols, func(s typing.Symbol) bool {
				fit := fitOf(s.Name, query)
				return s.Binder == s.Span && fit != noFit && len(byFit[fit]) < maxFoundSymbols
			}) {
				continue
			}
			for _, symbol := range outlineOf(item) {
				if fit := fitOf(symbol.Name, query); fit != noFit && symbol.Kind != ModuleName {
					byFit[fit] = append(byFit[fit], FoundSymbol{f, symbol})
				}
			}
		}
	}
	found := slices.Concat(byFit[:]...)
	return found[:min(len(found), maxFoundSymbols)]
}

// fit says how well a name matches what was typed. Less is better.
type fit uint8

const (
	exactFit fit = iota
	prefixFit
	looseFit
	noFit
)

func fitOf(name, typed string) fit {
	switch {
	case name == typed:
		return exactFit
	case strings.HasPrefix(name, typed):
		return prefixFit
	}
	for _, r := range name {
		if wanted, size := utf8.DecodeRuneInString(typed); unicode.ToLower(r) == unicode.ToLower(wanted) {
			typed = typed[size:]
		}
	}
	if typed == "" {
		return looseFit
	}
	return noFit
}
