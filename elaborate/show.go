package elaborate

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"seam/checker"
	"seam/checker/syntax"
)

// ShowCasts is a file's source with each cast written after the expression that it wraps, as in
// `(f x)⟨? ⇒ Int ℓ1⟩`. Every line keeps its number, so that the text can be read beside the source.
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
	width  int // of what it ends, or else the greatest there is
	text   string
}

func marks(item checker.Item) []mark {
	if len(item.Result.Casts) == 0 {
		return nil
	}
	var all []mark
	shapes, notation := shapesOf(item.Syntax), item.File.Dialect.Notation
	for _, site := range item.Result.Casts {
		span := site.Pos.Span
		text := fmt.Sprintf("⟨%s ⇒ %s %s⟩", notation.Print(site.Source), notation.Print(site.Target), site.Label)
		if grouped, ok := shapes.grouped[span]; ok {
			span = grouped
		} else if shapes.loose[span] {
			all = append(all, mark{offset: span.Start, width: math.MaxInt, text: "("})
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
	loose   map[syntax.Span]bool        // those that need parentheses
}

func shapesOf(item *syntax.Item) shapes {
	s := shapes{map[syntax.Span]syntax.Span{}, map[syntax.Span]bool{}}
	syntax.Inspect(item.Decl, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Paren:
			s.grouped[n.Expr.Range()] = n.Span
		case *syntax.Literal, *syntax.Name, *syntax.Bad:
		case syntax.Expr:
			s.loose[n.Range()] = !bracketed(item.Text, n)
		}
		return true
	})
	return s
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
