package semantics

import (
	"cmp"
	"slices"

	"seam/checker/core"
	"seam/checker/types"
)

// operation lowers what needs operands of some kind, with a test of each.
func (l *lowering) operation(e core.Expr) lowered {
	switch e := e.(type) {
	case *core.Call:
		return l.call(e)
	case *core.Prim:
		return l.prim(e)
	case *core.Native:
		return l.native(e)
	case *core.Project:
		part, needs := *e, tupleOf(e.Size)
		if e.Size == 0 {
			needs = types.OpenTuple(e.Index + 1)
		}
		part.Tuple = l.expr(e.Tuple).operandOf("taking a tuple apart", needs, e.Pos)
		return unknown(&part)
	case *core.Field:
		field, needs := *e, types.Record([]types.Field{{Name: e.Name, Type: types.Any}})
		field.Record = l.expr(e.Record).operandOf("reading the field `"+e.Name+"`", needs, e.Pos)
		return unknown(&field)
	case *core.If:
		return l.conditional(e)
	case *core.Repeat:
		return l.repeat(e)
	}
	return unknown(core.Rewrite(e, l.code))
}

func tupleOf(size int) *types.Type {
	return types.Tuple(slices.Repeat([]*types.Type{types.Any}, size)...)
}

func (v lowered) operandOf(operation string, needs *types.Type, at core.Pos) core.Expr {
	return v.tested(&core.Site{Pos: at, Label: operation, Kind: core.OperandTest, Source: types.Dyn, Target: needs}).code
}

// withOperands evaluates all the operands, then tests the first of them for needs, and then does what build makes.
func withOperands(operation string, at core.Pos, operands []lowered, needs []*types.Type, build func([]core.Expr) core.Expr) core.Expr {
	var lets []*core.Let
	codes := make([]core.Expr, len(operands))
	first := len(operands) // to be tested
	for i, t := range slices.Backward(needs) {
		if !operands[i].has(t) {
			first = i
		}
	}
	early := first < len(operands) && slices.ContainsFunc(operands[first+1:], lowered.mayBeSeen)
	for i, v := range operands {
		if early && v.mayBeSeen() {
			local := &core.Local{Name: "operand", Type: v.typ}
			lets, v.code = append(lets, &core.Let{Var: local, Value: v.code}), local
		}
		if codes[i] = v.code; i < len(needs) {
			codes[i] = v.operandOf(operation, needs[i], at)
		}
	}
	code := build(codes)
	for _, let := range slices.Backward(lets) {
		let.Body, code = code, let
	}
	return code
}

// mayBeSeen reports whether evaluating v might fail or have an effect.
func (v lowered) mayBeSeen() bool {
	switch e := v.code.(type) {
	case *core.Cast:
		return e.Site.Target != types.Dyn || unknown(e.Value).mayBeSeen()
	case *core.Const, *core.Local, *core.Global, *core.TypeArg, *core.Lambda, *core.Generic:
		return false
	}
	return true
}

// call casts the function to its ground type before each application. That instantiates a generic that is given
// a value, and makes a plain function that is given a type return itself.
func (l *lowering) call(e *core.Call) lowered {
	f := l.expr(e.Fn)
	for rest := e.Args; len(rest) > 0; {
		ground, count := anyFunction, 1
		if e.Fixed != nil {
			ground, count = e.Fixed, len(rest)
		} else if _, ok := rest[0].(*core.TypeArg); ok {
			ground = anyGeneric
		}
		operands := append([]lowered{f}, l.all(rest[:count])...)
		result := unknown(withOperands("a call", e.Pos, operands, []*types.Type{ground}, func(codes []core.Expr) core.Expr {
			return &core.Call{Fn: codes[0], Args: codes[1:], Pos: e.Pos}
		}))
		if len(f.takes) > 0 && f.takes[0] == ground {
			result.takes = f.takes[count:]
		}
		f, rest = result, rest[count:]
	}
	return f
}

var anyRef, anyArray = types.Ref(types.Dyn), types.Array(types.Dyn)

