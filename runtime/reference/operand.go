package reference

import (
	"errors"
	"fmt"
	"slices"

	"seam/checker/core"
	"seam/checker/types"
	"seam/elaborate/semantics"
	"seam/runtime/value"
)

// ErrWrongKind says that an operation was reached with a value that the checker and the casts should have kept
// from it. The machine does not look; this interpreter does, so that tests find such a fault.
var ErrWrongKind = errors.New("internal error: an operation got a value of the wrong kind")

// Each operation tests its own operands. That is all there is to erasure, and under transient it catches what
// the probes let through.

// expect tests the first operands of e against the types that it needs.
func (in *Interpreter) expect(e core.Expr, operands []value.Value, needs ...*types.Type) bool {
	for i, t := range needs {
		if t != types.Any && !in.holds(t, operands[i]) { // a type argument is in no type
			return in.refuse(e, operands[i], t)
		}
	}
	return true
}

func (in *Interpreter) refuse(e core.Expr, v value.Value, needed *types.Type) bool {
	if in.call.Pos = core.PosOf(e); in.rules.guards() {
		return in.succeeds(fmt.Errorf("%w: %s", ErrWrongKind, v.Format(in.rt.Notation, value.Brief)))
	}
	return in.succeeds(value.WrongOperand(operationName(e), v, needed))
}

func operationName(e core.Expr) string {
	switch e := e.(type) {
	case *core.Prim:
		return semantics.NameOf(e)
	case *core.Native:
		return "`" + e.Title + "`"
	case *core.Project:
		return "taking a tuple apart"
	case *core.Field:
		return "reading the field `" + e.Name + "`"
	case *core.If:
		return "a condition"
	case *core.Repeat:
		return "a loop"
	}
	return "a call"
}

var (
	anyFunction = types.Arrow(types.Dyn, types.Dyn)
	anyRef      = types.Ref(types.Dyn)
	anyArray    = types.Array(types.Dyn)

	twoInts, twoFloats = []*types.Type{types.Int, types.Int}, []*types.Type{types.Float, types.Float}
	otherNeeds         = map[core.Op][]*types.Type{
		core.Not: {types.Bool}, core.RefGet: {anyRef}, core.RefSet: {anyRef},
		core.ArrayNew: {types.Any, types.Int}, core.ArrayLength: {anyArray},
		core.ArrayGet: {anyArray, types.Int}, core.ArraySet: {anyArray, types.Int},
	}
)

func needsOf(e *core.Prim) []*types.Type {
	switch {
	case e.Op <= core.IntToFloat:
		return twoInts[:len(e.Args)]
	case e.Op <= core.FloatGe:
		return twoFloats[:len(e.Args)]
	}
	return otherNeeds[e.Op]
}

func (in *Interpreter) project(e *core.Project, v value.Value) {
	switch {
	case v.Is(value.KindTuple) && e.Index < v.Len() && (e.Size == 0 || e.Size == v.Len()):
		in.give(v.Part(e.Index))
	case e.Size == 0:
		in.refuse(e, v, types.OpenTuple(e.Index+1))
	default:
		in.refuse(e, v, types.Tuple(slices.Repeat([]*types.Type{types.Any}, e.Size)...))
	}
}

func (in *Interpreter) field(e *core.Field, v value.Value) {
	if v.Is(value.KindRecord) && v.Layout().Place(e.Name) >= 0 {
		in.give(v.Part(v.Layout().Place(e.Name)))
		return
	}
	in.refuse(e, v, types.Record([]types.Field{{Name: e.Name, Type: types.Any}}))
}

// callWith applies f to the arguments of a call from the i-th on. Where casts do not bring generics and plain
// functions together, the call does as they would have.
func (in *Interpreter) callWith(e *core.Call, f value.Value, args []value.Value, i int) {
	arg, needed := args[i], anyFunction
	if arg.Is(value.KindType) {
		needed = anyGeneric
	} else if e.Fixed != nil && i == 0 {
		needed = e.Fixed
	}
	if !f.Is(value.KindFunction) {
		in.refuse(e, f, needed)
		return
	}
	own := in.guardOf(f).t
	switch alike := types.IsGeneric(own) == arg.Is(value.KindType); {
	case !alike && in.rules.guards(), needed == e.Fixed && arity(own) != arity(needed):
		in.refuse(e, f, needed)
		return
	case !alike && !arg.Is(value.KindType):
		in.thenHere(func(instance value.Value) { in.callWith(e, instance, args, i) })
		in.apply(f, value.Type(types.Dyn))
		return
	case !alike:
		f = in.asGeneric(f)
	}
	if i+1 < len(args) {
		in.thenHere(func(result value.Value) { in.callWith(e, result, args, i+1) })
	}
	in.apply(f, arg)
}
