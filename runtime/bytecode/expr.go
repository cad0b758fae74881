package bytecode

import (
	"fmt"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
	"seam/elaborate/closure"
)

// expr compiles e so that its value goes to dest. It writes dest only as its last step, so dest may be
// a variable that e reads; or else dest is the first free register, which is also used for scratch.
func (c *compiler) expr(e core.Expr, dest int) {
	top := c.top
	switch e := e.(type) {
	case *core.Local, *core.Global:
		c.load(e, dest)
	case *core.Const:
		c.constant(e.Value, dest)
	case *core.TypeArg:
		c.typeValue(e.Type, dest)
	case *closure.Make:
		c.closure(e.Function, dest)
	case *core.Let:
		c.bind(e)
		c.expr(e.Body, dest)
	case *core.LetRec:
		c.bindRec(e)
		c.expr(e.Body, dest)
	case *core.If:
		c.conditional(e, dest)
	case *core.Repeat:
		c.repeat(e, dest)
	case *core.Call:
		c.call(e, nil, dest)
	case *core.Cast:
		c.cast(e, dest)
	case *core.Prim:
		c.prim(e, dest)
	case *core.Is:
		c.boolean(e, dest)
	case *core.Fail:
		c.fail(e)
	default:
		c.produce(c.data(e), dest)
	}
	c.top = top
}

// data returns the instruction that builds or takes apart a value, or calls a native.
func (c *compiler) data(e core.Expr) Instr {
	switch e := e.(type) {
	case *core.Tuple:
		items := c.operands(e.Items)
		if len(items) == 2 {
			return Instr{Op: Pair, B: items[0], C: items[1]}
		}
		return Instr{Op: Tuple, List: items}
	case *core.List:
		return Instr{Op: List, List: c.operands(e.Items)}
	case *core.Record:
		return Instr{Op: Record, List: c.operands(e.Values), Data: e.Names}
	case *core.Project:
		return Instr{Op: Part, B: c.operand(e.Tuple), C: e.Index}
	case *core.Field:
		return Instr{Op: Field, B: c.operand(e.Record), Data: e.Name}
	case *core.Native:
		in := Instr{Op: Native, B: c.top, C: len(e.Args), Data: e}
		if len(e.Args) == 1 {
			in.B = c.operand(e.Args[0])
		} else {
			c.pushAll(e.Args)
		}
		c.at(e.Pos)
		return in
	}
	panic(fmt.Sprintf("bytecode: %T in a closed program", e))
}

// produce emits an instruction that writes its operand A, and sends that value to dest.
func (c *compiler) produce(in Instr, dest int) {
	in.A = dest
	if dest < 0 {
		in.A = c.top
	}
	c.emit(in)
	c.deliver(in.A, dest)
}

// deliver sends the value in a register to dest.
func (c *compiler) deliver(register, dest int) {
	switch dest {
	case register, discard:
	case returned:
		c.note(Returning, register)
		c.emit(Instr{Op: Return, A: register})
	default:
		c.emit(Instr{Op: Move, A: dest, B: register})
	}
}

func (c *compiler) constant(k any, dest int) {
	if dest != discard {
		c.produce(Instr{Op: Const, Data: k}, dest)
	}
}

// load sends a variable, or a type variable, to dest.
func (c *compiler) load(variable any, dest int) {
	if f := c.closedFunction(variable); f != nil {
		c.closure(f, dest)
		return
	}
	at, found := c.places[variable]
	switch global, isGlobal := variable.(*core.Global); {
	case isGlobal && !found:
		c.produce(Instr{Op: Global, Data: global}, dest)
	case !found:
		panic(fmt.Sprintf("bytecode: %v is not in scope in %s", variable, c.code.Label))
	case at.captured:
		c.produce(Instr{Op: Captured, B: at.index}, dest)
	default:
		c.deliver(at.index, dest)
	}
}

func (c *compiler) closedFunction(variable any) *closure.Function {
	if v, ok := variable.(core.Expr); ok {
		if f := c.Known(v); f != nil && f.Closed() {
			return f
		}
	}
	return nil
}

// registerOf returns the register that holds a variable, or a type variable, if one does.
func (c *compiler) registerOf(variable any) (int, bool) {
	at, found := c.places[variable]
	return at.index, found && !at.captured && c.closedFunction(variable) == nil
}

// variable returns a register that holds a variable, or a type variable.
func (c *compiler) variable(variable any) int {
	if register, ok := c.registerOf(variable); ok {
		return register
	}
	c.load(variable, c.top)
	return c.allocate()
}

