package typing

import (
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// store is a checked reference or array.
type store struct {
	typed
	span        syntax.Span
	ground      *types.Type // the least precise type of its kind
	read, write *types.Type
	looseRead   *types.Type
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
	s := store{v, spanOf(e), ground, types.Invalid, types.Invalid, nil}
	if v.typ != types.Invalid {
		s.read, s.write = types.Element(v.typ, kind)
		s.looseRead = views{loose: v.loose}.through(s.read, func(t *types.Type) *types.Type {
			read, _ := types.Element(t, kind)
			return read
		}).loose
	}
	return s
}

// writable casts a union of stores that no annotation wrote, if no value suits all of them.
func (c *checker) writable(s store) store {
	if s.write == types.Never && s.loose != nil && len(types.Outline(s.typ)) > 1 {
		s.typed = c.coerce(s.typed, s.span, &expectation{typ: s.ground, because: "it is written to, which needs %[2]s"})
		s.write = types.Dyn
	}
	return s
}

func (c *checker) written(e syntax.Expr, to store) core.Expr {
	return c.check(e, &expectation{typ: to.write, because: "%s holds %s", subject: to.span}).code
}

func (c *checker) prim(op core.Op, at syntax.Span, result *types.Type, args ...core.Expr) typed {
	return typed{code: &core.Prim{Op: op, Args: args, Pos: c.pos(at)}, typ: result}
}

// readFrom gives the value no path, since a store may change between a test and a use.
func (c *checker) readFrom(s store, op core.Op, at syntax.Span, args ...core.Expr) typed {
	v := c.prim(op, at, s.read, args...)
	v.code, v.loose = c.probeAccess(v.code.(*core.Prim), s.read, s.ground.IsMonotonic()), s.looseRead
	return v
}

func (c *checker) writeTo(s store, op core.Op, at syntax.Span, args ...core.Expr) typed {
	v := c.prim(op, at, types.Unit, args...)
	v.code = c.probeAccess(v.code.(*core.Prim), s.write, s.ground.IsMonotonic())
	return v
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
		return c.readFrom(ref, core.RefGet, at, ref.code)
	}
	ref = c.writable(ref)
	return c.writeTo(ref, core.RefSet, at, ref.code, c.written(value, ref))
}

// useArray reads, or writes the value if there is one.
func (c *checker) useArray(array store, position, value syntax.Expr, at syntax.Span) typed {
	index := c.check(position, &expectation{typ: types.Int, because: "an index must be %[2]s"}).code
	if value == nil {
		return c.readFrom(array, core.ArrayGet, at, array.code, index)
	}
	array = c.writable(array)
	return c.writeTo(array, core.ArraySet, at, array.code, index, c.written(value, array))
}
