package main

import (
	"fmt"
	"os"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"seam/checker"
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
	s, file, err := loadOne(path, c.language)
	if err != nil {
		return err
	}
	defer collectLessOften()()
	ctx, stop := untilInterrupt()
	defer stop()
	bar := newProgressBar(os.Stderr)
	c.options.Run.FileName, c.options.Run.Stdin, c.options.Progress = s.name, os.Stdin, bar.draw
	measured, err := lattice.Measure(ctx, file, c.options)
	bar.clear()
	switch {
	case ctx.Err() != nil:
		return statusInterrupted
	case err != nil:
		return s.refuse(err, file, nil, c.json)
	}

	out, result := newStdout(), statusFine
	if c.json {
		out.record(measured)
	} else {
		printLattice(out, measured)
	}
	if c.svg != "" {
		if err := os.WriteFile(c.svg, []byte(measured.SVG()), 0o666); err != nil {
			complain(fmt.Errorf("cannot write the picture: %w", err))
			result = statusBadCall
		}
	}
	return out.finish(result)
}

const (
	// noisyTime is the time below which a program's overheads are mostly noise.
	noisyTime = 5 * time.Millisecond
	// noisyEffect is the share of the time below which a definition's effect may be noise.
	noisyEffect = 0.02
)

func printLattice(out stdout, r *lattice.Report) {
	if len(r.Definitions) == 0 {
		printf(out, "%s has no definition with an annotation, so it has only one configuration\n", r.File)
		return
	}
	tried := fmt.Sprintf("all %d", len(r.Configurations))
	if !r.Exhaustive {
		tried = fmt.Sprintf("%d of 2^%d", len(r.Configurations), len(r.Definitions))
	}
	printf(out, "%s: %s, %s configurations\n\n", r.File, report.Count(len(r.Definitions), "annotated definition"), tried)

	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	untyped := r.Configurations[0]
	printf(table, "untyped\t%s\n", timeOf(untyped))
	printf(table, "fully typed\t%s\n", timeOf(r.Configurations[len(r.Configurations)-1]))
	printf(table, "mean overhead\t%.2f×\n", r.MeanOverhead)
	printf(table, "worst overhead\t%.2f×, %s\n", r.WorstOverhead, describeTyped(r.Worst()))
	printf(table, "within 3×\t%.0f%%\nwithin 10×\t%.0f%%\n", 100*r.Within3, 100*r.Within10)
	printf(table, "\ndefinition\tline\ttime when typed\n")
	for _, def := range r.Definitions {
		effect := "unknown"
		if def.Effect > 0 {
			effect = fmt.Sprintf("%.2f×", def.Effect)
		}
		printf(table, "%s\t%d\t%s\n", def.Name, def.Line, effect)
	}
	_ = table.Flush() // out keeps a failure

	printAdvice(out, r)
	printFailed(out, r)
	if untyped.Seconds < noisyTime.Seconds() {
		out.print("\nThe program runs so briefly that these figures are mostly noise: give it more work.\n")
	}
}

func printAdvice(out stdout, r *lattice.Report) {
	for _, def := range r.Definitions {
		if def.Name != r.Next {
			continue
		}
		if def.Effect < 1-noisyEffect {
			printf(out, "\nMost worth typing next: %s, which saves %.0f%% of the time on average.\n", def.Name, 100*(1-def.Effect))
		} else {
			printf(out, "\nMost worth typing next: %s, though no definition clearly saves time.\n", def.Name)
		}
		return
	}
}

func printFailed(out stdout, r *lattice.Report) {
	const shown = 5
	if r.Failed == 0 {
		return
	}
	printf(out, "\n%s failed:\n", report.Count(r.Failed, "configuration"))
	count := 0
	for _, c := range r.Configurations {
		if c.Error != "" && count < shown {
			printf(out, "  %s: %s\n", describeTyped(c), c.Error)
			count++
		}
	}
	if r.Failed > shown {
		printf(out, "  and %d more, which --json lists\n", r.Failed-shown)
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
