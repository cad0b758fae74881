package grift

import (
	"slices"

	"seam/checker/syntax"
)

const defineUsage = "write `(define name value)` or `(define (name parameter ...) body ...)`"

// define reads a top-level definition. Even a malformed one defines its name.
func (r *reader) define(d *datum) syntax.Decl {
	var bind *syntax.Bind
	rest := d.items[1:]
	switch {
	case len(rest) > 0 && rest[0].head() != "":
		name := rest[0].items[0].ident()
		defer r.bind(name.Name)()
		bind = &syntax.Bind{Pattern: &syntax.NamePattern{Ident: name}}
		bind.Signature, bind.Value = r.function(d, rest[0].items[1:], rest[1:])
		bind.ParamsEnd = rest[0].End
	case len(rest) > 0 && rest[0].name != "":
		bind = r.binding(d, rest, "this `define` is malformed: "+defineUsage)
	default:
		r.report(d.Span, "this `define` has no name: "+defineUsage)
		return &syntax.Term{Span: d.Span, Expr: spoiled(d.Span, r.salvage(rest)...)}
	}
	bind.Span, bind.Doc, bind.Value = d.Span, r.doc, r.doubtful(bind.Value)
	if r.unbalanced && bind.Fixed && len(rest) < 2 {
		// The parameters themselves are not closed, so the function's type is unknown.
		bind.Signature = syntax.Signature{Result: &syntax.Bad{Span: endOf(bind.Pattern.Range())}}
		return &syntax.LetDecl{Span: d.Span, Rec: true, Adjacent: true, Binds: []*syntax.Bind{bind}}
	}
	return &syntax.LetDecl{Span: d.Span, Rec: bind.Fixed, Adjacent: bind.Fixed, Binds: []*syntax.Bind{bind}}
}

// annotation reads the `: Type` that data may start with.
func (r *reader) annotation(data []*datum) (t syntax.Type, rest []*datum) {
	switch {
	case len(data) == 0 || !data[0].is(":"):
		return nil, data
	case len(data) == 1:
		return &syntax.Bad{Span: data[0].Span}, nil
	}
	return r.typ(data[1]), data[2:]
}

// binding reads `name [: Type] value`, which are parts of d. The first is a name.
func (r *reader) binding(d *datum, parts []*datum, malformed string) *syntax.Bind {
	bind := &syntax.Bind{Span: d.Span, Pattern: &syntax.NamePattern{Ident: parts[0].ident()}}
	errors := len(r.Errors)
	var rest []*datum
	if bind.Result, rest = r.annotation(parts[1:]); len(rest) == 1 {
		bind.Value = r.expr(rest[0])
		return bind
	}
	r.Errors = r.Errors[:errors]
	r.report(d.Span, malformed)
	bind.Result, bind.Value = nil, &syntax.Bad{Span: endOf(d.Span)}
	if len(rest) > 0 {
		bind.Value = spoiled(syntax.Between(rest[0], rest[len(rest)-1]), r.salvage(rest)...)
	}
	return bind
}

// function reads the parameters of d, and then `[: Type] body ...`.
func (r *reader) function(d *datum, params, rest []*datum) (syntax.Signature, syntax.Expr) {
	s := syntax.Signature{Fixed: true}
	names := make([]string, len(params))
	for i, param := range params {
		s.Params, names[i] = append(s.Params, r.parameter(param)), param.name+param.head()
		if param.is(":") {
			break
		}
	}
	defer r.bind(slices.DeleteFunc(names, func(name string) bool { return name == ":" })...)()
	if len(rest) == 0 || len(rest) <= 2 && rest[0].is(":") {
		r.report(d.Span, "this function has no body")
		s.Result = &syntax.Bad{Span: endOf(d.Span)}
		return s, &syntax.Bad{Span: endOf(d.Span)}
	}
	s.Result, rest = r.annotation(rest)
	return s, r.body(rest)
}

func (r *reader) parameter(d *datum) *syntax.Param {
	const usage = "a parameter is `name` or `[name : Type]`"
	param := &syntax.Param{Span: d.Span}
	switch {
	case d.name != "" && !d.is(":"):
		param.Pattern = &syntax.NamePattern{Ident: d.ident()}
	case d.head() == "":
		param.Pattern, param.Type = r.expected(d, usage), &syntax.Bad{Span: endOf(d.Span)}
	case len(d.items) == 3 && d.items[1].is(":"):
		param.Pattern, param.Type = &syntax.NamePattern{Ident: d.items[0].ident()}, r.typ(d.items[2])
	default:
		r.report(d.Span, usage)
		param.Pattern, param.Type = &syntax.NamePattern{Ident: d.items[0].ident()}, &syntax.Bad{Span: endOf(d.Span)}
	}
	return param
}

func (r *reader) lambda(d *datum) syntax.Expr {
	if len(d.items) < 2 || !d.items[1].isList {
		return nil
	}
	e := &syntax.Fun{Span: d.Span}
	e.Signature, e.Body = r.function(d, d.items[1].items, d.items[2:])
	e.ParamsEnd = d.items[1].End
	return e
}

const bindingUsage = "a binding is `[name value]` or `[name : Type value]`"

// let reads `let` and `letrec`.
func (r *reader) let(d *datum) syntax.Expr {
	if len(d.items) < 3 || !d.items[1].isList || len(d.items) < 5 && d.items[2].is(":") {
		return nil
	}
	var names []string
	for _, binding := range d.items[1].items {
		if binding.head() == "" {
			r.expected(binding, bindingUsage)
			return spoiled(d.Span, r.salvage(d.items[1:])...)
		}
		names = append(names, binding.head())
	}
	e := &syntax.Let{Span: d.Span, Rec: d.head() == "letrec"}
	if e.Rec {
		defer r.bind(names...)()
	}
	for _, binding := range d.items[1].items {
		e.Binds = append(e.Binds, r.binding(binding, binding.items, bindingUsage))
	}
	defer r.bind(names...)()
	result, rest := r.annotation(d.items[2:])
	if e.Body = r.body(rest); result != nil {
		e.Body = &syntax.Ascribe{Span: syntax.Between(d.items[2], e.Body), Expr: e.Body, Type: result}
	}
	if len(e.Binds) == 0 {
		return &syntax.Paren{Span: d.Span, Expr: e.Body}
	}
	return e
}

func (r *reader) repeat(d *datum) syntax.Expr {
	if len(d.items) < 3 || len(d.items) > 4 || len(d.items[1].items) != 3 || d.items[1].head() == "" ||
		len(d.items) == 4 && d.items[2].head() == "" {
		return nil
	}
	index := d.items[1].items
	e := &syntax.Repeat{Span: d.Span, Index: index[0].ident(), From: r.expr(index[1]), To: r.expr(index[2])}
	if acc := d.items[2]; len(d.items) == 4 {
		e.Acc = r.binding(acc, acc.items, "an accumulator is `(name initial)` or `(name : Type initial)`")
		defer r.bind(acc.head())()
	}
	defer r.bind(e.Index.Name)()
	e.Body = r.expr(d.items[len(d.items)-1])
	return e
}
