// Package inline replaces calls of small functions by their bodies, and tidies the bindings that this leaves:
// it drops what is unused, moves what is used at once to its use, and skips tuples that are only taken apart.
package inline

import (
	"cmp"
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// Inlining adds at most this many expressions to a program of a given size.
const baseBudget, budgetPerExpr = 5000, 1

// Program is p with small functions inlined. Their definitions stay.
func Program(p *core.Program) *core.Program { return run(p, false) }

// WithLoops is Program, which also inlines a function with a loop, such as a fold, where it is given a function to call.
func WithLoops(p *core.Program) *core.Program { return run(p, true) }

func run(p *core.Program, copiesLoops bool) *core.Program {
	in := &inliner{
		small: map[core.Expr]*callee{}, built: map[core.Expr]core.Expr{}, uses: map[*core.Local]int{},
		items: map[*core.Global]*syntax.Item{}, budget: baseBudget, copiesLoops: copiesLoops,
	}
	for _, b := range p.Bindings {
		in.items[b.Global] = b.Pos.Item
	}
	result := &core.Program{Globals: p.Globals, Bindings: slices.Clone(p.Bindings)}
	for i := range result.Bindings {
		b := &result.Bindings[i]
		in.scope = scope{names: map[*core.Local]core.Expr{}}
		if b.Value = in.expr(b.Value); b.Global != nil {
			in.small[b.Global] = in.calleeOf(b.Value, b)
		}
	}
	return result
}

// inliner copies expressions. Every variable that the copy binds is new.
type inliner struct {
	scope
	small  map[core.Expr]*callee   // by the variable that is bound to it
	built  map[core.Expr]core.Expr // the tuple or record of atoms that a variable is bound to
	uses   map[*core.Local]int
	items  map[*core.Global]*syntax.Item
	budget int

	copiesLoops bool
	within      string // the name of the innermost function that has one, of those that calls are inlined into
}

// scope says how to copy one body.
type scope struct {
	names map[*core.Local]core.Expr // the atom for each variable that the body binds
	types map[string]*types.Type    // the arguments of a generic
	at    *core.Pos                 // unless nil, the position to give to whatever can fail
	depth int                       // the number of inlined calls around the body
}

func (in *inliner) expr(e core.Expr) core.Expr {
	if in.depth == 0 {
		in.budget += budgetPerExpr
	}
	switch e := e.(type) {
	case *core.Local:
		if atom, renamed := in.names[e]; renamed {
			return in.use(atom)
		}
		return in.use(e)
	case *core.Let:
		return in.bind(e.Var, in.expr(e.Value), func() core.Expr { return in.expr(e.Body) })
	case *core.Lambda:
		if in.depth == 0 {
			outer := in.within
			in.within = cmp.Or(e.Name, outer)
			defer func() { in.within = outer }()
		}
	case *core.If:
		return in.conditional(e)
	case *core.Is:
		return in.test(core.Rewrite(e, in.expr).(*core.Is))
	case *core.Fail:
		return in.fail(e)
	case *core.Prim:
		return in.compareArms(core.Rewrite(in.adapt(e), in.expr).(*core.Prim))
	case *core.Call:
		return in.call(e)
	case *core.Project, *core.Field:
		return in.selection(core.Rewrite(e, in.expr))
	}
	return core.Rewrite(in.adapt(e), in.expr)
}

// adapt gives e the variables, the types and the position that its copy has. It leaves the children alone.
func (in *inliner) adapt(e core.Expr) core.Expr {
	switch e := e.(type) {
	case *core.Lambda:
		return &core.Lambda{
			Name: e.Name, Param: in.rename(e.Param), Body: e.Body,
			Type: in.instance(e.Type), Pos: in.position(e.Pos),
		}
	case *core.LetRec:
		vars := make([]*core.Local, len(e.Vars))
		for i, v := range e.Vars {
			vars[i] = in.rename(v)
		}
		values := e.Values
		if in.depth > 0 {
			// A failure in the copy of a loop is reported as one in the function that it has become part of.
			loop := *values[0].(*core.Lambda)
			loop.Name, values = in.within, []core.Expr{&loop}
		}
		return &core.LetRec{Vars: vars, Values: values, Body: e.Body}
	case *core.Repeat:
		loop := *e
		loop.Index, loop.Acc = in.rename(e.Index), in.rename(e.Acc)
		return &loop
	case *core.TypeArg:
		return &core.TypeArg{Type: in.instance(e.Type)}
	case *core.Prim:
		prim := *e
		prim.Pos = in.position(e.Pos)
		return &prim
	case *core.Native:
		return &core.Native{Name: e.Name, Args: e.Args, Result: in.instance(e.Result), Pos: in.position(e.Pos)}
	}
	return e
}

func (in *inliner) rename(v *core.Local) *core.Local {
	if v == nil {
		return nil
	}
	fresh := &core.Local{Name: v.Name, Type: in.instance(v.Type)}
	in.names[v] = fresh
	return fresh
}

func (s *scope) instance(t *types.Type) *types.Type {
	if t == nil || len(s.types) == 0 {
		return t
	}
	return types.Substitute(t, s.types)
}

func (s *scope) position(own core.Pos) core.Pos {
	if s.at != nil {
		return *s.at
	}
	return own
}

// use counts one more mention of an atom.
func (in *inliner) use(atom core.Expr) core.Expr {
	if v, ok := atom.(*core.Local); ok {
		in.uses[v]++
	}
	return atom
}

// discard takes back the mentions in a copy that is not kept.
func (in *inliner) discard(e core.Expr) {
	if v, ok := e.(*core.Local); ok {
		in.uses[v]--
	}
	core.Children(e, in.discard)
}
