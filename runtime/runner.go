package runtime

import (
	"bufio"
	"cmp"
	"context"
	"io"
	"strings"

	"seam/checker"
	"seam/checker/core"
	"seam/runtime/limit"
	"seam/runtime/machine"
	"seam/runtime/result"
	"seam/runtime/value"
)

// Runner runs the bindings of a program on an engine, under limits.
type Runner struct {
	options         Options
	dialect         *checker.Dialect
	linked, program *core.Program // before and after Options.Prepare
	past            past
	stopped         result.Result // the failure that ended the last Run, if any
	world           *value.Runtime
	engine          engine
	heap            *limit.Heap
	output          *limit.Writer
	kept            strings.Builder // what the current binding has printed, if there is no Stdout
}

// NewRunner starts from fresh state.
func NewRunner(dialect *checker.Dialect, p *core.Program, options Options) *Runner {
	r := &Runner{options: options, dialect: dialect, linked: p, program: options.Prepare(p)}
	r.world = &value.Runtime{Stdin: bufio.NewReader(nil), Notation: dialect.Notation}
	if options.Recorder != nil {
		r.world.OnEvent, options.Recorder.World = options.Recorder.Event, r.world
	}
	r.engine = newEngine(r.program, r.world, options)
	return r
}

// Extend moves on to a program whose globals start with those of the last, which keep their values.
func (r *Runner) Extend(p *core.Program) {
	for _, binding := range r.linked.Bindings {
		if binding.Pos == r.stopped.Pos && binding.Global != nil {
			break
		}
		r.past.bindings = append(r.past.bindings, binding)
	}
	r.linked, r.program, r.stopped = p, r.options.Prepare(p), result.Result{}
	r.engine.Extend(r.program)
}

// Run evaluates the bindings in order, and tells how many it got through without a failure that ends the run.
// The limits hold for each call on its own.
func (r *Runner) Run(ctx context.Context, describer *result.Describer, stdin io.Reader, each func(result.Result)) int {
	ctx, clock := limit.WithTime(ctx, r.options.Timeout)
	defer clock.Stop()
	if stdin != nil && (r.options.Path || r.options.Profile) {
		stdin = io.TeeReader(stdin, &r.past)
	}
	defer r.connect(ctx, stdin)()
	if watched, ok := r.engine.(*machine.Machine); ok && r.options.Trace > 0 && !r.options.TraceLibrary {
		watched.Fold(describer.LibraryName)
	}
	for i, binding := range r.program.Bindings {
		got := r.evaluate(ctx, describer, i)
		if got.Blame != nil && r.options.Path && got.Blame.Path == nil {
			resume := clock.Pause()
			r.replay(ctx, describer, binding, got.Blame)
			resume()
		}
		isTerm := binding.Global == nil
		if isTerm || got.Failed() || got.Output != "" {
			each(got)
		}
		if got.Failed() && (!isTerm || !r.options.KeepGoing || got.Limit != limit.None) {
			r.stopped = got
			return i
		}
	}
	return len(r.program.Bindings)
}

// connect gives the program its streams and its limits, until disconnect is called.
func (r *Runner) connect(ctx context.Context, stdin io.Reader) (disconnect func()) {
	r.output = limit.NewWriter(cmp.Or[io.Writer](r.options.Stdout, &r.kept), r.options.MaxOutput)
	heap := limit.NewHeap(r.options.MaxMemory)
	r.heap = heap
	r.world.Stdout, r.world.OnReserve = r.output, heap.Reserve
	r.world.Stdin.Reset(limit.NewReader(ctx, stdin, r.output))
	r.world.OnInterrupt = func() error { return cmp.Or(limit.WhyEnded(ctx), heap.Confirm(0)) }

	watching, stop := context.WithCancel(ctx)
	done := make(chan struct{})
	go func() {
		defer close(done)
		heap.Watch(watching, r.world.Interrupt)
	}()
	return func() {
		stop()
		<-done
		heap.Close()
	}
}

func (r *Runner) evaluate(ctx context.Context, describer *result.Describer, index int) result.Result {
	binding := r.program.Bindings[index]
	got := describer.At(binding.Pos)
	v, err := r.call(ctx, index)
	if lost := r.output.Flush(); err == nil {
		err = lost
	}
	got.Output = r.kept.String()
	r.kept.Reset()
	switch {
	case err != nil:
		describer.Failure(&got, err)
		r.addPath(describer, got, err)
	case binding.Global == nil:
		describer.Value(&got, v, binding.Type, r.output.MidLine)
		r.output.MidLine = r.output.MidLine && got.Echo == ""
	}
	if counted := r.world.Stats; counted != nil {
		got.Stats = new(result.Stats(*counted))
	}
	if watched, ok := r.engine.(*machine.Machine); ok && r.options.Trace > 0 {
		got.Trace, got.TraceCut = watched.Trace()
	}
	return got
}

func (r *Runner) call(ctx context.Context, index int) (v value.Value, err error) {
	defer Contain(&err)
	if r.world.Stats != nil {
		*r.world.Stats = value.Stats{}
	}
	if err := limit.WhyEnded(ctx); err != nil {
		return v, err
	}
	r.heap.Charge(func() { v, err = r.engine.Run(index) })
	return v, err
}
