package runtime

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"time"

	"seam/checker/core"
	"seam/elaborate"
	"seam/runtime/cast"
	"seam/runtime/limit"
	"seam/runtime/record"
	"seam/runtime/result"
)

// pathTime is how long the path to one blame may take.
const pathTime = 3 * time.Second

// mostKeptInput bounds the input that is kept for a replay.
const mostKeptInput = 16 * limit.MiB

// past is what it takes to bring a run about again: what it has run, and what it has read.
type past struct {
	bindings []core.Binding // of the earlier programs, as they were linked
	input    bytes.Buffer
	overrun  bool // the input was too long to keep
}

// Write keeps what the program has read.
func (p *past) Write(read []byte) (int, error) {
	if p.overrun = p.overrun || limit.Size(p.input.Len()+len(read)) > mostKeptInput; !p.overrun {
		p.input.Write(read)
	}
	return len(read), nil
}

// addPath gives blame its path, if the run is recorded.
func (r *Runner) addPath(describer *result.Describer, got result.Result, err error) {
	blame, isBlame := errors.AsType[*cast.Blame](err)
	recorder := r.options.Recorder
	if !isBlame || recorder == nil || recorder.Detail < record.Paths || blame.Site.IsProbe() && recorder.Detail < record.Suspects {
		return
	}
	if blame.Site.IsProbe() {
		describer.Probe(got.Blame, recorder.UsersCall(), recorder.Suspects(blame.Site))
	}
	got.Blame.Path = describer.Path(got, recorder.PathOf(blame.Value, nil, blame.Site))
	if route, missed := r.Machine().Misfit(blame.Value, blame.Expected); len(route) > 0 {
		part := blame.Value
		for _, i := range route {
			part = part.Part(i)
		}
		got.Blame.Part = describer.Part(got, part, missed, recorder.PathOf(blame.Value, route, blame.Site))
	}
}

// replay finds the path to the blame of a binding, by running it again with a recorder and no output.
func (r *Runner) replay(ctx context.Context, describer *result.Describer, failed core.Binding, blame *result.Blame) {
	if r.past.overrun {
		blame.NoPath = "the run read more than " + mostKeptInput.String()
		return
	}
	options := Options{
		Semantics: r.options.Semantics, Recorder: record.New(record.Suspects), KeepGoing: true,
		Timeout: pathTime, MaxMemory: r.options.MaxMemory, Stdout: io.Discard,
	}
	program := r.toReplay(failed)
	if r.options.Engine == Reference {
		program = options.Semantics.Lower(program)
	}
	var last result.Result
	NewRunner(r.dialect, program, options).Run(ctx, describer, bytes.NewReader(r.past.input.Bytes()), func(got result.Result) { last = got })
	switch {
	case last.Pos == failed.Pos && last.Blame != nil && last.Blame.Label == blame.Label && last.Blame.Site.Written().Pos == blame.Site.Written().Pos:
		blame.Cast, blame.Suspects = last.Blame.Cast, last.Blame.Suspects
		blame.Path, blame.Part = last.Blame.Path, last.Blame.Part
	case last.Limit == limit.Time:
		blame.NoPath = "recording the run again takes more than " + pathTime.String()
	case last.Error != "":
		blame.NoPath = "in recording the run again, " + last.Error
	default:
		blame.NoPath = "the run did not fail in the same way again"
	}
}

// toReplay is a program whose last binding fails as the given one did. Other terms are left out if they cannot
// have had an effect on it, so that a slow one does not cost a later one its path.
func (r *Runner) toReplay(failed core.Binding) *core.Program {
	bindings := slices.Concat(r.past.bindings, r.linked.Bindings)
	graph := elaborate.GraphOf(&core.Program{Globals: r.linked.Globals, Bindings: bindings})
	alike := graph.Indices(func(b core.Binding) bool { return b.Pos == failed.Pos })
	last := alike[len(alike)-1]
	needed := elaborate.Spread(map[int]bool{}, []int{last}, graph.Needs)
	alone := r.past.input.Len() == 0 && r.world.Random == (rand.PCG{}) && !keepsStore(graph, needed[1:])
	slices.Sort(needed)
	program := &core.Program{Globals: r.linked.Globals}
	for i, binding := range bindings[:last+1] {
		if _, isNeeded := slices.BinarySearch(needed, i); isNeeded || !alone {
			program.Bindings = append(program.Bindings, binding)
		}
	}
	return program
}

// keepsStore reports whether some definitions may hold a reference or an array, which any term could write to.
func keepsStore(graph *elaborate.Graph, definitions []int) (found bool) {
	computed := slices.DeleteFunc(slices.Clone(definitions), func(i int) bool {
		chain, _ := core.Uncurry(graph.Bindings[i].Value)
		return len(chain) > 0
	})
	for _, i := range elaborate.Spread(map[int]bool{}, computed, graph.Needs) {
		core.Walk(graph.Bindings[i].Value, func(e core.Expr) {
			prim, ok := e.(*core.Prim)
			found = found || ok && (prim.Op == core.RefNew || prim.Op == core.ArrayNew)
		})
	}
	return found
}
