package reference

import (
	"slices"
	"unsafe"

	"seam/checker/core"
	"seam/checker/types"
	"seam/runtime/cast"
	"seam/runtime/shape"
	"seam/runtime/value"
)

// guard is one guard on a function or a store. A bare one has a guard too, which holds only its own type.
type guard struct {
	cast.Step               // the current type, and the label under which it was given
	inner     value.Value   // what is guarded
	history   []*types.Type // each type that the value has had, once
	// code is the body of a bare function.
	code func(arg value.Value)
}

func (g *guard) isBare() bool { return g.Site == nil }

func (in *Interpreter) bare(own *types.Type, code func(value.Value)) *guard {
	return &guard{Step: cast.Step{Shape: in.shapes.Of(own)}, history: []*types.Type{own}, code: code}
}

func function(g *guard) value.Value { return value.Function(unsafe.Pointer(g)) }

func (in *Interpreter) closure(e core.Expr, env *env) value.Value {
	code := func(name string, pos core.Pos, own *types.Type, param any, body core.Expr) value.Value {
		return function(in.bare(env.close(own), func(arg value.Value) {
			if in.enter(name, pos) {
				// Going by way of the stack keeps a chain of calls off Go's.
				in.then(func(value.Value) { in.eval(body, env.with(param, arg)) })
			}
		}))
	}
	if generic, ok := e.(*core.Generic); ok {
		return code(generic.Name, generic.Pos, generic.Type, generic.Var, generic.Body)
	}
	lambda := e.(*core.Lambda)
	return code(lambda.Name, lambda.Pos, lambda.Type, lambda.Param, lambda.Body)
}

// guardOf is the outermost guard of a function or a store.
func (in *Interpreter) guardOf(v value.Value) *guard {
	switch {
	case v.Is(value.KindFunction):
		return (*guard)(v.Function())
	case v.Store().Guard != nil:
		return v.Store().Guard.(*guard)
	}
	return in.bare(types.Store(v.StoreKind(), v.Store().Element), nil)
}

// wrap puts one more guard on a function or a store.
func (in *Interpreter) wrap(v value.Value, step cast.Step) value.Value {
	g := &guard{Step: step, inner: v, history: in.guardOf(v).history}
	if !slices.Contains(g.history, step.Type) {
		g.history = append(slices.Clip(g.history), step.Type)
	}
	if v.Is(value.KindFunction) {
		return function(g)
	}
	return v.Guarded(g)
}

// stacked gives a function's own type, and its guards from the innermost.
func (in *Interpreter) stacked(f value.Value) (own *shape.Shape, steps []cast.Step) {
	g := in.guardOf(f)
	for ; !g.isBare(); g = in.guardOf(g.inner) {
		steps = append(steps, g.Step)
	}
	slices.Reverse(steps)
	return g.Shape, steps
}
