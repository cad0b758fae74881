package jit

import (
	"seam/runtime/value"
)

// home is a word's place in the frame.
func (c *compiler) home(r, half int) operand {
	return memory(c.frame, int64(r)*value.Size+int64(half)*wordSize)
}

// placeIn is the best place to read a word from.
func (c *compiler) placeIn(s state, r, half int) operand {
	if at := s[r].words[half].at; at.form != 0 {
		return at
	}
	return c.home(r, half)
}

// peek gives a word where it is. A processor register stays as it is until the instruction ends or unlocks it.
func (c *compiler) peek(r, half int) operand {
	at := c.placeIn(c.state, r, half)
	if at.form == inRegister {
		c.locked |= 1 << at.reg
	}
	return at
}

func (c *compiler) class(float bool) []reg {
	if float {
		return c.floats
	}
	return c.general
}

// firstFree is the first register of a class that is not taken.
func firstFree(class []reg, taken uint64) (reg, bool) {
	for _, r := range class {
		if taken&(1<<r) == 0 {
			return r, true
		}
	}
	return 0, false
}

// allocate gives a free register, one of those preferred if it can, and locks it.
func (c *compiler) allocate(float bool, preferred ...operand) reg {
	taken := c.state.used() | c.locked
	r, found := firstFree(c.class(float), taken|c.stretch.held())
	if !found {
		r, found = firstFree(c.class(float), taken)
	}
	for _, p := range preferred {
		if p.form == inRegister && p.reg.isFloat() == float && taken&(1<<p.reg) == 0 && p.reg != c.temp {
			r, found = p.reg, true
			break
		}
	}
	if !found {
		r = c.leastNeeded(float)
		c.evict(r)
	}
	c.stretch.release(r)
	c.locked |= 1 << r
	return r
}

// lookAhead bounds the search for the next use of a register.
const lookAhead = 64

// leastNeeded is the unlocked register whose words are read last, going round the loop if there is one.
func (c *compiler) leastNeeded(float bool) reg {
	needed := c.locked
	choice, _ := firstFree(c.class(float), needed)
	for i, n := c.index, 0; n < lookAhead && i < len(c.Instrs); i, n = i+1, n+1 {
		for _, r := range mentions(&c.Instrs[i]) {
			needed |= c.state[r : r+1].used()
			next, found := firstFree(c.class(float), needed)
			if !found {
				return choice
			}
			choice = next
		}
		if loop := c.loopAround[i]; loop != nil && loop.last == i {
			i = loop.head - 1
		}
	}
	return choice
}

// evict moves the words in a register to the frame.
func (c *compiler) evict(from reg) {
	for r := range c.state {
		for half, w := range &c.state[r].words {
			if w.at == in(from) {
				if w.unsaved {
					c.move(c.home(r, half), w.at)
				}
				c.state[r].words[half] = word{}
			}
		}
	}
}

// load gives a word in a register of a class, and keeps it there unless it is constant.
func (c *compiler) load(r, half int, float bool) reg {
	at := c.peek(r, half)
	if at.form == inRegister && at.reg.isFloat() == float {
		return at.reg
	}
	to := c.allocate(float, c.atLoopHead(r, half))
	if c.move(in(to), at); at.form != immediate {
		c.state[r].words[half].at = in(to)
	}
	return to
}

// operand gives a word. It loads one that is wanted again, if a register is free.
func (c *compiler) operand(r, half int, float bool) operand {
	at := c.peek(r, half)
	_, room := firstFree(c.class(float), c.state.used()|c.locked)
	if at.form == inRegister || at == c.home(r, half) && room && c.later[r] != dead {
		return in(c.load(r, half, float))
	}
	return at
}

func (c *compiler) intAt(r int) operand   { return c.operand(r, bits, false) }
func (c *compiler) floatAt(r int) operand { return c.operand(r, bits, true) }
func (c *compiler) object(r int) reg      { return c.load(r, pointer, false) }

// atLoopHead is where the loop around this instruction wants a word when it goes round.
func (c *compiler) atLoopHead(r, half int) operand {
	if loop := c.loopAround[c.index]; loop != nil {
		if head := c.nodeAt(loop.head, c.steady).state; r < len(head) {
			return head[r].words[half].at
		}
	}
	return operand{}
}

// commit frees what the instruction has read for the last time, and its register A. From here on it cannot be
// handed back.
func (c *compiler) commit() {
	c.state.meet(c.later)
	c.state[c.instr.A] = slot{}
}

// result commits, and gives a register for the bits of A. It may be that of an operand.
func (c *compiler) result(float bool, operands ...operand) reg {
	c.commit()
	c.locked = 0
	return c.allocate(float, append([]operand{c.atLoopHead(c.instr.A, bits)}, operands...)...)
}

func (c *compiler) defineInt(r reg) { c.state[c.instr.A] = madeOfKind(value.KindInt, operand{}, in(r)) }
func (c *compiler) defineFloat(r reg) {
	c.state[c.instr.A] = madeOfKind(value.KindFloat, operand{}, in(r))
}

// isUsedAtOnce reports whether the one use of A is as the last operand of float arithmetic that comes next. That can read it
// from memory, since it touches no general register and is never handed back.
func (c *compiler) isUsedAtOnce() bool {
	i, r := c.index+1, c.instr.A
	next := &c.Instrs[i]
	_, float := floatOps[next.Op]
	return float && next.Op.IsRegister(2) && next.C == r && next.B != r && (next.A == r || c.demands[i+1][r] == dead) &&
		!c.entered[i] && !c.targets[i]
}

// fetch commits, and makes A the value at an address. It reads only the words that are wanted and not known.
func (c *compiler) fetch(at operand) {
	c.commit()
	c.locked = 1 << at.reg
	var s slot
	s.meet(c.later[c.instr.A])
	if c.isUsedAtOnce() {
		s.words[bits] = word{memory(at.reg, at.n+wordSize), true}
		s.words[pointer].unsaved = true
		c.state[c.instr.A] = s
		return
	}
	for half := range s.words {
		if !c.later[c.instr.A].needs(half) {
			continue
		}
		if s.words[half].unsaved = true; s.words[half].isConstant() {
			continue
		}
		if half == bits || !c.later[c.instr.A].needs(bits) || s.words[bits].isConstant() {
			c.locked &^= 1 << at.reg // this is the last read
			c.locked |= state{s}.used()
		}
		to := c.allocate(half == bits && s.kinds() == kindSet(value.KindFloat), c.atLoopHead(c.instr.A, half))
		c.move(in(to), memory(at.reg, at.n+int64(half)*wordSize))
		s.words[half].at = in(to)
	}
	c.state[c.instr.A] = s
}

// assign makes the register to, of which d is demanded, a copy of from. They share processor registers.
func (c *compiler) assign(to, from int, d demand) {
	if to == from {
		return
	}
	s := c.state[from]
	s.meet(d)
	for half := range s.words {
		if d.needs(half) {
			if !s.words[half].isConstant() {
				float := half == bits && (s.kinds() == kindSet(value.KindFloat) || s.words[half].at.isFloat())
				s.words[half].at = in(c.load(from, half, float))
			}
			s.words[half].unsaved = true
		}
	}
	c.state[to] = s
}
