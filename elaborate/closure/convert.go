package closure

import (
	"slices"
	"strconv"

	"seam/checker/core"
	"seam/checker/types"
)

// Convert closes every function of p.
func Convert(p *core.Program) *Program {
	c := &converter{
		Program: &Program{known: map[core.Expr]*Function{}, uses: map[*core.Local]int{}},
		owners:  map[*core.Local]*Function{},
		entries: map[*core.Local]int{},
		labels:  map[string]int{},
	}
	values := make([]core.Expr, len(p.Bindings))
	for i, b := range p.Bindings {
		values[i] = b.Value
		if b.Global != nil {
			values[i] = c.declare(b.Global, b.Global.Name, b.Value)
		}
	}
	for i, b := range p.Bindings {
		code := &Function{Name: "<term>", Pos: b.Pos, Body: values[i], Binding: i}
		if b.Global != nil {
			code.Name = "<" + b.Global.Name + ">"
		}
		code.Label = code.Name
		c.body(code)
		c.Bindings = append(c.Bindings, Binding{b.Global, code})
	}
	for _, group := range c.groups {
		c.dropConstants(group)
	}
	return c.Program
}

type converter struct {
	*Program
	scope   *scope
	groups  [][]*Function // functions that were bound together, outermost first
	owners  map[*core.Local]*Function
	entries map[*core.Local]int // full calls of a local function from the function that binds it
	labels  map[string]int      // how many functions have each name
}

// scope collects what the function being converted captures.
type scope struct {
	function *Function
	seen     map[*core.Local]bool
	seenType map[string]bool
}

// declare records that variable names a function, if value is one, before any use is converted.
func (c *converter) declare(variable core.Expr, name string, value core.Expr) core.Expr {
	if f := c.Known(value); f != nil {
		c.known[variable] = f
		return value
	}
	f := uncurry(value)
	if f == nil {
		return value
	}
	if f.Name == "" {
		f.Name = name
	}
	c.known[variable] = f
	return &Make{value, f}
}

// uncurry gathers the lambdas and generics that e starts with. It returns nil if there are none.
func uncurry(e core.Expr) *Function {
	chain, body := core.Uncurry(e)
	if len(chain) == 0 {
		return nil
	}
	f := &Function{Body: body, Params: make([]Param, len(chain))}
	for i, link := range slices.Backward(chain) {
		switch link := link.(type) {
		case *core.Lambda:
			f.Name, f.Pos, f.Params[i] = link.Name, link.Pos, Param{Var: link.Param, Waiting: link.Type}
		case *core.Generic:
			f.Name, f.Pos, f.Params[i] = link.Name, link.Pos, Param{TypeVar: link.Var, Waiting: link.Type}
		}
	}
	return f
}

func (c *converter) expr(e core.Expr) core.Expr {
	switch e := e.(type) {
	case *core.Local:
		c.uses[e]++
		c.mention(e)
	case *core.Lambda, *core.Generic:
		return c.expr(&Make{e, uncurry(e)})
	case *Make:
		c.groups = append(c.groups, []*Function{e.Function})
		c.function(e.Function)
	case *core.Let:
		return c.let(e)
	case *core.LetRec:
		return c.letRec(e)
	case *core.Call:
		return c.call(e)
	case *core.Repeat:
		c.bind(e.Index)
		c.bind(e.Acc)
	case *core.TypeArg:
		c.mentionType(e.Type)
	case *core.Is:
		c.mentionType(e.Type)
	case *core.Cast:
		c.mentionType(e.Site.Target)
	}
	return core.Rewrite(e, c.expr)
}

func (c *converter) let(e *core.Let) core.Expr {
	value := e.Value
	if e.Var != nil {
		c.bind(e.Var)
		value = c.declare(e.Var, e.Var.Name, value)
	}
	value = c.expr(value)
	return &core.Let{Var: e.Var, Value: value, Body: c.expr(e.Body)}
}

func (c *converter) letRec(e *core.LetRec) core.Expr {
	values := make([]core.Expr, len(e.Vars))
	group := make([]*Function, len(e.Vars))
	for i, v := range e.Vars {
		c.bind(v)
		values[i] = c.declare(v, v.Name, e.Values[i])
		group[i] = c.known[v]
		group[i].Self = v
	}
	c.groups = append(c.groups, group)
	for _, f := range group {
		c.function(f)
	}
	body := c.expr(e.Body)
	if f := group[0]; len(group) == 1 && f.Recurs && c.entries[f.Self] == 1 {
		generic := slices.ContainsFunc(f.Params, func(p Param) bool { return p.Var == nil })
		f.Loop = !generic && c.uses[f.Self] == 1+c.selfTailCalls(f, f.Body, false)
	}
	return &core.LetRec{Vars: e.Vars, Values: values, Body: body}
}

