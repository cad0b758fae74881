package grift

import (
	"slices"

	"seam/checker/syntax"
)

func (r *reader) typ(d *datum) syntax.Type {
	switch {
	case d.is("Dyn"):
		return &syntax.DynType{Span: d.Span}
	case d.is("Tuple") || d.is("Rec") || d.is("->"):
		return r.report(d.Span, quote(d.name)+" is not a type by itself: it stands inside brackets, with other types")
	case d.name != "":
		return r.namedType(d, d, nil)
	case !d.isList:
		return r.expected(d, "a type is needed here, such as `Int`, `Dyn` or `(Int -> Bool)`")
	case len(d.items) == 0, len(d.items) == 1 && d.head() == "Tuple":
		return &syntax.Literal{Span: d.Span, Value: syntax.Unit{}}
	case slices.ContainsFunc(d.items, isArrow):
		return r.arrowType(d)
	case d.head() == "Tuple":
		return &syntax.TupleType{Span: d.Span, Items: r.types(d.items[1:])}
	case d.head() == "Rec" || d.head() == "μ":
		return r.recursiveType(d)
	case d.head() != "" && len(d.items) > 1:
		return r.namedType(d, d.items[0], d.items[1:])
	}
	return r.report(d.Span, "this is not a type: the type of a function has an arrow, as in `(Int -> Bool)` or `(-> Int)`")
}

func (r *reader) types(data []*datum) []syntax.Type {
	all := make([]syntax.Type, len(data))
	for i, d := range data {
		all[i] = r.typ(d)
	}
	return all
}

func (r *reader) namedType(d, name *datum, args []*datum) syntax.Type {
	return &syntax.NamedType{Span: d.Span, Name: name.ident(), Args: r.types(args)}
}

func isArrow(d *datum) bool { return d.is("->") }

func (r *reader) arrowType(d *datum) syntax.Type {
	arrow := slices.IndexFunc(d.items, isArrow)
	if arrow != len(d.items)-2 {
		return r.report(d.Span, "the type of a function is `(Parameter ... -> Result)`, with one type after the arrow")
	}
	return &syntax.ArrowType{Span: d.Span, Params: r.types(d.items[:arrow]), Result: r.typ(d.items[arrow+1]), Fixed: true}
}

func (r *reader) recursiveType(d *datum) syntax.Type {
	if len(d.items) != 3 || d.items[1].name == "" {
		return r.report(d.Span, "a recursive type is `("+d.head()+" Name Type)`")
	}
	return &syntax.RecType{Span: d.Span, Var: d.items[1].ident(), Body: r.typ(d.items[2])}
}
