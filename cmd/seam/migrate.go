package main

import (
	"fmt"
	"os"
	"slices"

	"github.com/rogpeppe/go-internal/diff"
	"github.com/spf13/cobra"

	"seam/checker"
	"seam/checker/source"
	"seam/cmd/internal/cli"
	"seam/elaborate"
	"seam/elaborate/migrate"
	"seam/runtime/report"
	"seam/runtime/result"
)

type modeFlag struct{ *migrate.Mode }

func (modeFlag) Type() string { return "MODE" }

func (f modeFlag) Set(name string) (err error) {
	*f.Mode, err = migrate.ParseMode(name)
	return err
}

type migrateCommand struct {
	mode        migrate.Mode
	language    string
	write, diff bool

	sources *cli.Sources
	inputs  []input
	out     cli.Stdout
}

// input is a file as it was given and read.
type input struct {
	path, name string
	encoding   source.Encoding
	text       string // that it holds now
	refused    bool   // writing it has failed
}

func newMigrateCommand() *cobra.Command {
	var c migrateCommand
	command := &cobra.Command{
		Use:   "migrate PATH...",
		Short: "Add types",
		Long: `Print files with types added. Every term does what it did, and all else stays as it is.
A folder stands for every source file below it. A file with static errors is left alone.
Standard error gets the casts before and after, and the reason for each ? that stays.

  precise     the types allow what the given files do, and where nothing calls a definition, what its body needs
  compatible  the types allow every caller that got a value before`,
		Example: `  seam migrate --diff main.seam
  seam migrate -w .
  seam migrate --mode compatible -w library.seam`,
		Args:              takesPaths,
		ValidArgsFunction: completeSources,
		RunE:              func(_ *cobra.Command, paths []string) error { return c.run(paths) },
	}
	command.Flags().Var(modeFlag{&c.mode}, "mode", "what the types must allow: precise or compatible")
	_ = command.RegisterFlagCompletionFunc("mode", cobra.FixedCompletions(migrate.ModeNames, cobra.ShellCompDirectiveNoFileComp)) // the flag exists
	command.Flags().BoolVarP(&c.write, "write", "w", false, "rewrite the files, keeping their encoding, line ends and mode")
	command.Flags().BoolVar(&c.diff, "diff", false, "print the changes as a unified diff")
	addLanguageFlag(command, &c.language)
	return command
}

func (c *migrateCommand) run(paths []string) error {
	c.sources, c.out = cli.NewSources(c.language), cli.NewStdout()
	status := cli.ForEachPath(paths, checker.IsSource, c.read)
	defer collectLessOften()()
	printer := c.sources.Printer(os.Stderr, os.Stderr)
	var targets []migrate.Target
	var faulty []*checker.File
	c.inputs = slices.DeleteFunc(c.inputs, func(in input) bool {
		file := printer.Snapshot.File(in.name)
		if file.HasErrors() {
			faulty = append(faulty, file)
		} else {
			targets = append(targets, migrate.Whole(file))
		}
		return file.HasErrors()
	})
	cli.PrintProblems(printer, slices.DeleteFunc(cli.ProblemsOf(faulty...), func(p elaborate.Problem) bool { return !cli.IsError(p) }))
	for _, file := range faulty {
		cli.Printf(os.Stderr, "%s: left alone, since it has static errors\n", c.sources.Name(file))
		status = max(status, cli.StatusStatic)
	}
	results, err := c.migrate(printer.Snapshot, targets)
	// The others must not count on the types of a file that could not be written.
	for err == nil && c.write && !c.writeAll(results, targets) {
		status = max(status, cli.StatusBadCall)
		results, err = c.migrate(printer.Snapshot, targets)
	}
	if err != nil {
		return err
	}
	for i, r := range results {
		if !c.inputs[i].refused {
			c.show(c.inputs[i], r)
			c.explain(r)
		}
	}
	return c.out.Finish(status)
}

func (c *migrateCommand) read(path string) error {
	text, encoding, err := cli.ReadSource(path)
	if err != nil {
		return err
	}
	name, err := c.sources.Open(path, text)
	if err == nil && !slices.ContainsFunc(c.inputs, func(in input) bool { return in.name == name }) {
		c.inputs = append(c.inputs, input{path: path, name: name, encoding: encoding, text: text})
	}
	return err
}

func (c *migrateCommand) migrate(snapshot *checker.Snapshot, targets []migrate.Target) ([]migrate.Result, error) {
	ctx, stop := cli.UntilInterrupt()
	defer stop()
	bar := newProgressBar(os.Stderr)
	defer bar.clear()
	results, err := migrate.Files(ctx, snapshot, targets, migrate.Options{
		Mode: c.mode, Name: c.sources.Name,
		Progress: func(done, total int) { bar.drawShare("adding types", done, total) },
	})
	if err != nil {
		return nil, cli.StatusInterrupted
	}
	return results, nil
}

// writeAll reports whether it could write every file that changes. Any other is only a caller from then on.
func (c *migrateCommand) writeAll(results []migrate.Result, targets []migrate.Target) (all bool) {
	all = true
	for i, r := range results {
		in, text := &c.inputs[i], r.After.String()
		if in.path == cli.StdinPath || in.refused || text == in.text {
			continue
		}
		if err := source.WriteFile(in.path, text, in.encoding); err != nil {
			cli.Complain(fmt.Errorf("%s: %w", cli.DisplayPath(in.path), err))
			all, in.refused, targets[i] = false, true, migrate.Target{File: r.Before}
		} else {
			in.text = text
		}
	}
	return all
}

func (c *migrateCommand) show(in input, r migrate.Result) {
	name, text := cli.DisplayPath(in.path), r.After.String()
	if c.diff {
		c.out.Print(string(diff.Diff(name, []byte(r.Before.String()), name, []byte(text))))
	} else if !c.write || in.path == cli.StdinPath {
		c.out.Print(text)
	}
}

// explain gives places in the migrated text.
func (c *migrateCommand) explain(r migrate.Result) {
	var ruler result.Ruler
	name := c.sources.Name(r.Before)
	for _, stay := range r.Stays {
		at := ruler.Range(checker.Location{File: r.After, Range: stay.Range})
		cli.Printf(os.Stderr, "%s:%d:%d: %s keeps a ?: %s\n", name, at.Line, at.Column, stay.Subject, stay.Why)
	}
	cli.Printf(os.Stderr, "%s: %s before, %d after\n", name, report.Count(migrate.Casts(r.Before), "cast"), migrate.Casts(r.After))
}
