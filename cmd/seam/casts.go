package main

import (
	"fmt"
	"os"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"seam/checker"
	"seam/cmd/internal/cli"
	"seam/elaborate"
	"seam/elaborate/semantics"
	"seam/elaborate/verdict"
	"seam/runtime/report"
	"seam/runtime/result"
	"seam/runtime/witness"
)

type castsCommand struct {
	semantics semantics.Semantics
	language  string
	json, why bool
}

func newCastsCommand() *cobra.Command {
	var c castsCommand
	command := &cobra.Command{
		Use:   "casts FILE",
		Short: "Tell which casts can fail",
		Long: `List each cast of a file with its verdict:

  safe    its two types show that it is never blamed
  proved  no term blames it, whatever the input; in a definition that no term reaches, no caller could
  fails   a witness blames it: a term of the file, or a call of a definition whose type has no ?
  open    neither was found within a fixed amount of work`,
		Example: `  seam casts main.seam
  seam casts --why --semantics eager-ud main.seam`,
		Args:              takesOneFile,
		ValidArgsFunction: completeSources,
		RunE:              func(_ *cobra.Command, args []string) error { return c.run(args[0]) },
	}
	addSemanticsFlag(command, &c.semantics)
	addLanguageFlag(command, &c.language)
	command.Flags().BoolVar(&c.why, "why", false, "also say why each proved cast holds")
	command.Flags().BoolVar(&c.json, "json", false, "print one JSON object for each cast")
	return command
}

// castRecord is a line of `casts --json`.
type castRecord struct {
	result.Cast
	Verdict string `json:"verdict"`
	Witness string `json:"witness,omitempty"`
	Why     string `json:"why,omitempty"`
}

func (c *castsCommand) run(path string) error {
	s, file, err := cli.LoadOne(path, c.language)
	if err != nil {
		return err
	}
	if file.HasErrors() {
		_, err = elaborate.Link(file)
		return s.Refuse(err, file, nil, c.json)
	}
	defer collectLessOften()()
	found, err := c.judge(s.Workspace.Snapshot(), file)
	if err != nil {
		return err
	}
	var ruler result.Ruler
	out, notation := cli.NewStdout(), file.Dialect.Notation
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, v := range found.Verdicts {
		record := castRecord{result.Cast{
			Label: v.Site.Label, File: s.Name(file), Range: ruler.Range(v.Item.Location(v.Site.Pos.Span)),
			Source: notation.Print(v.Site.Source), Target: notation.Print(v.Site.Target),
		}, v.Kind.String(), v.Witness, v.Why}
		if c.json {
			out.Record(record)
		} else {
			c.printRow(table, record, v.Kind)
		}
	}
	if _ = table.Flush(); !c.json { // out keeps a failure
		out.Print(totals(found))
	}
	return out.Finish(cli.StatusFine)
}

func (c *castsCommand) judge(snapshot *checker.Snapshot, file *checker.File) (*verdict.Report, error) {
	ctx, stop := cli.UntilInterrupt()
	defer stop()
	bar := newProgressBar(os.Stderr)
	defer bar.clear()
	slow := time.AfterFunc(2*patience, func() { bar.drawShare("following values", 0, 1) })
	found, err := verdict.Prove(ctx, file, nil, c.semantics)
	if slow.Stop(); err == nil {
		found, err = witness.Search(ctx, snapshot, found, func(done, total int) { bar.drawShare("looking for witnesses", done, total) })
	}
	if ctx.Err() != nil {
		return nil, cli.StatusInterrupted
	}
	return found, err
}

func (c *castsCommand) printRow(table *tabwriter.Writer, r castRecord, kind verdict.Kind) {
	cli.Printf(table, "%s:%d:%d\t%s\t%s\t%s ⇒ %s\n", r.File, r.Range.Line, r.Range.Column, r.Label, r.Verdict, r.Source, r.Target)
	note := r.Why
	switch {
	case kind == verdict.Fails:
		note = "witness: " + r.Witness
	case kind == verdict.Safe || kind == verdict.Proved && !c.why:
		return
	}
	for line := range strings.Lines(note) {
		cli.Printf(table, "\t\t\t%s\n", strings.ReplaceAll(strings.TrimRight(line, "\r\n"), "\t", "  "))
	}
}

func totals(r *verdict.Report) string {
	if len(r.Verdicts) == 0 {
		return "no casts\n"
	}
	var counts []string
	for _, kind := range verdict.Kinds {
		name := kind.String()
		if kind == verdict.Fails && r.Count(kind) != 1 {
			name = "fail"
		}
		counts = append(counts, fmt.Sprint(r.Count(kind), " ", name))
	}
	return fmt.Sprintf("\n%s: %s\n", report.Count(len(r.Verdicts), "cast"), strings.Join(counts, ", "))
}
