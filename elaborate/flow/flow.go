// Package flow answers which values reach which place of a whole program. The optimizer, the verdicts and
// migration are its clients.
//
// The analysis starts from the assumption that no code runs, and lets sets of values grow until they hold all
// that a run can produce. It follows the rules for casts, guards included, so it knows which labels a run may
// blame. A function is analyzed in several versions, so that what one caller passes does not come back to
// another, and a version is analyzed again when anything that it read has grown.
package flow

import (
	"context"
	"errors"

	"seam/checker/core"
	"seam/checker/types"
	"seam/elaborate/semantics"
)

// The limits, in expressions, for a program of a given size.
const (
	baseFuel, fuelPerExpr     = 1_000_000, 100 // on analysis
	baseCopies, copiesPerExpr = 10_000, 2      // on versions by arguments
	baseClones, clonesPerExpr = 100_000, 20    // on versions by callers
)

// maxDepth bounds the expressions that wait for the analysis of a callee, and with them Go's stack.
const maxDepth = 20_000

// ErrTooMuchWork says that the analysis would take work out of proportion to the size of the program.
var ErrTooMuchWork = errors.New("following the values of this program needs more than the work limit")

// Options says what to tell apart, and what to keep.
type Options struct {
	// Semantics must trust types, or else the program must be what its Lower gives.
	Semantics semantics.Semantics
	// Callers is how many of the latest calls tell the versions of a function apart, not counting those in the
	// standard library. With 0 the kinds of the arguments do, and only where a call names its function: those
	// are the versions that a compiler can emit.
	Callers int
	// Constants follows numbers and strings into calls, and so finds more branches that are never taken.
	Constants bool
	// Notes keeps the value of every expression: see Version.Body.
	Notes bool
	// Bound keeps only what variables are bound to, and what functions are: see Analysis.At.
	Bound bool
}

// Analysis is what is known about one program. It is not safe for concurrent use.
type Analysis struct {
	survey
	options Options
	ctx     context.Context
	steps   []*Version // for each binding that is not a function
	globals map[*core.Global]slot

	versions []*Version
	casts    []*Cast
	guards   []*node
	bound    map[core.Expr][]Value

	outlines  map[*types.Type]*outline
	statics   map[*types.Type]Value
	interned  map[any]*node
	places    map[core.Expr]*place
	histories map[history]*history
	typeArgs  map[typeArgsKey]*typeArgs
	nodes     int
	visit     int // the number of the latest traversal of nodes

	spare    []*walker
	claims   []claim // room for the next proof
	queue    []*Version
	escapes  []*node
	absorbed []*node
	current  *Version // the one being analyzed
	depth    int
	fuel     int
	thrifty  int // the fuel below which precision gives way
	copies   int
	crowded  bool
	err      error
	mayClash bool // an eager cast may fail on a function
}

// Analyze follows the values of p's terms and definitions. The error is ErrTooMuchWork, types.ErrTooComplex
// or that of ctx.
func Analyze(ctx context.Context, p *core.Program, options Options) (*Analysis, error) {
	a := &Analysis{
		survey: surveyOf(p), options: options, ctx: ctx,
		steps: make([]*Version, len(p.Bindings)), globals: map[*core.Global]slot{},
		outlines: map[*types.Type]*outline{}, statics: map[*types.Type]Value{}, interned: map[any]*node{},
		places: map[core.Expr]*place{}, histories: map[history]*history{}, typeArgs: map[typeArgsKey]*typeArgs{},
		bound: map[core.Expr][]Value{},
	}
	a.fuel, a.copies = baseFuel+fuelPerExpr*a.size, baseClones+clonesPerExpr*a.size
	a.thrifty = a.fuel - baseFuel/4 - fuelPerExpr*a.size/2
	if options.Callers == 0 {
		a.copies = baseCopies + copiesPerExpr*a.size
		guessParameters(p, a.survey)
	}
	for i, b := range p.Bindings {
		if f := a.functions[b.Value]; f != nil && b.Global != nil {
			a.globals[b.Global] = a.newFamily(f, b.Global, nil).slot()
			continue
		}
		a.steps[i] = a.newVersion(&family{function: &function{body: b.Value, library: b.Library}}, nil, nil)
		a.enter(a.steps[i])
		if b.Global != nil {
			a.globals[b.Global] = slot{cell: &a.steps[i].result}
		}
	}
	return a, a.solve()
}

// Export adds that unknown code uses these globals, in any way that their types allow. It fails as Analyze does.
func (a *Analysis) Export(globals ...*core.Global) error {
	for _, global := range globals {
		a.escapeAll(a.globals[global].cell)
	}
	return a.solve()
}

// ExportTerms adds that unknown code uses the values of the terms. It fails as Analyze does.
func (a *Analysis) ExportTerms(p *core.Program) error {
	for i, b := range p.Bindings {
		if b.Global == nil {
			a.escapeAll(&a.steps[i].result)
		}
	}
	return a.solve()
}

// Crowded reports whether some calls had to share a version, because there were too many.
func (a *Analysis) Crowded() bool { return a.crowded }

// enter records that v is called.
func (a *Analysis) enter(v *Version) {
	if !v.called {
		v.called = true
		a.schedule(v)
	}
}

func (a *Analysis) schedule(v *Version) {
	if !v.stale {
		v.stale, a.queue = true, append(a.queue, v)
	}
}

func (a *Analysis) solve() error {
	tooComplex := types.Bounded(func() {
		for a.settle(); len(a.queue) > 0 && a.working(); a.settle() {
			next := a.queue[0]
			a.queue = a.queue[1:]
			a.refresh(next)
		}
	})
	if a.working() {
		a.err = tooComplex
		a.pinGuards()
	}
	return a.err
}

func (a *Analysis) working() bool {
	switch {
	case a.err != nil:
	case a.fuel < 0:
		a.err = ErrTooMuchWork
	default:
		a.err = a.ctx.Err()
	}
	return a.err == nil
}

// refresh brings v up to date, unless that has to wait. A caller does so before it reads a result, which spares
// a long body one analysis for each of its calls.
func (a *Analysis) refresh(v *Version) {
	if v.active || a.depth >= maxDepth {
		return
	}
	caller := a.current
	a.current, v.active = v, true
	for v.stale && a.working() {
		v.stale = false
		a.analyze(v)
	}
	a.current, v.active = caller, false
}
