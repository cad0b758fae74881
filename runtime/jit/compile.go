package jit

import (
	"slices"

	"seam/runtime/bytecode"
	"seam/runtime/value"
)

// compiler translates one function. It goes through the instructions in order, and keeps track of where each word
// is and of what is known about it. Where ways join it first assumes the best, and starts again if that was wrong.
type compiler struct {
	*Function   // with its small callees inlined
	source      *Function
	engine      *Engine
	hints       []Hint
	origins     []origin
	positions   []int // of the source's instructions
	sourceHints []Hint
	nodes       []node
	targets     []bool                 // of jumps
	loopAt      []*loop                // by its head
	loopAround  []*loop                // the innermost one
	stores      map[int64]*value.Store // those that are constants, by address
	calling
	pass
}

// pass is one attempt at the code.
type pass struct {
	assembler
	*buffer
	*registers
	again   bool
	started bool
	asides  []func()
	// entered has the instructions at which the interpreter may come in.
	entered                   []bool
	directLabel               label
	entryLabels, returnLabels []label
	marks                     []mark

	// The instruction in hand.
	index  int
	origin origin
	steady bool
	instr  *bytecode.Instr
	hint   *Hint
	later  []demand
	state  state // nil where control does not come
	jumpTo label // a jump that has yet to be written, unless its label comes next
	locked uint64
	stub   stub

	stretch stretch
}

// mark says where the code of an instruction starts, or with the index -1 the code that is set aside.
type mark struct{ at, index int }

func newCompiler(e *Engine, f *Function, hints []Hint) *compiler {
	x := e.expand(f, hints)
	n, expanded := len(x.instrs), f
	if slices.ContainsFunc(x.origins, func(o origin) bool { return o.base > 0 }) {
		expanded = &Function{Code: &bytecode.Code{Function: f.Function, Instrs: x.instrs, Registers: x.registers}}
		e.analyze(expanded)
	}
	c := &compiler{
		Function: expanded, source: f, engine: e, hints: x.hints, origins: x.origins, positions: x.places, sourceHints: hints,
		nodes: make([]node, 2*n), targets: make([]bool, n), loopAt: make([]*loop, n), loopAround: make([]*loop, n), stores: map[int64]*value.Store{},
	}
	c.findLoops()
	c.surveyCalls()
	for c.again = true; c.again; {
		c.write(e.newAssembler())
	}
	c.writeAsides()
	return c
}

func (c *compiler) write(a assembler) {
	n := len(c.Instrs)
	c.pass = pass{
		assembler: a, buffer: a.code(), registers: a.registers(), later: make([]demand, c.Registers),
		entered: make([]bool, n), entryLabels: make([]label, n), returnLabels: make([]label, len(c.positions)),
	}
	for i := range c.nodes {
		c.nodes[i].state = nil
	}
	for i, in := range c.source.Instrs {
		if in.Op.Calls() {
			c.entered[c.positions[i+1]] = true
		}
	}
	c.writeStart()
	for i := 0; i < n; i++ {
		if l := c.loopAt[i]; l != nil && l.innermost {
			for _, c.steady = range [...]bool{false, true} {
				for j := i; j <= l.last; j++ {
					c.writeNode(j)
				}
			}
			i, c.steady = l.last, false
		} else {
			c.writeNode(i)
		}
	}
	c.land(noLabel)
}

// writeStart takes the arguments from the frame, and then from where a direct call has them.
func (c *compiler) writeStart() {
	c.entryLabels[0], c.directLabel = c.label(), c.label()
	c.origin, c.state = origin{function: c.source}, make(state, c.Registers)
	copy(c.state, c.convention(c.source))
	c.bind(c.entryLabels[0])
	c.shuffle(c.transfers(make(state, c.Registers), c.state, 0))
	c.align()
	c.bind(c.directLabel)
	if c.spends {
		c.spend(cost(len(c.Instrs)), c.handBack(Spent))
	}
	c.checkRoom()
	c.goTo(0)
	c.started = true
}

// cost is the fuel for a call or a turn of so many instructions.
func cost(instrs int) int { return 1 + instrs/64 }

// land writes the jump that is due, unless it goes to the label that comes next.
func (c *compiler) land(next label) {
	if c.jumpTo != noLabel && c.jumpTo != next {
		c.jump(c.jumpTo.operand())
	}
	c.jumpTo = noLabel
}

