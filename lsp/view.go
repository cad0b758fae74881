package lsp

import (
	"fmt"
	"maps"
	"path/filepath"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"seam/checker"
	"seam/checker/types"
	"seam/lsp/ide"
)

// typeCacheLife is for how many snapshots the answers about types are kept. Most are soon about types that
// the user has only typed on the way to others.
const typeCacheLife = 256

// view is the server's state at one moment. One goroutine uses it at a time.
type view struct {
	client    client
	cache     *cache
	index     *index
	folders   []string
	settings  settings
	snapshot  *checker.Snapshot
	documents map[string]document
	outcomes  ide.Outcomes
	files     map[*checker.File]*fileView
}

// fileView is one file of a view, with its address and positions as the client knows them.
type fileView struct {
	*view
	*mapper
	file *checker.File
	uri  uri.URI
}

func (s *server) view() *view {
	s.mu.Lock()
	defer s.mu.Unlock()
	snapshot := s.currentSnapshot()
	return &view{
		client: s.client, cache: s.cache, index: &s.index, folders: s.folders, settings: s.settings,
		snapshot: snapshot, documents: maps.Clone(s.documents), outcomes: s.outcomes, files: map[*checker.File]*fileView{},
	}
}

// currentSnapshot also drops the outcomes that it overtakes. The caller holds s.mu.
func (s *server) currentSnapshot() *checker.Snapshot {
	if snapshot := s.workspace.Snapshot(); snapshot != s.snapshot {
		s.snapshot, s.outcomes = snapshot, s.outcomes.Standing(snapshot)
		if s.snapshots++; s.snapshots%typeCacheLife == 0 {
			types.DropCache()
		}
	}
	return s.snapshot
}

// viewOf reads the file from the disk if the client has not opened it.
func (s *server) viewOf(name string) (*fileView, error) {
	v := s.view()
	if v.snapshot.File(name) == nil && filepath.IsAbs(name) {
		if _, err := s.workspace.Load(name); err != nil {
			return nil, err
		}
		v = s.view()
	}
	file := v.snapshot.File(name)
	if file == nil {
		return nil, fmt.Errorf("%s is not open", name)
	}
	return v.of(file), nil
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
