package main

import (
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"seam/checker"
	"seam/checker/source"
	"seam/checker/syntax"
	"seam/checker/syntax/format"
	"seam/checker/typing"
	"seam/cmd/internal/cli"
	"seam/elaborate"
)

type fmtCommand struct {
	write, check bool

	out    cli.Stdout
	status cli.Status
}

func newFmtCommand() *cobra.Command {
	var c fmtCommand
	command := &cobra.Command{
		Use:   "fmt PATH...",
		Short: "Give files the one layout",
		Long: `Print files in the one layout, which keeps comments and the author's notation.
A folder stands for every .seam file below it. An item with a syntax error is reported and left as it is.`,
		Example: `  seam fmt main.seam
  seam fmt -w .
  seam fmt --check .`,
		Args:              takesPaths,
		ValidArgsFunction: completeSources,
		RunE: func(_ *cobra.Command, paths []string) error {
			c.out = cli.NewStdout()
			reading := cli.ForEachPath(paths, func(path string) bool { return checker.IsSource(path) && hasLayout(path) }, c.format)
			return c.out.Finish(max(reading, c.status))
		},
	}
	command.Flags().BoolVarP(&c.write, "write", "w", false, "rewrite the files, keeping their encoding, line ends and mode")
	command.Flags().BoolVar(&c.check, "check", false, "list the files that would change, and exit with 1 if there is one")
	command.MarkFlagsMutuallyExclusive("write", "check")
	return command
}

func hasLayout(path string) bool { return checker.DialectOf(path, "").Formatted }

func (c *fmtCommand) format(path string) error {
	if !hasLayout(path) {
		return fmt.Errorf("%s: only Seam files can be formatted", path)
	}
	text, encoding, err := cli.ReadSource(path)
	if err != nil {
		return err
	}
	if err := c.reportSyntaxErrors(path, text); err != nil {
		return err
	}
	formatted, err := format.Source(text)
	switch {
	case err != nil:
	case c.check && formatted != text:
		c.out.Print(cli.DisplayPath(path) + "\n")
		c.status = cli.StatusStatic
	case c.check:
	case !c.write || path == cli.StdinPath:
		c.out.Print(formatted)
	case formatted != text:
		err = source.WriteFile(path, formatted, encoding)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", cli.DisplayPath(path), err)
	}
	return nil
}

func (c *fmtCommand) reportSyntaxErrors(path, text string) error {
	if !slices.ContainsFunc(syntax.ReadAll(text), func(item *syntax.Item) bool { return len(item.Errors) > 0 }) {
		return nil
	}
	c.status = cli.StatusStatic
	s := cli.NewSources("")
	name, err := s.Open(path, text)
	if err != nil {
		return err
	}
	printer := s.Printer(os.Stderr, os.Stderr)
	file := printer.Snapshot.File(name)
	cli.PrintProblems(printer, slices.DeleteFunc(cli.ProblemsOf(file), func(p elaborate.Problem) bool { return p.File != file || p.Code != typing.CodeSyntax }))
	return nil
}
