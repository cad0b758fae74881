package bytecode

import (
	"slices"

	"seam/checker/core"
	"seam/checker/types"
	"seam/elaborate/closure"
)

// call compiles a call. A tail call may come with a cast for its result.
func (c *compiler) call(e *core.Call, pend *core.Site, dest int) {
	if f := c.callee(e); f != nil {
		c.callKnown(f, e, pend, dest)
		return
	}
	c.emitPend(pend)
	fn, groups := c.spine(e)
	switch {
	case len(groups) > 1 || groups[0].cast != nil:
		c.chain(fn, groups, dest)
	case dest == returned:
		c.tailCall(fn, groups[0])
	default:
		function := c.operand(fn)
		base := c.frameFor(function, fn)
		c.pushAll(groups[0].args)
		c.noteCall(e.Pos, dest)
		c.emit(Instr{Op: Call, A: base, B: function, C: len(groups[0].args)})
		c.deliver(base, dest)
	}
}

// callee returns the known function that e calls with exactly its arguments, or nil.
func (c *compiler) callee(e *core.Call) *closure.Function {
	if f := c.Known(e.Fn); f != nil && len(f.Params) == len(e.Args) {
		return f
	}
	return nil
}

// frameFor starts a frame for calling fn, at the register that fn was put in if that is a temporary.
func (c *compiler) frameFor(register int, fn core.Expr) int {
	base := register
	if _, named := c.inRegister(fn); named {
		base = c.top
	}
	c.setTop(base + FirstArg)
	return base
}

func (c *compiler) pushAll(args []core.Expr) {
	for _, arg := range args {
		c.push(arg)
	}
}

func (c *compiler) noteCall(pos core.Pos, dest int) {
	c.at(pos)
	switch {
	case dest != returned:
		c.note(Calling)
	case c.pending:
		c.note(CastTailCalling)
	default:
		c.note(TailCalling)
	}
}

func (c *compiler) callKnown(f *closure.Function, e *core.Call, pend *core.Site, dest int) {
	head, entered := c.loops[f]
	switch {
	case f.Loop && entered:
		c.jumpTo(Instr{C: head.head}, c.assign(changing(f, e.Args), head.firstParam, nil), e.Pos, nil)
	case f.Loop:
		c.emitPend(pend)
		c.enterLoop(f, e, dest)
	case dest == returned:
		c.tailCallKnown(f, e, pend)
	default:
		base := c.top
		if !f.Closed() {
			c.push(e.Fn)
		}
		c.setTop(base + FirstArg)
		c.pushAll(e.Args)
		c.noteCall(e.Pos, dest)
		c.emit(Instr{Op: CallKnown, A: base, Callee: c.codes[f]})
		c.deliver(base, dest)
	}
}

// changing leaves out the lone () with which a loop such as `while` goes round, since its parameter holds that.
func changing(f *closure.Function, args []core.Expr) []core.Expr {
	_, constant := args[0].(*core.Const)
	if param := f.Params[0].Var; len(args) == 1 && constant && param != nil && param.Type == types.Unit {
		return nil
	}
	return args
}

// enterLoop runs a function that has no other caller in the frame of this one.
func (c *compiler) enterLoop(f *closure.Function, e *core.Call, dest int) {
	defer c.hoist(f.Body)()
	first := c.top
	c.pushAll(e.Args)
	c.top = first
	c.bindParams(f)
	c.noteCall(e.Pos, dest)
	c.body(f, first, dest)
}

func (c *compiler) tailCallKnown(f *closure.Function, e *core.Call, pend *core.Site) {
	if pend != nil && isOpen(pend.Target) {
		c.emitPend(pend)
		pend = nil
	}
	c.setTop(max(c.top, FirstArg+len(e.Args)))
	jump := Instr{Callee: c.codes[f]}
	var moves []move
	switch {
	case f == c.code.Function && f.Recurs && (f.Closed() || e.Fn == f.Self):
		jump = Instr{C: c.loops[f].head}
	case !f.Closed():
		moves = []move{{Self, c.operand(e.Fn)}}
	}
	c.jumpTo(jump, c.assign(e.Args, FirstArg, moves), e.Pos, pend)
}

