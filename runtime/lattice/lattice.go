// Package lattice measures what mixing types costs in one file, by timing it with the annotations of some of
// its definitions erased.
package lattice

import (
	"context"
	"errors"
	"fmt"
	"io"
	goruntime "runtime"
	"slices"
	"time"

	"seam/checker"
	"seam/checker/syntax"
	"seam/elaborate"
	"seam/runtime"
	"seam/runtime/result"
)

// Options says how to measure.
type Options struct {
	// Run holds for each run. Every run reads the same Stdin from its start, and its output is dropped.
	Run runtime.Options
	// Samples is the most configurations to time. If there are more, Seed chooses among them.
	Samples int
	Seed    uint64
	// Runs is how often each configuration is timed. Its best time counts.
	Runs int
	// Progress, if not nil, is called before each run.
	Progress func(done, total int)
}

// Measure times the configurations of file. It fails if the file has static errors, as elaborate.Link does,
// if the untyped configuration does not run, or if ctx ends.
func Measure(ctx context.Context, file *checker.File, options Options) (*Report, error) {
	if _, err := elaborate.Link(file); err != nil {
		return nil, err
	}
	var items []*syntax.Item
	for item := range file.Items() {
		items = append(items, item.Syntax)
	}
	m := &measurer{
		Options: options, file: file, definitions: annotatedDefinitions(items),
		workspace: checker.New("."), input: runtime.NewSharedInput(options.Run.Stdin),
	}
	report := m.plan()
	if err := m.timeAll(ctx, report.Configurations); err != nil {
		return nil, err
	}
	report.summarize()
	return report, nil
}

type measurer struct {
	Options
	file        *checker.File
	definitions []definition
	workspace   *checker.Workspace // holds one configuration at a time
	input       *runtime.SharedInput
}

// plan makes the report, without its figures.
func (m *measurer) plan() *Report {
	chosen, exhaustive := choose(len(m.definitions), m.Samples, m.Seed)
	report := &Report{File: m.Run.NameOf(m.file), Exhaustive: exhaustive, Definitions: []Definition{}}
	for _, def := range m.definitions {
		line, _ := m.file.Position(def.offset)
		report.Definitions = append(report.Definitions, Definition{Name: def.name, Line: line + 1})
	}
	for _, isTyped := range chosen {
		c := Configuration{Typed: []string{}, isTyped: isTyped}
		for i, def := range m.definitions {
			if isTyped[i] {
				c.Typed = append(c.Typed, def.name)
			}
		}
		report.Configurations = append(report.Configurations, c)
	}
	return report
}

// timeAll goes round the configurations several times, so that a slow moment of the computer spoils no
// figure. The first run also warms the process up and waits for the input, so it is an extra one.
func (m *measurer) timeAll(ctx context.Context, configurations []Configuration) error {
	total := 1 + max(m.Runs, 1)*len(configurations)
	for done := range total {
		if m.Progress != nil {
			m.Progress(done, total)
		}
		c := &configurations[max(done-1, 0)%len(configurations)]
		if c.Error != "" {
			continue
		}
		elapsed, err := m.time(ctx, c.isTyped)
		switch seconds := max(elapsed, time.Nanosecond).Seconds(); {
		case ctx.Err() != nil:
			return ctx.Err()
		case err != nil && !slices.Contains(c.isTyped, true):
			return fmt.Errorf("the untyped configuration fails, so there is nothing to compare with: %w", err)
		case err != nil:
			c.Seconds, c.Error = 0, err.Error()
		case done == 0:
		default:
			c.record(seconds)
		}
	}
	return nil
}

func (m *measurer) time(ctx context.Context, isTyped []bool) (time.Duration, error) {
	m.workspace.Open(m.file.Path, m.file.Dialect.Language, erase(m.file.String(), m.definitions, isTyped))
	snapshot := m.workspace.Snapshot()
	options := m.Run
	options.Stdin, options.Stdout = m.input.FromStart(), io.Discard
	goruntime.GC() // so that this run does not pay for the garbage of the last

	var failure error
	summary, err := runtime.Run(ctx, snapshot, snapshot.File(m.file.Path), options, func(r result.Result) {
		if r.Failed() {
			failure = fmt.Errorf("line %d: %s", r.Line, r.Outcome())
		}
	})
	if problems, ok := errors.AsType[elaborate.StaticErrors](err); ok {
		line, _ := problems[0].File.Position(problems[0].Start)
		err = fmt.Errorf("line %d: static error: %s", line+1, problems[0].Message)
	}
	return summary.Elapsed, errors.Join(err, failure)
}
