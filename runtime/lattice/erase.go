package lattice

import (
	"slices"
	"strings"

	"seam/checker/syntax"
)

// definition is a binding with at least one annotation. Its spans count from the start of the file.
type definition struct {
	name        string
	offset      int
	annotations []syntax.Span // in source order
}

// annotatedDefinitions finds the top-level definitions that have something to erase. A program with none,
// as when it is one large letrec, is cut up by the bindings that its terms start with.
func annotatedDefinitions(items []*syntax.Item) []definition {
	var topLevel, inTerms []definition
	offset := 0
	for _, item := range items {
		switch decl := item.Decl.(type) {
		case *syntax.LetDecl:
			topLevel = appendAnnotated(topLevel, decl.Binds, item, offset)
		case *syntax.Term:
			inTerms = appendAnnotated(inTerms, leadingBinds(decl.Expr), item, offset)
		}
		offset += len(item.Text)
	}
	if len(topLevel) == 0 {
		return inTerms
	}
	return topLevel
}

func leadingBinds(e syntax.Expr) []*syntax.Bind {
	var binds []*syntax.Bind
	for {
		let, ok := syntax.Unparen(e).(*syntax.Let)
		if !ok {
			return binds
		}
		binds, e = append(binds, let.Binds...), let.Body
	}
}

func appendAnnotated(found []definition, binds []*syntax.Bind, item *syntax.Item, offset int) []definition {
	for _, bind := range binds {
		name := bind.Pattern.Range()
		def := definition{name: strings.Join(strings.Fields(item.Text[name.Start:name.End]), " "), offset: offset + name.Start}
		for _, t := range annotationsIn(bind) {
			if t != nil && !isDynamic(t) {
				def.annotations = append(def.annotations, syntax.Span{Start: offset + t.Range().Start, End: offset + t.Range().End})
			}
		}
		slices.SortFunc(def.annotations, func(a, b syntax.Span) int { return a.Start - b.Start })
		if len(def.annotations) > 0 {
			found = append(found, def)
		}
	}
	return found
}

// annotationsIn lists the types written in a binding, some of them nil. The types in tests are not
// annotations: the program's meaning depends on them.
func annotationsIn(bind *syntax.Bind) []syntax.Type {
	var found []syntax.Type
	syntax.Inspect(bind, func(node syntax.Node) bool {
		switch node := node.(type) {
		case *syntax.Bind:
			found = append(found, outsideOfArrows(node.Result, parameterGroups(node.Value))...)
		case *syntax.Fun:
			found = append(found, outsideOfArrows(node.Result, parameterGroups(node.Body))...)
		case *syntax.Param:
			found = append(found, node.Type)
		case *syntax.Ascribe:
			found = append(found, node.Type)
		case *syntax.Instantiate:
			found = append(found, node.Types...)
		}
		return true
	})
	return found
}

// parameterGroups is the number of arrows that e's type has even without annotations.
func parameterGroups(e syntax.Expr) int {
	fun, ok := syntax.Unparen(e).(*syntax.Fun)
	switch {
	case !ok:
		return 0
	case fun.Fixed:
		return 1 + parameterGroups(fun.Body)
	}
	return len(fun.Params) + parameterGroups(fun.Body)
}

// outsideOfArrows lists the parts of t that remain when its first n arrows are kept, so that erasing
// `let f : A -> B = fun x -> e` leaves a function, as `let f x = e` is.
func outsideOfArrows(t syntax.Type, n int) []syntax.Type {
	if n > 0 {
		switch t := t.(type) {
		case *syntax.ForallType:
			return outsideOfArrows(t.Body, n)
		case *syntax.ArrowType:
			return slices.Concat(t.Params, outsideOfArrows(t.Result, n-1))
		}
	}
	return []syntax.Type{t}
}

// erase makes the annotations of the definitions that are not typed dynamic. Every line keeps its number.
func erase(text string, definitions []definition, typed []bool) string {
	var out strings.Builder
	copied := 0
	for i, def := range definitions {
		if typed[i] {
			continue
		}
		for _, span := range def.annotations {
			out.WriteString(text[copied:span.Start])
			out.WriteString(" Dyn ") // the one spelling that both dialects read
			out.WriteString(strings.Repeat("\n ", strings.Count(text[span.Start:span.End], "\n")))
			copied = span.End
		}
	}
	return out.String() + text[copied:]
}

func isDynamic(t syntax.Type) bool {
	named, isNamed := t.(*syntax.NamedType)
	_, isSign := t.(*syntax.DynType)
	return isSign || isNamed && named.Module == nil && named.Name.Name == "Dyn"
}
