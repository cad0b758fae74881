package core

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"seam/checker/syntax"
	"seam/checker/types"
)

// Print writes the bindings whose position keep accepts, for people to read. A nil keep accepts all.
func (p *Program) Print(notation types.Notation, keep func(Pos) bool) string {
	var items []string
	for _, b := range p.Bindings {
		if keep == nil || keep(b.Pos) {
			printer := Printer{Notation: notation}
			items = append(items, printer.Binding(b.Global, b.Value))
		}
	}
	return strings.Join(items, "\n")
}

// Print writes the cast as hints show it.
func (s *Site) Print(notation types.Notation) string {
	return fmt.Sprintf("⟨%s ⇒ %s %s⟩", notation.Print(s.Source), notation.Print(s.Target), s.Label)
}

// PrintConstantIn writes a constant as a notation does.
func PrintConstantIn(notation types.Notation, c syntax.Constant) string {
	return constantPrinters[notation](c)
}

var constantPrinters = [...]func(syntax.Constant) string{types.SeamNotation: PrintConstant, types.GriftNotation: griftConstant}

func griftConstant(c syntax.Constant) string {
	switch c := c.(type) {
	case bool:
		return "#" + strconv.FormatBool(c)[:1]
	case syntax.Char:
		return c.InGrift()
	}
	return PrintConstant(c)
}

// PrintConstant writes a constant as Seam does.
func PrintConstant(c syntax.Constant) string {
	switch c := c.(type) {
	case string:
		return strconv.Quote(c)
	case syntax.Char:
		return strconv.QuoteRune(rune(c))
	case syntax.Tag:
		return "#" + string(c)
	case syntax.Unit:
		return "()"
	case syntax.Nil:
		return "[]"
	case float64:
		text := strconv.FormatFloat(c, 'g', -1, 64)
		if !strings.ContainsAny(text, ".eIN") {
			text += ".0"
		}
		return text
	}
	return fmt.Sprint(c)
}

// Printer writes expressions in a notation close to Seam's. It numbers variables that share a name.
type Printer struct {
	Notation types.Notation
	// Foreign writes, as an atom, an expression that a later stage has added to the language.
	Foreign func(Expr) string

	out    strings.Builder
	indent int
	names  map[*Local]string
	counts map[string]int
}

// maxIndent keeps the text of a deeply nested program linear in its size.
const maxIndent = 24

// Name is the name that the printer gives v.
func (p *Printer) Name(v *Local) string {
	if v == nil {
		return "_"
	}
	if p.names == nil {
		p.names, p.counts = map[*Local]string{}, map[string]int{}
	}
	if p.names[v] == "" {
		name := cmp.Or(v.Name, "_")
		p.names[v] = name
		if p.counts[name]++; p.counts[name] > 1 {
			p.names[v] += "·" + strconv.Itoa(p.counts[name])
		}
	}
	return p.names[v]
}

// Typed is the name of v with its type, where that is known.
func (p *Printer) Typed(v *Local) string {
	if v == nil || v.Type == nil {
		return p.Name(v)
	}
	return p.Name(v) + " : " + p.Notation.Print(v.Type)
}

// Binding writes the definition of global, or a term if that is nil, and ends the line.
func (p *Printer) Binding(global *Global, value Expr) string {
	if global == nil {
		p.block(value)
		return p.finish()
	}
	p.write("let ")
	p.definition(global.Name, value)
	return p.finish()
}

// Body writes e indented under a heading, and ends the line.
func (p *Printer) Body(heading string, e Expr) string {
	p.write(heading)
	p.below(e)
	return p.finish()
}

func (p *Printer) finish() string {
	text := p.out.String() + "\n"
	p.out.Reset()
	return text
}

func (p *Printer) write(texts ...string) {
	for _, text := range texts {
		p.out.WriteString(text)
	}
}

func (p *Printer) newline() { p.write("\n", strings.Repeat("  ", min(p.indent, maxIndent))) }

// below writes e on lines of its own, one step further in.
func (p *Printer) below(e Expr) {
	p.indent++
	p.newline()
	p.block(e)
	p.indent--
}

// beside writes e on the same line, unless it is a block.
func (p *Printer) beside(e Expr) {
	if isBlock(e) {
		p.below(e)
		return
	}
	p.write(" ")
	p.phrase(e)
}

func isBlock(e Expr) bool {
	switch e := e.(type) {
	case *Let, *LetRec, *Repeat:
		return true
	case *If:
		return operatorOf(e) == ""
	}
	return false
}

func (p *Printer) definition(name string, value Expr) {
	p.write(name)
	body := p.params(value)
	p.write(" =")
	p.beside(body)
}

// params writes the parameters of the functions that e starts with, and returns the body.
func (p *Printer) params(e Expr) Expr {
	chain, body := Uncurry(e)
	for _, link := range chain {
		switch f := link.(type) {
		case *Lambda:
			p.write(" (", p.Typed(f.Param), ")")
		case *Generic:
			p.write(" [", f.Var, "]")
		}
	}
	return body
}

// block writes e at the start of a line.
func (p *Printer) block(e Expr) {
	switch e := e.(type) {
	case *Let:
		if e.Var == nil {
			p.operand(e.Value)
			p.write(";")
		} else {
			p.write("let ")
			p.definition(p.Name(e.Var), e.Value)
			p.write(" in")
		}
		p.newline()
		p.block(e.Body)
	case *LetRec:
		p.letRec(e)
	case *If:
		if isBlock(e) {
			p.conditional(e)
		} else {
			p.phrase(e)
		}
	case *Repeat:
		p.write("repeat ", p.Name(e.Index), " from ")
		p.operand(e.From)
		p.write(" below ")
		p.operand(e.To)
		p.write(" with ", p.Name(e.Acc), " = ")
		p.operand(e.Init)
		p.write(" do")
		p.below(e.Body)
	default:
		p.phrase(e)
	}
}

func (p *Printer) letRec(e *LetRec) {
	for i, v := range e.Vars {
		if i == 0 {
			p.write("let rec ")
		} else {
			p.newline()
			p.write("and ")
		}
		p.definition(p.Name(v), e.Values[i])
	}
	p.write(" in")
	p.newline()
	p.block(e.Body)
}

func (p *Printer) conditional(e *If) {
	p.write("if ")
	p.operand(e.Cond)
	p.write(" then")
	p.beside(e.Then)
	p.newline()
	if next, chained := e.Else.(*If); chained && isBlock(next) {
		p.write("else ")
		p.conditional(next)
		return
	}
	p.write("else")
	p.beside(e.Else)
}
