package bytecode

import "slices"

// opposites pairs the jumps that have no When. Those marked swapped also take their operands the other way.
var opposites = map[Op]jumpForm{
	IfLt: {IfLe, true}, IfLe: {IfLt, true}, IfEq: {op: IfNe}, IfNe: {op: IfEq},
	IfLtK: {op: IfGeK}, IfGeK: {op: IfLtK}, IfLeK: {op: IfGtK}, IfGtK: {op: IfLeK},
	IfEqK: {op: IfNeK}, IfNeK: {op: IfEqK},
}

// Negate makes a conditional jump take the other way. It reports whether in is one.
func (in *Instr) Negate() bool {
	if in.Op.hasSense() {
		in.When = !in.When
		return true
	}
	opposite, ok := opposites[in.Op]
	if !ok {
		return false
	}
	if in.Op = opposite.op; opposite.swapped {
		in.A, in.B = in.B, in.A
	}
	return true
}

// JumpsWithin reports whether operand C is the index of an instruction of the same code.
func (in *Instr) JumpsWithin() bool { return in.Op.Jumps() && in.Callee == nil }

// shortenJumps spares the machine the jumps that lead to, or over, another way out.
func (code *Code) shortenJumps() {
	instrs := code.Instrs
	targets := make([]bool, len(instrs))
	// Only a loop jumps backwards, so a jump's target is settled before it is.
	for i := range slices.Backward(instrs) {
		in := &instrs[i]
		if in.JumpsWithin() && instrs[in.C].Op == Jump {
			in.C = instrs[in.C].C
		}
		if in.Op == Jump && instrs[in.C].Op.Stops() {
			*in = instrs[in.C]
		}
		if in.JumpsWithin() {
			targets[in.C] = true
		}
	}
	kept, places := instrs[:0], make([]int, len(instrs))
	for i := 0; i < len(instrs); i++ {
		in := instrs[i]
		places[i] = len(kept)
		if in.JumpsWithin() && in.C == i+2 && instrs[i+1].Op == Jump && !targets[i+1] && in.Negate() {
			in.C, i = instrs[i+1].C, i+1
		}
		kept = append(kept, in)
	}
	for i := range kept {
		if in := &kept[i]; in.JumpsWithin() {
			in.C = places[in.C]
		}
	}
	code.Instrs = kept
}
