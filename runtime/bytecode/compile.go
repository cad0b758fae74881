package bytecode

import (
	"slices"

	"seam/checker/core"
	"seam/elaborate/closure"
)

// Compile translates every function and binding of p.
func Compile(p *closure.Program, options Options) *Program {
	result := &Program{MixesStores: makesMonotonic(p)}
	u := &unit{Program: p, Options: options, codes: map[*closure.Function]*Code{}}
	u.refines = result.MixesStores || options.Semantics.RefinesStores()
	for _, f := range p.Functions {
		if !f.Loop {
			u.codes[f] = &Code{Function: f}
			result.Functions = append(result.Functions, u.codes[f])
		}
	}
	for _, b := range p.Bindings {
		result.Bindings = append(result.Bindings, &Code{Function: b.Code})
	}
	for _, code := range slices.Concat(result.Functions, result.Bindings) {
		u.compile(code)
		code.shortenJumps()
	}
	return result
}

// unit is what the functions of one program share.
type unit struct {
	*closure.Program
	Options
	codes map[*closure.Function]*Code
	// refines says that a cast may meet a monotonic store, and so cannot be left to an access.
	refines bool
}

// compiler writes the code of one function.
type compiler struct {
	*unit
	code   *Code
	places map[any]place // of each *core.Local, of a hoisted *core.Global, and of each type variable by its name
	loops  map[*closure.Function]loop
	cells  cells
	within *closure.Function
	top    int      // the first free register
	pos    core.Pos // of the innermost expression that has one
	// unreachable says that the last instruction stops and that nothing jumps to the next one yet.
	unreachable bool
	pending     bool // a cast is pending on the tail call being compiled
}

// place is where a variable is: in a register, or in the running closure.
type place struct {
	index    int
	captured bool
}

// loop is a function whose calls to itself set its parameters and jump to its head.
type loop struct{ firstParam, head int }

// The destinations of a value, besides a register.
const (
	discard  = -1
	returned = -2
)

func (u *unit) compile(code *Code) {
	c := &compiler{
		unit: u, code: code, within: code.Function, pos: code.Pos,
		places: map[any]place{}, loops: map[*closure.Function]loop{}, cells: findCells(code.Body),
	}
	c.setTop(FirstArg)
	c.bindParams(code.Function)
	if code.Self != nil {
		c.places[code.Self] = place{index: Self}
	}
	for i, variable := range capturesOf(code.Function) {
		c.places[variable] = place{i, true}
	}
	if code.Recurs {
		c.hoist(code.Body)
	}
	if len(code.Params) > 0 {
		c.body(code.Function, FirstArg, returned)
		return
	}
	// A binding makes no tail call, so that a failure always has its place among the calls.
	c.emit(Instr{Op: Return, A: c.operand(code.Body)})
}

// capturesOf lists the keys of what a closure of f holds.
func capturesOf(f *closure.Function) []any {
	keys := make([]any, 0, len(f.Captured)+len(f.CapturedTypes))
	for _, v := range f.Captured {
		keys = append(keys, v)
	}
	for _, name := range f.CapturedTypes {
		keys = append(keys, name)
	}
	return keys
}

// bindParams puts f's parameters in the next free registers.
func (c *compiler) bindParams(f *closure.Function) {
	for _, p := range f.Params {
		if p.Var != nil {
			c.places[p.Var] = place{index: c.allocate()}
		} else {
			c.places[p.TypeVar] = place{index: c.allocate()}
		}
	}
}

// body compiles f's body, whose parameters start at register firstParam.
func (c *compiler) body(f *closure.Function, firstParam, dest int) {
	outer := c.within
	c.within, c.loops[f] = f, loop{firstParam, len(c.code.Instrs)}
	if c.Notes {
		params := make([]int, len(f.Params))
		for i := range params {
			params[i] = firstParam + i
		}
		c.note(Entered, params...)
	}
	c.expr(f.Body, dest)
	c.within = outer
}

func (c *compiler) setTop(top int) {
	c.top = top
	c.code.Registers = max(c.code.Registers, top+1) // the free register may be a destination
}

func (c *compiler) allocate() int {
	c.setTop(c.top + 1)
	return c.top - 1
}

// at makes pos the position of the next instructions, unless it is empty.
func (c *compiler) at(pos core.Pos) {
	if pos.Item != nil {
		c.pos = pos
	}
}

// emit appends an instruction and returns its index.
func (c *compiler) emit(in Instr) int {
	in.Pos, in.Within = c.pos, c.within
	c.code.Instrs = append(c.code.Instrs, in)
	c.unreachable = in.Op.Stops()
	return len(c.code.Instrs) - 1
}

func (c *compiler) note(event Event, registers ...int) { c.noteCast(event, nil, registers...) }

func (c *compiler) noteCast(event Event, site *core.Site, registers ...int) {
	if c.Notes && (site == nil || site.Kind != core.OperandTest) {
		if i := c.emit(Instr{Op: Note, Data: event, Site: site, List: registers}); site != nil {
			c.code.Instrs[i].Pos = site.Pos
		}
	}
}

// jumps is a list of the indices of forward jumps that have no target yet.
type jumps []int

// jump adds an unconditional jump to list, unless control cannot get here.
func (c *compiler) jump(list jumps) jumps {
	if c.unreachable {
		return list
	}
	return append(list, c.emit(Instr{Op: Jump}))
}

// land makes the next instruction the target of list.
func (c *compiler) land(list jumps) {
	for _, i := range list {
		c.code.Instrs[i].C = len(c.code.Instrs)
		c.unreachable = false
	}
}
