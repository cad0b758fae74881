package main

import (
	"math"
	"os"

	"github.com/spf13/cobra"

	"seam/checker"
	"seam/cmd/internal/cli"
)

var takesPaths = takes(1, math.MaxInt, "files or folders, or - for standard input")

type checkCommand struct {
	language string
	json     bool
}

func newCheckCommand() *cobra.Command {
	var c checkCommand
	command := &cobra.Command{
		Use:   "check PATH...",
		Short: "Report static errors and warnings",
		Long: `Report the static errors and warnings of files, and of the files that they import.
A folder stands for every .seam and .grift file below it. Nothing is printed if all is well.`,
		Example: `  seam check main.seam
  seam check --json .
  echo '(+ 1 #t)' | seam check --language grift -`,
		Args:              takesPaths,
		ValidArgsFunction: completeSources,
		RunE:              func(_ *cobra.Command, paths []string) error { return c.run(paths) },
	}
	command.Flags().BoolVar(&c.json, "json", false, "print one JSON object for each diagnostic")
	addLanguageFlag(command, &c.language)
	return command
}

func (c *checkCommand) run(paths []string) error {
	s := cli.NewSources(c.language)
	var names []string
	reading := cli.ForEachPath(paths, checker.IsSource, func(path string) error {
		name, err := s.Load(path)
		if err == nil {
			names = append(names, name)
		}
		return err
	})
	out := cli.NewStdout()
	printer := s.Printer(out, os.Stdout)
	var files []*checker.File
	for _, name := range names {
		files = append(files, printer.Snapshot.File(name))
	}
	problems := cli.ProblemsOf(files...)
	if c.json {
		cli.RecordProblems(out, printer, problems)
	} else {
		cli.PrintProblems(printer, problems)
	}
	return out.Finish(max(reading, cli.StatusOfProblems(problems)))
}
