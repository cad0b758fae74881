// Package closure turns a core program into closed global functions. Each function lists the variables
// and the type variables that it captures, and a *Make stands where it was written.
package closure

import (
	"cmp"

	"seam/checker/core"
	"seam/checker/types"
)

// Program is a core program whose expressions hold no *core.Lambda and no *core.Generic.
type Program struct {
	// Functions holds every function, each after the one that it was written in.
	Functions []*Function
	// Bindings has one function of no parameters for each binding of the core program.
	Bindings []Binding

	known map[core.Expr]*Function
	uses  map[*core.Local]int
}

// Binding sets Global, unless that is nil, to the result of Code.
type Binding struct {
	Global *core.Global
	Code   *Function
}

// Function is a run of directly nested lambdas and generics, as one piece of closed code.
type Function struct {
	Name   string // empty if the function has none
	Label  string // the Title, with a number where that is needed to tell functions apart
	Pos    core.Pos
	Params []Param
	Body   core.Expr
	// Self is the variable by which a recursive local function names itself. It is not captured.
	Self *core.Local
	// Captured and CapturedTypes are what a closure holds, in this order. The type variables include
	// those of the function's own types, which a cast needs closed.
	Captured      []*core.Local
	CapturedTypes []string
	// Recurs says that the function calls itself in tail position with all of its arguments.
	Recurs bool
	// Loop says that the function is otherwise only called once, from the function that it was written
	// in. It can run in that one's frame, and needs no closure.
	Loop bool
	// Binding is the index of the binding that the function was written in.
	Binding int
}

// Param is one parameter: a value, or a type when Var is nil.
type Param struct {
	Var     *core.Local
	TypeVar string
	// Waiting is the type of the function that waits for this parameter.
	Waiting *types.Type
}

// Name is the variable, or the type variable in brackets.
func (p Param) Name() string {
	if p.Var == nil {
		return "[" + p.TypeVar + "]"
	}
	return p.Var.Name
}

// Make is the expression that builds a closure of Function from the variables in scope.
type Make struct {
	core.Expr // the lambda or generic as it was written
	Function  *Function
}

// Title is the function's name, or "fun".
func (f *Function) Title() string { return cmp.Or(f.Name, "fun") }

// Closed reports whether the function captures nothing, so that its one closure is a constant.
func (f *Function) Closed() bool { return len(f.Captured)+len(f.CapturedTypes) == 0 }

// OnlyNames reports whether f is a binding that does no more than give a function the name it is listed by.
func (f *Function) OnlyNames() bool {
	named, ok := f.Body.(*Make)
	return ok && f.Label == "<"+named.Function.Name+">"
}

// CaptureNames lists the names of what a closure holds, with the type variables in brackets.
func (f *Function) CaptureNames() []string {
	var names []string
	for _, v := range f.Captured {
		names = append(names, v.Name)
	}
	for _, name := range f.CapturedTypes {
		names = append(names, "["+name+"]")
	}
	return names
}

// Known returns the function that e always is, or nil.
func (p *Program) Known(e core.Expr) *Function {
	if closure, ok := e.(*Make); ok {
		return closure.Function
	}
	return p.known[e]
}

// Used reports whether any expression mentions v.
func (p *Program) Used(v *core.Local) bool { return p.uses[v] > 0 }
