package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"seam/runtime"
)

type showCommand struct {
	options  runtime.Options
	language string
	line     int
	library  bool
}

func newShowCommand() *cobra.Command {
	var c showCommand
	command := &cobra.Command{
		Use:   "show " + strings.Join(runtime.Stages, "|") + " FILE",
		Short: "Print the program at a stage of compiling",
		Long: `Print the program at a stage:

  casts      the source, with each inserted cast and its label
  optimized  the core language, after the optimizer
  closures   closed global functions, with the values and types that they capture
  bytecode   what the machine runs`,
		Example: `  seam show casts main.seam
  seam show bytecode --no-opt --line 12 main.seam`,
		Args: takes(2, 2, "a stage and a file"),
		ValidArgsFunction: func(command *cobra.Command, args []string, prefix string) ([]string, cobra.ShellCompDirective) {
			if len(args) == 0 {
				return runtime.Stages, cobra.ShellCompDirectiveNoFileComp
			}
			return completeSources(command, args, prefix)
		},
		RunE: func(_ *cobra.Command, args []string) error { return c.run(args[0], args[1]) },
	}
	addSemanticsFlag(command, &c.options.Semantics)
	addLineFlag(command, &c.line)
	addNoOptFlag(command, &c.options.NoOpt)
	addLanguageFlag(command, &c.language)
	command.Flags().BoolVar(&c.library, "stdlib", false, "also show what the program uses of the standard library")
	return command
}

func (c *showCommand) run(stage, path string) error {
	if !slices.Contains(runtime.Stages, stage) {
		return usageError{fmt.Errorf("unknown stage %q: choose one of %s", stage, strings.Join(runtime.Stages, ", "))}
	}
	s, file, err := loadOne(path, c.language)
	if err != nil {
		return err
	}
	if c.options.Term, err = s.termOnLine(file, c.line); err != nil {
		return err
	}
	text, err := runtime.Show(file, stage, c.options, c.library)
	if err != nil {
		return s.refuse(err, file, c.options.Term, false)
	}
	out := newStdout()
	out.print(text)
	return out.finish(statusFine)
}
