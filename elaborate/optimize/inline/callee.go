package inline

import (
	"slices"

	"seam/checker/core"
)

// The sizes of a body that is inlined, in expressions.
const (
	maxSize     = 40
	maxLoopSize = 400 // of a function with a loop, and of the function that the loop is given to call
)

// callee is a function that may be inlined.
type callee struct {
	chain []core.Expr
	body  core.Expr
	size  int
	// library says that its errors are reported at the call.
	library bool
	loops   bool
	// sole says that the function is mentioned once, so that inlining it only moves it.
	sole     bool
	mentions map[core.Expr]int
	calls    map[application]int
}

// application is a function with a number of arguments.
type application struct {
	fn   core.Expr
	args int
}

// calleeOf returns nil unless e is a function that may be inlined. The binding is nil for a local function.
func (in *inliner) calleeOf(e core.Expr, binding *core.Binding) *callee {
	chain, body := core.Uncurry(e)
	if len(chain) == 0 {
		return nil
	}
	c := &callee{
		chain: chain, body: body, library: binding != nil && binding.Library,
		mentions: map[core.Expr]int{}, calls: map[application]int{},
	}
	s := survey{inliner: in, callee: c, binding: binding, limit: maxSize, suits: true}
	s.adapted = c.library || slices.ContainsFunc(chain, isGeneric)
	if in.copiesLoops {
		if s.limit = maxLoopSize; binding != nil {
			c.loopLocally(binding.Global)
		}
	}
	if s.visit(c.body); !s.suits {
		return nil
	}
	return c
}

// survey measures a callee, and stops as soon as it does not suit.
type survey struct {
	*inliner
	*callee
	binding *core.Binding
	limit   int
	// adapted says that a copy gets other types or positions. A cast keeps its very site, and a function that
	// escapes its type and position, so the callee may have neither.
	adapted bool
	suits   bool
}

func (s *survey) visit(e core.Expr) {
	if s.size++; s.size > s.limit || !s.allows(e) {
		s.suits = false
	}
	if !s.suits {
		return
	}
	switch e := e.(type) {
	case *core.Local:
		s.mentions[e]++
	case *core.Call:
		fn, args := spine(e)
		s.calls[application{fn, len(args)}]++
	case *core.Repeat:
		s.loops = true
	case *core.LetRec:
		s.loop(e)
		return
	}
	core.Children(e, s.visit)
}

func (s *survey) allows(e core.Expr) bool {
	switch e := e.(type) {
	case *core.Generic:
		return false
	case *core.LetRec, *core.Repeat:
		return s.copiesLoops
	case *core.Lambda, *core.Cast:
		return !s.adapted
	case *core.Is:
		return len(e.Type.FreeVars()) == 0
	case *core.Global:
		return s.binding == nil || s.items[e] != s.binding.Pos.Item
	}
	return true
}

// loop accepts one recursive function that is only ever called, and so does not escape.
func (s *survey) loop(e *core.LetRec) {
	chain, body := core.Uncurry(e.Values[0])
	s.loops = true
	s.visit(body)
	s.visit(e.Body)
	self := e.Vars[0]
	s.suits = s.suits && len(e.Vars) == 1 && !slices.ContainsFunc(chain, isGeneric) &&
		s.mentions[self] == s.calls[application{self, len(chain)}]
}

func (c *callee) isSmall() bool { return !c.loops && c.size <= maxSize }

// param is the variable of parameter i, or nil.
func (c *callee) param(i int) *core.Local {
	if lambda, ok := c.chain[i].(*core.Lambda); ok {
		return lambda.Param
	}
	return nil
}

func isGeneric(e core.Expr) bool {
	_, ok := e.(*core.Generic)
	return ok
}

// spine takes nested calls apart.
func spine(e core.Expr) (fn core.Expr, args []core.Expr) {
	call, ok := e.(*core.Call)
	if !ok {
		return e, nil
	}
	fn, args = spine(call.Fn)
	return fn, append(args, call.Args...)
}
