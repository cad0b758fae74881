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
	runner := NewRunner(file.Dialect, linked.Program, options)
	started := time.Now()
	runner.Run(ctx, describer, options.Stdin, each)
	summary = result.Summary{Elapsed: time.Since(started), Footprint: checker.FootprintOf(linked.Used)}
	if options.Profile {
		summary.Profile = runner.profile(ctx, describer, linked.Used)
	}
	return summary, nil
}

// Link makes the program of the term, or else of the whole file, as the engine takes it under the semantics.
func (o Options) Link(file *checker.File) (*elaborate.Program, error) {
	var roots []checker.Item
	if o.Term != nil {
		roots = append(roots, *o.Term)
	}
	linked, err := elaborate.Link(file, roots...)
	if err != nil {
		return nil, err
	}
	if linked = linked.Under(o.Semantics); o.Engine != Reference {
		linked.Program = o.Semantics.Lower(linked.Program)
	}
	return linked, nil
}

// Prepare gives the program that an engine runs. The reference interpreter is there to be compared with, so
// it gets the casts as the checker inserted them.
func (o Options) Prepare(p *core.Program) *core.Program {
	if o.Recorder != nil {
		return o.Recorder.Instrument(p)
	}
	if o.NoOpt || o.Engine == Reference {
		return p
	}
	return optimize.Program(p, o.Semantics)
}

// Contain is to be deferred. It turns a fault of Seam's own into an error, so that it does not end a server.
func Contain(err *error) {
	if fault := recover(); fault != nil {
		*err = fmt.Errorf("internal error: %v", fault)
	}
}
