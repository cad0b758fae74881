package bytecode

import "seam/checker/core"

// boolean compiles a test whose value is wanted.
func (c *compiler) boolean(e core.Expr, dest int) {
	c.conditional(&core.If{Cond: e, Then: &core.Const{Value: true}, Else: &core.Const{Value: false}}, dest)
}

// branch compiles a condition to jumps, added to list, that are taken when its value is when.
func (c *compiler) branch(e core.Expr, when bool, list jumps) jumps {
	top := c.top
	defer func() { c.top = top }()
	switch e := c.bare(e).(type) {
	case *core.Const:
		if e.Value == when {
			return c.jump(list)
		}
		return list
	case *core.Let:
		c.bind(e)
		return c.branch(e.Body, when, list)
	case *core.If:
		return c.branchOnIf(e, when, list)
	case *core.Is:
		if e.Check {
			c.note(Checking)
		}
		return c.test(e, c.operand(e.Value), maxTestDepth, when, list)
	case *core.Prim:
		if e.Op == core.Not {
			return c.branch(e.Args[0], !when, list)
		}
		if in, ok := c.comparison(e, when); ok {
			c.at(e.Pos)
			return append(list, c.emit(in))
		}
	}
	return append(list, c.emit(Instr{Op: IfTrue, A: c.operand(e), When: when}))
}

// branchOnIf gives && and ||, which have a constant in one arm, a jump for each operand and no more.
func (c *compiler) branchOnIf(e *core.If, when bool, list jumps) jumps {
	var done jumps
	k, sense, other := c.constantOf(e.Then), true, e.Else
	if k == nil {
		k, sense, other = c.constantOf(e.Else), false, e.Then
	}
	switch k {
	case when:
		list = c.branch(e.Cond, sense, list)
	case !when:
		done = c.branch(e.Cond, sense, nil)
	default:
		otherwise := c.branch(e.Cond, false, nil)
		list = c.branch(e.Then, when, list)
		done, other = c.jump(nil), e.Else
		c.land(otherwise)
	}
	list = c.branch(other, when, list)
	c.land(done)
	return list
}

// comparison returns the jump for a comparison, or false if e is none.
func (c *compiler) comparison(e *core.Prim, when bool) (Instr, bool) {
	switch e.Op {
	case core.IntEq, core.IntLt, core.IntLe, core.IntGt, core.IntGe:
		return c.compareInts(e, when), true
	case core.Equal:
		return c.compareAny(e, when), true
	}
	form, ok := floatComparisons[e.Op]
	if !ok {
		return Instr{}, false
	}
	if op, k := floatConstantJumps[e.Op], c.constantOf(e.Args[1]); op != 0 && k != nil {
		return Instr{Op: op, A: c.operand(e.Args[0]), Data: k, When: when}, true
	}
	return form.on(c.operand(e.Args[0]), c.operand(e.Args[1]), when), true
}

// jumpForm is a jump on two registers, which it may take in the other order.
type jumpForm struct {
	op      Op
	swapped bool
}

func (f jumpForm) on(a, b int, when bool) Instr {
	if f.swapped {
		a, b = b, a
	}
	return Instr{Op: f.op, A: a, B: b, When: when}
}

var floatComparisons = map[core.Op]jumpForm{
	core.FloatEq: {IfFloatEq, false}, core.FloatLt: {IfFloatLt, false}, core.FloatLe: {IfFloatLe, false},
	core.FloatGt: {IfFloatLt, true}, core.FloatGe: {IfFloatLe, true},
}

var floatConstantJumps = map[core.Op]Op{core.FloatLt: IfFloatLtK, core.FloatGt: IfFloatGtK}

// relation is a set of the outcomes of comparing two integers.
type relation uint8

const (
	less relation = 1 << iota
	equal
	greater
)

var (
	relations = map[core.Op]relation{
		core.IntEq: equal, core.IntLt: less, core.IntLe: less | equal,
		core.IntGt: greater, core.IntGe: greater | equal,
	}
	registerJumps = map[relation]jumpForm{
		equal: {IfEq, false}, less | greater: {IfNe, false}, less: {IfLt, false},
		less | equal: {IfLe, false}, greater: {IfLt, true}, greater | equal: {IfLe, true},
	}
	constantJumps = map[relation]Op{
		equal: IfEqK, less | greater: IfNeK, less: IfLtK,
		less | equal: IfLeK, greater: IfGtK, greater | equal: IfGeK,
	}
)

func (c *compiler) compareInts(e *core.Prim, when bool) Instr {
	r := relations[e.Op]
	if !when {
		r ^= less | equal | greater
	}
	left, right := e.Args[0], e.Args[1]
	if k := c.constantOf(right); k != nil {
		return Instr{Op: constantJumps[r], A: c.operand(left), Data: k}
	}
	if k := c.constantOf(left); k != nil {
		mirrored := r&equal | r&less<<2 | r&greater>>2
		return Instr{Op: constantJumps[mirrored], A: c.operand(right), Data: k}
	}
	return registerJumps[r].on(c.operand(left), c.operand(right), true)
}

func (c *compiler) compareAny(e *core.Prim, when bool) Instr {
	for i, arg := range e.Args {
		switch k := c.constantOf(arg); k.(type) {
		case nil, float64, string:
		default:
			return Instr{Op: IfEqualK, A: c.operand(e.Args[1-i]), Data: k, When: when}
		}
	}
	return Instr{Op: IfEqual, A: c.operand(e.Args[0]), B: c.operand(e.Args[1]), When: when}
}
