package reference

import (
	"errors"
	"fmt"
	"math"

	"seam/checker/core"
	"seam/runtime/value"
)

// ErrWrongKind says that an operation was reached with a value that the checker and the casts should have kept
// from it. The machine does not look; this interpreter does, so that tests find such a fault.
var ErrWrongKind = errors.New("internal error: an operation got a value of the wrong kind")

func (in *Interpreter) expect(ok bool, v value.Value) bool {
	return ok || in.succeeds(fmt.Errorf("%w: %s", ErrWrongKind, v.Format(in.rt.Notation, value.Brief)))
}

func (in *Interpreter) expectKinds(args []value.Value, kinds ...value.Kind) bool {
	for i, kind := range kinds {
		if !in.expect(args[i].Kind() == kind, args[i]) {
			return false
		}
	}
	return true
}

func (in *Interpreter) primitive(op core.Op, args []value.Value) {
	first, last := args[0], args[len(args)-1]
	switch {
	case op <= core.IntToFloat:
		if in.expect(first.IsInt(), first) && in.expect(last.IsInt(), last) {
			in.giveOrFail(integer(op, first.Int(), last.Int()))
		}
	case op <= core.FloatGe:
		if in.expect(first.IsFloat(), first) && in.expect(last.IsFloat(), last) {
			in.give(float(op, first.Float(), last.Float()))
		}
	case op == core.Not:
		if in.expectKinds(args, value.KindBool) {
			in.give(value.Bool(!first.Bool()))
		}
	case op == core.Equal:
		equal, err := in.rt.Equal(first, last)
		in.giveOrFail(value.Bool(equal), err)
	default:
		in.onStore(op, args)
	}
}

func (in *Interpreter) onStore(op core.Op, args []value.Value) {
	switch {
	case op == core.RefNew:
		in.give(value.Ref(args[0].Type(), args[1]))
	case op == core.RefGet && in.expectKinds(args, value.KindRef):
		in.read(args[0], 0)
	case op == core.RefSet && in.expectKinds(args, value.KindRef):
		in.write(args[0], 0, args[1])
	case op == core.ArrayNew && in.expectKinds(args, value.KindType, value.KindInt):
		in.giveOrFail(in.rt.Array(args[0].Type(), args[1].Int(), args[2]))
	case op == core.ArrayLength && in.expectKinds(args, value.KindArray):
		in.give(value.Int(int64(len(args[0].Store().Items))))
	case op == core.ArrayGet && in.inRange(args):
		in.read(args[0], args[1].Int())
	case op == core.ArraySet && in.inRange(args):
		in.write(args[0], args[1].Int(), args[2])
	}
}

func (in *Interpreter) inRange(args []value.Value) bool {
	if !in.expectKinds(args, value.KindArray, value.KindInt) {
		return false
	}
	index, length := args[1].Int(), len(args[0].Store().Items)
	return 0 <= index && index < int64(length) || in.succeeds(value.OutOfRange(index, length))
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
