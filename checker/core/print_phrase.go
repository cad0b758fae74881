package core

import "strconv"

// operand writes e where a block needs parentheses.
func (p *Printer) operand(e Expr) {
	if isBlock(e) {
		p.atom(e)
	} else {
		p.phrase(e)
	}
}

// phrase writes an expression that is not a block, without parentheses around it.
func (p *Printer) phrase(e Expr) {
	switch e := e.(type) {
	case *Lambda, *Generic:
		p.write("fun")
		body := p.params(e)
		p.write(" ->")
		p.beside(body)
	case *Call:
		p.atom(e.Fn)
		p.arguments(e.Args)
	case *Native:
		p.write("%", e.Name)
		p.arguments(e.Args)
	case *Prim:
		p.prim(e)
	case *If:
		p.connective(e)
	case *Is:
		p.atom(e.Value)
		p.write(" is ", p.Notation.Print(e.Type))
	case *Fail:
		p.write("fail ", strconv.Quote(e.Message))
		if e.Value != nil {
			p.arguments([]Expr{e.Value})
		}
	default:
		p.atom(e)
	}
}

// asConnective reads a conditional as && or ||. The operator is "" if it is neither.
func asConnective(e *If) (operator string, right Expr) {
	is := func(e Expr, truth bool) bool {
		c, ok := e.(*Const)
		return ok && c.Value == truth
	}
	isTest := func(e Expr) bool {
		_, isIs := e.(*Is)
		prim, isPrim := e.(*Prim)
		return isIs || isPrim && prim.Op.IsTest()
	}
	switch {
	case is(e.Else, false) && isTest(e.Then):
		return "&&", e.Then
	case is(e.Then, true) && isTest(e.Else):
		return "||", e.Else
	}
	return "", nil
}

func operatorOf(e *If) string {
	operator, _ := asConnective(e)
	return operator
}

func (p *Printer) connective(e *If) {
	operator, right := asConnective(e)
	if left, nested := e.Cond.(*If); nested && operatorOf(left) != operator {
		p.atom(e.Cond)
	} else {
		p.operand(e.Cond)
	}
	p.write(" ", operator, " ")
	p.phrase(right)
}

func (p *Printer) prim(e *Prim) {
	if len(e.Args) == 2 && e.Op != RefNew && e.Op != ArrayGet {
		p.atom(e.Args[0])
		p.write(" ", e.Op.String())
		p.arguments(e.Args[1:])
		return
	}
	p.write(e.Op.String())
	p.arguments(e.Args)
}

func (p *Printer) arguments(args []Expr) {
	for _, arg := range args {
		p.write(" ")
		p.atom(arg)
	}
}

// atom writes e so that it can be an argument.
func (p *Printer) atom(e Expr) {
	switch e := e.(type) {
	case *Const:
		p.write(PrintConstantIn(p.Notation, e.Value))
	case *Local:
		p.write(p.Name(e))
	case *Global:
		p.write(e.Name)
	case *Free:
		if e.Module != "" {
			p.write(e.Module, ".")
		}
		p.write(e.Name)
	case *TypeArg:
		p.write("[", p.Notation.Print(e.Type), "]")
	case *Tuple:
		p.sequence("(", e.Items, nil, ")")
	case *List:
		p.sequence("[", e.Items, nil, "]")
	case *Record:
		p.sequence("{", e.Values, e.Names, "}")
	case *Project:
		p.atom(e.Tuple)
		p.write(".", strconv.Itoa(e.Index))
	case *Field:
		p.atom(e.Record)
		p.write(".", e.Name)
	case *Cast:
		p.atom(e.Value)
		p.write(e.Site.Print(p.Notation))
	case *Let, *LetRec, *If, *Repeat, *Lambda, *Generic, *Call, *Native, *Prim, *Is, *Fail:
		p.write("(")
		if isBlock(e) {
			p.below(e)
		} else {
			p.phrase(e)
		}
		p.write(")")
	default:
		p.write(p.Foreign(e))
	}
}

func (p *Printer) sequence(opening string, items []Expr, names []string, closing string) {
	p.write(opening)
	for i, item := range items {
		if i > 0 {
			p.write(", ")
		}
		if names != nil {
			p.write(names[i], " = ")
		}
		p.operand(item)
	}
	p.write(closing)
}
