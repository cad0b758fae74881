package format

import "seam/checker/syntax"

func (p *printer) decl(decl syntax.Decl) {
	switch decl := decl.(type) {
	case *syntax.Import:
		p.word()
		for p.before(decl.End) {
			p.spaced()
		}
	case *syntax.TypeDecl:
		for i, alias := range decl.Aliases {
			if i > 0 {
				p.paragraph(true)
			}
			p.alias(alias)
		}
	case *syntax.LetDecl:
		p.binds(decl.Binds, func() {})
	case *syntax.Term:
		p.expr(decl.Expr)
	}
}

func (p *printer) alias(alias *syntax.Alias) {
	p.lead()
	p.word()
	p.typeParams(alias.Params)
	p.spaced()
	p.group(func() {
		switch t := alias.Type.(type) {
		case *syntax.RecordType:
			p.space()
		case *syntax.UnionType:
			p.line(step)
			if !p.before(t.Start) {
				p.frame(opFrame, func() { p.alternatives(t) })
				return
			}
		default:
			p.line(step)
		}
		p.typ(alias.Type)
	})
}

// alternatives prints the union that an alias stands for, with a `|` on every line if it takes several.
func (p *printer) alternatives(union *syntax.UnionType) {
	p.group(func() {
		if !p.peek().pinned && p.allBars(union) {
			p.add(op{kind: opIfBroken, text: "| "})
		}
		p.operands(union.Items)
	})
}

// allBars reports whether a union is written with `|`, to judge by its first operator.
func (p *printer) allBars(union *syntax.UnionType) bool {
	for _, w := range p.words[p.index:] {
		if w.Start >= union.Items[0].Range().End && w.text != ")" {
			return w.text == "|"
		}
	}
	return false
}

func (p *printer) typeParams(params []syntax.Ident) {
	if len(params) > 0 {
		parenthesized(p, params, func(syntax.Ident) { p.word() })
	}
}

// binds prints `let ... and ...`, and has end print what shares a line with the last value if it fits.
func (p *printer) binds(binds []*syntax.Bind, end func()) {
	for i, bind := range binds {
		if i > 0 {
			p.paragraph(true)
		}
		p.frame(opFrame, func() {
			p.bindHead(bind)
			p.group(func() {
				p.value(bind.Value)
				if i == len(binds)-1 {
					end()
				}
			})
		})
	}
}

func (p *printer) bindHead(bind *syntax.Bind) {
	p.lead()
	if p.at("rec") {
		p.lead()
	}
	if bind.Result != nil && len(bind.Params) == 0 && p.enclosesAnnotation(bind.Pattern) {
		p.param(&syntax.Param{Pattern: bind.Pattern, Type: bind.Result})
	} else {
		p.pattern(bind.Pattern)
		p.signature(bind.Signature)
	}
	p.spaced()
}

// enclosesAnnotation tells `(x : T)` from `(x) : T` and `x : T`.
func (p *printer) enclosesAnnotation(pattern syntax.Pattern) bool {
	depth := 0
	for _, w := range p.words[p.index:] {
		switch {
		case w.text == "(":
			depth++
		case w.text == ")":
			depth--
		case w.text == ":" && w.Start >= pattern.Range().End:
			return depth > 0
		}
	}
	return false
}

func (p *printer) signature(signature syntax.Signature) {
	p.typeParams(signature.TypeParams)
	for _, param := range signature.Params {
		p.fill(2*step, func() { p.param(param) })
	}
	if signature.Result != nil {
		p.fill(2*step, func() {
			p.lead()
			p.typ(signature.Result)
		})
	}
}

func (p *printer) param(param *syntax.Param) {
	if param.Type == nil {
		p.pattern(param.Pattern)
		return
	}
	p.word()
	p.pattern(param.Pattern)
	p.spaced()
	p.space()
	p.typ(param.Type)
	p.word()
}

// value prints what follows the `=` of a binding or a field.
func (p *printer) value(e syntax.Expr) {
	switch e.(type) {
	case *syntax.Fun, *syntax.List, *syntax.Array, *syntax.Record, *syntax.Update:
		p.group(func() { p.line(step) })
		p.expr(e)
	default:
		p.body(e, step)
	}
}
