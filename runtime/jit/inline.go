package jit

import (
	"slices"

	"seam/runtime/bytecode"
	"seam/runtime/value"
)

// The optimizer's inlining takes a call out of the stack that an error shows. The inlining here does not: a callee's
// registers stay where its frame would be, and whatever hands one of its instructions back first writes its link.

const (
	maxInlined = 64  // instructions of one callee
	maxGrowth  = 512 // of one caller
)

// Inlines reports whether a call of code is replaced by its instructions, for which the call's Hint needs theirs.
func Inlines(code *bytecode.Code) bool {
	if len(code.Instrs) > maxInlined {
		return false
	}
	for i, in := range code.Instrs {
		switch in.Op {
		case bytecode.Pend, bytecode.PendOpen, bytecode.TailCall, bytecode.TailLast, bytecode.Open:
			return false
		}
		if !effects[in.Op].known || in.Op.Calls() || in.Op.Jumps() && (in.Callee != nil || in.C <= i) {
			return false
		}
	}
	return true
}

// origin says which of the machine's instructions one that is compiled stands for.
type origin struct {
	function *Function
	index    int
	// call is the index of the call, in the function being compiled, if the instruction is part of what replaces it.
	call int
	base int // the register at which the instruction's frame starts
}

// expansion is a function with its small callees inside.
type expansion struct {
	instrs    []bytecode.Instr
	hints     []Hint
	origins   []origin
	places    []int // of each of the function's own instructions
	registers int
}

func (e *Engine) expand(f *Function, hints []Hint) *expansion {
	x := &expansion{registers: f.Registers}
	var own []int // the jumps whose targets are still the function's own indices
	for i, in := range f.Instrs {
		x.places = append(x.places, len(x.instrs))
		here, replaced := origin{function: f, index: i}, false
		if in.Op == bytecode.CallKnown && hints[i].Compiled && len(x.instrs)-i < maxGrowth {
			callee := origin{e.Function(in.Callee), 0, i, in.A}
			if replaced = hints[i].Callee != nil; replaced {
				x.inline(callee, hints[i].Callee)
			} else {
				replaced = x.inlineBaseCase(callee, here, hints[i])
			}
		}
		if !replaced {
			if in.JumpsWithin() {
				own = append(own, len(x.instrs))
			}
			x.add(in, hints[i], here)
		}
	}
	for _, i := range own {
		x.instrs[i].C = x.places[x.instrs[i].C]
	}
	return x
}

// add appends an instruction, with its registers moved to its frame. It gives the index.
func (x *expansion) add(in bytecode.Instr, hint Hint, from origin) int {
	for i, r := range [...]*int{&in.A, &in.B, &in.C} {
		if in.Op.IsRegister(i) {
			*r += from.base
		}
	}
	in.List = slices.Clone(in.List)
	for i := range in.List {
		in.List[i] += from.base
	}
	if in.Op == bytecode.Captured {
		in.C = from.base // where its closure is
	}
	x.instrs, x.hints, x.origins = append(x.instrs, in), append(x.hints, hint), append(x.origins, from)
	x.registers = max(x.registers, from.base+from.function.Registers)
	return len(x.instrs) - 1
}

// result moves what a callee returns to the start of its frame.
func (x *expansion) result(register int, from origin) {
	x.add(bytecode.Instr{Op: bytecode.Move, A: bytecode.Self, B: register}, Hint{}, from)
}

func (x *expansion) inline(from origin, hints []Hint) {
	var places, jumps, returns []int
	for i, in := range from.function.Instrs {
		from.index, places = i, append(places, len(x.instrs))
		if in.Op == bytecode.Return {
			x.result(in.A, from)
			returns = append(returns, x.add(bytecode.Instr{Op: bytecode.Jump}, Hint{}, from))
		} else if at := x.add(in, hints[i], from); in.Op.Jumps() {
			jumps = append(jumps, at)
		}
	}
	for _, i := range jumps {
		x.instrs[i].C = places[x.instrs[i].C]
	}
	for _, i := range returns {
		x.instrs[i].C = len(x.instrs)
	}
}

// inlineBaseCase spares a call, if it can, the case in which the callee compares integers and returns at once.
// In a recursion that branches, most calls are such.
func (x *expansion) inlineBaseCase(callee, call origin, hint Hint) bool {
	instrs := callee.function.Instrs
	test := instrs[0]
	if relation, ok := relations[test.Op]; !ok || relation >= floatEqual {
		return false
	}
	if instrs[test.C].Op != bytecode.Return {
		if test.C = 1; instrs[1].Op != bytecode.Return || !test.Negate() {
			return false
		}
	}
	jump := x.add(test, Hint{Constant: value.OfConstant(test.Data)}, callee)
	x.add(call.function.Instrs[call.index], hint, call)
	done := x.add(bytecode.Instr{Op: bytecode.Jump}, Hint{}, callee)
	x.result(instrs[test.C].A, callee)
	x.instrs[jump].C, x.instrs[done].C = done+1, done+2
	return true
}
