package main

import (
	"github.com/spf13/cobra"

	"seam/cmd/internal/repl"
	"seam/runtime"
)

func newReplCommand() *cobra.Command {
	var options runtime.Options
	var language string
	command := &cobra.Command{
		Use:   "repl [FILE]",
		Short: "Try things out, one input at a time",
		Long:  "Read definitions and terms and run them, after loading FILE if there is one.\n\n" + repl.Help(),
		Example: `  seam repl
  seam repl --semantics eager-ud sieve.seam
  seam repl --language grift`,
		Args:              takes(0, 1, "at most one file"),
		ValidArgsFunction: completeSources,
		RunE: func(_ *cobra.Command, paths []string) error {
			return repl.Run(paths, language, currentVersion(), options)
		},
	}
	addSemanticsFlag(command, &options.Semantics)
	addLimitFlags(command, &options)
	addLanguageFlag(command, &language)
	return command
}
