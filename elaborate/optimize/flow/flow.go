// Package flow follows values through a whole program, and removes the casts that it proves to do nothing.
//
// The analysis starts from the assumption that no code runs, and lets sets of values grow until they hold all
// that a run can produce. A function is analyzed, and later emitted, once for each pattern of arguments that it
// is called with: each such version is the same function, with fewer checks. Analyzing a version also writes its
// code, and it is analyzed again when anything that it read has grown, so the last code written is the right one.
package flow

import (
	"seam/checker/core"
	"seam/checker/types"
	"seam/elaborate/semantics"
)

// The limits, in expressions, for a program of a given size.
const (
	baseFuel, fuelPerExpr     = 500_000, 40 // on analysis
	baseCopies, copiesPerExpr = 10_000, 2   // on further versions of functions
)

// maxDepth bounds the expressions that wait for the analysis of a callee, and with them Go's stack.
const maxDepth = 20_000

// Result is a program with fewer casts.
type Result struct {
	*core.Program
	// Dropped holds the casts that at least one version of their function does without.
	Dropped map[*core.Site]bool
}

// Program rewrites p, whose exports may be used in any way that their types allow. It gives up, and returns p
// itself, where the work would be out of proportion to p's size. It may give up as package types does.
func Program(p *core.Program, exports []*core.Global, semantics semantics.Semantics) Result {
	s := newSolver(p, semantics)
	steps := make([]*version, len(p.Bindings))
	for i, b := range p.Bindings {
		if f := s.functions[b.Value]; f != nil && b.Global != nil {
			s.globals[b.Global] = s.newFamily(f, b.Global, nil).slot()
		} else if b.Global != nil {
			steps[i] = s.newStep(b.Value)
			s.globals[b.Global] = slot{cell: &steps[i].result}
		} else {
			steps[i] = s.newStep(b.Value)
		}
	}
	// What really runs goes first, so that it has the first claim on versions.
	s.solve()
	for _, export := range exports {
		s.escapeAll(s.globals[export].cell)
	}
	for i, b := range p.Bindings {
		if b.Global == nil {
			s.escapeAll(&steps[i].result)
		}
	}
	if s.solve(); s.fuel < 0 {
		return Result{Program: p}
	}
	return s.assemble(p, steps)
}

// solver holds what is known about one program.
type solver struct {
	survey
	semantics semantics.Semantics
	globals   map[*core.Global]slot

	outlines    map[*types.Type]*outline
	statics     map[*types.Type]value
	staticNodes map[*types.Type]*node
	nodes       int

	queue   []*version
	escapes []*node
	current *version // the one being analyzed
	depth   int
	fuel    int
	copies  int
}

func newSolver(p *core.Program, semantics semantics.Semantics) *solver {
	found := surveyOf(p)
	guessParameters(p, found)
	return &solver{
		survey: found, semantics: semantics, globals: map[*core.Global]slot{},
		outlines: map[*types.Type]*outline{}, statics: map[*types.Type]value{}, staticNodes: map[*types.Type]*node{},
		fuel: baseFuel + fuelPerExpr*found.size, copies: baseCopies + copiesPerExpr*found.size,
	}
}

// newStep makes the code of a binding, as a function of no parameters that is called.
func (s *solver) newStep(e core.Expr) *version {
	step := &version{family: &family{function: &function{body: e}}}
	s.enter(step)
	return step
}

// enter records that v is called.
func (s *solver) enter(v *version) {
	if !v.called {
		v.called = true
		s.schedule(v)
	}
}

func (s *solver) schedule(v *version) {
	if !v.stale {
		v.stale, s.queue = true, append(s.queue, v)
	}
}

func (s *solver) solve() {
	for s.settleEscapes(); len(s.queue) > 0 && s.fuel >= 0; s.settleEscapes() {
		next := s.queue[0]
		s.queue = s.queue[1:]
		s.refresh(next)
	}
}

// refresh brings v up to date, unless that has to wait. A caller does so before it reads a result, which spares
// a long body one analysis for each of its calls.
func (s *solver) refresh(v *version) {
	if v.active || s.depth >= maxDepth {
		return
	}
	caller := s.current
	s.current, v.active = v, true
	for v.stale && s.fuel >= 0 {
		v.stale = false
		s.analyze(v)
	}
	s.current, v.active = caller, false
}
