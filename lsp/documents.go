package lsp

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"seam/checker"
	"seam/checker/buffer"
)

// document is a buffer that the client has open.
type document struct {
	uri      uri.URI // as the client spells it, which the library would make canonical
	language string
	version  int32
	// opening tells a document from the one that was open at the same address before.
	opening  int
	settings settings      // as they were when it was opened
	touched  int           // orders the documents by their last edits
	edited   chan struct{} // closed when this version is no longer the latest
}

// nameOf is the workspace's name for a document: its path, or else its URI.
func nameOf(address string) (string, error) {
	if path, ok := filePath(address); ok {
		return standardName(path), nil
	}
	parsed, err := uri.ParseStrict(address)
	if err != nil || address == "" {
		return "", invalidParams("%q is not a URI", address)
	}
	return parsed.String(), nil
}

// filePath is the path of a file: URI.
func filePath(address string) (string, bool) {
	parsed, err := uri.ParseStrict(address)
	if err != nil || !parsed.IsFile() {
		return "", false
	}
	return filepath.Clean(parsed.FsPath()), true
}

// These stand in for the library's types, which respell URIs, and take a null or bad range for another edit.
type (
	documentParams struct {
		TextDocument struct {
			URI        string `json:"uri"`
			LanguageID string `json:"languageId"`
			Version    int32  `json:"version"`
			Text       string `json:"text"`
		} `json:"textDocument"`
		ContentChanges []contentChange `json:"contentChanges"`
	}
	contentChange struct {
		Range *protocol.Range `json:"range"`
		Text  *string         `json:"text"`
	}
)

func (s *server) didOpen(params *documentParams) error {
	opened := params.TextDocument
	name, err := nameOf(opened.URI)
	if err != nil || strings.HasPrefix(name, checker.StandardPrefix) {
		return err // a standard module is always as it was built in
	}
	s.update(func() {
		s.openings++
		s.retire(name)
		s.documents[name] = document{uri.URI(opened.URI), opened.LanguageID, opened.Version, s.openings, s.settings, s.changes, make(chan struct{})}
		s.workspace.Open(name, opened.LanguageID, opened.Text)
		s.workspace.Reload()
	})
	return nil
}

func (s *server) didChange(params *documentParams) error {
	name, err := nameOf(params.TextDocument.URI)
	if err != nil {
		return err
	}
	if slices.ContainsFunc(params.ContentChanges, func(c contentChange) bool { return c.Text == nil }) {
		return invalidParams("a change has no text")
	}
	s.update(func() {
		doc, open := s.documents[name]
		if !open {
			err = fmt.Errorf("%s is not open", name)
			return
		}
		for _, change := range params.ContentChanges {
			s.edit(name, change)
		}
		s.retire(name)
		doc.version, doc.touched, doc.edited = params.TextDocument.Version, s.changes, make(chan struct{})
		s.documents[name] = doc
	})
	return err
}

func (s *server) edit(name string, change contentChange) {
	if change.Range == nil {
		s.workspace.Open(name, s.documents[name].language, *change.Text)
		return
	}
	place := func(text *buffer.Text) checker.Range { return newMapper(text, s.client.encoding).span(*change.Range) }
	s.workspace.EditAt(name, place, *change.Text)
}

// retire ends the current version of a document, if it is open.
func (s *server) retire(name string) {
	if doc, open := s.documents[name]; open {
		close(doc.edited)
		delete(s.documents, name)
	}
}

func (s *server) didSave([]byte) error {
	s.reload()
	return nil
}

func (s *server) didClose(params *documentParams) error {
	name, err := nameOf(params.TextDocument.URI)
	if err != nil {
		return err
	}
	s.update(func() {
		s.results = s.results.without(func(kept keptOutcome) bool { return kept.document == name })
		s.retire(name)
		s.workspace.Close(name)
		s.judgements = maps.Clone(s.judgements)
		delete(s.judgements, name)
	})
	return nil
}

func (s *server) didChangeWatchedFiles(params *protocol.DidChangeWatchedFilesParams) error {
	var paths []string
	for _, change := range params.Changes {
		if path, ok := filePath(string(change.URI)); ok {
			paths = append(paths, path)
		}
	}
	s.reload(paths...)
	documents := s.now().documents
	if slices.ContainsFunc(paths, func(path string) bool { _, open := documents[path]; return !open }) {
		s.importers.forgetSearch()
		s.diskChanged()
	}
	return nil
}

// diskChanged notes that a file which is not open may have become an importer, or have other terms.
func (s *server) diskChanged() { s.update(func() { s.disk++ }) }

// reload reads again the files at paths, and any others that look changed on disk.
func (s *server) reload(paths ...string) {
	if s.workspace.Reload(paths...) {
		s.update(func() {})
	}
}

func (s *server) didChangeWorkspaceFolders(params *protocol.DidChangeWorkspaceFoldersParams) error {
	s.update(func() {
		s.folders, s.disk = slices.Clone(s.folders), s.disk+1
		for _, folder := range params.Event.Removed {
			path, _ := filePath(string(folder.URI))
			s.folders = slices.DeleteFunc(s.folders, func(other string) bool { return other == path })
		}
		for _, folder := range params.Event.Added {
			if path, ok := filePath(string(folder.URI)); ok {
				s.folders = append(s.folders, path)
			}
		}
	})
	return nil
}
