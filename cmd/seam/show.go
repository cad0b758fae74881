package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"seam/cmd/internal/cli"
	"seam/runtime"
	"seam/runtime/stage"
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
		Use:   "show " + strings.Join(stage.Names, "|") + " FILE",
		Short: "Print the program at a stage of compiling",
		Long: `Print the program at a stage:

  casts      the source, with each inserted cast and its label
  optimized  the core language, after the optimizer
  closures   closed global functions, with the values and types that they capture
  bytecode   what the machine runs
  native     the processor's instructions for each of those, should it become hot`,
		Example: `  seam show casts main.seam
  seam show bytecode --no-opt --line 12 main.seam`,
		Args: takes(2, 2, "a stage and a file"),
		ValidArgsFunction: func(command *cobra.Command, args []string, prefix string) ([]string, cobra.ShellCompDirective) {
			if len(args) == 0 {
				return stage.Names, cobra.ShellCompDirectiveNoFileComp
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

func (c *showCommand) run(name, path string) error {
	if !slices.Contains(stage.Names, name) {
		return usageError{fmt.Errorf("unknown stage %q: choose one of %s", name, strings.Join(stage.Names, ", "))}
	}
	s, file, err := cli.LoadOne(path, c.language)
	if err != nil {
		return err
	}
	if c.options.Term, err = s.TermOnLine(file, c.line); err != nil {
		return err
	}
	text, err := stage.Show(file, name, c.options, c.library)
	if err != nil {
		return s.Refuse(err, file, c.options.Term, false)
	}
	out := cli.NewStdout()
	out.Print(text)
	return out.Finish(cli.StatusFine)
}
