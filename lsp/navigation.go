package lsp

import (
	"context"
	"errors"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"seam/checker"
	"seam/lsp/ide"
)

func definition(d *fileView, params *protocol.DefinitionParams) (any, error) {
	at, found := ide.Definition(d.file, d.offset(params.Position))
	if !found {
		return nil, nil
	}
	return []protocol.Location{d.location(at)}, nil
}

func references(d *fileView, params *protocol.ReferenceParams) (any, error) {
	d, err := d.amongAll()
	if err != nil {
		return nil, err
	}
	uses := ide.References(d.snapshot, d.file, d.offset(params.Position), params.Context.IncludeDeclaration)
	return convert(uses, d.location), nil
}

func highlights(d *fileView, params *protocol.DocumentHighlightParams) (any, error) {
	return convert(ide.Highlights(d.file, d.offset(params.Position)), func(h ide.Highlight) protocol.DocumentHighlight {
		kind := protocol.DocumentHighlightKindRead
		if h.Binds {
			kind = protocol.DocumentHighlightKindWrite
		}
		return protocol.DocumentHighlight{Range: d.rangeOf(h.Range), Kind: kind}
	}), nil
}

func prepareRename(d *fileView, params *protocol.PrepareRenameParams) (any, error) {
	at, name, err := ide.PrepareRename(d.file, d.offset(params.Position))
	switch {
	case errors.Is(err, ide.ErrNoName):
		return nil, nil
	case err != nil:
		return nil, err
	}
	return &protocol.PrepareRenamePlaceholder{Range: d.rangeOf(at), Placeholder: name}, nil
}

func rename(d *fileView, params *protocol.RenameParams) (any, error) {
	d, err := d.amongAll()
	if err != nil {
		return nil, err
	}
	edits, err := ide.Rename(d.snapshot, d.file, d.offset(params.Position), params.NewName)
	if err != nil {
		return nil, err
	}
	return d.workspaceEdit(edits...), nil
}

func (s *server) willRenameFiles(params *protocol.RenameFilesParams) (any, error) {
	var moves []ide.Move
	for _, file := range params.Files {
		from, isFile := filePath(file.OldURI)
		if to, staysFile := filePath(file.NewURI); isFile && staysFile {
			moves = append(moves, ide.Move{From: from, To: to})
		}
	}
	if len(moves) == 0 {
		return nil, nil
	}
	m := s.now()
	return later(nil, func(ctx context.Context) (any, error) {
		wide, err := m.widen(ctx, moves[0].From)
		if err != nil {
			return nil, err
		}
		if edits := ide.FollowMoves(wide.snapshot, moves); len(edits) > 0 {
			return wide.workspaceEdit(edits...), nil
		}
		return nil, nil
	}), nil
}

// workspaceEdit names the documents' versions if the client can check them, so that it refuses a stale edit.
func (v *view) workspaceEdit(replacements ...ide.Replacement) *protocol.WorkspaceEdit {
	var files []*checker.File
	changes := map[uri.URI][]protocol.TextEdit{}
	for _, r := range replacements {
		d := v.of(r.File)
		if changes[d.uri] == nil {
			files = append(files, r.File)
		}
		changes[d.uri] = append(changes[d.uri], d.textEdit(r))
	}
	if !v.client.has("workspace.workspaceEdit.documentChanges") {
		return &protocol.WorkspaceEdit{Changes: changes}
	}
	return &protocol.WorkspaceEdit{DocumentChanges: convert(files, func(file *checker.File) protocol.DocumentChange {
		var change protocol.TextDocumentEdit
		change.TextDocument.URI = v.of(file).uri
		if doc, open := v.documents[file.Path]; open {
			change.TextDocument.Version = &doc.version
		}
		for _, edit := range changes[change.TextDocument.URI] {
			change.Edits = append(change.Edits, &edit)
		}
		return &change
	})}
}

func (d *fileView) textEdit(r ide.Replacement) protocol.TextEdit {
	return protocol.TextEdit{Range: d.rangeOf(r.Range), NewText: r.Text}
}

func formatting(d *fileView, _ *protocol.DocumentFormattingParams) (any, error) {
	return convert(ide.Format(d.file), d.textEdit), nil
}
