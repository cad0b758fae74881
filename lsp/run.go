package lsp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"go.lsp.dev/protocol"

	"seam/checker"
	"seam/elaborate/semantics"
	"seam/lsp/ide"
	"seam/lsp/wire"
	"seam/runtime"
	"seam/runtime/limit"
	"seam/runtime/result"
)

const (
	mostOutput = limit.MiB
	mostSteps  = 1000
)

// termAction is a command that runs a term.
type termAction struct {
	title    string          // while it is in progress
	options  runtime.Options // what to record
	compares bool            // it runs under each semantics
	streamed bool            // the program's output goes to the client as it comes
	text     func(ide.Report) string
	answer   func(d *fileView, report ide.Report, text string) any
}

var (
	runAction     = termAction{title: "Running", options: runtime.Options{Path: true}, streamed: true, text: ide.Report.Result, answer: runAnswer}
	compareAction = termAction{title: "Comparing semantics", compares: true, text: ide.Report.Comparison, answer: compareAnswer}
	traceAction   = termAction{title: "Tracing", options: runtime.Options{Trace: mostSteps, NoOpt: true, Path: true}, text: ide.Report.Trace, answer: traceAnswer}
	profileAction = termAction{title: "Profiling", options: runtime.Options{Profile: true, Path: true}, text: ide.Report.Costs, answer: profileAnswer}
)

// job is one use of a termAction.
type job struct {
	termAction
	server  *server
	file    *fileView
	term    checker.Item
	console *console
}

// start registers the run before the next message is taken, so that a stop which follows at once finds it.
func (a termAction) start(s *server, call commandCall) (any, error) {
	subject, err := s.subject(call)
	if err != nil {
		return nil, err
	}
	run := s.runs.add(s.ctx, call.token)
	return wire.Deferred(func(request context.Context) (any, error) {
		defer s.runs.remove(run)
		defer context.AfterFunc(request, run.stop)()
		d, err := subject(request)
		if err != nil {
			return nil, err
		}
		term, err := d.termOf(call)
		if err != nil {
			return nil, err
		}
		line, _ := d.file.Position(term.Range(term.Syntax.Span).Start)
		j := &job{a, s, d, term, &console{server: s, command: call.name, uri: d.uri, line: line}}
		place := fmt.Sprintf("%s:%d", filepath.Base(d.file.Path), line+1)
		run.measured = a.compares
		shown := s.showProgress(run, a.title, place)
		defer shown.end()
		answer := j.perform(run.ctx, func(next semantics.Semantics, percent int) { shown.advance(place+" under "+next.String(), percent) })
		return answer, request.Err()
	}), nil
}

func (d *fileView) termOf(call commandCall) (checker.Item, error) {
	if call.Line == nil {
		return checker.Item{}, invalidParams("%s needs an argument with a line", call.name)
	}
	term, found := d.file.ItemOnLine(int(*call.Line))
	if found && call.Character != nil {
		term, found = ide.TermAt(d.file, d.offset(protocol.Position{Line: *call.Line, Character: *call.Character}))
	}
	if !found || !term.IsTerm() {
		return term, invalidParams("there is no top-level term on line %d", int64(*call.Line)+1)
	}
	return term, nil
}

// perform runs the term, and shows the outcome in every way before it gives the answer.
func (j *job) perform(ctx context.Context, starting func(next semantics.Semantics, percent int)) any {
	outcome := &ide.Outcome{Term: j.term.Syntax}
	chosen := []semantics.Semantics{j.file.settings.semantics}
	if j.compares {
		chosen = semantics.All
	}
	for i, s := range chosen {
		starting(s, 100*i/len(chosen))
		j.run(ctx, s, outcome)
	}
	if outcome.Footprint != nil && ctx.Err() == nil {
		j.server.record(j.file.file.Path, outcome)
	}
	report := ide.Report{Snapshot: j.file.snapshot, Term: j.term, Outcome: outcome}
	text := j.text(report)
	j.console.report(text, outcome)
	return j.answer(j.file, report, text)
}

// run adds one run to outcome. One that cannot start has the reason as its error, and leaves no footprint.
func (j *job) run(ctx context.Context, semantics semantics.Semantics, outcome *ide.Outcome) {
	options, settings := j.options, j.file.settings
	options.Term, options.Semantics = &j.term, semantics
	options.Timeout, options.MaxMemory, options.MaxOutput = settings.timeout, settings.maxMemory, mostOutput
	if j.compares {
		options.Path = runtime.PathInComparison(semantics)
	}
	if j.streamed {
		options.Stdout = j.console
	}
	run := ide.Run{Semantics: semantics}
	err := withInput(j.file.file.Path, func(input io.Reader) error {
		options.Stdin = input
		summary, err := runtime.Run(ctx, j.file.snapshot, j.file.file, options, func(result result.Result) { run.Result = result })
		if err == nil {
			outcome.Footprint, outcome.Profile = summary.Footprint, summary.Profile
		}
		return err
	})
	if err != nil {
		run.Result = result.Result{Line: j.console.line + 1, Error: err.Error()}
	}
	if j.streamed {
		run.Output = j.console.flush()
	}
	outcome.Runs = append(outcome.Runs, run)
}

// withInput gives use the file NAME.in beside a source, or nil if there is none.
func withInput(source string, use func(io.Reader) error) error {
	path := strings.TrimSuffix(source, filepath.Ext(source)) + ".in"
	info, err := os.Stat(path)
	switch {
	case !filepath.IsAbs(source) || errors.Is(err, fs.ErrNotExist):
		return use(nil)
	case err == nil && !info.Mode().IsRegular():
		return fmt.Errorf("cannot read the input %s: it is not a regular file", path) // a pipe could block for ever
	}
	input, err := os.Open(path)
	if err != nil {
		return fmt.Errorf("cannot read the input: %w", err)
	}
	defer func() { _ = input.Close() }()
	return use(input)
}
