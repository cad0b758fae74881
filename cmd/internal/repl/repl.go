// Package repl reads definitions and terms, and runs them one at a time.
package repl

import (
	"cmp"
	"errors"
	"io"
	"os"

	"github.com/peterh/liner"

	"seam/checker"
	"seam/cmd/internal/cli"
	"seam/runtime"
	"seam/runtime/session"
)

// repl reads inputs and runs them, each after those before it.
type repl struct {
	options  runtime.Options
	language string

	lines      lineSource
	out        cli.Stdout
	transcript *transcript
	session    *session.Session
	loaded     string     // the path of the last :load
	status     cli.Status // of the first failure
}

// Run loads paths, and then obeys standard input until it ends.
func Run(paths []string, language, version string, options runtime.Options) error {
	options.Path = true
	r := &repl{options: options, language: language}
	r.out, r.options.Stdout = cli.NewStdout(), os.Stdout
	r.start(newTranscript(r.language))
	interactive := cli.IsTerminal(os.Stdin) && cli.IsTerminal(os.Stdout)
	if interactive {
		r.lines = newTerminalLines(r.complete)
		cli.Printf(os.Stdout, "seam %s, %v. :help lists the commands, and Ctrl-D leaves.\n", version, r.options.Semantics)
	} else {
		r.lines = newPipeLines(os.Stdin)
	}
	defer r.lines.close()
	for _, path := range paths {
		if err := r.load(path); err != nil {
			return err
		}
	}
	if err := r.loop(); !errors.Is(err, io.EOF) {
		return err
	}
	if interactive {
		return r.out.Finish(cli.StatusFine)
	}
	return r.out.Finish(r.status)
}

// loop ends with io.EOF when the user leaves.
func (r *repl) loop() error {
	for r.out.Flush() == nil {
		input, err := readInput(r.lines, r.transcript.dialect(), r.transcript.shadowed)
		switch {
		case errors.Is(err, liner.ErrPromptAborted):
			continue
		case err != nil:
			return err
		}
		r.lines.remember(input)
		if err := r.obey(input); errors.Is(err, io.EOF) {
			return err
		} else if err != nil {
			cli.Complain(err)
			r.note(cli.StatusBadCall)
		}
	}
	return io.EOF
}

func (r *repl) note(s cli.Status) { r.status = cmp.Or(r.status, s) }

// start forgets every definition and value.
func (r *repl) start(t *transcript) {
	r.transcript, r.options.FileName = t, t.Name
	r.session = session.New(r.options)
}

// check reports the problems of a draft, and whether it is free of errors.
func (r *repl) check(d *draft) bool {
	problems := d.problems()
	cli.PrintProblems(d.printer, problems)
	r.note(cli.StatusOfProblems(problems))
	return cli.StatusOfProblems(problems) == cli.StatusFine
}

// evaluate runs the items of a draft, and accepts them up to the first definition that fails.
func (r *repl) evaluate(d *draft, declare bool) {
	ctx, stop := cli.UntilInterrupt()
	defer stop()
	input := &programInput{lines: r.lines, stop: stop}
	defer input.close()
	end := d.file.Len()
	for _, item := range d.items {
		view := &cli.ResultView{Out: r.out, Printer: d.printer}
		if err := r.session.Run(ctx, d.printer.Snapshot, item, input, view.Show); err != nil {
			cli.Complain(err)
			view.Status = cli.StatusRunTime
		}
		if r.note(view.Status); view.Status != cli.StatusFine && (!item.IsTerm() || ctx.Err() != nil) {
			end = item.Offset
			break
		}
		if declare {
			r.declare(item)
		}
	}
	r.transcript.accept(d, end)
}

func (r *repl) declare(item checker.Item) {
	r.out.Print(declarations(item))
	_ = r.out.Flush() // the loop ends at a failure
}
