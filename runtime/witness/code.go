package witness

import (
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// coder turns an input into the code that its text would be checked to. The types fit, so there are no casts.
type coder struct {
	*lab
	at address
}

func (c coder) part(i int) coder { return coder{c.lab, append(c.at[:len(c.at):len(c.at)], i)} }

func (c coder) parts(in *input) []core.Expr {
	parts := make([]core.Expr, len(in.parts))
	for i, part := range in.parts {
		parts[i] = c.part(i).value(part)
	}
	return parts
}

func integer(n int) core.Expr { return &core.Const{Value: int64(n)} }

func (c coder) value(in *input) core.Expr {
	c.world.left--
	switch in.form {
	case tuple:
		return &core.Tuple{Items: c.parts(in)}
	case fields:
		e := &core.Record{Values: c.parts(in)}
		for _, field := range in.shape.Fields() {
			e.Names = append(e.Names, field.Name)
		}
		return e
	case store:
		return c.store(in)
	case generic:
		return &core.Generic{Var: in.shape.Name(), Type: in.shape, Body: c.part(0).value(in.parts[0])}
	case function:
		return c.function(in)
	default:
		return &core.Const{Value: in.value}
	}
}

func (c coder) store(in *input) core.Expr {
	element, items := &core.TypeArg{Type: in.shape.Parts()[0]}, c.parts(in)
	var made core.Expr
	switch {
	case !in.isArray():
		made = &core.Prim{Op: core.RefNew, Args: []core.Expr{element, items[0]}}
	case len(items) == 0:
		made = &core.Prim{Op: core.ArrayNew, Args: []core.Expr{element, integer(0), &core.Const{Value: syntax.Unit{}}}}
	default:
		array := &core.Local{}
		made = array
		for i := len(items) - 1; i > 0; i-- {
			made = &core.Let{Value: &core.Prim{Op: core.ArraySet, Args: []core.Expr{array, integer(i), items[i]}}, Body: made}
		}
		made = &core.Let{Var: array, Value: &core.Prim{Op: core.ArrayNew, Args: []core.Expr{element, integer(len(items)), items[0]}}, Body: made}
	}
	if in.shape.IsMonotonic() {
		return &core.Native{Name: "monotonic", Args: []core.Expr{made}, Result: in.shape}
	}
	return made
}

// function tells the lab of the first argument of each call, and looks that up in its cases.
func (c coder) function(in *input) core.Expr {
	first, body := &core.Local{}, c.part(resultPart).value(in.parts[resultPart])
	for i := len(in.parts) - 2; i >= firstCase; i -= 2 {
		same := &core.Prim{Op: core.Equal, Args: []core.Expr{first, c.part(i).value(in.parts[i])}}
		body = &core.If{Cond: same, Then: c.part(i + 1).value(in.parts[i+1]), Else: body}
	}
	body = &core.Let{Value: c.part(usePart).use(in.parts[usePart], first), Body: body}
	body = &core.Let{Value: c.calledAt(c.at, first), Body: body}
	var lambda func(t *types.Type, param *core.Local, left int) core.Expr
	lambda = func(t *types.Type, param *core.Local, left int) core.Expr {
		if left > 1 {
			return &core.Lambda{Param: param, Type: t, Body: lambda(t.Parts()[1], &core.Local{}, left-1)}
		}
		return &core.Lambda{Param: param, Type: t, Body: body}
	}
	return lambda(in.shape, first, in.shape.Arity())
}

func (c coder) use(in *input, e core.Expr) core.Expr {
	isArray := in.shape != nil && in.shape.Kind() == types.KindArray
	switch in.form {
	case call:
		e = &core.Call{Fn: e, Args: []core.Expr{c.part(0).value(in.parts[0])}}
	case instantiate:
		e = &core.Call{Fn: e, Args: []core.Expr{&core.TypeArg{Type: in.shape}}}
	case choose:
		if in.shape.Kind() == types.KindRecord {
			e = &core.Field{Record: e, Name: in.shape.Fields()[in.index].Name}
		} else {
			e = &core.Project{Tuple: e, Index: in.index, Size: len(in.shape.Parts())}
		}
	case read:
		if isArray {
			e = &core.Prim{Op: core.ArrayGet, Args: []core.Expr{e, integer(0)}}
		} else {
			e = &core.Prim{Op: core.RefGet, Args: []core.Expr{e}}
		}
	case write:
		if item := c.part(0).value(in.parts[0]); isArray {
			e = &core.Prim{Op: core.ArraySet, Args: []core.Expr{e, integer(0), item}}
		} else {
			e = &core.Prim{Op: core.RefSet, Args: []core.Expr{e, item}}
		}
	default:
		return e
	}
	last := len(in.parts) - 1
	return c.part(last).use(in.parts[last], e)
}
