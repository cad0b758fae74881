package format

import "seam/checker/syntax"

// cast prints a cast in the form in which it is written.
func (p *printer) cast(e *syntax.Cast) {
	p.aligned(func() {
		syntax.Children(e, func(part syntax.Node) {
			if _, unwritten := part.(*syntax.Argument); unwritten {
				return
			}
			p.castSigns(part.Range().Start)
			if part != e.Expr {
				p.spaceInCast()
				p.typ(part.(syntax.Type))
				return
			}
			if part.Range().Start > e.Start {
				p.space()
			}
			p.expr(e.Expr)
		})
		p.castSigns(e.End)
	})
}

// castSigns prints the colon, arrows, brackets and labels before offset, up to any parenthesis of a type.
func (p *printer) castSigns(offset int) {
	for p.before(offset) && !p.at("(") {
		switch w := p.peek(); {
		case w.Kind == syntax.TokenLabel:
			if p.previous().End < w.Start {
				p.space()
			}
		case w.Kind == syntax.TokenOperator || w.text == ":":
			p.line(0)
		}
		p.word()
	}
}

// spaceInCast is the space before a type, which only an opening bracket goes without.
func (p *printer) spaceInCast() {
	if w := p.previous(); w.Kind != syntax.TokenPunctuation || w.text == ":" {
		p.space()
	}
}
