package grift

import (
	"math"

	"seam/checker/syntax"
)

func (r *reader) expr(d *datum) syntax.Expr {
	switch {
	case !d.isList:
		return r.atom(d)
	case len(d.items) == 0:
		return &syntax.Literal{Span: d.Span, Value: syntax.Unit{}}
	}
	f, isForm := r.keyword(d.head())
	levels := 1
	if name := d.head(); isForm && (name == "cond" || name == "switch" || name == "and" || name == "or") {
		levels = len(d.items)
	}
	if r.nesting+levels > syntax.MaxNesting {
		return r.report(d.Span, syntax.TooDeep)
	}
	r.nesting += levels
	defer func() { r.nesting -= levels }()
	if isForm {
		return r.form(f, d)
	}
	return &syntax.Apply{Span: d.Span, Fn: r.expr(d.items[0]), Args: r.exprs(d.items[1:]), Fixed: true}
}

func (r *reader) exprs(data []*datum) []syntax.Expr {
	all := make([]syntax.Expr, len(data))
	for i, d := range data {
		all[i] = r.expr(d)
	}
	return all
}

func (r *reader) atom(d *datum) syntax.Expr {
	_, isString := d.value.(string)
	switch f, isKeyword := r.keyword(d.name); {
	case d.problem != "":
		return r.report(d.Span, d.problem)
	case isString:
		return r.report(d.Span, "Grift has no strings, but for the label of an ascription")
	case d.value != nil:
		return &syntax.Literal{Span: d.Span, Value: d.value}
	case isKeyword && f.unsupported != "":
		return r.report(d.Span, f.unsupported)
	case isKeyword:
		return r.report(d.Span, quote(d.name)+" is not a value: it can only start a form, right after `(`")
	}
	return &syntax.Name{Span: d.Span, Ident: d.ident()}
}

// body reads one or more expressions, of which the last gives the value.
func (r *reader) body(data []*datum) syntax.Expr {
	if len(data) == 1 {
		return r.expr(data[0])
	}
	return &syntax.Sequence{Span: syntax.Between(data[0], data[len(data)-1]), Items: r.exprs(data)}
}

func (r *reader) begin(d *datum) syntax.Expr {
	switch len(d.items) {
	case 1:
		return nil
	case 2:
		return &syntax.Paren{Span: d.Span, Expr: r.expr(d.items[1])}
	}
	return &syntax.Sequence{Span: d.Span, Items: r.exprs(d.items[1:])}
}

func (r *reader) ascribe(d *datum) syntax.Expr {
	if len(d.items) != 3 && len(d.items) != 4 {
		return nil
	}
	e := &syntax.Ascribe{Span: d.Span, Expr: r.expr(d.items[1]), Type: r.typ(d.items[2])}
	if len(d.items) == 4 {
		label := d.items[3]
		if name, ok := label.value.(string); ok {
			e.Label = syntax.Ident{Span: label.Span, Name: name}
		} else {
			r.expected(label, "a label is a string, in double quotes")
		}
	}
	return e
}

// expected reports a datum that is not what its place needs, unless it has a problem of its own.
func (r *reader) expected(d *datum, message string) *syntax.Bad {
	if d.problem != "" {
		message = d.problem
	}
	return r.report(d.Span, message)
}

func (r *reader) tuple(d *datum) syntax.Expr {
	return &syntax.Tuple{Span: d.Span, Items: r.exprs(d.items[1:])}
}

func (r *reader) project(d *datum) syntax.Expr {
	if len(d.items) != 3 {
		return nil
	}
	tuple := r.expr(d.items[1])
	if n, ok := d.items[2].value.(int64); ok && n >= 0 {
		return &syntax.Project{Span: d.Span, Tuple: tuple, Index: int(min(n, math.MaxInt32))}
	}
	r.expected(d.items[2], "the index of a tuple is an integer constant, from 0")
	return spoiled(d.Span, tuple)
}
