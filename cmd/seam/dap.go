package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"seam/lsp/dap"
)

func newDAPCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "dap",
		Short:             "Start the debug adapter",
		Long:              "Serve the Debug Adapter Protocol on standard input and output. An editor starts this for you.",
		Example:           "  seam dap",
		Args:              takes(0, 0, "no arguments"),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(command *cobra.Command, _ []string) error {
			defer collectLessOften()()
			if err := dap.Serve(command.Context(), os.Stdin, os.Stdout); err != nil {
				return fmt.Errorf("the input is not of the Debug Adapter Protocol: %w", err)
			}
			return nil
		},
	}
}
