// Package optimize removes the casts of a program that cannot matter, and the calls of its small functions.
//
// The result gives the same values, output, errors and blame, in the same order, under the semantics that it was
// made for, and its tail calls are still tail calls. Only the list of calls in progress at a failure can be
// shorter. A cast that stays keeps its very *core.Site.
package optimize

import (
	"context"
	"slices"

	"seam/checker/core"
	"seam/checker/types"
	"seam/elaborate/flow"
	"seam/elaborate/optimize/inline"
	"seam/elaborate/semantics"
)

// Program optimizes p, which it does not change. The terms keep their order, but a function may get several
// bindings, or none. A definition that no other item mentions stays fit for every use.
func Program(p *core.Program, s semantics.Semantics) *core.Program {
	return run(p, s).Program
}

// Fate is what the optimizer does with a cast.
type Fate uint8

// The fates.
const (
	Kept    Fate = iota
	Hoisted      // a typed version of its function does without it, and only the others keep it
	Removed
)

// Fates tells what Program does with each cast of p.
func Fates(p *core.Program, s semantics.Semantics) map[*core.Site]Fate {
	result, fates := run(p, s), map[*core.Site]Fate{}
	eachCast(p, func(site *core.Site) { fates[site] = Removed })
	eachCast(result.Program, func(site *core.Site) {
		if fates[site] = Kept; result.dropped[site] {
			fates[site] = Hoisted
		}
	})
	return fates
}

// optimized is a program with fewer casts.
type optimized struct {
	*core.Program
	// dropped holds the casts that at least one version of their function does without.
	dropped map[*core.Site]bool
}

// removeCasts gives p itself where following its values would be out of proportion to its size.
func removeCasts(p *core.Program, exports []*core.Global, s semantics.Semantics) optimized {
	// What really runs goes first, so that it has the first claim on versions.
	analysis, err := flow.Analyze(context.Background(), p, flow.Options{Semantics: s, Notes: true})
	if err != nil || analysis.Export(exports...) != nil || analysis.ExportTerms(p) != nil {
		return optimized{Program: p}
	}
	return assemble(p, analysis)
}

func run(p *core.Program, s semantics.Semantics) optimized {
	exports := exportsOf(p)
	// Inlining first lets the analysis tell the calls of a helper apart, and inlining again takes the functions
	// that have become small or known. Loops wait until then, when their casts are gone.
	var result optimized
	if gaveUp := types.Bounded(func() {
		result = removeCasts(prune(inline.Program(eraseTags(p, s)), exports), exports, s)
		result.Program = prune(inline.WithLoops(result.Program), exports)
	}); gaveUp != nil {
		return optimized{Program: p}
	}
	return result
}

// eraseTags removes the casts to ? under D, where values describe themselves.
func eraseTags(p *core.Program, s semantics.Semantics) *core.Program {
	if s.Grounds() {
		return p
	}
	return replaceAll(p, func(e core.Expr) core.Expr {
		if cast, ok := e.(*core.Cast); ok && cast.Site.Target == types.Dyn {
			return cast.Value
		}
		return e
	})
}

// Elided is an optimized program for reading only: it has … in place of the code that never runs.
func Elided(p *core.Program) *core.Program {
	return replaceAll(p, func(e core.Expr) core.Expr {
		if failure, ok := e.(*core.Fail); ok && failure.Message == unreachable.Message {
			return &core.Global{Name: "…"}
		}
		return e
	})
}

// replaceAll applies replace to every expression of p, innermost first.
func replaceAll(p *core.Program, replace func(core.Expr) core.Expr) *core.Program {
	var walk func(core.Expr) core.Expr
	walk = func(e core.Expr) core.Expr { return replace(core.Rewrite(e, walk)) }
	result := &core.Program{Globals: p.Globals, Bindings: slices.Clone(p.Bindings)}
	for i, b := range p.Bindings {
		result.Bindings[i].Value = walk(b.Value)
	}
	return result
}

func eachCast(p *core.Program, visit func(*core.Site)) {
	for _, b := range p.Bindings {
		each(b.Value, func(cast *core.Cast) { visit(cast.Site) })
	}
}

// each visits the expressions of the type T in e.
func each[T core.Expr](e core.Expr, visit func(T)) {
	var walk func(core.Expr)
	walk = func(e core.Expr) {
		if found, ok := e.(T); ok {
			visit(found)
		}
		core.Children(e, walk)
	}
	walk(e)
}
