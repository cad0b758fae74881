package flow

import (
	"slices"

	"seam/checker/core"
)

// Note is what is known about an expression in one version. That of an expression which is never reached is nil.
type Note struct {
	Expr  core.Expr
	Value Value
	// Parts holds a note for each of core.Children, except that of a function, which is in its versions.
	Parts []*Note
	// Version is the one that a function is as a value, or that the name of a function stands for here.
	Version *Version
	// Cast is set for a *core.Cast, and for a write that has a probe.
	Cast *Cast
}

func (n *Note) names(v *Version) {
	if n != nil {
		n.Version = v
	}
}

// Casts lists each cast once for every version that reaches it.
func (a *Analysis) Casts() []*Cast {
	return slices.DeleteFunc(slices.Clone(a.casts), func(c *Cast) bool { return c.Operand.Empty() })
}

// Binding is the code of the program's binding i, or the primary version of the function that it defines.
func (a *Analysis) Binding(p *core.Program, i int) *Version {
	if a.steps[i] != nil {
		return a.steps[i]
	}
	return a.globals[p.Bindings[i].Global].family.primary
}

// Versions lists the versions that are called, of all functions and bindings.
func (a *Analysis) Versions() []*Version {
	return slices.DeleteFunc(slices.Clone(a.versions), func(v *Version) bool { return !v.called })
}

// At lists all that a variable is bound to, before any test narrows it, or else what a function is as a value. It needs
// Options.Bound.
func (a *Analysis) At(e core.Expr) []Value {
	if global, ok := e.(*core.Global); ok {
		return []Value{a.globals[global].cell.value}
	}
	return a.bound[e]
}

func (a *Analysis) record(e core.Expr, v Value) {
	if !a.options.Bound || v.Empty() {
		return
	}
	if known := a.bound[e]; len(known) == 0 || !known[len(known)-1].equal(v) {
		a.bound[e] = append(known, v)
	}
}

// Chain is the directly nested lambdas and generics that v is a version of. It is empty for the code of a binding.
func (v *Version) Chain() []core.Expr { return v.chain }

// Name is the *core.Local or *core.Global that is bound to the function, or nil.
func (v *Version) Name() core.Expr { return v.variable }

// Primary is the version that the function has as a value. Versions with the same one share their free variables.
func (v *Version) Primary() *Version { return v.primary }

// Called reports whether v may be given all of its arguments.
func (v *Version) Called() bool { return v.called }

// Param holds the arguments for link i of the Chain.
func (v *Version) Param(i int) Value { return v.params[i].value }

// Result holds what the body gives.
func (v *Version) Result() Value { return v.result.value }

// Body is the note of the body. It needs Options.Notes.
func (v *Version) Body() *Note { return v.note }

// Shortcut is nil unless v starts with one. Only versions by arguments do.
func (v *Version) Shortcut() *Shortcut { return v.shortcut }

// IsWorker reports whether a Shortcut may lead to v.
func (v *Version) IsWorker() bool { return v.worker }

// Function is the version that v always is once the idle casts are gone, with no argument given yet, or nil.
func (a *Analysis) Function(v Value) *Version {
	if n := v.onlyFunction(); n != nil && n.given == 0 && all(v.nodes, a.isBare) {
		return n.code
	}
	return nil
}

// OnlyGathers reports whether giving v so many arguments runs no code and no check, once the idle casts are gone.
func (a *Analysis) OnlyGathers(v Value, args int) bool {
	return v.kinds == 0 && all(v.nodes, func(n *node) bool {
		return n.base.code != nil && n.base.given+args < len(n.base.code.vars) && a.isBare(n)
	})
}

func (a *Analysis) isBare(n *node) bool {
	return all(a.guardsUnder(n), func(g *node) bool { return g.cast.Idle() })
}
