package lsp

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"time"

	"go.lsp.dev/protocol"

	"seam/checker"
	"seam/elaborate/semantics"
	"seam/elaborate/verdict"
	"seam/lsp/ide"
	"seam/runtime/witness"
)

// typingPause is how long the state must stay as it is before casts are judged.
const typingPause = 300 * time.Millisecond

// effort says whether to prove casts, and whether then to search for witnesses, which runs the program.
type effort struct{ prove, search bool }

// basis is all that verdicts depend on. An edit to any file changes it, since that file may now import another.
type basis struct {
	draft     *checker.Draft
	semantics semantics.Semantics
	disk      int
	effort    effort
}

func (m moment) basis() basis {
	return basis{m.draft, m.settings.semantics, m.disk, m.settings.verdicts}
}

// judgement is the verdicts on a document. They are shown only for as long as their basis lasts, and are
// taken up again if the next one turns out to have the same files.
type judgement struct {
	basis
	snapshot *checker.Snapshot
	report   *verdict.Report
	verdicts *ide.Verdicts
	searched bool // for witnesses
}

func (d *fileView) verdicts() *ide.Verdicts { return d.verdictsOn(d.file.Path) }

func (m moment) verdictsOn(name string) *ide.Verdicts {
	if j := m.judgements[name]; j.basis == m.basis() {
		return j.verdicts
	}
	return nil
}

// judgeAll proves what it can in each document, the one edited last first, and then looks for witnesses.
func (s *server) judgeAll(ctx context.Context, m moment) {
	if !m.settings.verdicts.prove || len(m.documents) == 0 || !pause(ctx, typingPause) {
		return
	}
	v, err := m.viewAll(ctx)
	if err != nil {
		return
	}
	names := slices.SortedFunc(maps.Keys(m.documents), func(a, b string) int { return cmp.Compare(m.documents[b].touched, m.documents[a].touched) })
	work := &activeRun{token: protocol.String(fmt.Sprintf("seam-verdicts-%d", m.number)), background: true}
	work.ctx, work.stop = context.WithCancel(ctx)
	progress := s.showProgress(work, "Judging casts", filepath.Base(names[0]))
	defer progress.end()

	wide := s.importers.draft(v, m.foldersAround(names...), "")
	judged := make([]judgement, len(names))
	for i, name := range names {
		if judged[i], err = v.prove(name, wide); err != nil {
			return
		}
		s.keep(ctx, name, judged[i])
	}
	for i, j := range judged {
		if j.searched || !m.settings.verdicts.search {
			continue
		}
		j.report, err = witness.Search(ctx, j.snapshot, j.report, func(done, total int) {
			progress.advance(filepath.Base(names[i]), 100*(i*total+done)/max(len(names)*total, 1))
		})
		if err == nil {
			j.verdicts, j.searched = ide.NewVerdicts(j.report), true
			s.keep(ctx, names[i], j)
		} else if ctx.Err() == nil {
			s.log.Errorw("the search for witnesses failed", "document", names[i], "error", err)
		}
	}
}

// prove judges a document together with the files of wide that import it.
func (v *view) prove(name string, wide *checker.Draft) (j judgement, err error) {
	j = judgement{basis: v.basis(), snapshot: v.snapshot}
	var importers []*checker.File
	if paths := wide.Importers(name); len(paths) > 0 {
		if j.snapshot, err = wide.CheckOnly(v.ctx, paths...); err != nil {
			return j, err
		}
		importers = convert(paths, j.snapshot.File)
	}
	file := j.snapshot.File(name)
	if old := v.judgements[name]; old.report != nil && old.semantics == j.semantics && old.effort == j.effort &&
		old.report.File == file && slices.Equal(old.report.Importers, importers) {
		old.basis, old.snapshot = j.basis, j.snapshot
		return old, nil
	}
	if j.report, err = verdict.Prove(v.ctx, file, importers, j.semantics); err == nil {
		j.verdicts, j.searched = ide.NewVerdicts(j.report), j.report.Count(verdict.Open) == 0
	}
	return j, err
}

func (s *server) keep(ctx context.Context, name string, j judgement) {
	s.update(func() {
		if _, open := s.documents[name]; open && ctx.Err() == nil {
			s.judgements = maps.Clone(s.judgements)
			s.judgements[name] = j
		}
	})
}

// witnessWarnings leaves out a cast that a run has blamed, which has its error.
func (d *fileView) witnessWarnings() (warnings []protocol.Diagnostic) {
	witnesses := d.verdicts().Witnesses(d.file, checker.Range{End: d.file.Len()})
	if len(witnesses) == 0 {
		return nil
	}
	failures := d.outcomes.Failures(d.snapshot)
	for _, w := range witnesses[:min(len(witnesses), mostDiagnostics)] {
		if slices.ContainsFunc(failures, func(f ide.Failure) bool { return f.Code == ide.CodeBlame && f.File == d.file && f.Range == w.Range }) {
			continue
		}
		warning := d.diagnostic(w.Diagnostic)
		if w.Term != nil {
			at := d.location(w.Term.Location(w.Term.Syntax.Span))
			warning.RelatedInformation = []protocol.DiagnosticRelatedInformation{{Location: at, Message: "the witness"}}
		}
		warnings = append(warnings, warning)
	}
	return warnings
}

// witnessActions add a witness to its file, or run one that is there, which shows the path to blame.
func (d *fileView) witnessActions(selection checker.Range) (actions []*protocol.CodeAction) {
	for _, w := range d.verdicts().Witnesses(d.file, selection) {
		add := d.editAction(w.Add)
		if actions = append(actions, add); w.Term != nil {
			const title = "Run the witness"
			run := protocol.Command{Title: title, Command: runCommand, Arguments: d.of(w.Term.File).termArguments(*w.Term)}
			actions = append(actions, &protocol.CodeAction{Title: title, Kind: add.Kind, Diagnostics: add.Diagnostics, Command: run})
		}
	}
	return actions
}
