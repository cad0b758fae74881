package elaborate

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"seam/checker"
	"seam/checker/syntax"
	"seam/checker/types"
)

// ShowCasts is a file's source with each cast written after the expression that it wraps, as in
// `(f x)⟨? ⇒ Int ℓ1⟩`. Every line keeps its number, so that the text can be read beside the source, and
// for a Seam file it is a program too.
func ShowCasts(file *checker.File) string {
	var out strings.Builder
	for item := range file.Items() {
		out.WriteString(ShowItemCasts(item))
	}
	return out.String()
}

// ShowItemCasts is ShowCasts for the text of one item.
func ShowItemCasts(item checker.Item) string {
	var out strings.Builder
	text, done := item.Syntax.Text, 0
	for _, m := range marks(item) {
		out.WriteString(text[done:m.offset])
		out.WriteString(m.text)
		done = m.offset
	}
	return out.String() + text[done:]
}

// mark is text to insert. Of those at one offset, the ones that end something come first, innermost first.
type mark struct {
	offset int
	width  int // of what it ends, or else greater than any, and least for what ends last
	text   string
}

func marks(item checker.Item) []mark {
	if len(item.Result.Casts) == 0 {
		return nil
	}
	var all []mark
	shapes := shapesOf(item.Syntax)
	for _, site := range item.Result.Casts {
		if site.LabelAt != 0 {
			if !site.Named {
				all = append(all, mark{offset: site.LabelAt, text: "^{" + site.Label + "}"})
			}
			continue
		}
		span := site.Pos.Span
		text := fmt.Sprintf("⟨%s ⇒ %s %s⟩", spelled(item.File, site.Source), spelled(item.File, site.Target), site.Label)
		if grouped, ok := shapes.grouped[span]; ok {
			span = grouped
		} else if opening := shapes.loose[span]; opening != "" {
			all = append(all, mark{offset: span.Start, width: math.MaxInt - span.End, text: opening})
			text = ")" + text
			delete(shapes.loose, span) // a second cast goes after the first
		}
		all = append(all, mark{offset: span.End, width: span.End - span.Start, text: text})
	}
	slices.SortStableFunc(all, func(a, b mark) int {
		return cmp.Or(cmp.Compare(a.offset, b.offset), cmp.Compare(a.width, b.width))
	})
	return all
}

// shapes says how to show where the expressions of an item begin.
type shapes struct {
	grouped map[syntax.Span]syntax.Span // those that the source has in parentheses, with the span of these
	loose   map[syntax.Span]string      // those that need parentheses, with what opens these
}

func shapesOf(item *syntax.Item) shapes {
	s := shapes{map[syntax.Span]syntax.Span{}, map[syntax.Span]string{}}
	syntax.Inspect(item.Decl, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Paren:
			s.grouped[n.Expr.Range()] = n.Span
		case *syntax.Literal, *syntax.Name, *syntax.Bad:
		case syntax.Expr:
			if !bracketed(item.Text, n) {
				s.loose[n.Range()] = "("
				s.addParts(item.Text, n)
			}
		}
		return true
	})
	return s
}

// addParts adds what currying makes expressions of: a call with its first arguments, and a function with its
// last parameters.
func (s shapes) addParts(text string, e syntax.Expr) {
	switch e := e.(type) {
	case *syntax.Apply:
		for _, arg := range e.Args {
			s.loose[syntax.Between(e, arg)] = "("
		}
	case *syntax.Fun:
		opening := ". (λ"
		if strings.HasPrefix(text[e.Start:], "fun") {
			opening = "-> (fun "
		}
		for _, param := range e.Params {
			if !e.HasCases() {
				s.loose[syntax.Between(param, e.Body)] = opening
			}
		}
	}
}

var typeName = regexp.MustCompile(`#?[\pL_][\pL\pN\pM_']*\??( :)?`)

// spelled prints t as the file could write it: the alias of another module has that module's name before it.
func spelled(file *checker.File, t *types.Type) string {
	qualified, seen := map[string]string{}, map[*types.Type]bool{}
	var visit func(t *types.Type)
	visit = func(t *types.Type) {
		if alias := t.Alias(); alias != nil && alias != types.ListAlias && qualified[alias.Name] == "" {
			qualified[alias.Name] = aliasName(file, alias)
		}
		for _, part := range t.Parts() {
			if part.HasAlias() && !seen[part] {
				seen[part] = true
				visit(part)
			}
		}
	}
	visit(t)
	return typeName.ReplaceAllStringFunc(file.Dialect.Notation.Print(t), func(name string) string { return cmp.Or(qualified[name], name) })
}

func aliasName(file *checker.File, alias *types.Alias) string {
	if own, ok := file.Alias("", alias.Name); ok && own.Type == alias {
		return alias.Name
	}
	for _, module := range file.ModuleNames() {
		if found, ok := file.Alias(module, alias.Name); ok && found.Type == alias {
			return module + "." + alias.Name
		}
	}
	return alias.Name
}

// bracketed reports whether e starts with a bracket of its own, as a tuple or a Grift form does.
func bracketed(text string, e syntax.Expr) bool {
	start := e.Range().Start
	own := start < len(text) && strings.IndexByte("([{", text[start]) >= 0
	syntax.Children(e, func(child syntax.Node) {
		own = own && (child.Range().Start > start || child.Range() == e.Range())
	})
	return own
}