// jumpTo emits the last moves of a tail call and its jump, which takes over the cast or one of the moves.
func (c *compiler) jumpTo(jump Instr, last []Instr, pos core.Pos, pend *core.Site) {
	jump.Op = Goto
	if n := len(last) - 1; pend != nil {
		jump.Op, jump.Site = PendGoto, pend
	} else if n >= 0 && last[n].Op == Move {
		jump.Op, jump.A, jump.B, last = MoveGoto, last[n].A, last[n].B, last[:n]
	}
	c.emitAll(last)
	c.noteCall(pos, returned)
	c.emit(jump)
}

func (c *compiler) emitAll(instrs []Instr) {
	for _, in := range instrs {
		c.emit(in)
	}
}

func (c *compiler) tailCall(fn core.Expr, g group) {
	end := FirstArg + len(g.args)
	c.setTop(max(c.top, end))
	function := c.operand(fn)
	var moves []move
	if function < end {
		moves, function = []move{{Self, function}}, Self
	}
	c.emitAll(c.assign(g.args, FirstArg, moves))
	c.noteCall(g.pos, returned)
	c.emit(Instr{Op: TailCall, B: function, C: len(g.args)})
}

// group is the arguments that a function gets at once, after it has been cast, unless cast is nil.
type group struct {
	cast *core.Site
	args []core.Expr
	pos  core.Pos
}

// spine takes nested calls of an unknown function apart. It joins two groups when nothing stands
// between them and evaluating the second early cannot be observed.
func (c *compiler) spine(e *core.Call) (fn core.Expr, groups []group) {
	var nested []group
	for more := true; more; {
		g := group{args: e.Args, pos: e.Pos}
		fn = c.bare(e.Fn)
		if cast, ok := fn.(*core.Cast); ok && !isOpen(cast.Site.Target) && !c.free(cast.Site) {
			g.cast, fn = cast.Site, c.bare(cast.Value)
		}
		nested = append(nested, g)
		e, more = fn.(*core.Call)
		more = more && c.callee(e) == nil
	}
	for _, g := range slices.Backward(nested) {
		if n := len(groups) - 1; n >= 0 && g.cast == nil && !slices.ContainsFunc(g.args, c.observable) {
			groups[n].args, groups[n].pos = append(groups[n].args, g.args...), g.pos
		} else {
			groups = append(groups, group{g.cast, slices.Clone(g.args), g.pos})
		}
	}
	return fn, groups
}

// observable reports whether evaluating e might fail, have an effect or see one.
func (c *compiler) observable(e core.Expr) bool {
	switch e := e.(type) {
	case *core.Local, *core.Const, *core.Global, *core.TypeArg, *closure.Make:
		return false
	case *core.Cast:
		return !c.free(e.Site) || c.observable(e.Value)
	case *core.Project:
		return c.observable(e.Tuple)
	case *core.Field:
		return c.observable(e.Record)
	}
	return true
}

func (c *compiler) chain(fn core.Expr, groups []group, dest int) {
	function := c.operand(fn)
	base := c.frameFor(function, fn)
	given := 0
	for i, g := range groups {
		open := Instr{Op: Open, A: base, B: function}
		if g.cast != nil {
			open.Site = g.cast
			c.at(g.cast.Pos)
		}
		c.emit(open)
		c.pushAll(g.args)
		c.at(g.pos)
		op := Feed
		if i == len(groups)-1 {
			c.noteCall(g.pos, dest)
			op = Last
		}
		if op == Last && dest == returned {
			op, dest = TailLast, discard
		}
		c.emit(Instr{Op: op, A: base, B: given, C: len(g.args)})
		function, given = base, given+len(g.args)
	}
	c.deliver(base, dest)
}
