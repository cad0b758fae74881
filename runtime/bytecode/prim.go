package bytecode

import "seam/checker/core"

// plainOps has the primitives whose one or two arguments are the operands B and C.
var plainOps = map[core.Op]Op{
	core.IntAdd: IntAdd, core.IntSub: IntSub, core.IntMul: IntMul, core.IntDiv: IntDiv, core.IntMod: IntMod,
	core.IntAnd: IntAnd, core.IntOr: IntOr, core.IntXor: IntXor, core.IntShl: IntShl, core.IntShr: IntShr,
	core.IntToFloat: IntToFloat, core.FloatAdd: FloatAdd, core.FloatSub: FloatSub, core.FloatMul: FloatMul,
	core.FloatDiv: FloatDiv, core.FloatNeg: FloatNeg, core.FloatSqrt: FloatSqrt,
}

// The forms with a constant on the left and on the right.
var (
	leftConstantOps = map[core.Op]Op{
		core.FloatAdd: FloatAddK, core.FloatSub: FloatKSub, core.FloatMul: FloatMulK, core.FloatDiv: FloatKDiv,
	}
	rightConstantOps = map[core.Op]Op{
		core.IntAdd: IntAddK, core.IntSub: IntSubK, core.IntMul: IntMulK, core.IntDiv: IntDivK, core.IntMod: IntModK,
		core.FloatAdd: FloatAddK, core.FloatMul: FloatMulK, core.FloatDiv: FloatDivK,
	}
)

func (c *compiler) prim(e *core.Prim, dest int) {
	if c.accessCell(e, dest) {
		return
	}
	var in Instr
	switch e.Op {
	case core.RefNew:
		in = Instr{Op: RefNew, List: c.operands(e.Args)}
	case core.ArrayNew:
		in = Instr{Op: ArrayNew, List: c.operands(e.Args)}
	case core.RefGet, core.ArrayGet:
		in = c.read(e)
	case core.ArrayLength:
		in = Instr{Op: ArrayLength}
		in.B, _ = c.store(e.Args[0], true)
	case core.RefSet, core.ArraySet:
		c.write(e, dest)
		return
	case core.IntNeg:
		in = Instr{Op: IntMulK, B: c.operand(e.Args[0]), Data: int64(-1)}
	default:
		if _, ok := plainOps[e.Op]; !ok {
			c.boolean(e, dest)
			return
		}
		in = c.arithmetic(e)
	}
	c.at(e.Pos)
	c.produce(in, dest)
}

func (c *compiler) arithmetic(e *core.Prim) Instr {
	left := e.Args[0]
	if len(e.Args) == 1 {
		return Instr{Op: plainOps[e.Op], B: c.operand(left)}
	}
	right := e.Args[1]
	if (e.Op == core.IntAdd || e.Op == core.IntMul) && c.constantOf(left) != nil {
		left, right = right, left
	}
	if op, k, ok := withRightConstant(e.Op, c.constantOf(right)); ok {
		return Instr{Op: op, B: c.operand(left), Data: k}
	}
	if op, ok := leftConstantOps[e.Op]; ok && c.constantOf(left) != nil {
		return Instr{Op: op, B: c.operand(right), Data: c.constantOf(left)}
	}
	return Instr{Op: plainOps[e.Op], B: c.operand(left), C: c.operand(right)}
}

// constantOf returns the constant that e is, or nil.
func (c *compiler) constantOf(e core.Expr) any {
	if k, ok := c.bare(e).(*core.Const); ok {
		return k.Value
	}
	return nil
}

// withRightConstant returns the form of prim that takes the constant k, and what to give it.
func withRightConstant(prim core.Op, k any) (Op, any, bool) {
	switch k := k.(type) {
	case nil:
		return 0, nil, false
	case int64:
		if prim != core.IntMul && k <= 0 {
			return 0, nil, false
		}
	case float64:
		if prim == core.FloatSub {
			return FloatAddK, -k, true
		}
	}
	op, ok := rightConstantOps[prim]
	return op, k, ok
}
