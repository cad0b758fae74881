package bytecode

import (
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/elaborate/closure"
)

// cells are the references that one function makes, and only reads and writes. Each needs no more than a
// register for its content, so a `while` loop counts as cheaply as a function does with its parameters.
type cells struct {
	made, escaped map[*core.Local]bool
	// inPlace says of a read whether its user may take the register itself, since nothing writes in between.
	inPlace map[*core.Prim]bool
}

func findCells(body core.Expr) cells {
	found := cells{map[*core.Local]bool{}, map[*core.Local]bool{}, map[*core.Prim]bool{}}
	found.survey(body, false)
	return found
}

func (s cells) survey(e core.Expr, usedAtOnce bool) {
	switch e := e.(type) {
	case *core.Local:
		s.escape(e)
	case *core.Let:
		if made, ok := e.Value.(*core.Prim); ok && made.Op == core.RefNew && e.Var != nil {
			s.made[e.Var] = true
		}
	case *closure.Make:
		if e.Function.Loop {
			s.survey(e.Function.Body, false)
		} else {
			s.escape(e.Function.Captured...)
		}
	case *core.Prim:
		s.surveyPrim(e, usedAtOnce)
		return
	}
	core.Children(e, func(child core.Expr) { s.survey(child, false) })
}

func (s cells) escape(variables ...*core.Local) {
	for _, v := range variables {
		if s.made[v] {
			s.escaped[v] = true
		}
	}
}

func (s cells) surveyPrim(e *core.Prim, usedAtOnce bool) {
	args := e.Args
	if s.made[accessedBy(e)] {
		args = args[1:]
		before, seen := s.inPlace[e]
		s.inPlace[e] = e.Op == core.RefGet && usedAtOnce && (before || !seen)
	}
	for i, arg := range args {
		s.survey(arg, len(s.made) > 0 && !slices.ContainsFunc(args[i+1:], func(later core.Expr) bool { return mayWrite(later, writeDepth) }))
	}
}

// accessedBy is the variable whose reference e reads or writes, or nil. A probe needs the reference itself.
func accessedBy(e *core.Prim) *core.Local {
	if e.Op != core.RefGet && e.Op != core.RefSet || e.Probe != nil {
		return nil
	}
	v, _ := e.Args[0].(*core.Local)
	return v
}

// writeDepth bounds the look at each operand, which keeps nested arithmetic linear.
const writeDepth = 5

func mayWrite(e core.Expr, depth int) bool {
	switch e := e.(type) {
	case *core.Local, *core.Global, *core.Const:
		return false
	case *core.Project, *core.Field, *core.Cast:
	case *core.Prim:
		if e.Op == core.RefSet {
			return true
		}
	default:
		return true
	}
	writes := depth == 0
	core.Children(e, func(child core.Expr) { writes = writes || mayWrite(child, depth-1) })
	return writes
}

func (s cells) has(v *core.Local) bool { return s.made[v] && !s.escaped[v] }

// accessCell compiles e if it reads or writes a cell.
func (c *compiler) accessCell(e *core.Prim, dest int) bool {
	v := accessedBy(e)
	switch {
	case !c.cells.has(v):
		return false
	case e.Op == core.RefGet:
		c.deliver(c.places[v].index, dest)
	default:
		c.expr(e.Args[1], c.places[v].index)
		c.constant(syntax.Unit{}, dest)
	}
	return true
}
