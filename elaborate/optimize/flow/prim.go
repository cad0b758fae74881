package flow

import (
	"math"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// storeKinds has the primitives that use a store, with its kind.
var storeKinds = map[core.Op]kinds{
	core.RefGet: kindRef, core.RefSet: kindRef,
	core.ArrayGet: kindArray, core.ArraySet: kindArray, core.ArrayLength: kindArray,
}

func (w *walker) prim(e *core.Prim) outcome {
	if k, ok := storeKinds[e.Op]; ok {
		return w.access(e, k)
	}
	code := &core.Prim{Op: e.Op, Pos: e.Pos}
	args := w.arguments(code, e.Args)
	out := outcome{expr: code}
	if w.dead {
		return out
	}
	switch e.Op {
	case core.RefNew:
		out.value = w.newStore(e, kindRef, args[1].value)
	case core.ArrayNew:
		if args[1].value.only() == int64(0) {
			args[2].value = value{} // an empty array does not keep what it is filled with
		}
		out.value = w.newStore(e, kindArray, args[2].value)
	case core.Not:
		out.value, out.yes, out.no = value{kinds: kindBool}, args[0].no, args[0].yes
		if truth, known := args[0].value.only().(bool); known {
			out.value = ofConstant(!truth)
		}
	case core.Equal:
		return w.equality(code, args[0], args[1])
	case core.IntToFloat, core.FloatAdd, core.FloatSub, core.FloatMul, core.FloatDiv, core.FloatNeg, core.FloatSqrt:
		out.value.kinds = kindFloat
	default:
		if !e.Op.IsTest() {
			return fold(code)
		}
		out.value.kinds = kindBool
	}
	return out
}

func (w *walker) newStore(e *core.Prim, k kinds, contents value) value {
	return w.build(e, node{kind: k, element: w.instance(e.Args[0].(*core.TypeArg).Type)}, contents)
}

// arguments walks exprs, and adds their code to the arguments of prim.
func (w *walker) arguments(prim *core.Prim, exprs []core.Expr) []outcome {
	args := make([]outcome, len(exprs))
	for i, e := range exprs {
		args[i] = w.walk(e)
		prim.Args = append(prim.Args, args[i].expr)
	}
	return args
}

// fold does integer arithmetic on constants that are too small to overflow.
func fold(e *core.Prim) outcome {
	a, first := smallInt(e.Args[0])
	b, second := smallInt(e.Args[len(e.Args)-1])
	if first && second {
		if n, ok := map[core.Op]int64{core.IntAdd: a + b, core.IntSub: a - b, core.IntMul: a * b}[e.Op]; ok {
			return outcome{expr: &core.Const{Value: n}, value: ofConstant(n)}
		}
	}
	return outcome{expr: e, value: value{kinds: kindInt}}
}

func smallInt(e core.Expr) (int64, bool) {
	c, ok := e.(*core.Const)
	if !ok {
		return 0, false
	}
	n, ok := c.Value.(int64)
	return n, ok && math.MinInt32 <= n && n <= math.MaxInt32
}

// equality compares numbers as numbers, and learns from a comparison with a constant.
func (w *walker) equality(code *core.Prim, left, right outcome) outcome {
	var out outcome
	switch c := right.value.only().(type) {
	case bool, syntax.Nil, syntax.Tag:
		out = w.split(left, types.Singleton(c))
	}
	// The comparison stays, since it fails on a function.
	out.expr, out.value = code, value{kinds: kindBool}
	switch left.value.allKinds() | right.value.allKinds() {
	case kindInt:
		code.Op = core.IntEq
	case kindFloat:
		code.Op = core.FloatEq
	}
	return out
}

// access walks a primitive that uses a store of the kind k.
func (w *walker) access(e *core.Prim, k kinds) outcome {
	operand, site := peel(e.Args[0])
	store := w.walk(operand)
	code := &core.Prim{Op: e.Op, Args: []core.Expr{nil}, Pos: e.Pos}
	rest := w.arguments(code, e.Args[1:])
	var written value
	if e.Op == core.RefSet || e.Op == core.ArraySet {
		written = rest[len(rest)-1].value
	}
	switch {
	case site == nil:
	case w.accessIsUnguarded(e.Op, store.value.ofKinds(k), w.instance(site.Target).Unfold(), written):
		store.expr = w.bypass(store, site, k)
	default:
		store = w.cast(store, site)
	}
	code.Args[0] = store.expr
	out := outcome{expr: code}
	switch e.Op {
	case core.ArrayLength:
		out.value.kinds = kindInt
	case core.RefGet, core.ArrayGet:
		out.value = w.gather(store.value, k, func(n *node) value { return w.narrow(w.part(n, 0), n.elementType()) })
	default:
		w.write(store.value.ofKinds(k), written)
		out.value.kinds = kindUnit
	}
	return out
}

// accessIsUnguarded reports whether a guard to target on the store does nothing in one use.
func (w *walker) accessIsUnguarded(op core.Op, store value, target *types.Type, written value) bool {
	if constructorKinds[target.Kind()] != storeKinds[op] {
		return false
	}
	element, reads := target.Parts()[0], op == core.RefGet || op == core.ArrayGet
	// An eager cast also looks at the types that the store has passed through, of which a ? says nothing.
	meets := func(n *node) bool {
		return !w.semantics.Eager() || element == types.Dyn || n != nil && n.static == nil && w.mayMeet(n.element, element)
	}
	if store.kinds != 0 {
		return meets(nil) && written.empty() && (!reads || w.prove().inert(anything, element))
	}
	return all(store.nodes, func(n *node) bool {
		return meets(n) && w.prove().inert(written, n.elementType()) && (!reads || w.prove().inert(w.part(n, 0), element))
	})
}

func (w *walker) write(store, written value) {
	if store.kinds != 0 {
		w.escape(written)
	}
	for _, n := range store.nodes {
		if n.static != nil {
			w.escape(written)
		} else {
			w.flow(written, n.parts[0])
		}
	}
}
