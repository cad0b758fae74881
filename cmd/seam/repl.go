package main

import (
	"cmp"
	"errors"
	"io"
	"os"

	"github.com/peterh/liner"
	"github.com/spf13/cobra"

	"seam/checker"
	"seam/runtime"
)

// repl reads inputs and runs them, each after those before it.
type repl struct {
	options  runtime.Options
	language string

	lines      lineSource
	out        stdout
	transcript *transcript
	session    *runtime.Session
	loaded     string // the path of the last :load
	status     status // of the first failure
}

func newReplCommand() *cobra.Command {
	var r repl
	command := &cobra.Command{
		Use:   "repl [FILE]",
		Short: "Try things out, one input at a time",
		Long:  "Read definitions and terms and run them, after loading FILE if there is one.\n\n" + replHelp(),
		Example: `  seam repl
  seam repl --semantics eager-ud sieve.seam
  seam repl --language grift`,
		Args:              takes(0, 1, "at most one file"),
		ValidArgsFunction: completeSources,
		RunE:              func(_ *cobra.Command, paths []string) error { return r.run(paths) },
	}
	addSemanticsFlag(command, &r.options.Semantics)
	addLimitFlags(command, &r.options)
	addLanguageFlag(command, &r.language)
	return command
}

func (r *repl) run(paths []string) error {
	r.out, r.options.Stdout = newStdout(), os.Stdout
	r.start(newTranscript(r.language))
	interactive := isTerminal(os.Stdin) && isTerminal(os.Stdout)
	if interactive {
		r.lines = newTerminalLines(r.complete)
		printf(os.Stdout, "seam %s, %v. :help lists the commands, and Ctrl-D leaves.\n", currentVersion(), r.options.Semantics)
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
		return r.out.finish(statusFine)
	}
	return r.out.finish(r.status)
}

// loop ends with io.EOF when the user leaves.
func (r *repl) loop() error {
	for r.out.Flush() == nil {
		input, err := readInput(r.lines, r.transcript.dialect())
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
			complain(err)
			r.note(statusBadCall)
		}
	}
	return io.EOF
}

func (r *repl) note(s status) { r.status = cmp.Or(r.status, s) }

// start forgets every definition and value.
func (r *repl) start(t *transcript) {
	r.transcript, r.options.FileName = t, t.name
	r.session = runtime.NewSession(r.options)
}

// check reports the problems of a draft, and whether it is free of errors.
func (r *repl) check(d *draft) bool {
	problems := d.problems()
	printProblems(d.printer, problems)
	r.note(statusOfProblems(problems))
	return statusOfProblems(problems) == statusFine
}

// evaluate runs the items of a draft, and accepts them up to the first definition that fails.
func (r *repl) evaluate(d *draft, declare bool) {
	ctx, stop := untilInterrupt()
	defer stop()
	input := &programInput{lines: r.lines, stop: stop}
	defer input.close()
	end := d.file.Len()
	for _, item := range d.items {
		view := &resultView{out: r.out, printer: d.printer}
		if err := r.session.Run(ctx, d.printer.Snapshot, item, input, view.show); err != nil {
			complain(err)
			view.status = statusRunTime
		}
		if r.note(view.status); view.status != statusFine && (!item.IsTerm() || ctx.Err() != nil) {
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
	r.out.print(declarations(item))
	_ = r.out.Flush() // the loop ends at a failure
}