// call joins `f a` and `b` into one call where f is known to wait for b, since nothing runs in between.
func (c *converter) call(e *core.Call) core.Expr {
	fn := c.expr(e.Fn)
	var args []core.Expr
	if inner, ok := fn.(*core.Call); ok {
		if f := c.Known(inner.Fn); f != nil && len(inner.Args) < len(f.Params) {
			fn, args = inner.Fn, inner.Args
		}
	}
	for _, arg := range e.Args {
		args = append(args, c.expr(arg))
	}
	if v, ok := fn.(*core.Local); ok && c.owners[v] == c.scope.function {
		if f := c.known[v]; f != nil && len(args) == len(f.Params) {
			c.entries[v]++
		}
	}
	return &core.Call{Fn: fn, Args: args, Pos: e.Pos}
}

// function converts f where it is written, whose surroundings must have all that f captures.
func (c *converter) function(f *Function) {
	f.Label = f.Title()
	if c.labels[f.Label]++; c.labels[f.Label] > 1 {
		f.Label += "#" + strconv.Itoa(c.labels[f.Label])
	}
	f.Binding = c.scope.function.Binding
	c.Functions = append(c.Functions, f)
	c.body(f)
	f.Recurs = c.selfTailCalls(f, f.Body, true) > 0
	for _, v := range f.Captured {
		c.mention(v)
	}
	for _, name := range f.CapturedTypes {
		c.mentionTypeVar(name)
	}
}

func (c *converter) body(f *Function) {
	outer := c.scope
	c.scope = &scope{f, map[*core.Local]bool{f.Self: true}, map[string]bool{}}
	for _, p := range f.Params {
		c.mentionType(p.Waiting)
		if p.Var != nil {
			c.bind(p.Var)
		} else {
			c.scope.seenType[p.TypeVar] = true
		}
	}
	f.Body = c.expr(f.Body)
	c.scope = outer
}

func (c *converter) bind(v *core.Local) { c.owners[v] = c.scope.function }

func (c *converter) mention(v *core.Local) {
	if s := c.scope; c.owners[v] != s.function && !s.seen[v] {
		s.seen[v] = true
		s.function.Captured = append(s.function.Captured, v)
	}
}

func (c *converter) mentionType(t *types.Type) {
	if t == nil {
		return
	}
	for _, name := range t.FreeVars() {
		c.mentionTypeVar(name)
	}
}

func (c *converter) mentionTypeVar(name string) {
	if s := c.scope; !s.seenType[name] {
		s.seenType[name] = true
		s.function.CapturedTypes = append(s.function.CapturedTypes, name)
	}
}

// selfTailCalls counts the full calls of f in tail position of e. Only with indirect does it count those
// whose result is cast, or that use another name than f.Self.
func (c *converter) selfTailCalls(f *Function, e core.Expr, indirect bool) int {
	switch e := e.(type) {
	case *core.If:
		return c.selfTailCalls(f, e.Then, indirect) + c.selfTailCalls(f, e.Else, indirect)
	case *core.Let:
		return c.selfTailCalls(f, e.Body, indirect)
	case *core.LetRec:
		return c.selfTailCalls(f, e.Body, indirect)
	case *core.Cast:
		if indirect {
			return c.selfTailCalls(f, e.Value, indirect)
		}
	case *core.Call:
		if c.Known(e.Fn) == f && len(e.Args) == len(f.Params) && (indirect || e.Fn == f.Self) {
			return 1
		}
	}
	return 0
}

// dropConstants stops a group from capturing closed functions. The group is itself closed when its
// members then capture nothing but each other.
func (c *converter) dropConstants(group []*Function) {
	members := make(map[*Function]bool, len(group))
	for _, f := range group {
		members[f] = true
	}
	closed := true
	for _, f := range group {
		f.Captured = slices.DeleteFunc(f.Captured, func(v *core.Local) bool {
			known := c.known[v]
			return known != nil && !members[known] && known.Closed()
		})
		foreign := slices.ContainsFunc(f.Captured, func(v *core.Local) bool { return !members[c.known[v]] })
		closed = closed && !foreign && len(f.CapturedTypes) == 0
	}
	if closed {
		for _, f := range group {
			f.Captured = nil
		}
	}
}
