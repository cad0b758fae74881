package jit

import (
	"slices"

	"seam/checker/core"
	"seam/runtime/bytecode"
	"seam/runtime/value"
)

// demand is what the code that follows asks of a register. Bytecode has no types, but the machine trusts the
// checker: if a value is next used as an integer, or not at all, then it may be taken for one already. That fixes one
// of its two words, which so needs neither a load nor a processor register.
type demand uint8

const (
	dead demand = iota
	anything
	onlyParts // a tuple that is only taken apart, whose bits nothing reads
	asKind    // the first of one for each value.Kind

	asInt      = asKind + demand(value.KindInt)
	asFloat    = asKind + demand(value.KindFloat)
	asBool     = asKind + demand(value.KindBool)
	asFunction = asKind + demand(value.KindFunction)
	asRef      = asKind + demand(value.KindRef)
	asArray    = asKind + demand(value.KindArray)
)

func (d demand) or(other demand) demand {
	switch {
	case d == dead:
		return other
	case other == dead || other == d:
		return d
	}
	return anything
}

// needs reports whether a word of the register has to be kept.
func (d demand) needs(half int) bool { return d != dead && (d != onlyParts || half == pointer) }

// effect is what an operation asks of the registers A, B and C, and whether it writes A.
type effect struct {
	known, writes bool
	asks          [3]demand
}

// effects has every operation that native code knows.
var effects = func() (all [256]effect) {
	set := func(writes bool, a, b, c demand, ops ...bytecode.Op) {
		for _, op := range ops {
			all[op] = effect{true, writes, [3]demand{a, b, c}}
		}
	}
	set(true, dead, dead, dead, bytecode.Move, bytecode.Const, bytecode.Global, bytecode.Captured, bytecode.Close,
		bytecode.Tuple, bytecode.List, bytecode.Record, bytecode.RefNew, bytecode.ArrayNew, bytecode.Native,
		bytecode.Closure, bytecode.MoveGoto, bytecode.CallKnown, bytecode.Feed, bytecode.Last)
	set(true, dead, asInt, asInt, bytecode.IntAdd, bytecode.IntSub, bytecode.IntMul, bytecode.IntDiv, bytecode.IntMod,
		bytecode.IntAnd, bytecode.IntOr, bytecode.IntXor, bytecode.IntShl, bytecode.IntShr)
	set(true, dead, asInt, dead, bytecode.IntAddK, bytecode.IntSubK, bytecode.IntMulK, bytecode.IntDivK, bytecode.IntModK,
		bytecode.IntToFloat)
	set(true, dead, asFloat, asFloat, bytecode.FloatAdd, bytecode.FloatSub, bytecode.FloatMul, bytecode.FloatDiv)
	set(true, dead, asFloat, dead, bytecode.FloatAddK, bytecode.FloatKSub, bytecode.FloatMulK, bytecode.FloatDivK,
		bytecode.FloatKDiv, bytecode.FloatNeg, bytecode.FloatSqrt)
	set(true, dead, anything, anything, bytecode.Pair, bytecode.CastOpen, bytecode.Conform)
	set(true, dead, onlyParts, dead, bytecode.Part)
	set(true, dead, anything, dead, bytecode.Field, bytecode.Cast, bytecode.CastInt, bytecode.CastFloat, bytecode.Open)
	set(true, dead, asRef, dead, bytecode.RefGet)
	set(true, dead, asArray, asInt, bytecode.ArrayGet)
	set(true, dead, asArray, dead, bytecode.ArrayGetK, bytecode.ArrayLength)
	set(true, asInt, asInt, dead, bytecode.Next)
	set(true, dead, asFunction, dead, bytecode.Call)
	set(false, asRef, dead, anything, bytecode.RefSet)
	set(false, asArray, asInt, anything, bytecode.ArraySet)
	set(false, asArray, dead, anything, bytecode.ArraySetK)
	set(false, dead, dead, dead, bytecode.Jump, bytecode.Goto, bytecode.Pend, bytecode.PendGoto, bytecode.TailLast, bytecode.Fail)
	set(false, asInt, asInt, dead, bytecode.IfLt, bytecode.IfLe, bytecode.IfEq, bytecode.IfNe)
	set(false, asInt, dead, dead, bytecode.IfLtK, bytecode.IfLeK, bytecode.IfGtK, bytecode.IfGeK, bytecode.IfEqK, bytecode.IfNeK)
	set(false, asBool, dead, dead, bytecode.IfTrue)
	set(false, asFloat, asFloat, dead, bytecode.IfFloatLt, bytecode.IfFloatLe, bytecode.IfFloatEq)
	set(false, asFloat, dead, dead, bytecode.IfFloatLtK, bytecode.IfFloatGtK)
	set(false, anything, anything, dead, bytecode.IfEqual, bytecode.IfIsOpen, bytecode.Capture)
	set(false, anything, dead, dead, bytecode.IfEqualK, bytecode.IfIs, bytecode.IfSame, bytecode.IfTagged, bytecode.IfTuple,
		bytecode.CastKind, bytecode.PendOpen, bytecode.Return)
	set(false, dead, asFunction, dead, bytecode.TailCall)
	return all
}()

