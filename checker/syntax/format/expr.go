package format

import (
	"slices"
	"strings"

	"seam/checker/syntax"
)

func (p *printer) expr(e syntax.Expr) {
	switch e := e.(type) {
	case *syntax.Paren:
		p.paren(e)
	case *syntax.Name, *syntax.Literal:
		p.leaf(e)
	case *syntax.For:
		p.forLoop(e)
	case *syntax.While:
		p.whileLoop(e)
	case *syntax.Cast:
		p.cast(e)
	case *syntax.Array:
		p.bracketed(func() { p.elements(e.Items) })
	case *syntax.Update:
		p.update(e)
	case *syntax.Fun:
		p.function(e)
	case *syntax.Apply:
		p.apply(e)
	case *syntax.Let, *syntax.Sequence:
		p.aligned(func() { p.statements(e, isLong(e)) })
	case *syntax.If:
		p.aligned(func() { p.conditional(e) })
	case *syntax.Match:
		p.aligned(func() { p.match(e) })
	case *syntax.Ascribe:
		p.ascription(e)
	case *syntax.Tuple:
		parenthesized(p, e.Items, p.expr)
	case *syntax.List:
		p.bracketed(func() { p.elements(e.Items) })
	case *syntax.Record:
		record(p, e.Fields, p.fieldValue)
	case *syntax.Binary:
		p.binary(e)
	default:
		p.affixed(e)
	}
	// What is left is a field's name, or a final `;` that matters.
	p.wordsTo(e.Range().End)
}

// leaf prints a name or a constant. `( * )` and `begin end` need their spaces.
func (p *printer) leaf(e syntax.Expr) {
	spaced := p.at("begin") || p.at("(") && strings.HasPrefix(p.words[p.index+1].text, "*")
	for p.word(); p.before(e.Range().End); p.word() {
		if spaced {
			p.space()
		}
	}
}

func (p *printer) paren(e *syntax.Paren) {
	if p.at("begin") {
		p.aligned(func() {
			p.word()
			p.enclosed(e.Expr, step)
		})
		return
	}
	p.word()
	p.expr(e.Expr)
	p.word()
}

func (p *printer) fieldValue(e syntax.Expr) { p.group(func() { p.value(e) }) }

func (p *printer) update(e *syntax.Update) {
	p.block(func() {
		p.word()
		p.expr(e.Record)
		p.spaced()
		p.line(step)
		p.frame(opFrame, func() { fieldList(p, e.Fields, p.fieldValue) })
		p.softLine(0)
		p.word()
	})
}

// affixed prints an expression that is another with a prefix or a suffix.
func (p *printer) affixed(e syntax.Expr) {
	switch e := e.(type) {
	case *syntax.Unary:
		p.word()
		if e.Op.Name == "ref" {
			p.space()
		}
		p.expr(e.Operand)
	case *syntax.Is:
		p.expr(e.Expr)
		p.test(e.Type)
	case *syntax.Instantiate:
		p.expr(e.Fn)
		parenthesized(p, e.Types, p.typ)
	case *syntax.Field:
		p.dotted(e.Record)
	case *syntax.Index:
		p.block(func() {
			p.dotted(e.Array)
			p.word()
			p.expr(e.Index)
			p.word()
			if e.Value != nil {
				p.assigned(e.Value)
			}
		})
	}
}

// dotted prints e and the dot after it, which must not join a number.
func (p *printer) dotted(e syntax.Expr) {
	p.expr(e)
	if p.previous().Kind == syntax.TokenNumber {
		p.space()
	}
	p.word()
}

// assigned prints ` := e` or ` <- e`.
func (p *printer) assigned(e syntax.Expr) {
	p.spaced()
	p.group(func() { p.value(e) })
}

// elements packs constants and names as many to a line as fit, and gives anything else a line each.
func (p *printer) elements(items []syntax.Expr) {
	if slices.ContainsFunc(items, isCompound) {
		commaList(p, items, p.expr)
		return
	}
	p.expr(items[0])
	for _, item := range items[1:] {
		p.word()
		p.fill(0, func() { p.expr(item) })
	}
}

func isCompound(e syntax.Expr) bool {
	switch e.(type) {
	case *syntax.Literal, *syntax.Name:
		return false
	}
	return true
}

// apply lets a last argument that is a function, a list or a record start on the line of the call.
func (p *printer) apply(e *syntax.Apply) {
	last := e.Args[len(e.Args)-1]
	hugged := false
	switch syntax.Unparen(last).(type) {
	case *syntax.Fun, *syntax.List, *syntax.Array, *syntax.Record, *syntax.Update:
		hugged = true
	}
	packed := !slices.ContainsFunc(e.Args, isCompound)
	p.block(func() {
		p.expr(e.Fn)
		for _, arg := range e.Args {
			if packed {
				p.fill(step, func() { p.expr(arg) })
				continue
			}
			p.line(step)
			if !hugged || arg != last {
				p.expr(arg)
			}
		}
	})
	if hugged {
		p.expr(last)
	}
}

func (p *printer) ascription(e *syntax.Ascribe) {
	p.word()
	p.aligned(func() {
		p.expr(e.Expr)
		p.line(0)
		p.lead()
		p.typ(e.Type)
		for p.before(e.End - len(")")) {
			p.spaced()
		}
	})
	p.word()
}

// binary prints operators of one precedence as one chain. Conditions and pipelines get a line for each
// operand, while arithmetic is packed.
func (p *printer) binary(e *syntax.Binary) {
	if e.Op.Name == ":=" {
		p.block(func() {
			p.expr(e.Left)
			p.assigned(e.Right)
		})
		return
	}
	operands := appendOperands(nil, e, syntax.Precedence(e.Op.Name))
	packed := !slices.Contains([]string{"&&", "||", "|>"}, e.Op.Name)
	p.aligned(func() {
		p.expr(operands[0])
		for _, operand := range operands[1:] {
			link := func() {
				p.lead()
				p.expr(operand)
			}
			if packed {
				p.fill(0, link)
			} else {
				p.line(0)
				link()
			}
		}
	})
}

func appendOperands(operands []syntax.Expr, e syntax.Expr, precedence int) []syntax.Expr {
	if b, ok := e.(*syntax.Binary); ok && syntax.Precedence(b.Op.Name) == precedence {
		return appendOperands(appendOperands(operands, b.Left, precedence), b.Right, precedence)
	}
	return append(operands, e)
}
