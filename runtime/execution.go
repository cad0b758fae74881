package runtime

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"seam/checker"
	"seam/checker/core"
	"seam/runtime/machine"
	"seam/runtime/value"
)

// execution is one run of some bindings on an engine, under one set of limits.
type execution struct {
	*describer
	world  *value.Runtime
	engine engine
	output *output
	kept   strings.Builder // what the current binding has printed, if there is no Stdout
}

// newWorld makes what an engine sees of the outside. Each execution connects it anew.
func newWorld(file *checker.File) *value.Runtime {
	return &value.Runtime{Stdin: bufio.NewReader(nil), Notation: file.Dialect.Notation}
}

// run evaluates bindings in order, and tells how many it got through without a failure that ends the run.
func (e *execution) run(ctx context.Context, bindings []core.Binding, each func(Result)) int {
	ctx, cancel := withTimeLimit(ctx, e.options.Timeout)
	defer cancel()
	defer e.connect(ctx)()
	for i, binding := range bindings {
		r := e.evaluate(ctx, i, binding)
		isTerm := binding.Global == nil
		if isTerm || r.Failed() || r.Output != "" {
			each(r)
		}
		if r.Failed() && (!isTerm || !e.options.KeepGoing || r.Limit != NoLimit) {
			return i
		}
	}
	return len(bindings)
}

// connect gives the program its streams and its limits, until disconnect is called.
func (e *execution) connect(ctx context.Context) (disconnect func()) {
	e.output = newOutput(cmp.Or[io.Writer](e.options.Stdout, &e.kept), e.options.MaxOutput)
	heap := newHeapLimit(e.options.MaxMemory)
	e.world.Stdout, e.world.OnReserve = e.output, heap.reserve
	e.world.Stdin.Reset(&input{e.options.Stdin, e.output, ctx})
	e.world.OnInterrupt = func() error { return cmp.Or(whyEnded(ctx), heap.confirm(0)) }

	watching, stop := context.WithCancel(ctx)
	done := make(chan struct{})
	go func() {
		defer close(done)
		heap.watch(watching, e.world.Interrupt)
	}()
	return func() {
		stop()
		<-done
	}
}

func (e *execution) evaluate(ctx context.Context, index int, binding core.Binding) Result {
	r := e.resultAt(binding.Pos)
	v, err := e.call(ctx, index)
	if lost := e.output.flush(); err == nil {
		err = lost
	}
	r.Output = e.kept.String()
	e.kept.Reset()
	switch {
	case err != nil:
		e.describeFailure(&r, err)
	case binding.Global == nil:
		e.describeValue(&r, v, binding.Type, e.output.midLine)
		e.output.midLine = e.output.midLine && r.Echo == ""
	}
	if counted := e.world.Stats; counted != nil {
		r.Stats = new(Stats(*counted))
	}
	if watched, ok := e.engine.(*machine.Machine); ok && e.options.Trace > 0 {
		r.Trace, r.TraceCut = watched.Trace()
	}
	return r
}

func (e *execution) call(ctx context.Context, index int) (v value.Value, err error) {
	defer contain(&err)
	if e.world.Stats != nil {
		*e.world.Stats = value.Stats{}
	}
	if err := whyEnded(ctx); err != nil {
		return v, err
	}
	return e.engine.Run(index)
}

// contain, when deferred, turns a fault of Seam's own into an error, so that it does not end a server.
func contain(err *error) {
	if fault := recover(); fault != nil {
		*err = fmt.Errorf("internal error: %v", fault)
	}
}
