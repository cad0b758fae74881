package bytecode

import (
	"seam/checker/core"
	"seam/elaborate/closure"
)

// maxHoisted bounds the values that are loaded once before a loop.
const maxHoisted = 12

// hoist loads into registers the captured values and the globals that a loop's body reads. They are there
// until restore is called.
func (c *compiler) hoist(body core.Expr) (restore func()) {
	before := map[any]place{}
	c.variablesOf(body, func(variable any) {
		at, found := c.places[variable]
		_, global := variable.(*core.Global)
		if (at.captured || global && !found) && len(before) < maxHoisted && c.closedFunction(variable) == nil {
			before[variable], c.places[variable] = at, place{index: c.variable(variable)}
		}
	})
	return func() {
		for variable, at := range before {
			if c.places[variable] = at; !at.captured {
				delete(c.places, variable)
			}
		}
	}
}

// variablesOf visits the locals and the globals that evaluating e may read.
func (c *compiler) variablesOf(e core.Expr, visit func(variable any)) {
	entered := map[*closure.Function]bool{}
	var walk func(core.Expr)
	walk = func(e core.Expr) {
		if f := c.Known(e); f != nil && f.Loop {
			if !entered[f] {
				entered[f] = true
				walk(f.Body)
			}
			return
		}
		switch e := e.(type) {
		case *core.Local, *core.Global:
			visit(e)
		case *closure.Make:
			for _, v := range e.Function.Captured {
				visit(v)
			}
		}
		core.Children(e, walk)
	}
	walk(e)
}
