package bytecode

import (
	"seam/checker/core"
)

// move copies one register to another.
type move struct{ to, from int }

// assign evaluates the arguments of a tail call for the registers from first on, which may hold
// variables that the arguments read. An argument goes straight to its register unless something later
// reads that. The instructions that remain, which also make the given moves, are returned.
func (c *compiler) assign(args []core.Expr, first int, moves []move) []Instr {
	lastRead := c.lastReads(args)
	for _, m := range moves {
		lastRead[m.from] = len(args)
	}
	var constants []Instr
	for i, arg := range args {
		to := first + i
		if from, ok := c.inRegister(arg); ok {
			moves = append(moves, move{to, from})
		} else if lastRead[to] <= i {
			c.expr(arg, to)
		} else if k := c.constantOf(arg); k != nil {
			constants = append(constants, Instr{Op: Const, A: to, Data: k})
		} else {
			moves = append(moves, move{to, c.push(arg)})
		}
	}
	return append(sequence(moves, c.top), constants...)
}

// lastReads gives, for each register, the index of the last argument that may read it. An argument that
// only names a register reads it after all the others.
func (c *compiler) lastReads(args []core.Expr) map[int]int {
	last := map[int]int{}
	for _, key := range c.typeVars() {
		if register, ok := c.registerOf(key); ok {
			last[register] = len(args)
		}
	}
	for i, arg := range args {
		if _, ok := c.inRegister(arg); ok {
			i = len(args)
		}
		c.variablesOf(arg, func(v any) {
			if register, ok := c.registerOf(v); ok {
				last[register] = max(last[register], i)
			}
		})
	}
	return last
}

// typeVars lists the type variables in scope.
func (c *compiler) typeVars() []string {
	names := append([]string(nil), c.code.CapturedTypes...)
	for _, p := range c.code.Params {
		if p.Var == nil {
			names = append(names, p.TypeVar)
		}
	}
	return names
}

// sequence orders moves that are meant to happen at once. It breaks each cycle through spare.
func sequence(moves []move, spare int) []Instr {
	source, readers := map[int]int{}, map[int]int{}
	for _, m := range moves {
		if m.to != m.from {
			source[m.to] = m.from
			readers[m.from]++
		}
	}
	var result []Instr
	// A register that nothing reads can be written, which may in turn release its source.
	settle := func(to int) {
		for from, open := source[to]; open && readers[to] == 0; from, open = source[to] {
			result = append(result, Instr{Op: Move, A: to, B: from})
			delete(source, to)
			readers[from]--
			to = from
		}
	}
	for _, m := range moves {
		settle(m.to)
	}
	for _, m := range moves {
		if from, open := source[m.to]; open {
			result = append(result, Instr{Op: Move, A: spare, B: from})
			source[m.to] = spare
			readers[from]--
			settle(from)
		}
	}
	return result
}
