package lsp

import (
	"context"
	"errors"
	"path/filepath"
	"slices"

	"go.lsp.dev/protocol"

	"seam/checker"
	"seam/elaborate/migrate"
	"seam/lsp/ide"
	"seam/lsp/wire"
)

// eagerBytes is the most source for which an action carries its edit. Editors ask at each move of the cursor, so
// with more it carries a command, which shows progress and can be cancelled.
const eagerBytes = 24 << 10

// callers is a file in a snapshot that also has the workspace's files which import it.
type callers struct {
	snapshot  *checker.Snapshot
	file      *checker.File
	importers []*checker.File
}

func (d *fileView) callers() (c callers, err error) {
	c.snapshot, c.file = d.snapshot, d.file
	if !d.file.Dialect.Modules {
		return c, nil
	}
	all, err := d.viewAll(d.ctx)
	if err != nil {
		return c, err
	}
	wide := d.importers.draft(all, d.foldersAround(d.file.Path), "")
	paths := wide.Importers(d.file.Path)
	if len(paths) == 0 {
		return c, nil
	}
	snapshot, err := wide.CheckOnly(d.ctx, paths...)
	if err != nil || snapshot.File(d.file.Path) == nil || snapshot.File(d.file.Path).String() != d.file.String() {
		return c, err
	}
	return callers{snapshot, snapshot.File(d.file.Path), convert(paths, snapshot.File)}, nil
}

func (c callers) bytes() (total int) {
	seen := map[*checker.File]bool{}
	for files := append(slices.Clip(c.importers), c.file); len(files) > 0; files = files[1:] {
		if file := files[0]; file != nil && !seen[file] {
			seen[file], total = true, total+file.Len()
			files = append(files, convert(file.Imports(), func(i checker.Import) *checker.File { return i.File })...)
		}
	}
	return total
}

// addTypes gives a nil edit if there is nothing to add.
func (d *fileView) addTypes(ctx context.Context, c callers, part checker.Range, options migrate.Options) (migrate.Result, *protocol.WorkspaceEdit, error) {
	options.Name = func(file *checker.File) string { return filepath.Base(file.Path) }
	result, err := ide.AddTypes(ctx, c.snapshot, checker.Location{File: c.file, Range: part}, c.importers, options)
	if err != nil || len(result.Edits) == 0 {
		return result, nil, err
	}
	return result, d.workspaceEdit(convert(result.Edits, func(e migrate.Edit) ide.Replacement {
		return ide.Replacement{Location: checker.Location{File: d.file, Range: e.Range}, Text: e.Text}
	})...), nil
}

func (d *fileView) typeActions(selection checker.Range, only []protocol.CodeActionKind) (actions []*protocol.CodeAction) {
	parts := ide.UntypedAround(d.file, selection)
	if len(parts) == 0 || !kindWanted(protocol.CodeActionKindRefactorRewrite, only) {
		return nil
	}
	c, err := d.callers()
	for _, part := range parts {
		action := &protocol.CodeAction{Title: part.Title, Kind: new(protocol.CodeActionKindRefactorRewrite)}
		if err == nil && c.bytes() > eagerBytes && d.client.has("workspace.applyEdit") {
			argument := commandArgument{URI: string(d.uri), Range: new(d.rangeOf(part.Range))}
			action.Command = protocol.Command{Title: part.Title, Command: addTypesCommand, Arguments: []protocol.LSPAny{toJSON(argument)}}
		} else if err == nil {
			_, action.Edit, err = d.addTypes(d.ctx, c, part.Range, migrate.Options{})
		}
		if action.Edit != nil || action.Command.Command != "" {
			actions = append(actions, action)
		}
	}
	return actions
}

// migration is the answer to the command.
type migration struct {
	Edit        *protocol.WorkspaceEdit `json:"edit"`
	CastsBefore int                     `json:"castsBefore"`
	CastsAfter  int                     `json:"castsAfter"`
	Stays       []stay                  `json:"stays"`
}

// stay is a ? that is left. Its range is in the text after the edit.
type stay struct {
	Range   protocol.Range `json:"range"`
	Subject string         `json:"subject"`
	Why     string         `json:"why"`
}

// addTypes also has the edit applied, if the client can do that.
func (s *server) addTypes(call commandCall) (any, error) {
	subject, err := s.subject(call)
	if err != nil {
		return nil, err
	}
	var options migrate.Options
	if call.Mode != "" {
		if options.Mode, err = migrate.ParseMode(call.Mode); err != nil {
			return nil, invalidParams("%v", err)
		}
	}
	return later(nil, func(ctx context.Context) (any, error) {
		d, err := subject(ctx)
		if err != nil {
			return nil, err
		}
		answer, err := s.migrate(d, call, options)
		if err == nil && answer.Edit != nil && s.client.has("workspace.applyEdit") {
			var apply any
			if apply, err = s.applyEdit(commandCall{commandArgument: commandArgument{Edit: answer.Edit}}); err == nil {
				_, err = apply.(wire.Deferred)(ctx)
			}
		}
		return answer, err
	}), nil
}

func (s *server) migrate(d *fileView, call commandCall, options migrate.Options) (*migration, error) {
	if d.file.HasErrors() || d.file.Standard {
		return nil, errors.New("types can only be added to a file of your own that has no static errors")
	}
	run, name := s.runs.add(d.ctx, call.token), filepath.Base(d.file.Path)
	defer s.runs.remove(run)
	progress := s.showProgress(run, "Adding types", name)
	defer progress.end()
	options.Progress = func(done, total int) { progress.advance(name, 100*done/total) }
	part := migrate.Whole(d.file).Range
	if call.Range != nil {
		part = d.span(*call.Range)
	}
	c, err := d.callers()
	if err != nil {
		return nil, err
	}
	result, edit, err := d.addTypes(run.ctx, c, part, options)
	if err != nil {
		return nil, err
	}
	answer, after := &migration{edit, migrate.Casts(result.Before), migrate.Casts(result.After), []stay{}}, newMapper(result.After.Text, d.client.encoding)
	for _, left := range result.Stays {
		answer.Stays = append(answer.Stays, stay{after.rangeOf(left.Range), left.Subject, left.Why})
	}
	return answer, nil
}
