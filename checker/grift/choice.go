package grift

import (
	"slices"

	"seam/checker/syntax"
)

// logical reads `and` or `or`, whose value is neutral when no operand decides it.
func logical(op string, neutral bool) func(*reader, *datum) syntax.Expr {
	return func(r *reader, d *datum) syntax.Expr {
		args := r.exprs(d.items[1:])
		switch len(args) {
		case 0:
			return &syntax.Literal{Span: d.Span, Value: neutral}
		case 1:
			args = append(args, &syntax.Literal{Span: endOf(d.Span), Value: neutral})
		}
		name := syntax.Ident{Span: d.items[0].Span, Name: op}
		rest := args[len(args)-1]
		for _, arg := range slices.Backward(args[1 : len(args)-1]) {
			rest = &syntax.Binary{Span: syntax.Between(arg, rest), Op: name, Left: arg, Right: rest}
		}
		return &syntax.Binary{Span: d.Span, Op: name, Left: args[0], Right: rest}
	}
}

func (r *reader) cond(d *datum) syntax.Expr {
	e := &syntax.Cond{Span: d.Span}
	e.Else = r.clauses(d, d.items[1:], "[test body ...]", func(test *datum, body []*datum) {
		e.Clauses = append(e.Clauses, syntax.CondClause{Test: r.expr(test), Body: r.body(body)})
	})
	return e
}

func (r *reader) switchOn(d *datum) syntax.Expr {
	if len(d.items) < 2 || d.items[1].head() == "else" {
		return nil
	}
	e := &syntax.Switch{Span: d.Span, Value: r.expr(d.items[1])}
	e.Else = r.clauses(d, d.items[2:], "[(integer ...) body]", func(values *datum, body []*datum) {
		e.Cases = append(e.Cases, syntax.SwitchCase{Values: r.integers(values), Body: r.body(body)})
	})
	return e
}

func (r *reader) integers(d *datum) (values []int64) {
	const usage = "a clause of `switch` starts with a list of integer constants, such as `(1 2)`"
	if !d.isList {
		r.expected(d, usage)
	}
	for _, item := range d.items {
		n, ok := item.value.(int64)
		if !ok {
			r.expected(item, usage)
			break
		}
		values = append(values, n)
	}
	return values
}

// clauses passes on each clause of a form but the last, which is for `else`, and gives the body of that.
func (r *reader) clauses(form *datum, clauses []*datum, usage string, add func(test *datum, body []*datum)) syntax.Expr {
	keyword := quote(form.head())
	for i, clause := range clauses {
		rest := clauses[i:]
		switch {
		case len(clause.items) < 2:
			r.expected(clause, "a clause of "+keyword+" is `"+usage+"`")
		case clause.head() != "else":
			add(clause.items[0], clause.items[1:])
			continue
		case len(rest) == 1:
			return r.body(clause.items[1:])
		default:
			r.report(clause.items[0].Span, "`else` must be the last clause of "+keyword)
		}
		return spoiled(syntax.Between(clause, rest[len(rest)-1]), r.salvage(rest)...)
	}
	r.report(form.items[0].Span, "this "+keyword+" needs a last clause `[else ...]`")
	return &syntax.Bad{Span: endOf(form.Span)}
}
