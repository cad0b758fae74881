package runtime

import (
	"bytes"
	"context"
	"io"

	"seam/checker"
	"seam/runtime/limit"
	"seam/runtime/result"
)

// profile tells which casts of the used items have run.
func (r *Runner) profile(ctx context.Context, describer *result.Describer, used []checker.Item) result.Profile {
	p := result.Profile{Counts: r.counts(describer), Optimized: !r.options.NoOpt}
	for _, item := range used {
		if !item.File.Standard {
			p.Watched = append(p.Watched, item.Result.Casts...)
		}
	}
	if len(p.Counts) == 0 && p.Optimized && len(p.Watched) > 0 && !r.past.overrun && r.stopped.Limit == limit.None {
		options := r.options
		options.NoOpt, options.Path, options.Stdout = true, false, io.Discard
		again := NewRunner(r.dialect, r.linked, options)
		again.Run(ctx, describer, bytes.NewReader(r.past.input.Bytes()), func(result.Result) {})
		p.Unoptimized = again.counts(describer)
	}
	return p
}

func (r *Runner) counts(describer *result.Describer) []result.CastCount {
	return describer.Counts(r.Machine().Profile())
}
