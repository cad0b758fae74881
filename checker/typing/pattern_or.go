package typing

import (
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// choose makes p match what any of the alternatives does.
func (p *pattern) choose(alternatives ...*pattern) {
	p.alternatives = alternatives
	accepts, covers := make([]*types.Type, len(alternatives)), make([]*types.Type, len(alternatives))
	for i, alternative := range alternatives {
		accepts[i], covers[i] = alternative.accepts, alternative.covers
	}
	if slices.ContainsFunc(accepts, (*types.Type).HasInvalid) {
		p.restrict(types.Invalid)
		return
	}
	p.accepts, p.covers = union(accepts...), union(covers...)
}

// shapeOfAlternatives is shapeOf for a pattern that has some.
func (p *pattern) shapeOfAlternatives(t *types.Type) *types.Type {
	shapes := make([]*types.Type, len(p.alternatives))
	for i, alternative := range p.alternatives {
		shapes[i] = alternative.shapeOf(t)
	}
	return union(shapes...)
}

// matches is code that tells whether a value matches p.
func (c *checker) matches(p *pattern, value core.Expr) core.Expr {
	return conjunction(c.comparisons([]core.Expr{&core.Is{Value: value, Type: p.accepts}}, p, value))
}

// compareAlternatives adds the test that a value which p accepts matches one of its alternatives.
func (c *checker) compareAlternatives(tests []core.Expr, p *pattern, value core.Expr) []core.Expr {
	switch {
	case len(p.alternatives) == 0 || p.covers == p.accepts:
		return tests
	case len(p.alternatives) == 1:
		return c.comparisons(tests, p.alternatives[0], value)
	}
	last := len(p.alternatives) - 1
	some := c.matches(p.alternatives[last], value)
	for _, alternative := range slices.Backward(p.alternatives[:last]) {
		some = &core.If{Cond: c.matches(alternative, value), Then: trueCode, Else: some}
	}
	return append(tests, some)
}

// bindsNames reports whether there is a name anywhere in p.
func (p *pattern) bindsNames() bool {
	return p.name.Name != "" || slices.ContainsFunc(p.parts, (*pattern).bindsNames) ||
		slices.ContainsFunc(p.alternatives, (*pattern).bindsNames)
}

// bindAlternatives is bind for the alternatives of p. Each name takes its value from the first that matches.
func (c *checker) bindAlternatives(b *binder, p *pattern, t *types.Type, near, path core.Expr) {
	if len(p.alternatives) == 1 {
		c.bind(b, p.alternatives[0], t, near, path)
		return
	}
	if !slices.ContainsFunc(p.alternatives, (*pattern).bindsNames) {
		return
	}
	sides := make([]binder, len(p.alternatives))
	for i, alternative := range p.alternatives {
		met := t
		if t != types.Invalid {
			met, t = types.Intersect(t, alternative.accepts), types.Minus(t, alternative.covers)
		}
		sides[i].kind = b.kind
		c.bind(&sides[i], alternative, met, path, path)
	}
	for _, name := range c.namesOfAlternatives(p, sides) {
		c.bindFromAlternatives(b, p, sides, name, path)
	}
}

// namesOfAlternatives lists the first occurrence of each name, and reports those that some alternative lacks.
func (c *checker) namesOfAlternatives(p *pattern, sides []binder) (names []syntax.Ident) {
	listed := map[string]bool{}
	for _, side := range sides {
		seen := distinctNames{}
		for _, v := range side.variables {
			if c.once(seen, v.name, "this pattern") && !listed[v.name.Name] {
				listed[v.name.Name], names = true, append(names, v.name)
			}
		}
	}
	for _, name := range names {
		i := slices.IndexFunc(sides, func(side binder) bool { return side.find(name.Name) < 0 })
		if i >= 0 && p.tested != types.Invalid {
			lacking := p.alternatives[i].span
			c.errorf(lacking, codeUnknownName, "%s does not bind `%s`: both sides of `|` must bind the same names", c.quote(lacking), name.Name)
		}
	}
	return names
}

func (b *binder) find(name string) int {
	return slices.IndexFunc(b.variables, func(v *variable) bool { return v.name.Name == name })
}

func (c *checker) bindFromAlternatives(b *binder, p *pattern, sides []binder, name syntax.Ident, whole core.Expr) {
	var code core.Expr
	var members []*types.Type
	for i, side := range slices.Backward(sides) {
		at := side.find(name.Name)
		if at < 0 {
			continue
		}
		v := side.variables[at]
		if v.name != name {
			c.noteSymbol(Symbol{Span: v.name.Span, Kind: b.kind, Name: name.Name, Type: v.typ, Binder: name.Span})
		}
		switch members = append(members, v.typ); {
		case code == nil:
			code = side.paths[at]
		case !types.IsEmpty(v.typ):
			code = &core.If{Cond: c.matches(p.alternatives[i], whole), Then: side.paths[at], Else: code}
		}
	}
	slices.Reverse(members)
	v, local := newLocal(name, b.kind, union(members...))
	b.steps, b.variables, b.paths = append(b.steps, step{local, code}), append(b.variables, v), append(b.paths, code)
}
