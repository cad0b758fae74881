package jit

import (
	"slices"

	"seam/runtime/bytecode"
	"seam/runtime/value"
)

// node is the native code of one instruction. One in an innermost loop has two: see loop.
type node struct {
	// facts is what held on every way into the node, in the passes so far, once there has been more than one.
	facts state
	// state is where the code of this pass expects the words. The first way in decides it.
	state state
	label label
}

// loop is the instructions from a head to the last jump back to it.
//
// An innermost loop is compiled twice: for its first turn, and for the steady ones. What the first turn has tested of
// the values that do not change is then known in the others, and its end leaves the values that they need in registers.
type loop struct {
	head, last    int
	innermost     bool
	read, written []bool
}

// mentions lists the registers that an instruction names.
func mentions(in *bytecode.Instr) []int {
	registers := slices.Clone(in.List)
	for i, r := range [...]int{in.A, in.B, in.C} {
		if in.Op.IsRegister(i) {
			registers = append(registers, r)
		}
	}
	if in.Op == bytecode.Captured {
		registers = append(registers, in.C)
	}
	return registers
}

func (c *compiler) findLoops() {
	for i := range c.Instrs {
		if in := &c.Instrs[i]; in.JumpsWithin() {
			if c.targets[in.C] = true; in.C <= i {
				c.loopAt[in.C] = &loop{head: in.C, last: i}
			}
		}
	}
	for _, l := range c.loopAt {
		if l == nil {
			continue
		}
		l.innermost = !slices.ContainsFunc(c.loopAt[l.head+1:l.last+1], func(inner *loop) bool { return inner != nil })
		l.read, l.written = make([]bool, c.Registers), make([]bool, c.Registers)
		for i := l.head; i <= l.last; i++ {
			in := &c.Instrs[i]
			for _, r := range mentions(in) {
				l.read[r] = true
			}
			if effects[in.Op].writes {
				l.written[in.A] = true
			}
			c.loopAround[i] = l
		}
	}
}

func (c *compiler) nodeAt(index int, steady bool) *node {
	if steady {
		index += len(c.Instrs)
	}
	return &c.nodes[index]
}

// transfer is one move on the way from one state to another.
type transfer struct{ to, from operand }

// arrive takes the state s from this instruction to another. It gives the label to go to, and the moves to make first.
func (c *compiler) arrive(s state, index int) (label, []transfer) {
	s = slices.Clone(s)
	s.meet(c.demands[index])
	steady := false
	if l := c.loopAround[c.index]; c.started && l != nil && l.innermost && l.head <= index && index <= l.last {
		if steady = c.steady || index <= c.index; index == l.head {
			c.join(c.nodeAt(index, false), s) // the interpreter comes in at the first turn, whichever turn it is at
		}
	}
	n := c.nodeAt(index, steady)
	if n.state != nil {
		c.join(n, s)
	} else {
		n.state, n.label = c.arrange(s, n.facts, index, steady), c.label()
	}
	return n.label, c.transfers(s, n.state, 0)
}

// join adds a way into a node. If the node's code has assumed too much, it takes another pass.
func (c *compiler) join(n *node, s state) {
	if n.state.weaken(s, func(s *slot, half int) { s.words[half] = word{} }) || n.facts == nil {
		n.facts, c.again = slices.Clone(n.state), true
	}
}

// arrange decides a node's state, as near to s as the other ways in allow.
func (c *compiler) arrange(s, facts state, index int, steady bool) state {
	s = slices.Clone(s)
	if facts == nil {
		return s
	}
	l := c.loopAt[index]
	if l != nil && l.innermost && !steady {
		l = nil
	}
	for r := range s {
		for half := range 2 {
			switch w := &s[r].words[half]; {
			case l == nil:
			case !l.read[r] && !w.isConstant():
				*w = word{}
			default:
				w.unsaved = l.written[r] && w.at.form != 0
			}
		}
	}
	taken, owned := s.used(), uint64(0)
	elsewhere := func(s *slot, half int) {
		float := half == bits && s.kinds() == kindSet(value.KindFloat)
		if r, found := firstFree(c.class(float), taken); found {
			s.words[half].at, taken = in(r), taken|1<<r
		} else {
			s.words[half] = word{}
		}
	}
	s.weaken(facts, elsewhere)
	for r := range s {
		for half, w := range s[r].words {
			if w.at.form != inRegister {
				continue
			}
			if owned&(1<<w.at.reg) != 0 {
				elsewhere(&s[r], half)
			}
			owned |= 1 << w.at.reg
		}
	}
	return s
}

// transfers lists the moves from one state to another, whose slots start at first in it.
func (c *compiler) transfers(from, to state, first int) (moves []transfer) {
	for i := range to {
		for half, w := range &to[i].words {
			r := first + i
			source := c.placeIn(from, r, half)
			if from[r].words[half].unsaved && !w.unsaved {
				moves = append(moves, transfer{c.home(r, half), source})
			}
			if move := (transfer{w.at, source}); w.at.form == inRegister && w.at != source && !slices.Contains(moves, move) {
				moves = append(moves, move)
			}
		}
	}
	return moves
}

// shuffle makes moves as if all at once. None reads memory that another writes.
func (c *compiler) shuffle(moves []transfer) {
	for len(moves) > 0 {
		free := slices.IndexFunc(moves, func(m transfer) bool {
			return m.to.form == inMemory || !slices.ContainsFunc(moves, func(other transfer) bool { return other != m && other.from == m.to })
		})
		if free >= 0 {
			c.move(moves[free].to, moves[free].from)
			moves = slices.Delete(moves, free, free+1)
			continue
		}
		cycle := moves[0].to
		c.move(in(c.temp), cycle)
		for i := range moves {
			if moves[i].from == cycle {
				moves[i].from = in(c.temp)
			}
		}
	}
}

// goTo ends the code of this instruction with a jump.
func (c *compiler) goTo(index int) {
	to, moves := c.arrive(c.state, index)
	c.shuffle(moves)
	c.state, c.jumpTo = nil, to
}

// edge is a label at which the state s goes on to another instruction.
func (c *compiler) edge(s state, index int) label {
	to, moves := c.arrive(s, index)
	if len(moves) == 0 {
		return to
	}
	return c.aside(func() {
		c.shuffle(moves)
		c.jump(to.operand())
	})
}

// goToIf takes the state s to another instruction if a condition holds.
func (c *compiler) goToIf(cond condition, s state, index int) {
	switch {
	case cond.relation == never:
	case index > c.index:
		c.branch(cond, c.edge(s, index))
	default:
		// A loop mostly goes round, so its moves are not set aside.
		to, moves := c.arrive(s, index)
		if len(moves) == 0 {
			c.branch(cond, to)
			return
		}
		done := c.label()
		c.branch(cond.is(false), done)
		c.shuffle(moves)
		c.jump(to.operand())
		c.bind(done)
	}
}

// aside is the label of code that is written after the function's own.
func (c *compiler) aside(write func()) label {
	l := c.label()
	c.asides = append(c.asides, func() {
		c.bind(l)
		write()
	})
	return l
}
