package reference

import (
	"slices"
	"unsafe"

	"seam/checker/core"
	"seam/checker/types"
	"seam/runtime/value"
)

// guard is one guard on a function or a store. A bare one has a guard too, which holds only its own type.
type guard struct {
	check                 // the current type, and the value.Label under which it was given
	inner   value.Value   // what is guarded
	history []*types.Type // each type that the value has had, once
	// coercion, under the eager semantics, is that of this guard and all those below it.
	coercion coercion
	// code is the body of a bare function.
	code func(arg value.Value)
}

func (g *guard) isBare() bool { return g.Site == nil }

func bare(own *types.Type, code func(value.Value)) *guard {
	return &guard{check: check{t: own}, history: []*types.Type{own}, code: code}
}

func function(g *guard) value.Value { return value.Function(unsafe.Pointer(g)) }

func (in *Interpreter) closure(e core.Expr, env *env) value.Value {
	code := func(name string, pos core.Pos, own *types.Type, param any, body core.Expr) value.Value {
		return function(bare(env.close(own), func(arg value.Value) {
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
	case v.IsMonotonic():
		return bare(types.Monotonic(v.StoreKind(), v.Store().Element), nil)
	}
	return bare(types.Store(v.StoreKind(), v.Store().Element), nil)
}

// wrap puts one more guard on a function or a store.
func (in *Interpreter) wrap(v value.Value, to check) value.Value {
	g := &guard{check: to, inner: v, history: adding(in.guardOf(v).history, to.t), coercion: coercion{lazy: true}}
	if v.Is(value.KindFunction) {
		return function(g)
	}
	return v.Guarded(g)
}

// adding is a set with one more member. It leaves the set as it is.
func adding(set []*types.Type, member *types.Type) []*types.Type {
	if slices.Contains(set, member) {
		return set
	}
	return append(slices.Clip(set), member)
}
