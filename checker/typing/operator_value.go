package typing

import (
	"fmt"
	"sync"

	"seam/checker/core"
	"seam/checker/syntax"
)

var (
	operatorTable     *primitiveTable
	operatorTableOnce sync.Once
)

// operatorValues are the functions that `(+)` and the like stand for.
func operatorValues() *primitiveTable {
	operatorTableOnce.Do(func() { operatorTable = newPrimitiveTable(false, operatorRows()) })
	return operatorTable
}

func operatorRows() []primitive {
	rows := []primitive{
		{name: "=", signature: "Any -> Any -> Bool", lower: op(core.Equal)},
		{name: "<>", signature: "Any -> Any -> Bool", lower: differ},
		{name: "&&", signature: "Bool -> Bool -> Bool", lower: strictly(func(a, b core.Expr) core.Expr {
			return &core.If{Cond: a, Then: b, Else: falseCode}
		})},
		{name: "||", signature: "Bool -> Bool -> Bool", lower: strictly(func(a, b core.Expr) core.Expr {
			return &core.If{Cond: a, Then: trueCode, Else: b}
		})},
		{name: "::", signature: "forall a b. a -> b -> (a, b)", lower: func(call primitiveCall) core.Expr { return &core.Tuple{Items: call.args} }},
		{name: "@", signature: "forall a. List(a) -> List(a) -> List(a)", lower: appendLists},
		{name: ":=", signature: "forall a. Ref(a) -> a -> ()", lower: op(core.RefSet)},
		{name: "|>", signature: "forall a b. a -> (a -> b) -> b", lower: passOn},
	}
	for name, o := range binaryOperators {
		rows = append(rows, primitive{name: name, signature: fmt.Sprintf("%s -> %[1]s -> %s", o.operand, o.result), lower: o.lower})
	}
	for i := range rows {
		rows[i].doc = "`fun a b -> a " + rows[i].name + " b`"
	}
	return append(rows,
		primitive{"!", "forall a. Ref(a) -> a", op(core.RefGet), "`fun r -> !r`"},
		primitive{"~", "Bool -> Bool", op(core.Not), "`fun b -> ~b`"})
}

// strictly evaluates both arguments, as a call does, whatever combine then makes of them.
func strictly(combine func(a, b core.Expr) core.Expr) lowering {
	return func(call primitiveCall) core.Expr {
		a, b := &core.Local{Name: "a", Type: call.result}, &core.Local{Name: "b", Type: call.result}
		return wrap([]step{{a, call.args[0]}, {b, call.args[1]}}, combine(a, b))
	}
}

func differ(call primitiveCall) core.Expr {
	call.args = []core.Expr{op(core.Equal)(call)}
	return op(core.Not)(call)
}

func passOn(call primitiveCall) core.Expr {
	value := &core.Local{Name: "value", Type: call.types[0]}
	return &core.Let{Var: value, Value: call.args[0], Body: &core.Call{Fn: call.args[1], Args: []core.Expr{value}, Pos: call.pos}}
}

// appendLists copies the first list backwards, and turns the copy round onto the second.
func appendLists(call primitiveCall) core.Expr {
	first, second := call.args[0], call.args[1]
	call.args = []core.Expr{first, &core.Const{Value: syntax.Nil{}}}
	call.args = []core.Expr{native("list_rev_append")(call), second}
	return native("list_finish")(call)
}

// applyOperator checks `a op b` as `(op) a b`.
func (c *checker) applyOperator(e *syntax.Binary) typed {
	found := operatorValues().find(e.Op.Name)
	k := &call{typed: typed{typ: found.typ}, primitive: found, head: e.Op.Span, span: e.Op.Span}
	hints := len(c.out.Hints)
	args := []argument{{expr: e.Left, call: e.Op.Span}, {expr: e.Right, call: e.Span}}
	c.applyTo(k, args)
	c.applyTo(k, args[1:])
	// An operator has no place for type arguments.
	kept := c.out.Hints[:hints]
	for _, hint := range c.out.Hints[hints:] {
		if hint.Offset != e.Op.End {
			kept = append(kept, hint)
		}
	}
	c.out.Hints = kept
	return c.settle(k)
}
