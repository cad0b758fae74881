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
	"seam/elaborate"
)

type fmtCommand struct {
	write, check bool

	out    stdout
	status status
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
			c.out = newStdout()
			reading := forEachPath(paths, func(path string) bool { return checker.IsSource(path) && hasLayout(path) }, c.format)
			return c.out.finish(max(reading, c.status))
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
	text, encoding, err := readSource(path)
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
		c.out.print(displayPath(path) + "\n")
		c.status = statusStatic
	case c.check:
	case !c.write || path == stdinPath:
		c.out.print(formatted)
	case formatted != text:
		err = source.WriteFile(path, formatted, encoding)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", displayPath(path), err)
	}
	return nil
}

func (c *fmtCommand) reportSyntaxErrors(path, text string) error {
	if !slices.ContainsFunc(syntax.ReadAll(text), func(item *syntax.Item) bool { return len(item.Errors) > 0 }) {
		return nil
	}
	c.status = statusStatic
	s := newSources("")
	name, err := s.open(path, text)
	if err != nil {
		return err
	}
	printer := s.printer(os.Stderr, os.Stderr)
	file := printer.Snapshot.File(name)
	printProblems(printer, slices.DeleteFunc(problemsOf(file), func(p elaborate.Problem) bool { return p.File != file || p.Code != typing.CodeSyntax }))
	return nil
}
