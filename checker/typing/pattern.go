package typing

import (
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// pattern is a pattern whose types are resolved. A list pattern is nested pairs.
type pattern struct {
	span syntax.Span
	// accepts holds every value that may match, and covers every value that surely does. They differ where a
	// literal has no type of its own.
	accepts, covers *types.Type
	name            syntax.Ident    // that the whole is bound to, if any
	tested          *types.Type     // what a literal or an `is` asks of the whole, if anything
	equals          syntax.Constant // a literal that has no type of its own
	parts           []*pattern      // of a tuple or a record
	fields          []syntax.Ident  // of a record
	alternatives    []*pattern      // of `p | q`; `p as name` has one
	isRecord        bool
	refusal         string // see shape
}

func (c *checker) pattern(written syntax.Pattern) *pattern {
	p := &pattern{span: written.Range(), accepts: types.Any, covers: types.Any}
	switch written := written.(type) {
	case *syntax.Bad:
		p.restrict(types.Invalid)
	case *syntax.NamePattern:
		p.name = written.Ident
	case *syntax.Literal:
		p.restrict(types.Singleton(written.Value))
		if t := p.tested; t == types.String || t == types.Char || t == types.Float {
			p.equals, p.covers = written.Value, types.Never
		}
	case *syntax.IsPattern:
		p = c.pattern(written.Pattern)
		p.span = written.Span
		p.restrict(c.testedType(written.Type))
	case *syntax.OrPattern:
		p.choose(c.patterns(written.Items)...)
	case *syntax.AsPattern:
		p.name = nameOf(written.Name)
		p.choose(c.pattern(written.Pattern))
	case *syntax.TuplePattern:
		if p.compose(c.patterns(written.Items)); written.Cons {
			p.refusal = "the pattern %[1]s needs a list that is long enough"
		}
	case *syntax.ListPattern:
		p.restrict(types.Nil)
		for _, item := range slices.Backward(c.patterns(written.Items)) {
			p = (&pattern{span: written.Span}).compose([]*pattern{item, p})
		}
		p.refusal = "the pattern %[1]s needs a list of " + count(len(written.Items), "element")
	case *syntax.RecordPattern:
		c.recordPattern(p, written)
	}
	return p
}

func (c *checker) patterns(written []syntax.Pattern) []*pattern {
	all := make([]*pattern, len(written))
	for i, p := range written {
		all[i] = c.pattern(p)
	}
	return all
}

func (c *checker) recordPattern(p *pattern, written *syntax.RecordPattern) {
	var parts []*pattern
	seen := distinctNames{}
	for _, field := range written.Fields {
		if part := c.pattern(field.Value); c.once(seen, field.Name, "this pattern") {
			p.fields, parts = append(p.fields, field.Name), append(parts, part)
		}
	}
	p.isRecord = true
	p.compose(parts)
}

func (p *pattern) restrict(t *types.Type) {
	switch {
	case t == types.Invalid || p.tested == types.Invalid:
		p.accepts, p.covers, p.tested = types.Invalid, types.Invalid, types.Invalid
		return
	case p.accepts == types.Any:
		p.accepts, p.covers, p.tested = t, t, t
		return
	case p.tested != nil:
		t = types.Intersect(p.tested, t)
	}
	p.accepts, p.covers, p.tested = types.Intersect(p.accepts, t), types.Intersect(p.covers, t), t
}

func (p *pattern) compose(parts []*pattern) *pattern {
	p.parts = parts
	p.accepts = p.product(func(_ int, part *pattern) *types.Type { return part.accepts })
	switch {
	case !slices.ContainsFunc(parts, func(part *pattern) bool { return part.covers != part.accepts }):
		p.covers = p.accepts
	case slices.ContainsFunc(parts, func(part *pattern) bool { return part.covers == types.Never }):
		p.covers = types.Never
	default:
		p.covers = p.product(func(_ int, part *pattern) *types.Type { return part.covers })
	}
	return p
}

// product is the tuple or record type with a type for each of p's parts.
func (p *pattern) product(of func(i int, part *pattern) *types.Type) *types.Type {
	parts := make([]*types.Type, len(p.parts))
	for i, part := range p.parts {
		parts[i] = of(i, part)
	}
	if !p.isRecord {
		return types.Tuple(parts...)
	}
	names := make([]string, len(parts))
	for i, field := range p.fields {
		names[i] = field.Name
	}
	return recordOf(names, parts)
}

func (p *pattern) partType(whole *types.Type, i int) *types.Type {
	if p.isRecord {
		return fieldOf(whole, p.fields[i].Name)
	}
	return partOf(whole, len(p.parts), i)
}

func (p *pattern) partCode(whole core.Expr, i int) core.Expr {
	if p.isRecord {
		return &core.Field{Record: whole, Name: p.fields[i].Name}
	}
	return &core.Project{Tuple: whole, Index: i, Size: len(p.parts)}
}

// shapeOf is the type of p's shape that says no more of its parts than t does.
func (p *pattern) shapeOf(t *types.Type) *types.Type {
	if p.alternatives != nil {
		t = p.shapeOfAlternatives(t)
	}
	if p.parts != nil || p.isRecord {
		whole := t
		t = p.product(func(i int, part *pattern) *types.Type { return part.shapeOf(p.partType(whole, i)) })
	}
	switch {
	case p.tested == nil:
		return t
	case t == types.Dyn && p.name.Name == "":
		return p.tested
	}
	return types.Intersect(t, p.tested)
}

// comparisons adds a test for each literal in p that its type does not decide.
func (c *checker) comparisons(tests []core.Expr, p *pattern, value core.Expr) []core.Expr {
	if p.equals != nil {
		tests = append(tests, c.prim(core.Equal, p.span, types.Bool, value, &core.Const{Value: p.equals}).code)
	}
	for i, part := range p.parts {
		if part.covers != part.accepts {
			tests = c.comparisons(tests, part, p.partCode(value, i))
		}
	}
	return c.compareAlternatives(tests, p, value)
}

// conjunction is true when there are no tests.
func conjunction(tests []core.Expr) core.Expr {
	var all core.Expr = trueCode
	for _, test := range slices.Backward(tests) {
		if all != trueCode {
			test = &core.If{Cond: test, Then: all, Else: falseCode}
		}
		all = test
	}
	return all
}

// binder gathers the names of patterns, and the steps that give them their values.
type binder struct {
	kind      SymbolKind
	steps     []step
	variables []*variable
	paths     []core.Expr // for each variable, code for its value that needs none of the steps
}

// bind binds the names of p, which a value of type t matches. near is the value after the steps so far,
// and path is the value without them.
func (c *checker) bind(b *binder, p *pattern, t *types.Type, near, path core.Expr) {
	if p.tested == types.Invalid {
		t = types.Invalid
	}
	if p.name.Name != "" {
		v, local := newLocal(p.name, b.kind, t)
		b.steps, b.variables, b.paths = append(b.steps, step{local, near}), append(b.variables, v), append(b.paths, path)
	}
	c.bindAlternatives(b, p, t, near, path)
	if len(p.parts) > 0 {
		b.steps, near = share(b.steps, typed{code: near, typ: t})
	}
	for i, part := range p.parts {
		if !p.isRecord && part.name.Name == "" && part.parts == nil && part.alternatives == nil {
			continue
		}
		partType := p.partType(t, i)
		if p.isRecord && p.fields[i].Span != part.name.Span {
			c.noteField(p.fields[i], partType)
		}
		takenFrom := func(whole core.Expr) core.Expr {
			return c.probe(core.PartProbe, p.partCode(whole, i), part.span, partType)
		}
		c.bind(b, part, partType, takenFrom(near), takenFrom(path))
	}
}

// destructure binds the pattern of a `let` or a parameter to v, the expression at span.
func (c *checker) destructure(b *binder, written syntax.Pattern, v typed, span syntax.Span) {
	if name := nameOf(written); name.Name != "" {
		whole, local := newLocal(name, b.kind, v.typ)
		whole.standFor(v)
		cases, code := c.splitLocal(whole, v.code)
		b.steps, b.variables = append(append(b.steps, cases...), step{local, code}), append(b.variables, whole)
		return
	}
	p := c.pattern(written)
	whole := v
	v = c.conform(p, v, span)
	var value core.Expr
	b.steps, value = share(b.steps, v)
	first := len(b.variables)
	c.bind(b, p, v.typ, value, value)
	c.viewNames(b.variables[first:], p, v.views)
	traceNames(b.variables[first:], p, whole)
	tieNames(b.variables[first:], p, whole)
}

// conform makes sure that v matches a pattern that has no alternative.
func (c *checker) conform(p *pattern, v typed, span syntax.Span) typed {
	v = c.open(v, span, shape{
		holds: func(t *types.Type) bool { return types.Subtype(t, p.accepts) },
		of:    p.shapeOf, because: "the pattern %s needs %s", subject: p.span, refusal: p.refusal,
	})
	if p.covers == p.accepts {
		return v
	}
	steps, value := share(nil, v)
	v.code = &core.If{Cond: conjunction(c.comparisons(nil, p, value)), Then: value, Else: c.noMatch(value, p.span)}
	return v.after(steps)
}

func (c *checker) noMatch(value core.Expr, at syntax.Span) core.Expr {
	return &core.Fail{Message: "no pattern matches", Value: value, Pos: c.pos(at)}
}
