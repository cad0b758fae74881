// Package session keeps the values of a REPL from one input to the next.
package session

import (
	"context"
	"io"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/typing"
	"seam/runtime"
	"seam/runtime/result"
)

// Session runs the items of a growing file one at a time, as a REPL does. A definition runs once, when it
// is first needed, and keeps its value. Nothing is optimized, since no program is ever whole.
type Session struct {
	options runtime.Options
	runner  *runtime.Runner // nil until something runs
	globals []*core.Global
	values  map[*typing.Definition]*core.Global // of the definitions that have run
}

// New starts with no values. The limits of options hold for each item on its own.
func New(options runtime.Options) *Session {
	options.NoOpt = true
	return &Session{options: options, values: map[*typing.Definition]*core.Global{}}
}

// Run runs an item after those that it needs and that have not run yet, and is otherwise like runtime.Run.
func (s *Session) Run(ctx context.Context, snapshot *checker.Snapshot, item checker.Item, stdin io.Reader, each func(result.Result)) (err error) {
	defer runtime.Contain(&err)
	s.options.Term = &item
	linked, err := s.options.Link(item.File)
	if err != nil {
		return err
	}
	program, definitions := linked.Beyond(s.globals, s.values)
	if s.globals = program.Globals; s.runner == nil {
		s.runner = runtime.NewRunner(item.File.Dialect, program, s.options)
	} else {
		s.runner.Extend(program)
	}
	describer := result.NewDescriber(snapshot, item.File, linked.Used, s.options.NameOf)
	for i, binding := range program.Bindings[:s.runner.Run(ctx, describer, stdin, each)] {
		if binding.Global != nil {
			s.values[definitions[i]] = binding.Global
		}
	}
	return nil
}