// successors visits the instructions of the same function that may run after the one at index.
func (f *Function) successors(index int, visit func(int)) {
	in := &f.Instrs[index]
	if !in.Op.Stops() && index+1 < len(f.Instrs) {
		visit(index + 1)
	}
	if in.JumpsWithin() {
		visit(in.C)
	} else if in.Op == bytecode.Feed {
		visit(index + 2)
	}
}

// analyze works out the demands of f, from its last instruction back.
func (e *Engine) analyze(f *Function) {
	n := f.Registers
	all, demands := make([]demand, n*len(f.Instrs)), make([][]demand, len(f.Instrs))
	for i := range demands {
		demands[i] = all[i*n : (i+1)*n]
	}
	now := make([]demand, n)
	for changed := true; changed; {
		changed = false
		for i := range slices.Backward(f.Instrs) {
			f.after(demands, i, now)
			in := &f.Instrs[i]
			callee := demands[0]
			if in.Callee != nil && in.Callee != f.Code {
				callee = e.Function(in.Callee).parameters()
			}
			e.before(in, now, callee)
			for r, d := range now {
				if d = d.or(demands[i][r]); d != demands[i][r] {
					demands[i][r], changed = d, true
				}
			}
		}
	}
	f.demands = demands
}

// parameters is what f asks of its frame when it starts. It is nil if that is not known yet.
func (f *Function) parameters() []demand {
	if f.demands == nil {
		return nil
	}
	return f.demands[0]
}

// after sets now to what all the successors of an instruction demand.
func (f *Function) after(demands [][]demand, index int, now []demand) {
	clear(now)
	f.successors(index, func(next int) {
		for r, d := range demands[next] {
			now[r] = now[r].or(d)
		}
	})
}

// before turns the demands after an instruction into those before it.
func (e *Engine) before(in *bytecode.Instr, now, callee []demand) {
	effect := effects[in.Op]
	if !effect.known {
		for r := range now {
			now[r] = anything
		}
		now[bytecode.Link] = dead
		return
	}
	if in.Op == bytecode.Goto || in.Op == bytecode.MoveGoto || in.Op == bytecode.PendGoto {
		passes(now, in.Callee, callee)
	}
	var result demand
	if effect.writes {
		result, now[in.A] = now[in.A], dead
	}
	read := func(from, count int, d demand) {
		for r := from; r < from+count; r++ {
			now[r] = d
		}
	}
	switch in.Op {
	case bytecode.Move, bytecode.MoveGoto:
		now[in.B] = now[in.B].or(result)
	case bytecode.Captured:
		now[in.C] = asFunction // bytecode.Self, unless the instruction was inlined
	case bytecode.Native:
		read(in.B, in.C, nativeDemand(in.Data.(*core.Native).Name))
	case bytecode.CallKnown:
		clear(now[in.A:])
		passes(now[in.A:], in.Callee, callee)
	case bytecode.Call:
		clear(now[in.A:])
		read(in.A+bytecode.FirstArg, in.C, anything)
	case bytecode.TailCall:
		read(bytecode.FirstArg, in.C, anything)
	case bytecode.Open:
		now[in.A+bytecode.Link] = dead
	case bytecode.Feed, bytecode.Last, bytecode.TailLast:
		clear(now[in.A:])
		read(in.A, bytecode.FirstArg+in.B+in.C, anything)
	}
	for _, r := range in.List {
		now[r] = anything
	}
	for i, r := range [...]int{in.A, in.B, in.C} {
		switch d := effect.asks[i]; {
		case d == dead:
		case d == onlyParts:
			now[r] = now[r].or(d)
		case (d == asRef || d == asArray) && (in.Site != nil || e.MarksStores):
			now[r] = anything // the store has yet to be cast, or has more in its bits than its kind
		default:
			now[r] = d
		}
	}
	// A cast of the store comes before anything looks at the index, and they may be one register.
	if in.Site != nil && (in.Op == bytecode.ArrayGet && in.B == in.C || in.Op == bytecode.ArraySet && in.A == in.B) {
		now[in.B] = anything
	}
}

// passes sets what a known function, unless that is nil, demands of the frame that it is given.
func passes(frame []demand, code *bytecode.Code, parameters []demand) {
	if code == nil {
		return
	}
	for r := range bytecode.FirstArg + len(code.Params) {
		switch {
		case r == bytecode.Link:
		case parameters != nil:
			frame[r] = parameters[r]
		default:
			frame[r] = anything
		}
	}
}
