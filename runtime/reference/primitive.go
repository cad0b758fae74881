package reference

import (
	"math"

	"seam/checker/core"
	"seam/runtime/value"
)

// primitive takes operands of the kinds that it needs.
func (in *Interpreter) primitive(e *core.Prim, args []value.Value) {
	switch op, first, last := e.Op, args[0], args[len(args)-1]; {
	case op <= core.IntToFloat:
		in.giveOrFail(integer(op, first.Int(), last.Int()))
	case op <= core.FloatGe:
		in.give(float(op, first.Float(), last.Float()))
	case op == core.Not:
		in.give(value.Bool(!first.Bool()))
	case op == core.Equal:
		equal, err := in.rt.Equal(first, last)
		in.giveOrFail(value.Bool(equal), err)
	case op == core.RefNew:
		in.give(value.Ref(first.Type(), last))
	case op == core.ArrayNew:
		in.giveOrFail(in.rt.Array(first.Type(), args[1].Int(), last))
	case op == core.ArrayLength:
		in.give(value.Int(int64(len(first.Store().Items))))
	case e.Probe != nil:
		in.thenHere(func(item value.Value) { in.access(op, append(args[:len(args)-1], item)) })
		in.conform(last, first.Store(), value.Label{Site: e.Probe})
	default:
		in.access(op, args)
	}
}

// access reads or writes a store.
func (in *Interpreter) access(op core.Op, args []value.Value) {
	store, item := args[0], args[len(args)-1]
	var index int64
	if store.Is(value.KindArray) {
		index = args[1].Int()
	}
	switch length := len(store.Store().Items); {
	case index < 0 || index >= int64(length):
		in.succeeds(value.OutOfRange(index, length))
	case op == core.RefGet || op == core.ArrayGet:
		in.read(store, index)
	default:
		in.write(store, index, item)
	}
}

// integer takes the operand of a unary operation twice, as float does.
func integer(op core.Op, a, b int64) (value.Value, error) {
	switch op {
	case core.IntAdd:
		return exact(a+b, (a+b > a) == (b > 0))
	case core.IntSub:
		return exact(a-b, (a-b < a) == (b > 0))
	case core.IntMul:
		return exact(a*b, a == 0 || a*b/a == b && (a != -1 || b != math.MinInt64))
	case core.IntNeg:
		return exact(-a, a != math.MinInt64)
	case core.IntDiv, core.IntMod:
		return divide(op, a, b)
	case core.IntShl, core.IntShr:
		return shift(op, a, b)
	case core.IntAnd:
		return value.Int(a & b), nil
	case core.IntOr:
		return value.Int(a | b), nil
	case core.IntXor:
		return value.Int(a ^ b), nil
	case core.IntToFloat:
		return value.Float(float64(a)), nil
	}
	return compare(op-core.IntEq, a, b), nil
}

func exact(n int64, fits bool) (value.Value, error) {
	if !fits {
		return value.Unit, value.Overflow()
	}
	return value.Int(n), nil
}

func divide(op core.Op, a, b int64) (value.Value, error) {
	switch {
	case b == 0:
		return value.Unit, value.DivisionByZero()
	case op == core.IntMod:
		return value.Int(a % b), nil
	}
	return exact(a/b, a != math.MinInt64 || b != -1)
}

func shift(op core.Op, a, count int64) (value.Value, error) {
	switch {
	case count < 0:
		return value.Unit, value.NegativeShift(count)
	case op == core.IntShl:
		return value.Int(a << count), nil
	}
	return value.Int(a >> count), nil
}

func float(op core.Op, a, b float64) value.Value {
	switch op {
	case core.FloatAdd:
		return value.Float(a + b)
	case core.FloatSub:
		return value.Float(a - b)
	case core.FloatMul:
		return value.Float(a * b)
	case core.FloatDiv:
		return value.Float(a / b)
	case core.FloatNeg:
		return value.Float(-a)
	case core.FloatSqrt:
		return value.Float(math.Sqrt(a))
	}
	return compare(op-core.FloatEq, a, b)
}

// compare takes a comparison by its place after equality, which is the same for integers and floats.
func compare[N int64 | float64](place core.Op, a, b N) value.Value {
	return value.Bool([]bool{a == b, a < b, a <= b, a > b, a >= b}[place])
}
