package typing

import (
	"math"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// store is a checked reference or array.
type store struct {
	code        core.Expr
	span        syntax.Span
	read, write *types.Type
}

// store checks an expression that the operation at user needs to be a store of the kind.
func (c *checker) store(e syntax.Expr, kind types.Kind, user syntax.Span) store {
	return c.storeLike(e, types.Store(kind, types.Dyn), user)
}

// storeLike takes the least precise type of the stores that are needed.
func (c *checker) storeLike(e syntax.Expr, ground *types.Type, user syntax.Span) store {
	kind := ground.Kind()
	v := c.open(c.infer(e), spanOf(e), shape{
		holds: func(t *types.Type) bool {
			return allCases(t, kind) && !isUndecided(t) && t.Unfold().IsMonotonic() == ground.IsMonotonic()
		},
		of:      func(*types.Type) *types.Type { return ground },
		because: needs, subject: user,
	})
	s := store{v.code, spanOf(e), types.Invalid, types.Invalid}
	if v.typ != types.Invalid {
		s.read, s.write = types.Element(v.typ, kind)
	}
	return s
}

func (c *checker) written(e syntax.Expr, to store) core.Expr {
	return c.check(e, &expectation{typ: to.write, because: "%s holds %s", subject: to.span, advice: adviceOnStore(to.write)}).code
}

func (c *checker) prim(op core.Op, at syntax.Span, result *types.Type, args ...core.Expr) typed {
	return typed{code: &core.Prim{Op: op, Args: args, Pos: c.pos(at)}, typ: result}
}

func (c *checker) newRef(e *syntax.Unary) typed {
	v := c.infer(e.Operand)
	element := roomFor(v.unnarrowed())
	return c.prim(core.RefNew, e.Span, types.Ref(element), &core.TypeArg{Type: element}, v.code)
}

// unnarrowed is v's type without the exceptions that tests have taken out of it. That n is not 0 now is no
// reason to keep 0 out of `ref n`.
func (v typed) unnarrowed() *types.Type {
	if v.variable == nil || v.variable.wide == v.typ {
		return v.typ
	}
	switch wide := v.variable.wide; {
	case wide == types.Dyn || wide.Alias() == types.ListAlias:
		return wide
	case types.Subtype(types.Int, wide) && types.Subtype(types.Singleton(int64(math.MaxInt64)), v.typ):
		return types.Union(v.typ, types.Int)
	}
	return v.typ
}

// roomFor is the element type of a store that starts with a value of type t. A store of only [] could never
// change, so it is taken for a list of something that nothing determines.
func roomFor(t *types.Type) *types.Type {
	if t == types.Nil {
		return types.List(types.Dyn)
	}
	return t
}

func (c *checker) readRef(e *syntax.Unary) typed {
	return c.useRef(c.store(e.Operand, types.KindRef, e.Op.Span), nil, e.Span)
}

func (c *checker) writeRef(e *syntax.Binary) typed {
	return c.useRef(c.store(e.Left, types.KindRef, e.Op.Span), e.Right, e.Span)
}

func (c *checker) index(e *syntax.Index) typed {
	return c.useArray(c.store(e.Array, types.KindArray, e.Span), e.Index, e.Value, e.Span)
}

// useRef reads, or writes the value if there is one.
func (c *checker) useRef(ref store, value syntax.Expr, at syntax.Span) typed {
	if value == nil {
		return c.prim(core.RefGet, at, ref.read, ref.code)
	}
	return c.prim(core.RefSet, at, types.Unit, ref.code, c.written(value, ref))
}

// useArray reads, or writes the value if there is one.
func (c *checker) useArray(array store, position, value syntax.Expr, at syntax.Span) typed {
	index := c.check(position, &expectation{typ: types.Int, because: "an index must be %[2]s"}).code
	if value == nil {
		return c.prim(core.ArrayGet, at, array.read, array.code, index)
	}
	return c.prim(core.ArraySet, at, types.Unit, array.code, index, c.written(value, array))
}
