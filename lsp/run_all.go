package lsp

import (
	"context"
	"io"
	"path/filepath"

	"seam/lsp/ide"
	"seam/lsp/wire"
	"seam/runtime"
)

// mostKeptOutcomes bounds those that one run of a whole file leaves in the hints, since each is checked at every edit.
const mostKeptOutcomes = 200

// runAll runs a document's items in order, in one state, as `seam run --keep-going` does.
func (s *server) runAll(call commandCall) (any, error) {
	subject, err := s.subject(call)
	if err != nil {
		return nil, err
	}
	run := s.runs.add(s.ctx, call.token)
	return wire.Deferred(func(request context.Context) (any, error) {
		defer s.runs.remove(run)
		defer context.AfterFunc(request, run.stop)()
		d, err := subject(request)
		if err != nil {
			return nil, err
		}
		defer s.showProgress(run, runAction.title, filepath.Base(d.file.Path)).end()
		records, outcomes := d.runItems(run.ctx)
		if run.ctx.Err() == nil && len(outcomes) > 0 {
			s.record(d.file.Path, outcomes...)
		}
		return map[string]any{"records": records}, request.Err()
	}), nil
}

// runItems gives one record with no line if nothing could run.
func (d *fileView) runItems(ctx context.Context) (records []record, outcomes []*ide.Outcome) {
	options := runtime.Options{
		Semantics: d.settings.semantics, KeepGoing: true, Path: true,
		Timeout: d.settings.timeout, MaxMemory: d.settings.maxMemory, MaxOutput: mostOutput,
	}
	records = []record{}
	err := withInput(d.file.Path, func(input io.Reader) error {
		options.Stdin = input
		summary, err := runtime.Run(ctx, d.snapshot, d.file, options, func(r record) { records = append(records, r) })
		for _, r := range records {
			if item, own := d.file.Find(r.Pos.Item); own && (item.IsTerm() || r.Failed()) && len(outcomes) < mostKeptOutcomes {
				runs := []ide.Run{{Semantics: options.Semantics, Result: r}}
				outcomes = append(outcomes, &ide.Outcome{Term: item.Syntax, Runs: runs, Footprint: summary.Footprint})
			}
		}
		return err
	})
	if err != nil {
		return append(records, record{Error: err.Error()}), nil
	}
	return records, outcomes
}
