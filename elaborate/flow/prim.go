package flow

import (
	"math"

	"seam/checker/core"
	"seam/checker/types"
)

func (w *walker) prim(e *core.Prim) outcome {
	var args [3]outcome
	for i, arg := range e.Args {
		args[i] = w.walk(arg)
	}
	first, last := args[0].value, args[len(e.Args)-1].value
	if w.dead {
		return outcome{}
	}
	var out outcome
	switch e.Op {
	case core.RefNew:
		out.value = w.newStore(e, types.KindRef, last)
	case core.ArrayNew:
		if args[1].value.Constant() == int64(0) {
			last = Value{} // an empty array does not keep what it is filled with
		}
		out.value = w.newStore(e, types.KindArray, last)
	case core.RefGet:
		out.value = w.load(first.ofKinds(kindRef))
	case core.ArrayGet:
		out.value = w.load(first.ofKinds(kindArray))
	case core.RefSet:
		w.write(e, first.ofKinds(kindRef), last)
		out.value.kinds = kindUnit
	case core.ArraySet:
		w.write(e, first.ofKinds(kindArray), last)
		out.value.kinds = kindUnit
	case core.Not:
		out.value, out.tells = Value{kinds: kindBool}, &tells{args[0].tells.side(no), args[0].tells.side(yes)}
		if truth, known := first.Constant().(bool); known {
			out.value = ofBool(!truth)
		}
	case core.Equal, core.IntEq:
		return w.equality(args[0], args[1])
	case core.IntToFloat, core.FloatAdd, core.FloatSub, core.FloatMul, core.FloatDiv, core.FloatNeg, core.FloatSqrt:
		out.value.kinds = kindFloat
	default:
		if out.value = fold(e.Op, first, last); e.Op.IsTest() {
			out.value = Value{kinds: kindBool}
		}
	}
	return out
}

func (w *walker) write(e *core.Prim, stores, written Value) {
	if e.Probe != nil {
		w.probeWrite(stores, written, w.castFor(e, e.Probe, w.note))
	} else {
		w.store(stores, written)
	}
}

func (w *walker) newStore(e *core.Prim, kind types.Kind, contents Value) Value {
	n := w.nodesAt(e, 1, func() node {
		own := types.Store(kind, w.instance(e.Args[0].(*core.TypeArg).Type))
		return node{kind: constructorKinds[kind], current: own, parts: newCells(1)}
	})[0]
	return w.fill(n, contents)
}

// fold does integer arithmetic on constants that are too small to overflow.
func fold(op core.Op, left, right Value) Value {
	result := Value{kinds: kindInt}
	a, first := smallInt(left)
	b, second := smallInt(right)
	switch {
	case !first || !second:
	case op == core.IntAdd:
		result.constant = a + b
	case op == core.IntSub:
		result.constant = a - b
	case op == core.IntMul:
		result.constant = a * b
	}
	return result
}

func smallInt(v Value) (int64, bool) {
	n, ok := v.Constant().(int64)
	return n, ok && math.MinInt32 <= n && n <= math.MaxInt32
}