func (c *compiler) writeNode(index int) {
	n, l := c.nodeAt(index, c.steady), c.loopAt[index]
	if l != nil && !c.steady {
		if c.entered[index] = true; n.state == nil {
			n.state, n.label = make(state, c.Registers), c.label() // only the interpreter comes here
			n.state.meet(c.demands[index])
		}
	}
	if n.state == nil {
		return
	}
	if c.jumpTo != n.label || n.facts != nil || index != c.index+1 || !c.steady && c.entered[index] || c.stretch.terms == nil {
		c.stretch.begin(c.Registers)
	}
	c.land(n.label)
	goesRound := l != nil && l.innermost == c.steady
	if goesRound && c.steady {
		c.align()
	}
	c.bind(n.label)
	c.marks = append(c.marks, mark{len(c.bytes), index})
	c.index, c.instr, c.hint, c.locked, c.stub = index, &c.Instrs[index], &c.hints[index], 0, stub{}
	c.origin, c.state = c.origins[index], append(state(nil), n.state...)
	c.after(c.demands, index, c.later)
	if goesRound {
		c.spend(cost(l.last-l.head), c.handBack(Spent))
	}
	if !effects[c.instr.Op].known {
		c.giveUp(Leave)
	} else {
		c.translate()
		c.follow()
	}
	if c.state != nil && index+1 < len(c.Instrs) {
		c.goTo(index + 1)
	}
}

func (c *compiler) writeAsides() {
	c.marks = append(c.marks, mark{len(c.bytes), -1})
	for index, i := range c.positions {
		if c.entered[i] && c.entryLabels[i] == noLabel && c.nodeAt(i, false).state != nil {
			c.entryLabels[i] = c.label()
			c.bind(c.entryLabels[i])
			c.entry(i, index)
		}
	}
	for i, in := range c.source.Instrs {
		if in.Op.Calls() && c.entryLabels[c.positions[i+1]] != noLabel {
			c.returnLabels[i] = c.label()
			c.bind(c.returnLabels[i])
			c.shiftFrame(-in.A)
			c.move(memory(c.context, contextLowest), operand{form: inRegister, reg: c.frame})
			c.jump(c.entryLabels[c.positions[i+1]].operand())
		}
	}
	for _, write := range c.asides {
		write()
	}
}

func (c *compiler) translate() {
	switch in := c.instr; in.Op {
	case bytecode.Move:
		c.assign(in.A, in.B, c.later[in.A])
	case bytecode.Const, bytecode.Global:
		c.constant()
	case bytecode.Captured:
		c.fetch(memory(c.object(in.C), c.engine.layout.Captured+int64(in.B)*value.Size))
	case bytecode.Capture:
		c.overwrite(memory(c.object(in.A), c.engine.layout.Captured+int64(in.C)*value.Size), in.B)
	case bytecode.Part:
		c.fetch(memory(c.object(in.B), int64(in.C)*value.Size))
	case bytecode.Field:
		c.field()
	case bytecode.Pair, bytecode.Tuple, bytecode.Record, bytecode.Closure:
		c.construct()
	case bytecode.RefGet, bytecode.ArrayGet, bytecode.ArrayGetK:
		c.read()
	case bytecode.RefSet, bytecode.ArraySet, bytecode.ArraySetK:
		c.store()
	case bytecode.ArrayLength:
		c.length()
	case bytecode.Native:
		c.native()
	case bytecode.Cast, bytecode.CastInt, bytecode.CastFloat, bytecode.CastKind:
		c.cast()
	case bytecode.Conform:
		c.conform()
	case bytecode.Pend:
		c.pend()
	case bytecode.Jump, bytecode.Goto, bytecode.MoveGoto, bytecode.PendGoto:
		c.jumpOrTailCall()
	case bytecode.Next:
		c.next()
	case bytecode.CallKnown:
		c.callKnown()
	case bytecode.Call, bytecode.TailCall, bytecode.Feed, bytecode.Last, bytecode.TailLast:
		c.callUnknown()
	case bytecode.Open:
		c.open()
	case bytecode.Return:
		c.returnValue()
	default:
		if !c.arithmetic() && !c.comparison() && !c.test() {
			c.callOut()
		}
	}
}
