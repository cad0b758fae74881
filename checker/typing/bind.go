package typing

import (
	"slices"
	"strconv"

	"seam/checker/core"
	"seam/checker/syntax"
)

// boundValue checks the right side of a binding, with its parameters and its annotation.
func (c *checker) boundValue(bind *syntax.Bind, recursive bool) typed {
	f := function{Signature: bind.Signature, span: bind.Span, body: bind.Value, recursive: recursive, hint: resultOffset(bind)}
	f.name = syntax.Ident{Span: bind.Pattern.Range(), Name: nameOf(bind.Pattern).Name}
	v := invalid
	c.bounded(f.name.Span, func() {
		defer c.restore(c.mark())
		if !recursive && isFunction(bind) {
			insert(&c.scope, &c.defining, f.name.Name, true)
		}
		v = c.abstract(f, nil)
	})
	return v
}

func isFunction(bind *syntax.Bind) bool {
	_, isFun := syntax.Unparen(bind.Value).(*syntax.Fun)
	return isFun || bind.Fixed || len(bind.Params)+len(bind.TypeParams) > 0
}

// arityOf counts the functions that code starts with.
func arityOf(code core.Expr) int {
	chain, _ := core.Uncurry(code)
	return len(chain)
}

func (c *checker) let(e *syntax.Let, want *expectation) typed {
	defer c.restore(c.mark())
	if e.Rec {
		g := c.splitGroup(c.recursiveGroup(e.Binds, LocalValue, e.Span))
		v := c.check(e.Body, want).opaque()
		v.code = g.around(v.code)
		return v
	}
	b := binder{kind: LocalValue}
	var known outcome
	for _, bind := range e.Binds {
		v := c.boundValue(bind, false)
		c.destructure(&b, bind.Pattern, v, spanOf(bind.Value))
		c.assume(v.returned())
		known = known.then(v.returned())
	}
	c.declareAll(b.variables, syntax.Span{Start: e.Binds[len(e.Binds)-1].End, End: e.End})
	return c.branch(outcome{refuted: known.refuted}, e.Body, want).following(known).after(b.steps)
}

// standFor gives a name what is known of its value.
func (name *variable) standFor(v typed) {
	name.views, name.origin, name.arity = v.views, v.origin, arityOf(v.code)
	switch v.code.(type) {
	case *core.Const, *core.Tuple:
	default:
		if v.facts != nil {
			name.facts = &facts{v.facts.yes.asBounds(), v.facts.no.asBounds()}
		}
		if v.variable != nil || v.path != nil {
			name.path, name.whole = v.found, v.wholeOf()
		}
	}
}

// declareAll declares the names that one pattern, or one `let`, binds.
func (c *checker) declareAll(variables []*variable, visible syntax.Span) {
	seen := distinctNames{}
	for _, v := range variables {
		if len(variables) > 1 {
			c.once(seen, v.name, "this binding")
		}
		c.declare(v, visible)
	}
}

// define checks a top-level `let`.
func (c *checker) define(decl *syntax.LetDecl) {
	if decl.Rec {
		c.defineRecursive(decl.Binds)
		return
	}
	var variables []*variable
	for _, bind := range decl.Binds {
		v := c.boundValue(bind, false)
		if name := nameOf(bind.Pattern); name.Name != "" {
			variables = append(variables, &variable{name: name, kind: GlobalValue, typ: v.typ, views: v.views, facts: v.facts})
			c.export(variables[len(variables)-1], v.code, bind)
			continue
		}
		p := c.pattern(bind.Pattern)
		whole := c.conform(p, v, spanOf(bind.Value))
		b, hidden := binder{kind: GlobalValue}, c.hide(whole, bind.Pattern.Range())
		c.bind(&b, p, whole.typ, hidden, hidden)
		c.viewNames(b.variables, p, whole.views)
		for i, part := range b.variables {
			c.export(part, b.paths[i], bind)
		}
		variables = append(variables, b.variables...)
	}
	c.declareAll(variables, syntax.Span{})
}

func (c *checker) export(v *variable, code core.Expr, bind *syntax.Bind) {
	d := Definition{Name: v.name.Name, Span: v.name.Span, Value: c.splitGlobal(v, code), Doc: bind.Doc}
	d.Type, d.Views = typed{typ: v.typ, views: v.views}.exported()
	if v.facts != nil {
		d.Views.yes, d.Views.no = c.exportedBounds(v.facts.yes), c.exportedBounds(v.facts.no)
	}
	if u := v.unguarded; u != nil {
		d.Views.unguarded, d.Views.values = u.typ, u.values
	}
	c.out.Definitions = append(c.out.Definitions, d)
}

// hide defines a value under a name that no program can write.
func (c *checker) hide(v typed, span syntax.Span) core.Expr {
	name := "%" + strconv.Itoa(len(c.out.Definitions))
	c.out.Definitions = append(c.out.Definitions, Definition{Name: name, Span: span, Type: v.typ, Value: v.code, Hidden: true})
	return &core.Free{Name: name}
}

// defineRecursive makes functions globals that mention each other. Any other value could be read before it
// is set, so a group with one is computed as a local one, and its tuple taken apart.
func (c *checker) defineRecursive(binds []*syntax.Bind) {
	g := c.recursiveGroup(binds, GlobalValue, syntax.Span{})
	if !slices.ContainsFunc(g.members, member.isData) {
		for _, m := range g.members {
			c.export(m.variable, m.value, m.bind)
		}
		return
	}
	parts := []typed{literal(syntax.Unit{})} // so that there are at least two
	for _, m := range g.members {
		parts = append(parts, c.read(m.variable, m.name.Span))
	}
	all := tuple(parts)
	all.code = g.around(all.code)
	whole := c.hide(all, g.members[0].name.Span)
	for i, m := range g.members {
		c.export(m.variable, &core.Project{Tuple: whole, Index: i + 1, Size: len(parts)}, m.bind)
	}
}
