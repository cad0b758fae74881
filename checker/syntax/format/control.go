package format

import "seam/checker/syntax"

// isLong holds for a run of three or more statements, which is clearer on several lines.
func isLong(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Let:
		return isStatements(e.Body)
	case *syntax.Sequence:
		return len(e.Items) > 2 || isStatements(e.Items[len(e.Items)-1])
	}
	return false
}

func isStatements(e syntax.Expr) bool {
	switch e.(type) {
	case *syntax.Let, *syntax.Sequence:
		return true
	}
	return false
}

// statements prints a run of `let ... in` and `...;` at one margin, on a line each if forced.
func (p *printer) statements(e syntax.Expr, forced bool) {
	switch e := e.(type) {
	case *syntax.Let:
		p.binds(e.Binds, func() {
			p.line(0)
			p.word()
		})
		p.paragraph(forced)
		if _, ok := e.Body.(*syntax.Sequence); ok {
			p.alignWithLaterLines()
		}
		p.statements(e.Body, forced)
	case *syntax.Sequence:
		for _, item := range e.Items[:len(e.Items)-1] {
			p.expr(item)
			p.word()
			p.paragraph(forced)
		}
		p.statements(e.Items[len(e.Items)-1], forced)
	default:
		p.expr(e)
	}
	p.wordsTo(e.Range().End)
}

// alignWithLaterLines indents the line just begun as the lines after a `;` must be, out of the first column.
func (p *printer) alignWithLaterLines() { p.ops[len(p.ops)-1].least = step }

// enclosed prints the statements after `do` or `begin`, and the word that closes them.
func (p *printer) enclosed(e syntax.Expr, offset int) {
	if e.Range().Start < e.Range().End {
		p.line(offset)
		p.frame(opFrame, func() {
			if isStatements(e) {
				p.statements(e, isLong(e))
			} else {
				p.expr(e)
			}
		})
	}
	p.line(offset - step)
	p.word()
}

func (p *printer) forLoop(e *syntax.For) {
	p.aligned(func() {
		p.group(func() {
			p.lead()
			p.lead()
			p.lead()
			p.expr(e.From)
			p.space()
			p.header(e.To)
		})
		p.enclosed(e.Body, step)
	})
}

func (p *printer) whileLoop(e *syntax.While) {
	p.aligned(func() {
		p.header(e.Cond)
		p.enclosed(e.Body, step)
	})
}

func (p *printer) conditional(e *syntax.If) {
	p.header(e.Cond)
	p.branch(e.Then, step)
	if e.Else == nil {
		return
	}
	p.line(0)
	p.word()
	if next, ok := e.Else.(*syntax.If); ok {
		p.space()
		p.conditional(next)
	} else {
		p.branch(e.Else, step)
	}
}

// header prints `if e then`, `match e with` or `while e do`.
func (p *printer) header(e syntax.Expr) {
	p.group(func() {
		p.lead()
		p.expr(e)
		p.line(0)
		p.word()
	})
}

// branch prints e on the current line if it fits, or else below. Parentheses around statements or a
// `match` stay outside, as a block's braces would.
func (p *printer) branch(e syntax.Expr, offset int) {
	p.group(func() {
		paren, ok := e.(*syntax.Paren)
		if ok && p.at("begin") {
			p.spaced()
			p.enclosed(paren.Expr, offset)
			return
		}
		if ok {
			_, isMatch := paren.Expr.(*syntax.Match)
			ok = isMatch || isStatements(paren.Expr)
		}
		if !ok {
			p.body(e, offset)
			return
		}
		p.spaced()
		p.softLine(offset)
		if isStatements(paren.Expr) {
			p.frame(opFrame, func() { p.statements(paren.Expr, isLong(paren.Expr)) })
		} else {
			p.expr(paren.Expr)
		}
		p.softLine(offset - step)
		p.word()
	})
}

// body prints e after a line. A `let` always starts a line, as does what follows its `in`.
func (p *printer) body(e syntax.Expr, offset int) {
	if _, ok := e.(*syntax.Let); !ok {
		p.line(offset)
		p.expr(e)
		return
	}
	p.separate(op{kind: opBreak, width: 1, offset: offset})
	p.frame(opFrame, func() { p.statements(e, true) })
}

func (p *printer) match(e *syntax.Match) {
	p.header(e.Value)
	p.arms(e)
}

func (p *printer) arms(e *syntax.Match) {
	for i, arm := range e.Arms {
		p.paragraph(len(e.Arms) > 1)
		if i == 0 {
			p.text("| ")
		} else {
			p.lead()
		}
		p.pattern(arm.Pattern)
		if arm.Guard != nil {
			p.fill(2*step, func() {
				p.lead()
				p.expr(arm.Guard)
			})
		}
		p.spaced()
		p.branch(arm.Body, 2*step)
	}
}

func (p *printer) function(e *syntax.Fun) {
	if e.HasCases() {
		p.aligned(func() {
			p.word()
			p.arms(e.Body.(*syntax.Match))
		})
		return
	}
	p.frame(opFrame, func() {
		p.functionHeader(e)
		for inner, ok := e.Body.(*syntax.Fun); ok && !inner.HasCases(); inner, ok = e.Body.(*syntax.Fun) {
			e = inner
			p.fill(step, func() { p.functionHeader(e) })
		}
		p.group(func() { p.body(e.Body, step) })
	})
}

func (p *printer) functionHeader(e *syntax.Fun) {
	switch {
	case p.at("fun"):
		p.word()
		p.signature(e.Signature)
	case len(e.TypeParams) > 0:
		p.boundVariables(e.TypeParams)
		return
	default:
		p.word()
		for i, param := range e.Params {
			if p.at(",") {
				p.word()
			}
			if i > 0 {
				p.space()
			}
			p.lambdaParam(param)
		}
	}
	if !p.at(".") {
		p.space()
	}
	p.word()
}

// lambdaParam prints `x:T` as papers do, with no spaces.
func (p *printer) lambdaParam(param *syntax.Param) {
	if param.Type == nil || p.enclosesAnnotation(param.Pattern) {
		p.param(param)
		return
	}
	p.pattern(param.Pattern)
	p.word()
	p.tightArrows = true
	p.typ(param.Type)
	p.tightArrows = false
}
