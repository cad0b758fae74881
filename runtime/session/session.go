// Package session keeps the values of a REPL from one input to the next.
package session

import (
	"context"
	"io"
	"slices"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/typing"
	"seam/elaborate"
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
	program, definitions := s.remainder(linked)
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

// remainder is the part of linked that has not run, over the session's globals, with each binding's definition.
func (s *Session) remainder(linked *elaborate.Program) (*core.Program, []*typing.Definition) {
	program := &core.Program{Globals: slices.Clip(s.globals)}
	var definitions []*typing.Definition
	ours := map[*core.Global]*core.Global{}
	first := 0 // the first binding of the current item
	for i, binding := range linked.Bindings {
		if linked.Origins[i] != linked.Origins[first] {
			first = i
		}
		definition := &linked.Origins[i].Result.Definitions[i-first]
		theirs := binding.Global
		if ours[theirs] = s.values[definition]; ours[theirs] != nil {
			continue
		}
		if theirs != nil {
			binding.Global = &core.Global{Name: theirs.Name, Type: theirs.Type, Slot: len(program.Globals)}
			ours[theirs], program.Globals = binding.Global, append(program.Globals, binding.Global)
		}
		program.Bindings, definitions = append(program.Bindings, binding), append(definitions, definition)
	}
	var rename func(core.Expr) core.Expr
	rename = func(e core.Expr) core.Expr {
		if global, ok := e.(*core.Global); ok {
			return ours[global]
		}
		return core.Rewrite(e, rename)
	}
	for i := range program.Bindings {
		program.Bindings[i].Value = rename(program.Bindings[i].Value)
	}
	return program, definitions
}
