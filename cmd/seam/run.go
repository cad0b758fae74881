package main

import (
	"errors"
	"os"
	"time"

	"github.com/spf13/cobra"

	"seam/cmd/internal/cli"
	"seam/runtime"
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
	addFlag(command, &c.options.Engine, "engine", "NAME", "machine (the default), interpreter (the machine without native code) or reference", runtime.ParseEngine, runtime.EngineNames...)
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
	command.Flags().BoolVar(&c.options.TraceLibrary, "stdlib", false, "show each step in the standard library")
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
	if options.Profile && options.Engine == runtime.Reference {
		return usageError{errors.New("--profile needs --engine machine")}
	}
	s, file, err := cli.LoadOne(path, c.language)
	if err != nil {
		return err
	}
	if options.Term, err = s.TermOnLine(file, c.line); err != nil {
		return err
	}
	options.FileName, options.Stdin, options.Path = s.Name, os.Stdin, true
	view := &cli.ResultView{Out: cli.NewStdout(), Printer: s.Printer(os.Stderr, os.Stderr), JSON: c.json}
	if !c.json {
		options.Stdout = os.Stdout
	}

	defer collectLessOften()()
	ctx, stop := cli.UntilInterrupt()
	defer stop()
	summary, err := runtime.Run(ctx, view.Printer.Snapshot, file, options, view.Show)
	if err != nil {
		return s.Refuse(err, file, options.Term, c.json)
	}
	if options.Profile {
		view.ShowProfile(summary.Profile)
	}
	return view.Out.Finish(view.Status)
}