// Signature gives the flat types that a primitive needs of its first arguments, and that of its result, or ?.
func Signature(op core.Op) (needs []*types.Type, result *types.Type) {
	ints, floats := []*types.Type{types.Int, types.Int}, []*types.Type{types.Float, types.Float}
	switch op {
	case core.IntNeg:
		return ints[:1], types.Int
	case core.IntToFloat:
		return ints[:1], types.Float
	case core.FloatNeg, core.FloatSqrt:
		return floats[:1], types.Float
	case core.FloatAdd, core.FloatSub, core.FloatMul, core.FloatDiv:
		return floats, types.Float
	case core.FloatEq, core.FloatLt, core.FloatLe, core.FloatGt, core.FloatGe:
		return floats, types.Bool
	case core.IntEq, core.IntLt, core.IntLe, core.IntGt, core.IntGe:
		return ints, types.Bool
	case core.Not:
		return []*types.Type{types.Bool}, types.Bool
	case core.Equal:
		return nil, types.Bool
	case core.RefNew:
		return nil, anyRef
	case core.RefGet:
		return []*types.Type{anyRef}, types.Dyn
	case core.RefSet:
		return []*types.Type{anyRef}, types.Unit
	case core.ArrayNew:
		return []*types.Type{types.Any, types.Int}, anyArray
	case core.ArrayGet:
		return []*types.Type{anyArray, types.Int}, types.Dyn
	case core.ArraySet:
		return []*types.Type{anyArray, types.Int}, types.Unit
	case core.ArrayLength:
		return []*types.Type{anyArray}, types.Int
	}
	return ints, types.Int
}

// opNames has the primitives whose symbol in the core language is not what a program writes.
var opNames = map[core.Op]string{
	core.IntNeg: "`-`", core.FloatNeg: "`-.`", core.IntEq: "`=`", core.ArrayNew: "making an array",
	core.ArrayGet: "reading an element", core.ArraySet: "writing an element", core.ArrayLength: "taking the length",
}

// NameOf is what an error calls a primitive.
func NameOf(e *core.Prim) string {
	if e.Name != "" {
		return "`" + e.Name + "`"
	}
	return cmp.Or(opNames[e.Op], "`"+e.Op.String()+"`")
}

func (l *lowering) prim(e *core.Prim) lowered {
	needs, result := Signature(e.Op)
	operands := l.all(e.Args)
	if e.Op == core.RefNew || e.Op == core.ArrayNew {
		operands[0].code = &core.TypeArg{Type: types.Dyn}
	}
	return lowered{typ: result, code: withOperands(NameOf(e), e.Pos, operands, needs, func(args []core.Expr) core.Expr {
		prim := *e
		prim.Args = args
		return &prim
	})}
}

func (l *lowering) native(e *core.Native) lowered {
	// Only a constant is sure to have all of its type, and what is made from constants alone.
	result := e.Result
	isCompound := func(t *types.Type) bool {
		return t.Kind() != types.KindBasic || t.Holds(types.ClassTuple|types.ClassRecord)
	}
	if isCompound(result) && (!result.IsAlwaysFlat() || len(e.Needs) < len(e.Args) || slices.ContainsFunc(e.Needs, isCompound)) {
		result = types.Dyn
	}
	return lowered{typ: result, code: withOperands("`"+e.Title+"`", e.Pos, l.all(e.Args), e.Needs, func(args []core.Expr) core.Expr {
		native := *e
		native.Args, native.Result = args, result
		return &native
	})}
}

func (l *lowering) conditional(e *core.If) lowered {
	choice := *e
	choice.Cond = l.expr(e.Cond).operandOf("a condition", types.Bool, e.Pos)
	then, otherwise := l.expr(e.Then), l.expr(e.Else)
	if choice.Then, choice.Else = then.code, otherwise.code; then.typ != otherwise.typ {
		return unknown(&choice)
	}
	return lowered{code: &choice, typ: then.typ}
}

func (l *lowering) repeat(e *core.Repeat) lowered {
	loop, operands := *e, l.all([]core.Expr{e.From, e.To, e.Init})
	loop.Index, loop.Acc = l.bind(e.Index, lowered{typ: types.Int}), l.bind(e.Acc, unknown(nil))
	body := l.expr(e.Body)
	if loop.Body = body.code; loop.Acc != nil && body.typ == types.Unit && operands[2].typ == types.Unit {
		loop.Acc.Type = types.Unit
	}
	return unknown(withOperands("a loop", e.Pos, operands, []*types.Type{types.Int, types.Int}, func(codes []core.Expr) core.Expr {
		loop.From, loop.To, loop.Init = codes[0], codes[1], codes[2]
		return &loop
	}))
}
