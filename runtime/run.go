// Package runtime runs a term or a file under limits, for the command line and the language server alike.
package runtime

import (
	"context"
	"time"

	"seam/checker"
	"seam/checker/core"
	"seam/elaborate"
	"seam/elaborate/optimize"
	"seam/runtime/machine"
)

// Run runs file, or one term of it, from fresh state. It calls each with the result of every term, and of
// every definition that fails or whose output is kept. An error says that nothing ran; for static errors it
// is an elaborate.StaticErrors.
func Run(ctx context.Context, snapshot *checker.Snapshot, file *checker.File, options Options, each func(Result)) (summary Summary, err error) {
	defer contain(&err)
	linked, err := link(file, options)
	if err != nil {
		return summary, err
	}
	program, w := prepare(linked.Program, options), newWorld(file)
	e := &execution{
		describer: newDescriber(snapshot, file, linked.Used, options),
		world:     w,
		engine:    newEngine(program, w, options),
	}
	started := time.Now()
	e.run(ctx, program.Bindings, each)
	summary = Summary{Elapsed: time.Since(started), Footprint: checker.FootprintOf(linked.Used)}
	if watched, ok := e.engine.(*machine.Machine); ok && options.Profile {
		summary.Profile = e.profile(watched.Profile())
	}
	return summary, nil
}

func link(file *checker.File, options Options) (*elaborate.Program, error) {
	if options.Term == nil {
		return elaborate.Link(file)
	}
	return elaborate.Link(file, *options.Term)
}

// prepare gives the program that an engine runs. The reference interpreter is there to be compared with, so
// it gets the casts as the checker inserted them.
func prepare(p *core.Program, options Options) *core.Program {
	if options.NoOpt || options.Engine == Reference {
		return p
	}
	return optimize.Program(p, options.Semantics)
}
