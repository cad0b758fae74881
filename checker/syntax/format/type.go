package format

import "seam/checker/syntax"

func (p *printer) typ(t syntax.Type) { p.grouping(t, func() { p.bareType(t) }) }

func (p *printer) bareType(t syntax.Type) {
	switch t := t.(type) {
	case *syntax.NamedType:
		p.wordsTo(t.Name.End)
		if len(t.Args) > 0 {
			parenthesized(p, t.Args, p.typ)
		}
	case *syntax.ArrowType:
		p.aligned(func() { p.arrows(t) })
	case *syntax.UnionType:
		p.aligned(func() { p.operands(t.Items) })
	case *syntax.IntersectionType:
		p.aligned(func() { p.operands(t.Items) })
	case *syntax.NegationType:
		p.word()
		p.typ(t.Type)
	case *syntax.TupleType:
		if t.Infix {
			p.aligned(func() { p.operands(t.Items) })
		} else {
			parenthesized(p, t.Items, p.typ)
		}
	case *syntax.RecType:
		p.boundVariables([]syntax.Ident{t.Var})
		p.space()
		p.typ(t.Body)
	case *syntax.RecordType:
		record(p, t.Fields, after(p, p.typ))
	case *syntax.ForallType:
		p.boundVariables(t.Vars)
		p.space()
		p.typ(t.Body)
	default:
		p.wordsTo(t.Range().End)
	}
}

// arrows prints `A -> B -> C` as one chain.
func (p *printer) arrows(t *syntax.ArrowType) {
	p.typ(t.Params[0])
	if p.tightArrows && p.at("→") {
		p.word()
	} else {
		p.line(0)
		p.lead()
	}
	if next, ok := t.Result.(*syntax.ArrowType); ok && !p.before(next.Start) {
		p.arrows(next)
	} else {
		p.typ(t.Result)
	}
}

func (p *printer) operands(items []syntax.Type) {
	p.typ(items[0])
	for _, item := range items[1:] {
		if p.tightArrows && p.at("×") {
			p.word()
			p.typ(item)
			continue
		}
		p.line(0)
		if p.at(`\`) {
			item = item.(*syntax.NegationType).Type
		}
		p.lead()
		p.typ(item)
	}
}

// boundVariables prints `forall a b.`, `∀a.`, `μa.` or `Λa.`.
func (p *printer) boundVariables(vars []syntax.Ident) {
	p.word()
	for i := range vars {
		if p.at(",") {
			p.word()
		}
		if i > 0 || p.previous().text == "forall" {
			p.space()
		}
		p.word()
	}
	p.word()
}

func (p *printer) pattern(pattern syntax.Pattern) {
	p.grouping(pattern, func() { p.barePattern(pattern) })
}

func (p *printer) barePattern(pattern syntax.Pattern) {
	switch pattern := pattern.(type) {
	case *syntax.TuplePattern:
		if !pattern.Cons {
			parenthesized(p, pattern.Items, p.pattern)
			return
		}
		p.pattern(pattern.Items[0])
		p.group(func() { p.line(2 * step) })
		p.lead()
		p.pattern(pattern.Items[1])
	case *syntax.ListPattern:
		parenthesized(p, pattern.Items, p.pattern)
	case *syntax.RecordPattern:
		record(p, pattern.Fields, after(p, p.pattern))
	case *syntax.IsPattern:
		p.pattern(pattern.Pattern)
		p.test(pattern.Type)
	case *syntax.CastPattern:
		p.pattern(pattern.Pattern)
		p.wordsTo(pattern.Cast.Start)
		p.cast(pattern.Cast)
	case *syntax.OrPattern:
		p.pattern(pattern.Items[0])
		for _, item := range pattern.Items[1:] {
			p.fill(0, func() {
				p.lead()
				p.pattern(item)
			})
		}
	case *syntax.AsPattern:
		p.pattern(pattern.Pattern)
		p.spaced()
		p.spaced()
	default:
		p.wordsTo(pattern.Range().End)
	}
}

// test prints ` is T`.
func (p *printer) test(t syntax.Type) {
	p.spaced()
	p.space()
	p.typ(t)
}
