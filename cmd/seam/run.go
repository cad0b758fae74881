package main

import (
	"cmp"
	"errors"
	"os"
	"time"

	"github.com/spf13/cobra"

	"seam/runtime"
	"seam/runtime/report"
)

// runCommand is both `run` and `trace`.
type runCommand struct {
	options  runtime.Options
	language string
	line     int
	json     bool
}

func newRunCommand() *cobra.Command {
	var c runCommand
	command := &cobra.Command{
		Use:   "run FILE",
		Short: "Run a file",
		Long: `Run the items of a file in order, and print VALUE : TYPE for each term that is not ().
Nothing runs if there is a static error.`,
		Example: `  seam run main.seam
  seam run main.seam --line 12 --semantics eager-ud
  seam run --profile main.seam
  echo '((1 : ?) : Bool @oops)' | seam run --json -`,
		Args:              takesOneFile,
		ValidArgsFunction: completeSources,
		RunE:              func(_ *cobra.Command, args []string) error { return c.run(args[0]) },
	}
	c.addFlags(command)
	addFlag(command, &c.options.Engine, "engine", "NAME", "machine (the default) or reference", runtime.ParseEngine, runtime.EngineNames...)
	flags := command.Flags()
	flags.BoolVar(&c.options.KeepGoing, "keep-going", false, "go on after a term fails")
	flags.BoolVar(&c.options.Stats, "stats", false, "count each term's checks, calls and frames")
	flags.BoolVar(&c.options.Profile, "profile", false, "list the casts by how often they ran")
	flags.BoolVar(&c.json, "json", false, "print one JSON object for each term")
	return command
}

func newTraceCommand() *cobra.Command {
	c := runCommand{options: runtime.Options{Trace: 200, Timeout: 10 * time.Second}}
	var optimize bool
	command := &cobra.Command{
		Use:   "trace --line N FILE",
		Short: "Show the machine's steps for a term",
		Long: `Run a term and show the machine's first steps: calls, casts, merges and pending casts.
The program is not optimized, so the casts are those that hints show. Without --line, every term is traced.`,
		Example: `  seam trace --line 12 main.seam
  seam trace --line 12 --semantics lazy-ud --max-steps 1000 main.seam`,
		Args:              takesOneFile,
		ValidArgsFunction: completeSources,
		RunE: func(_ *cobra.Command, args []string) error {
			c.options.NoOpt = c.options.NoOpt || !optimize
			return c.run(args[0])
		},
	}
	c.addFlags(command)
	command.Flags().BoolVar(&optimize, "opt", false, "trace the optimized program")
	addFlag(command, &c.options.Trace, "max-steps", "N", "show at most this many steps of a term", parseCount)
	return command
}

func (c *runCommand) addFlags(command *cobra.Command) {
	addSemanticsFlag(command, &c.options.Semantics)
	addLineFlag(command, &c.line)
	addNoOptFlag(command, &c.options.NoOpt)
	addLimitFlags(command, &c.options)
	addLanguageFlag(command, &c.language)
}

func (c *runCommand) run(path string) error {
	options := c.options
	if options.Profile && options.Engine != runtime.Machine {
		return usageError{errors.New("--profile needs --engine machine")}
	}
	s, file, err := loadOne(path, c.language)
	if err != nil {
		return err
	}
	if options.Term, err = s.termOnLine(file, c.line); err != nil {
		return err
	}
	options.FileName, options.Stdin = s.name, os.Stdin
	view := &resultView{out: newStdout(), printer: s.printer(os.Stderr, os.Stderr), json: c.json}
	if !c.json {
		options.Stdout = os.Stdout
	}

	defer collectLessOften()()
	ctx, stop := untilInterrupt()
	defer stop()
	summary, err := runtime.Run(ctx, view.printer.Snapshot, file, options, view.show)
	if err != nil {
		return s.refuse(err, file, options.Term, c.json)
	}
	if options.Profile {
		view.showProfile(summary.Profile, !options.NoOpt)
	}
	return view.out.finish(view.status)
}

// resultView prints results as they come: values on standard output, and the rest through printer.
type resultView struct {
	out     stdout
	printer *report.Printer
	json    bool
	status  status // of the first failure
}

func (v *resultView) show(r runtime.Result) {
	v.status = cmp.Or(v.status, statusOfResult(r))
	if v.json {
		v.out.record(r)
		_ = v.out.Flush() // finish reports a failure
		return
	}
	if len(r.Trace) > 0 {
		printf(v.out, "line %d:\n%s", r.Line, r.TraceText())
	}
	if r.Echo != "" {
		v.out.print(r.Echo + "\n")
	}
	_ = v.out.Flush()
	if flag, ok := limitFlags[r.Limit]; ok {
		r.Error += " (" + flag + " sets it)"
	}
	if r.Failed() {
		v.printer.Failure(r)
	}
	if s := r.Stats; s != nil {
		printf(v.printer.Out, "line %d: %s, %s, %s, %s, at most %s\n", r.Line, report.Count(s.Checks, "check"),
			report.Count(s.Calls, "call"), report.Count(s.TailCalls, "tail call"),
			report.Count(s.CastTailCalls, "cast tail call"), report.Count(s.MaxFrames, "frame"))
	}
}

func (v *resultView) showProfile(counts []runtime.CastCount, optimized bool) {
	if v.json {
		v.out.record(map[string]any{"profile": append([]runtime.CastCount{}, counts...)})
		return
	}
	table := *v.printer
	table.Out = v.out
	if table.Profile(counts); optimized {
		v.out.print("Casts that the optimizer removed are not counted; --no-opt counts them all.\n")
	}
}

func statusOfResult(r runtime.Result) status {
	switch {
	case r.Blame != nil:
		return statusBlame
	case r.Limit == runtime.Cancelled:
		return statusInterrupted
	case r.Failed():
		return statusRunTime
	}
	return statusFine
}
