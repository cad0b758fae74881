// Package runtime runs a term or a file under limits, for the command line and the language server alike.
package runtime

import (
	"context"
	"fmt"
	"time"

	"seam/checker"
	"seam/checker/core"
	"seam/elaborate"
	"seam/elaborate/optimize"
	"seam/runtime/machine"
	"seam/runtime/result"
)

// Run runs file, or one term of it, from fresh state. It calls each with the result of every term, and of
// every definition that fails or whose output is kept. An error says that nothing ran; for static errors it
// is an elaborate.StaticErrors.
func Run(ctx context.Context, snapshot *checker.Snapshot, file *checker.File, options Options, each func(result.Result)) (summary result.Summary, err error) {
	defer Contain(&err)
	linked, err := options.Link(file)
	if err != nil {
		return summary, err
	}
	describer := result.NewDescriber(snapshot, file, linked.Used, options.NameOf)
	runner := NewRunner(file.Dialect, options.Prepare(linked.Program), options)
	started := time.Now()
	runner.Run(ctx, describer, options.Stdin, each)
	summary = result.Summary{Elapsed: time.Since(started), Footprint: checker.FootprintOf(linked.Used)}
	if watched, ok := runner.engine.(*machine.Machine); ok && options.Profile {
		summary.Profile = describer.Profile(watched.Profile())
	}
	return summary, nil
}

// Link makes the program of the term, or else of the whole file.
func (o Options) Link(file *checker.File) (*elaborate.Program, error) {
	if o.Term == nil {
		return elaborate.Link(file)
	}
	return elaborate.Link(file, *o.Term)
}

// Prepare gives the program that an engine runs. The reference interpreter is there to be compared with, so
// it gets the casts as the checker inserted them.
func (o Options) Prepare(p *core.Program) *core.Program {
	if o.NoOpt || o.Engine == Reference {
		return p
	}
	return optimize.Program(p, o.Semantics)
}

// Contain, when deferred, turns a fault of Seam's own into an error, so that it does not end a server.
func Contain(err *error) {
	if fault := recover(); fault != nil {
		*err = fmt.Errorf("internal error: %v", fault)
	}
}
