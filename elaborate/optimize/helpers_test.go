package optimize_test

import (
	"bufio"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/types"
	"seam/elaborate"
	"seam/elaborate/optimize"
	"seam/elaborate/semantics"
	"seam/runtime/cast"
	"seam/runtime/machine"
	"seam/runtime/reference"
	"seam/runtime/value"
)

func link(t testing.TB, name, text string, s semantics.Semantics) *core.Program {
	t.Helper()
	_, file := checker.Check(name, "", text)
	linked, err := elaborate.Link(file)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return s.Lower(linked.Under(s).Program)
}

// term is what running one term showed.
type term struct {
	Output, Outcome string
	failed          bool
	checks          int64
	blamed          *core.Site
}

type engine interface {
	Run(binding int) (value.Value, error)
}

func run[E engine](start func(*core.Program, *value.Runtime, semantics.Semantics) E, p *core.Program, s semantics.Semantics) (terms []term) {
	var output strings.Builder
	world := &value.Runtime{Stdin: bufio.NewReader(strings.NewReader("")), Stdout: &output, Stats: &value.Stats{}}
	running := start(p, world, s)
	for i, b := range p.Bindings {
		*world.Stats = value.Stats{}
		v, err := running.Run(i)
		if b.Global != nil && err == nil {
			continue
		}
		terms = append(terms, term{output.String(), describe(v, err), err != nil, world.Stats.Checks, nil})
		if blame, ok := errors.AsType[*cast.Blame](err); ok {
			terms[len(terms)-1].blamed = blame.Site
		}
		if output.Reset(); b.Global != nil {
			break
		}
	}
	return terms
}

func describe(v value.Value, err error) string {
	if blame, ok := errors.AsType[*cast.Blame](err); ok {
		return fmt.Sprintf("%v (%s, cast at %v)", blame, blame.Side(), blame.Site.Pos.Span)
	}
	if failure, ok := errors.AsType[value.Failure](err); ok {
		return "error: " + failure.Error()
	}
	return v.Format(types.SeamNotation, value.Full)
}

// compare runs p with and without the optimizer, and returns the optimized run on the machine. The
// reference interpreter runs it too, since only that notices a value of the wrong kind.
func compare(t *testing.T, p *core.Program, s semantics.Semantics) []term {
	t.Helper()
	before := p.Print(types.SeamNotation, nil)
	optimized := optimize.Program(p, s)
	if p.Print(types.SeamNotation, nil) != before {
		t.Fatal("the optimizer changed its input")
	}
	checkScopes(t, optimized)
	literal := s
	if !s.TrustsTypes() {
		literal = semantics.LazyD // which is what a lowered program is written for
	}
	want, got := run(reference.New, p, literal), run(reference.New, optimized, literal)
	same := cmp.Comparer(func(a, b term) bool { return a.Output == b.Output && a.Outcome == b.Outcome })
	diff := cmp.Diff(want, got, same)
	if diff == "" {
		want, got = run(machine.New, p, s), run(machine.New, optimized, s)
		diff = cmp.Diff(want, got, same)
	}
	if diff != "" {
		t.Fatalf("under %s (-plain +optimized):\n%s\n%s", s, diff, optimized.Print(types.SeamNotation, nil))
	}
	return got
}

// checkScopes checks that each variable is bound in one place, and mentioned only inside that.
func checkScopes(t *testing.T, p *core.Program) {
	t.Helper()
	inScope := map[core.Expr]bool{}
	bind := func(variable core.Expr) {
		if _, seen := inScope[variable]; seen {
			t.Fatalf("%v is bound twice", variable)
		}
		inScope[variable] = true
	}
	var walk func(core.Expr)
	walk = func(e core.Expr) {
		switch e.(type) {
		case *core.Local, *core.Global:
			if !inScope[e] {
				t.Fatalf("%v is not in scope", e)
			}
		}
		for _, v := range bindersOf(e) {
			bind(v)
			defer func() { inScope[v] = false }()
		}
		core.Children(e, walk)
	}
	for _, b := range p.Bindings {
		if b.Global != nil {
			bind(b.Global)
		}
	}
	for _, b := range p.Bindings {
		walk(b.Value)
	}
}

func bindersOf(e core.Expr) []*core.Local {
	switch e := e.(type) {
	case *core.Lambda:
		return []*core.Local{e.Param}
	case *core.LetRec:
		return e.Vars
	case *core.Repeat:
		return []*core.Local{e.Index, e.Acc}
	case *core.Let:
		if e.Var != nil {
			return []*core.Local{e.Var}
		}
	}
	return nil
}
