package generate

import (
	"strings"

	"seam/checker/types"
)

const declarations = `type Stream = (Int, () -> Stream)
type D = D -> D
let rec from (n : Int) : Stream = (n, fun () -> from (n + 1))
let self : D = fun x -> x
let id[a] (x : a) : a = x
let fuel = ref 0
let burn () : () = fuel := !fuel - 1; if !fuel < 0 then error "out of fuel"
`

var stream, selfApplied = declare()

func declare() (*types.Type, *types.Type) {
	s, d := types.NewAlias("Stream", nil), types.NewAlias("D", nil)
	types.Define([]*types.Alias{s, d}, []*types.Type{
		types.Tuple(types.Int, types.Arrow(types.Unit, s.Of())), types.Arrow(d.Of(), d.Of()),
	})
	return s.Of(), d.Of()
}

func (g *generator) testable() *types.Type {
	return pick(g, types.Int, types.Bool, types.Fun, types.IntRange(0, 2), types.Tag("a"), types.Negate(types.Int),
		types.Tuple(types.Any, types.Any), types.List(types.Int), record(types.Any, nil))
}

func record(x, y *types.Type) *types.Type {
	fields := []types.Field{{Name: "x", Type: x}}
	if y != nil {
		fields = append(fields, types.Field{Name: "y", Type: y})
	}
	return types.Record(fields)
}

// typ is a type that is not empty.
func (g *generator) typ(depth int) *types.Type {
	if depth == 0 {
		if g.oneIn(4) {
			return pick(g, types.IntRange(0, 2), types.String, types.Tag("a"), types.Float, types.Any, stream, selfApplied,
				types.Union(types.Int, types.Bool), types.Negate(types.Int), types.Intersect(types.Dyn, types.Union(types.Int, types.Bool)))
		}
		return pick(g, types.Int, types.Int, types.Bool, types.Dyn)
	}
	a, b := g.typ(g.IntN(depth)), g.typ(g.IntN(depth))
	switch g.IntN(20) {
	case 0, 1:
		return types.Tuple(a, b)
	case 2:
		return record(a, pick(g, b, nil))
	case 3:
		return types.List(a)
	case 4:
		return pick(g, types.Ref(a), types.Array(a))
	case 5:
		if g.honest {
			b = types.Nil
		}
		return types.Union(a, b)
	case 6:
		return types.Union(types.Tuple(types.Tag("a"), a), types.Tuple(types.Tag("b"), b))
	case 7:
		return types.Intersect(types.Arrow(types.Int, a), types.Arrow(pick(g, types.Bool, types.Arrow(types.Int, types.Int)), b))
	case 8:
		v := types.Var("a")
		return types.Forall("a", types.Arrow(v, pick(g, v, types.Tuple(v, a), types.Arrow(types.Arrow(v, b), b))))
	}
	return types.Arrow(a, b)
}

// fits leaves out a narrowed ?, which can empty a domain where a plain ? cannot.
func fits(s, t *types.Type) bool {
	return types.Fits(s, t) && (s == t || s == types.Dyn || t == types.Dyn || !strings.Contains(s.String()+t.String(), "? &"))
}

// change rebuilds t with each part replaced by what replace gives, where that is not nil.
func change(t *types.Type, replace func(*types.Type) *types.Type) *types.Type {
	if replaced := replace(t); replaced != nil {
		return replaced
	}
	var parts []*types.Type
	for _, part := range t.Parts() {
		parts = append(parts, change(part, replace))
	}
	switch t.Kind() {
	case types.KindArrow:
		return types.Arrow(parts[0], parts[1])
	case types.KindTuple:
		return types.Tuple(parts...)
	case types.KindRecord:
		return record(parts[0], append(parts, nil)[1])
	case types.KindRef, types.KindArray:
		return types.Store(t.Kind(), parts[0])
	case types.KindUnion:
		return types.Union(parts...)
	case types.KindForall:
		return types.Forall(t.Name(), parts[0])
	}
	if t.Alias() == types.ListAlias {
		return types.List(parts[0])
	}
	return t
}

func (g *generator) loosen(t *types.Type) *types.Type {
	return change(t, func(*types.Type) *types.Type { return pick(g, types.Dyn, nil, nil, nil) })
}

// near is t with its ?s filled in, and unless the generator is honest, with a lie here and there.
func (g *generator) near(t *types.Type) *types.Type {
	return change(t, func(part *types.Type) *types.Type {
		if part == types.Dyn && part == t || !g.honest && len(part.Parts()) == 0 && (g.oneIn(12) || part == types.Dyn && g.oneIn(3)) {
			return g.typ(g.IntN(3))
		}
		return nil
	})
}
