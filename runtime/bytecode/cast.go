package bytecode

import (
	"seam/checker/core"
	"seam/checker/types"
)

// free reports whether a cast neither checks nor changes anything. Values describe themselves, so a
// cast to ? has work only under UD, and there only on what may hold a function or a store.
func (c *compiler) free(site *core.Site) bool {
	if site.Target != types.Dyn {
		return false
	}
	switch site.Source {
	case types.Int, types.Float, types.Bool, types.Char, types.String, types.Unit, types.Nil:
		return true
	}
	return !c.Semantics.Grounds()
}

// bare strips free casts from e, unless they are to be counted.
func (c *compiler) bare(e core.Expr) core.Expr {
	for {
		cast, ok := e.(*core.Cast)
		if !ok || c.Notes || !c.free(cast.Site) {
			return e
		}
		e = cast.Value
	}
}

func isOpen(t *types.Type) bool { return len(t.FreeVars()) > 0 }

func (c *compiler) cast(e *core.Cast, dest int) {
	switch {
	case dest == returned && endsInCall(e.Value):
		c.pend(e)
	case !c.free(e.Site):
		c.check(e, dest)
	case c.Notes:
		value := c.operand(e.Value)
		c.noteCast(CastingFree, e.Site, value)
		c.deliver(value, dest)
	default:
		c.expr(e.Value, dest)
	}
}

func (c *compiler) check(e *core.Cast, dest int) {
	in := Instr{Op: Cast, B: c.operand(e.Value), Site: e.Site}
	switch target := e.Site.Target; {
	case target == types.Int:
		in.Op = CastInt
	case target == types.Float:
		in.Op = CastFloat
	case isOpen(target):
		in.Op, in.C = CastOpen, c.operand(&core.TypeArg{Type: target})
	}
	c.at(e.Site.Pos)
	c.noteCast(Casting, e.Site, in.B)
	c.produce(in, dest)
}

// endsInCall reports whether e may end in a call. It does not look inside a cast that holds more than
// one, which keeps the cost of nested casts linear.
func endsInCall(e core.Expr) bool {
	switch e := e.(type) {
	case *core.Call:
		return true
	case *core.Let:
		return endsInCall(e.Body)
	case *core.LetRec:
		return endsInCall(e.Body)
	case *core.If:
		return endsInCall(e.Then) || endsInCall(e.Else)
	case *core.Cast:
		switch e.Value.(type) {
		case *core.Call, *core.Let, *core.LetRec, *core.If, *core.Cast:
			return true
		}
	}
	return false
}

// pend leaves a cast to the frame's return, so that the call inside it is still a tail call.
func (c *compiler) pend(e *core.Cast) {
	if c.free(e.Site) {
		c.noteCast(CastingFree, e.Site)
		c.expr(e.Value, returned)
		return
	}
	before := c.pending
	c.pending = true
	if call, ok := e.Value.(*core.Call); ok {
		c.call(call, e.Site, returned)
	} else {
		c.emitPend(e.Site)
		c.expr(e.Value, returned)
	}
	c.pending = before
}

// emitPend merges a cast into the pending one. It does nothing for a nil site.
func (c *compiler) emitPend(site *core.Site) {
	if site == nil {
		return
	}
	top := c.top
	in := Instr{Op: Pend, Site: site}
	if isOpen(site.Target) {
		in.Op, in.A = PendOpen, c.operand(&core.TypeArg{Type: site.Target})
	}
	c.at(site.Pos)
	c.emit(in)
	c.top = top
}
