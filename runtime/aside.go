package runtime

import (
	"bufio"
	"cmp"
	"context"
	"slices"
	"strings"

	"seam/checker/types"

	"seam/checker/core"
	"seam/runtime/limit"
	"seam/runtime/machine"
	"seam/runtime/value"
)

// Machine is the engine, unless that is the reference interpreter.
func (r *Runner) Machine() *machine.Machine { return r.engine.(*machine.Machine) }

// Flush writes out what the program has printed so far.
func (r *Runner) Flush() error { return r.output.Flush() }

// Aside is a program to run, any number of times, while a recorded one is paused in Run.
type Aside struct {
	runner *Runner
	run    func() (value.Value, error)
}

// NewAside takes a program over the runner's globals.
func (r *Runner) NewAside(p *core.Program) (a *Aside, err error) {
	defer Contain(&err)
	r.options.Recorder.Aside(func() { a = &Aside{r, r.Machine().Aside(r.options.Prepare(p))} })
	return a, nil
}

// mostAsideOutput bounds what an Aside may print.
const mostAsideOutput = limit.MiB

// Run calls use with the value of the last binding and what was printed, and then undoes all effects. The program
// has no input, shares the paused run's limit on memory, and ends with ctx.
func (a *Aside) Run(ctx context.Context, use func(v value.Value, printed string)) (err error) {
	defer Contain(&err)
	world, heap := a.runner.world, a.runner.heap
	stdin, stdout, interrupt, random := world.Stdin, world.Stdout, world.OnInterrupt, world.Random
	started, stopped := world.TimerStart, world.TimerStop
	var changed journal
	defer func() {
		changed.undo()
		world.Stdin, world.Stdout, world.OnInterrupt, world.Random = stdin, stdout, interrupt, random
		world.TimerStart, world.TimerStop, world.OnChange = started, stopped, nil
	}()
	var printed strings.Builder
	output := limit.NewWriter(&printed, mostAsideOutput)
	world.Stdin, world.Stdout, world.OnChange = bufio.NewReaderSize(strings.NewReader(""), 0), output, changed.note
	world.OnInterrupt = func() error { return cmp.Or(limit.WhyEnded(ctx), interrupt()) }
	defer context.AfterFunc(ctx, world.Interrupt)()

	var v value.Value
	a.runner.options.Recorder.Aside(func() { heap.Charge(func() { v, err = a.run() }) })
	if err = cmp.Or(err, output.Flush()); err == nil {
		use(v, printed.String())
	}
	return err
}

// journal holds stores as they were before their first change.
type journal struct {
	seen   map[*value.Store]bool
	before []storeBefore
}

type storeBefore struct {
	store   *value.Store
	element *types.Type
	items   []value.Value
}

func (j *journal) note(store *value.Store) {
	if j.seen == nil {
		j.seen = map[*value.Store]bool{}
	}
	if !j.seen[store] {
		j.seen[store], j.before = true, append(j.before, storeBefore{store, store.Element, slices.Clone(store.Items)})
	}
}

// undo goes backwards, since two views of one store may both be in the journal.
func (j *journal) undo() {
	for _, b := range slices.Backward(j.before) {
		b.store.Element = b.element
		copy(b.store.Items, b.items)
	}
}
