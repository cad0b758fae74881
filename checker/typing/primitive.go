package typing

import (
	"fmt"
	"maps"
	"slices"
	"sync"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// primitive is one row of a table of operations that have no source.
type primitive struct {
	name string
	// signature is the type in Seam's notation, such as "forall a. Int -> a -> Array(a)". The primitive takes
	// one argument for each outer arrow. In a dialect of fixed arity it takes them at once, and a lone ()
	// stands for no parameters.
	signature string
	lower     lowering
	doc       string
}

// lowering gives the code for a use of a primitive with all of its arguments.
type lowering func(primitiveCall) core.Expr

// primitiveCall is a use of a primitive. Its arguments have been cast to the parameters' types.
type primitiveCall struct {
	types  []*types.Type // one for each variable of the forall
	args   []core.Expr   // one for each arrow, even for a ()
	result *types.Type
	pos    core.Pos
}

// op lowers to an operation of the engines. The constants follow the arguments.
func op(code core.Op, constants ...syntax.Constant) lowering {
	return func(call primitiveCall) core.Expr {
		args := call.args
		for _, value := range constants {
			args = append(args, &core.Const{Value: value})
		}
		return &core.Prim{Op: code, Args: args, Pos: call.pos}
	}
}

// native lowers to the function of that name in package native.
func native(name string) lowering {
	return func(call primitiveCall) core.Expr {
		return &core.Native{Name: name, Args: call.args, Result: call.result, Pos: call.pos}
	}
}

// withTypes passes the type arguments before the others, as a new store needs.
func withTypes(lower lowering) lowering {
	return func(call primitiveCall) core.Expr {
		var args []core.Expr
		for _, t := range call.types {
			args = append(args, &core.TypeArg{Type: t})
		}
		call.args = append(args, call.args...)
		return lower(call)
	}
}

// pairPart lowers to a projection, for which the type arguments mean nothing.
func pairPart(index int) lowering {
	return func(call primitiveCall) core.Expr {
		return &core.Project{Tuple: call.args[0], Index: index, Size: 2}
	}
}

// operation is a primitive whose signature has been read.
type operation struct {
	primitive
	typ   *types.Type
	vars  int // type parameters
	arity int // arrows
}

// primitiveTable finds primitives by name. Signatures are read on first use, to keep start-up short.
type primitiveTable struct {
	names      []string
	operations map[string]func() *operation
}

func newPrimitiveTable(fixedArity bool, rows []primitive) *primitiveTable {
	table := &primitiveTable{operations: make(map[string]func() *operation, len(rows))}
	for _, row := range rows {
		table.names = append(table.names, row.name)
		table.operations[row.name] = sync.OnceValue(func() *operation { return readPrimitive(row, fixedArity) })
	}
	return table
}

func (t *primitiveTable) find(name string) *operation {
	if t == nil || t.operations[name] == nil {
		return nil
	}
	return t.operations[name]()
}

func readPrimitive(row primitive, fixedArity bool) *operation {
	written, errs := syntax.ParseType(row.signature)
	c := newChecker(&syntax.Item{Text: row.signature}, listOnly{}, &Dialect{TypeNames: slices.Collect(maps.Keys(builtinTypes)), advice: seamAdviser{}})
	result := &operation{primitive: row, typ: c.resolve(written)}
	if len(errs) > 0 || len(c.out.Diagnostics) > 0 {
		panic(fmt.Sprintf("the signature of the primitive %s is not a type: %s", row.name, row.signature))
	}
	if forall, ok := written.(*syntax.ForallType); ok {
		result.vars, written = len(forall.Vars), forall.Body
	}
	for arrow, ok := written.(*syntax.ArrowType); ok; arrow, ok = arrow.Result.(*syntax.ArrowType) {
		result.arity++
	}
	if fixedArity {
		result.typ = uncurry(result.typ, result.arity)
	}
	return result
}

// uncurry makes the first arrows of t one function of fixed arity.
func uncurry(t *types.Type, arity int) *types.Type {
	if t.Kind() == types.KindForall {
		return types.Forall(t.Name(), uncurry(t.Parts()[0], arity))
	}
	params := make([]*types.Type, arity)
	for i := range params {
		params[i], t = t.Parts()[0], t.Parts()[1]
	}
	if arity == 1 && params[0] == types.Unit {
		params = nil
	}
	return types.FixedArrow(params, t)
}

// listOnly is the environment of a primitive's signature, which names no alias but the built-in List.
type listOnly struct{}

func (listOnly) Value(string, string) *types.Type          { return nil }
func (listOnly) Views(string, string) Views                { return Views{} }
func (listOnly) Alias(string, string) (*types.Alias, bool) { return nil, false }
func (listOnly) HasModule(string) bool                     { return false }