// inRegister returns the register that e only names, if it does.
func (c *compiler) inRegister(e core.Expr) (int, bool) {
	switch e := c.bare(e).(type) {
	case *core.Local, *core.Global:
		return c.registerOf(e)
	case *core.Prim:
		if v := accessedBy(e); c.cells.inPlace[e] && c.cells.has(v) {
			return c.registerOf(v)
		}
	case *core.TypeArg:
		if e.Type.Kind() == types.KindVar {
			return c.registerOf(e.Type.Name())
		}
	}
	return 0, false
}

// operand returns a register that holds the value of e.
func (c *compiler) operand(e core.Expr) int {
	if register, ok := c.inRegister(e); ok {
		return register
	}
	return c.push(e)
}

func (c *compiler) operands(exprs []core.Expr) []int {
	registers := make([]int, len(exprs))
	for i, e := range exprs {
		registers[i] = c.operand(e)
	}
	return registers
}

// push puts the value of e in the first free register.
func (c *compiler) push(e core.Expr) int {
	c.expr(e, c.top)
	return c.allocate()
}

func (c *compiler) typeValue(t *types.Type, dest int) {
	vars := t.FreeVars()
	switch {
	case len(vars) == 0:
		c.constant(t, dest)
	case t.Kind() == types.KindVar:
		c.load(t.Name(), dest)
	default:
		in := Instr{Op: Close, Data: Template{t, vars}}
		for _, name := range vars {
			in.List = append(in.List, c.variable(name))
		}
		c.produce(in, dest)
	}
}

func (c *compiler) closure(f *closure.Function, dest int) {
	if f.Closed() {
		c.constant(c.codes[f], dest)
		return
	}
	in := Instr{Op: Closure, Data: c.codes[f]}
	for _, variable := range capturesOf(f) {
		in.List = append(in.List, c.variable(variable))
	}
	c.produce(in, dest)
}

func (c *compiler) bind(e *core.Let) {
	switch {
	case e.Var == nil || !c.Used(e.Var):
		c.expr(e.Value, discard)
	case c.cells.has(e.Var):
		c.places[e.Var] = place{index: c.push(e.Value.(*core.Prim).Args[1])}
	case c.closedFunction(e.Var) == nil:
		c.places[e.Var] = place{index: c.operand(e.Value)}
	}
}

// bindRec builds the closures of a group in order. Where one captures a later one, it holds Self until
// that exists.
func (c *compiler) bindRec(e *core.LetRec) {
	if f := c.Known(e.Vars[0]); f.Loop || f.Closed() && len(e.Vars) == 1 {
		return
	}
	order := make(map[*core.Local]int, len(e.Vars))
	for i, v := range e.Vars {
		order[v] = i
		c.places[v] = place{index: Self}
	}
	for i, v := range e.Vars {
		c.places[v] = place{index: c.push(e.Values[i])}
	}
	for i, v := range e.Vars {
		for slot, captured := range c.Known(v).Captured {
			if order[captured] > i {
				c.emit(Instr{Op: Capture, A: c.places[v].index, B: c.places[captured].index, C: slot})
			}
		}
	}
}

func (c *compiler) conditional(e *core.If, dest int) {
	// The arm that goes on with a call is mostly a loop's, and falling into it is quicker than jumping.
	first, second, when := e.Then, e.Else, false
	if !endsInCall(first) && endsInCall(second) {
		first, second, when = second, first, true
	}
	otherwise := c.branch(e.Cond, when, nil)
	c.expr(first, dest)
	var done jumps
	if _, constant := c.bare(second).(*core.Const); !constant || dest != discard {
		done = c.jump(nil)
	}
	c.land(otherwise)
	c.expr(second, dest)
	c.land(done)
}

func (c *compiler) repeat(e *core.Repeat, dest int) {
	defer c.hoist(e.Body)()
	index, limit, acc := c.push(e.From), c.operand(e.To), c.push(e.Init)
	c.places[e.Index], c.places[e.Acc] = place{index: index}, place{index: acc}
	done := c.emit(Instr{Op: IfLe, A: limit, B: index})
	if dest == discard && !c.Used(e.Acc) || e.Acc != nil && e.Acc.Type == types.Unit {
		c.expr(e.Body, discard)
	} else {
		c.expr(e.Body, acc)
	}
	c.emit(Instr{Op: Next, A: index, B: limit, C: done + 1})
	c.land(jumps{done})
	c.deliver(acc, dest)
}

func (c *compiler) fail(e *core.Fail) {
	in := Instr{Op: Fail, Data: e.Message}
	if e.Value != nil {
		in.List = []int{c.operand(e.Value)}
	}
	c.at(e.Pos)
	c.emit(in)
}

// effect emits an instruction whose value is ().
func (c *compiler) effect(in Instr, dest int) {
	c.emit(in)
	c.constant(syntax.Unit{}, dest)
}
