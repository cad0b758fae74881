package main

import (
	"math"
	"os"

	"github.com/spf13/cobra"

	"seam/checker"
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
	s := newSources(c.language)
	var names []string
	reading := forEachPath(paths, checker.IsSource, func(path string) error {
		name, err := s.load(path)
		if err == nil {
			names = append(names, name)
		}
		return err
	})
	out := newStdout()
	printer := s.printer(out, os.Stdout)
	var files []*checker.File
	for _, name := range names {
		files = append(files, printer.Snapshot.File(name))
	}
	problems := problemsOf(files...)
	if c.json {
		recordProblems(out, printer, problems)
	} else {
		printProblems(printer, problems)
	}
	return out.finish(max(reading, statusOfProblems(problems)))
}
