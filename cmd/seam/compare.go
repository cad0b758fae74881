package main

import (
	"os"
	"time"

	"github.com/spf13/cobra"

	"seam/cmd/internal/cli"
	"seam/runtime"
)

func newCompareCommand() *cobra.Command {
	c := runCommand{options: runtime.Options{Timeout: 10 * time.Second}}
	command := &cobra.Command{
		Use:   "compare FILE",
		Short: "Run a file under every semantics",
		Long: `Run a file under all eight semantics. For each term, group those that agree, and say why the others differ.
Each run reads the same input, has the limits to itself, and goes on after a term fails. Blame is an outcome
like any other here, so it leaves the exit status 0.`,
		Example: `  seam compare examples/semantics.seam
  seam compare --line 12 --json main.seam
  echo '((inc : ? @up) : Bool -> Int @down) true' | seam compare -`,
		Args:              takesOneFile,
		ValidArgsFunction: completeSources,
		RunE:              func(_ *cobra.Command, args []string) error { return c.compare(args[0]) },
	}
	addLineFlag(command, &c.line)
	addNoOptFlag(command, &c.options.NoOpt)
	addLimitFlags(command, &c.options)
	addLanguageFlag(command, &c.language)
	command.Flags().BoolVar(&c.json, "json", false, "print one JSON object for each term")
	return command
}

func (c *runCommand) compare(path string) error {
	s, file, err := cli.LoadOne(path, c.language)
	if err != nil {
		return err
	}
	options := c.options
	if options.Term, err = s.TermOnLine(file, c.line); err != nil {
		return err
	}
	options.FileName, options.Stdin = s.Name, os.Stdin
	out := cli.NewStdout()
	printer := s.Printer(out, os.Stdout)

	defer collectLessOften()()
	ctx, stop := cli.UntilInterrupt()
	defer stop()
	comparisons, _, err := runtime.Compare(ctx, printer.Snapshot, file, options)
	switch {
	case err != nil:
		return s.Refuse(err, file, options.Term, c.json)
	case ctx.Err() != nil:
		return cli.StatusInterrupted
	}
	for i, comparison := range comparisons {
		if c.json {
			out.Record(comparison)
			continue
		}
		if i > 0 {
			out.Print("\n")
		}
		printer.Comparison(comparison)
	}
	return out.Finish(cli.StatusFine)
}
