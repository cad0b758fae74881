package lsp

import (
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"seam/checker"
	"seam/lsp/ide"
)

// moment is the server's state between two messages, with nothing checked yet. It never changes.
type moment struct {
	client     client
	cache      *cache
	index      *index
	importers  *index
	number     int // of the changes so far
	folders    []string
	settings   settings
	draft      *checker.Draft
	documents  map[string]document
	results    results
	judgements map[string]judgement
	disk       int
}

// view is a moment with some or all of its files checked. One goroutine uses it at a time.
type view struct {
	moment
	ctx      context.Context // of the request
	snapshot *checker.Snapshot
	outcomes ide.Outcomes // those that stand in the snapshot
	files    map[*checker.File]*fileView
}

// fileView is one file of a view, with its address and positions as the client knows them.
type fileView struct {
	*view
	*mapper
	file *checker.File
	uri  uri.URI
}

func (s *server) now() moment {
	s.mu.Lock()
	defer s.mu.Unlock()
	return moment{
		client: s.client, cache: s.cache, index: &s.index, importers: &s.importers, number: s.changes, folders: s.folders, settings: s.settings,
		draft: s.workspace.Draft(), documents: maps.Clone(s.documents), results: s.results, judgements: s.judgements, disk: s.disk,
	}
}

// nowWith reads a file from the disk if the client has not opened it.
func (s *server) nowWith(name string) (moment, error) {
	m := s.now()
	if _, open := m.documents[name]; open || !filepath.IsAbs(name) {
		return m, nil
	}
	_, err := s.workspace.Load(name)
	return s.now(), err
}

// viewAll checks every file.
func (m moment) viewAll(ctx context.Context) (*view, error) {
	snapshot, err := m.draft.Check(ctx)
	if err != nil {
		return nil, err
	}
	return m.viewIn(ctx, snapshot), nil
}

// viewSome checks only some files, what they import, and the files whose runs have been through them.
func (m moment) viewSome(ctx context.Context, names ...string) (*view, error) {
	snapshot, err := m.draft.CheckOnly(ctx, slices.Concat(names, m.results.documentsUsing(names))...)
	if err != nil {
		return nil, err
	}
	return m.viewIn(ctx, snapshot), nil
}

func (m moment) viewOf(ctx context.Context, name string) (*fileView, error) {
	v, err := m.viewSome(ctx, name)
	if err != nil {
		return nil, err
	}
	file := v.snapshot.File(name)
	if file == nil {
		return nil, fmt.Errorf("%s is not open", name)
	}
	return v.of(file), nil
}

func (m moment) viewIn(ctx context.Context, snapshot *checker.Snapshot) *view {
	return &view{m, ctx, snapshot, m.results.standing(snapshot), map[*checker.File]*fileView{}}
}

func (v *view) of(file *checker.File) *fileView {
	if v.files[file] == nil {
		v.files[file] = &fileView{v, newMapper(file.Text, v.client.encoding), file, v.uriOf(file)}
	}
	return v.files[file]
}

func (v *view) uriOf(file *checker.File) uri.URI {
	if doc, open := v.documents[file.Path]; open {
		return doc.uri
	}
	if file.Standard {
		return uri.File(v.cache.standardPath(file))
	}
	return uri.File(file.Path)
}

func (v *view) location(at checker.Location) protocol.Location {
	d := v.of(at.File)
	return protocol.Location{URI: d.uri, Range: d.rangeOf(at.Range)}
}

// markup writes text in the format that the client prefers, given the path of its preferences.
func (v *view) markup(formats string, text ide.Text) *protocol.MarkupContent {
	if v.client.markup(formats) == protocol.MarkupKindMarkdown {
		return &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: text.Markdown()}
	}
	return &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: text.Plain()}
}
