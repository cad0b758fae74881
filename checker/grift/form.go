package grift

import (
	"maps"
	"slices"
	"strings"

	"seam/checker/syntax"
)

// form is a kind of list that a keyword starts.
type form struct {
	// usage shows what follows the keyword.
	usage string
	// read gives nil if the list has not the form's shape.
	read func(r *reader, d *datum) syntax.Expr
	// unsupported is the message for a form of Grift that Seam lacks.
	unsupported string
}

const noModules = "modules are not supported: put the definitions at the top level of one file"

var forms map[string]form

// The table is filled here because the functions in it read it.
func init() {
	forms = map[string]form{
		"define":     {unsupported: "`define` can stand only at the top level: use `let` or `letrec` here"},
		"module":     {unsupported: noModules},
		"lambda":     {usage: "(parameter ...) [: Type] body ...", read: (*reader).lambda},
		"let":        {usage: "([name value] ...) body ...", read: (*reader).let},
		"letrec":     {usage: "([name value] ...) body ...", read: (*reader).let},
		"repeat":     {usage: "(index from to) [(name initial)] body", read: (*reader).repeat},
		"if":         {usage: "test then else", read: operands(3, conditional)},
		"cond":       {usage: "[test body ...] ... [else body ...]", read: (*reader).cond},
		"switch":     {usage: "value [(integer ...) body] ... [else body]", read: (*reader).switchOn},
		"and":        {read: logical("&&", true)},
		"or":         {read: logical("||", false)},
		"begin":      {usage: "expression ...", read: (*reader).begin},
		"time":       {usage: "expression", read: operands(1, builtin(syntax.Time))},
		":":          {usage: `expression Type ["label"]`, read: (*reader).ascribe},
		"ann":        {usage: `expression Type ["label"]`, read: (*reader).ascribe},
		"tuple":      {read: (*reader).tuple},
		"tuple-proj": {usage: "tuple index", read: (*reader).project},
	}
	for name, f := range storeForms {
		forms[name], forms["g"+name] = f, f
		forms["m"+name] = form{usage: f.usage, read: operands(len(strings.Fields(f.usage)), builtin("m"+name))}
	}
	forms["make-vector"] = forms["vector"]
}

// storeForms also go by names that start with g, for guarded. With an m they are the monotonic forms.
var storeForms = map[string]form{
	"box":           {usage: "value", read: operands(1, unary("ref"))},
	"unbox":         {usage: "box", read: operands(1, unary("!"))},
	"box-set!":      {usage: "box value", read: operands(2, assignment)},
	"vector":        {usage: "length value", read: operands(2, builtin(syntax.NewVector))},
	"vector-length": {usage: "vector", read: operands(1, builtin(syntax.VectorLength))},
	"vector-ref":    {usage: "vector index", read: operands(2, index)},
	"vector-set!":   {usage: "vector index value", read: operands(3, index)},
}

// Keywords are the words that start the forms which Seam supports, and `else`.
func Keywords() []string {
	words := slices.DeleteFunc(slices.Collect(maps.Keys(forms)), func(name string) bool { return forms[name].read == nil })
	return slices.Sorted(slices.Values(append(words, "define", "else")))
}

// keyword finds the form that a name starts, unless the name is shadowed.
func (r *reader) keyword(name string) (form, bool) {
	f, ok := forms[name]
	if !ok || r.bound[name] > 0 || r.defined(name) {
		return f, false
	}
	if !slices.Contains(r.keywords, name) {
		r.keywords = append(r.keywords, name)
	}
	return f, true
}

func (r *reader) form(f form, d *datum) syntax.Expr {
	keyword := d.items[0]
	if f.unsupported != "" {
		r.report(keyword.Span, f.unsupported)
	} else if e := f.read(r, d); e != nil {
		return e
	} else {
		r.report(d.Span, "this `"+keyword.name+"` is malformed: write `("+keyword.name+" "+f.usage+")`")
	}
	return spoiled(d.Span, r.salvage(d.items[1:])...)
}

// construct builds the tree of a form from its operands.
type construct func(span syntax.Span, keyword syntax.Ident, args []syntax.Expr) syntax.Expr

// operands reads a form that is followed by so many expressions.
func operands(count int, build construct) func(*reader, *datum) syntax.Expr {
	return func(r *reader, d *datum) syntax.Expr {
		if len(d.items) != 1+count {
			return nil
		}
		return build(d.Span, d.items[0].ident(), r.exprs(d.items[1:]))
	}
}

func conditional(span syntax.Span, _ syntax.Ident, args []syntax.Expr) syntax.Expr {
	return &syntax.If{Span: span, Cond: args[0], Then: args[1], Else: args[2]}
}

func builtin(op string) construct {
	return func(span syntax.Span, keyword syntax.Ident, args []syntax.Expr) syntax.Expr {
		return &syntax.Builtin{Span: span, Op: syntax.Ident{Span: keyword.Span, Name: op}, Args: args}
	}
}

func unary(op string) construct {
	return func(span syntax.Span, keyword syntax.Ident, args []syntax.Expr) syntax.Expr {
		return &syntax.Unary{Span: span, Op: syntax.Ident{Span: keyword.Span, Name: op}, Operand: args[0]}
	}
}

func assignment(span syntax.Span, keyword syntax.Ident, args []syntax.Expr) syntax.Expr {
	return &syntax.Binary{Span: span, Op: syntax.Ident{Span: keyword.Span, Name: ":="}, Left: args[0], Right: args[1]}
}

func index(span syntax.Span, _ syntax.Ident, args []syntax.Expr) syntax.Expr {
	e := &syntax.Index{Span: span, Array: args[0], Index: args[1]}
	if len(args) > 2 {
		e.Value = args[2]
	}
	return e
}
