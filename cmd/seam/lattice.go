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
	"seam/runtime/lattice"
	"seam/runtime/report"
)

type latticeCommand struct {
	options       lattice.Options
	language, svg string
	json          bool
}

func newLatticeCommand() *cobra.Command {
	c := latticeCommand{options: lattice.Options{Samples: 64, Runs: 3}}
	c.options.Run.Timeout = time.Minute
	command := &cobra.Command{
		Use:   "lattice FILE",
		Short: "Measure what mixing types costs",
		Long: `Time a file with the annotations of some of its definitions erased: every subset if there are few, and
else a sample. An overhead is a configuration's time over that of the untyped one.
Each run reads the same standard input, and its output is dropped.`,
		Example: `  seam lattice sieve.seam
  seam lattice --samples 200 --svg curve.svg n-body.grift < n-body.in`,
		Args:              takesOneFile,
		ValidArgsFunction: completeSources,
		RunE:              func(_ *cobra.Command, args []string) error { return c.run(args[0]) },
	}
	addSemanticsFlag(command, &c.options.Run.Semantics)
	addNoOptFlag(command, &c.options.Run.NoOpt)
	addLimitFlags(command, &c.options.Run)
	addLanguageFlag(command, &c.language)
	addFlag(command, &c.options.Samples, "samples", "N", "time at most this many configurations", parseCount)
	addFlag(command, &c.options.Runs, "runs", "N", "time each this often, and take its best", parseCount)
	flags := command.Flags()
	flags.Uint64Var(&c.options.Seed, "seed", 1, "choose the sample by the number `N`")
	flags.StringVar(&c.svg, "svg", "", "draw the overhead curve in `FILE`")
	flags.BoolVar(&c.json, "json", false, "print the report as one JSON object")
	return command
}

func (c *latticeCommand) run(path string) error {
	if info, err := os.Stat(c.svg); checker.IsSource(c.svg) || err == nil && info.IsDir() {
		return usageError{fmt.Errorf("--svg names the picture to write, and %s cannot be that", c.svg)}
	}
	s, file, err := cli.LoadOne(path, c.language)
	if err != nil {
		return err
	}
	defer collectLessOften()()
	ctx, stop := cli.UntilInterrupt()
	defer stop()
	bar := newProgressBar(os.Stderr)
	c.options.Run.FileName, c.options.Run.Stdin, c.options.Progress = s.Name, os.Stdin, bar.draw
	measured, err := lattice.Measure(ctx, file, c.options)
	bar.clear()
	switch {
	case ctx.Err() != nil:
		return cli.StatusInterrupted
	case err != nil:
		return s.Refuse(err, file, nil, c.json)
	}

	out, result := cli.NewStdout(), cli.StatusFine
	if c.json {
		out.Record(measured)
	} else {
		printLattice(out, measured)
	}
	if c.svg != "" {
		if err := os.WriteFile(c.svg, []byte(measured.SVG()), 0o666); err != nil {
			cli.Complain(fmt.Errorf("cannot write the picture: %w", err))
			result = cli.StatusBadCall
		}
	}
	return out.Finish(result)
}

func printLattice(out cli.Stdout, r *lattice.Report) {
	if len(r.Definitions) == 0 {
		cli.Printf(out, "%s has no definition with an annotation, so it has only one configuration\n", r.File)
		return
	}
	tried := fmt.Sprintf("all %d", len(r.Configurations))
	if !r.Exhaustive {
		tried = fmt.Sprintf("%d of 2^%d", len(r.Configurations), len(r.Definitions))
	}
	cli.Printf(out, "%s: %s, %s configurations\n\n", r.File, report.Count(len(r.Definitions), "annotated definition"), tried)

	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	untyped := r.Configurations[0]
	cli.Printf(table, "untyped\t%s\n", timeOf(untyped))
	cli.Printf(table, "fully typed\t%s\n", timeOf(r.Configurations[len(r.Configurations)-1]))
	cli.Printf(table, "mean overhead\t%.2f×\n", r.MeanOverhead)
	cli.Printf(table, "worst overhead\t%.2f×, %s\n", r.WorstOverhead, describeTyped(r.Worst()))
	cli.Printf(table, "within 3×\t%.0f%%\nwithin 10×\t%.0f%%\n", 100*r.Within3, 100*r.Within10)
	cli.Printf(table, "\ndefinition\tline\ttime when typed\n")
	for _, def := range r.Definitions {
		effect := "unknown"
		if def.Effect > 0 {
			effect = fmt.Sprintf("%.2f×", def.Effect)
		}
		cli.Printf(table, "%s\t%d\t%s\n", def.Name, def.Line, effect)
	}
	_ = table.Flush() // out keeps a failure

	printAdvice(out, r)
	printFailed(out, r)
	if untyped.Seconds < lattice.NoisyTime.Seconds() {
		out.Print("\nThe program runs so briefly that these figures are mostly noise: give it more work.\n")
	}
}

func printAdvice(out cli.Stdout, r *lattice.Report) {
	for _, def := range r.Definitions {
		if def.Name != r.Next {
			continue
		}
		if r.WithinNoise {
			cli.Printf(out, "\nMost worth typing next: %s, but that is within the noise: no definition clearly saves time.\n", def.Name)
			return
		}
		cli.Printf(out, "\nMost worth typing next: %s, which saves %.0f%% of the time on average.\n", def.Name, 100*(1-def.Effect))
		if len(r.Rivals) > 0 {
			cli.Printf(out, "Its lead over %s is within the noise of %.0f%%.\n", strings.Join(r.Rivals, ", "), 100*r.Noise)
		}
		return
	}
}

func printFailed(out cli.Stdout, r *lattice.Report) {
	const shown = 5
	if r.Failed == 0 {
		return
	}
	cli.Printf(out, "\n%s failed:\n", report.Count(r.Failed, "configuration"))
	count := 0
	for _, c := range r.Configurations {
		if c.Error != "" && count < shown {
			cli.Printf(out, "  %s: %s\n", describeTyped(c), c.Error)
			count++
		}
	}
	if r.Failed > shown {
		cli.Printf(out, "  and %d more, which --json lists\n", r.Failed-shown)
	}
}

func timeOf(c lattice.Configuration) string {
	if c.Error != "" {
		return "failed"
	}
	return fmt.Sprintf("%.2f ms (%.2f×)", c.Seconds*1000, c.Overhead)
}

func describeTyped(c lattice.Configuration) string {
	const named = 8
	switch {
	case len(c.Typed) == 0:
		return "with nothing typed"
	case len(c.Typed) > named:
		return fmt.Sprintf("with %s and %d more typed", strings.Join(c.Typed[:named], ", "), len(c.Typed)-named)
	}
	return "with " + strings.Join(c.Typed, ", ") + " typed"
}
