package typing

import (
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

func monotonic(kind types.Kind) constructor {
	return unary(func(element *types.Type) *types.Type { return types.Monotonic(kind, element) })
}

// onMonotonic checks a form whose keyword starts with m. Only making such a store differs in the core.
func (c *checker) onMonotonic(e *syntax.Builtin) typed {
	store := func(kind types.Kind) store {
		return c.storeLike(e.Args[0], types.Monotonic(kind, types.Dyn), e.Op.Span)
	}
	switch e.Op.Name {
	case "mbox":
		return c.madeMonotonic(c.newRef(&syntax.Unary{Span: e.Span, Op: e.Op, Operand: e.Args[0]}), e.Span)
	case "munbox":
		return c.useRef(store(types.KindRef), nil, e.Span)
	case "mbox-set!":
		return c.useRef(store(types.KindRef), e.Args[1], e.Span)
	case "mvector":
		return c.madeMonotonic(c.newVector(e), e.Span)
	case "mvector-ref":
		return c.useArray(store(types.KindArray), e.Args[1], nil, e.Span)
	case "mvector-set!":
		return c.useArray(store(types.KindArray), e.Args[1], e.Args[2], e.Span)
	}
	return c.prim(core.ArrayLength, e.Span, types.Int, store(types.KindArray).code)
}

func (c *checker) madeMonotonic(fresh typed, at syntax.Span) typed {
	t := types.Monotonic(fresh.typ.Kind(), fresh.typ.Parts()[0])
	return typed{code: &core.Native{Name: "monotonic", Args: []core.Expr{fresh.code}, Result: t, Pos: c.pos(at)}, typ: t}
}
