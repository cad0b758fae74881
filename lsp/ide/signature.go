package ide

import (
	"slices"
	"strings"

	"seam/checker"
	"seam/checker/syntax"
	"seam/checker/types"
)

// Signature describes the function that is being applied at the cursor.
type Signature struct {
	Label  string
	Doc    string
	Params []checker.Range // within Label
	Active int             // the parameter at the cursor; it may be past the last
}

// SignatureAt describes the innermost function whose arguments the cursor is among. Of an overload it
// takes the first arrow that the arguments before the cursor fit.
func SignatureAt(f *checker.File, offset int) (Signature, bool) {
	item, ok := f.ItemAt(offset)
	if _, column := f.Position(offset); !ok || column == 0 {
		return Signature{}, false
	}
	if strings.TrimSpace(f.Slice(offset-1, offset)) == "" {
		item = f.Probe(offset, placeholder+" ")
	}
	at := offset - item.Offset
	if _, ok := commentAt(item.Syntax, at); ok {
		return Signature{}, false
	}
	for _, node := range slices.Backward(syntax.Path(item.Syntax.Decl, at)) {
		if c, ok := callAt(item, node, at); ok {
			if arrows := overloads(c.typ); len(arrows) > 0 {
				return c.describe(item, arrows), true
			}
		}
	}
	return Signature{}, false
}

// call is an application, as far as the cursor.
type call struct {
	name, doc string
	typ       *types.Type
	declared  *syntax.Signature // nil if the function's source is unknown
	given     []syntax.Expr     // the arguments before the cursor
}

func callAt(item checker.Item, node syntax.Node, at int) (c call, ok bool) {
	n, ok := node.(*syntax.Apply)
	if !ok || at <= n.Fn.Range().End || n.Fixed && at == n.End {
		return c, false
	}
	c = callee(item, n.Fn)
	c.given = slices.DeleteFunc(slices.Clone(n.Args), func(arg syntax.Expr) bool { return arg.Range().End >= at })
	return c, true
}

func callee(item checker.Item, fn syntax.Expr) call {
	fn = syntax.Unparen(fn)
	c := call{name: "_", typ: typeOfExpr(item, fn)}
	if instance, ok := fn.(*syntax.Instantiate); ok {
		fn = instance.Fn
	}
	switch fn := fn.(type) {
	case *syntax.Field:
		c.name = fn.Name.Name
	case *syntax.Name:
		c.name = item.Syntax.Text[fn.Start:fn.End]
		if o, ok := occurrenceOf(item, fn.Ident.Span); ok {
			c.doc = o.Doc()
			if bind, ok := o.entity().declaration().(*syntax.Bind); ok {
				c.declared = signatureOf(bind)
			}
		}
	}
	return c
}

// typeOfExpr is the type of e, or nil if it was not checked.
func typeOfExpr(item checker.Item, e syntax.Expr) *types.Type {
	e = syntax.Unparen(e)
	if name, ok := e.(*syntax.Name); ok {
		o, _ := occurrenceOf(item, name.Ident.Span)
		return o.Type
	}
	for _, typed := range item.Result.Exprs {
		if typed.Span == e.Range() {
			return typed.Type
		}
	}
	return nil
}

// signatureOf is the header of the function that bind defines, or nil if it does not plainly define one.
func signatureOf(bind *syntax.Bind) *syntax.Signature {
	if len(bind.Params) > 0 || bind.Fixed {
		return &bind.Signature
	}
	if fun, ok := syntax.Unparen(bind.Value).(*syntax.Fun); ok {
		return &fun.Signature
	}
	return nil
}

// arrow is a function type with the type variables that are bound around it.
type arrow struct {
	vars []string
	typ  *types.Type
}

// overloads lists the arrows of a function type. It is empty for any other type, and for nil.
func overloads(t *types.Type) (arrows []arrow) {
	var collect func(vars []string, t *types.Type)
	collect = func(vars []string, t *types.Type) {
		const maxVars = 64 // a recursive alias may bind variables without end
		switch t = t.Unfold(); {
		case t.Kind() == types.KindArrow:
			arrows = append(arrows, arrow{vars, t})
		case t.Kind() == types.KindForall && len(vars) < maxVars:
			collect(append(slices.Clip(vars), t.Name()), t.Parts()[0])
		case t.Kind() == types.KindIntersection && len(vars) == 0:
			for _, member := range t.Parts() {
				collect(vars, member)
			}
		}
	}
	if t == nil || types.Bounded(func() { collect(nil, t) }) != nil {
		return nil
	}
	return arrows
}

// spine gives the parameters and the result of an arrow, with those of the arrows that it plainly returns.
func (a arrow) spine() (params []*types.Type, result *types.Type) {
	params, result = a.typ.Signature()
	for a.typ.Arity() < 0 && result.Kind() == types.KindArrow {
		params, result = append(slices.Clip(params), result.Parts()[0]), result.Parts()[1]
	}
	return params, result
}

func (c call) accepts(item checker.Item, a arrow) (ok bool) {
	params, _ := a.spine()
	err := types.Bounded(func() {
		for i, arg := range c.given[:min(len(c.given), len(params))] {
			if t := typeOfExpr(item, arg); t != nil && !types.Overlap(t, params[i]) {
				return
			}
		}
		ok = true
	})
	return ok && err == nil
}

// describe writes the function's header as its dialect would define it.
func (c call) describe(item checker.Item, arrows []arrow) Signature {
	chosen := arrows[0]
	if len(arrows) > 1 {
		chosen = arrows[max(0, slices.IndexFunc(arrows, func(a arrow) bool { return c.accepts(item, a) }))]
	}
	start, open, shut, end := "", "(", ")", ""
	if chosen.typ.Arity() >= 0 {
		start, open, shut, end = "(", "[", "]", ")"
	}
	var label strings.Builder
	label.WriteString(start + c.name)
	if len(chosen.vars) > 0 {
		label.WriteString("[" + strings.Join(chosen.vars, ", ") + "]")
	}
	s, notation := Signature{Doc: c.doc, Active: len(c.given)}, item.File.Dialect.Notation
	params, result := chosen.spine()
	for i, param := range params {
		text := open + c.paramName(i) + " : " + notation.Print(param) + shut
		label.WriteString(" " + text)
		s.Params = append(s.Params, checker.Range{Start: label.Len() - len(text), End: label.Len()})
	}
	s.Label = label.String() + end + " : " + notation.Print(result)
	return s
}

func (c call) paramName(i int) string {
	if c.declared != nil && i < len(c.declared.Params) {
		if name, ok := c.declared.Params[i].Pattern.(*syntax.NamePattern); ok {
			return name.Name
		}
	}
	return "_"
}
