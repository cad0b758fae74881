package lsp

import (
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"seam/checker"
)

// index is a second workspace, which also holds the files that nobody has opened or imported. Only the
// requests that search every file use it, so an edit costs the same however large the project is.
type index struct {
	mu               sync.Mutex
	workspace        *checker.Workspace
	folders, buffers []string
}

// widen is v with the source files of the client's folders, and of some more.
func (x *index) widen(v *view, more ...string) *view {
	x.mu.Lock()
	defer x.mu.Unlock()
	if folders := slices.Concat(v.folders, more); x.workspace == nil || !slices.Equal(folders, x.folders) {
		x.workspace, x.folders = v.snapshot.Fork(), folders
		x.buffers = convert(v.snapshot.Files(), func(file *checker.File) string { return file.Path })
	}
	x.mirrorBuffers(v)
	x.workspace.Reload()
	for _, folder := range x.folders {
		x.workspace.LoadTree(folder)
	}
	wide := *v
	wide.snapshot, wide.files = x.workspace.Snapshot(), map[*checker.File]*fileView{}
	return &wide
}

func (x *index) mirrorBuffers(v *view) {
	for _, name := range x.buffers {
		if _, open := v.documents[name]; !open {
			x.workspace.Close(name)
		}
	}
	x.buffers = nil
	for name, doc := range v.documents {
		x.workspace.Open(name, doc.language, v.snapshot.File(name).String())
		x.buffers = append(x.buffers, name)
	}
}

// amongAll is the same file among all that may mention it. For a file outside the client's folders, those
// are the ones beside it.
func (d *fileView) amongAll() *fileView {
	var beside []string
	path := d.file.Path
	holds := func(folder string) bool { return strings.HasPrefix(path, folder+string(filepath.Separator)) }
	if filepath.IsAbs(path) && d.file.Dialect.Modules && !slices.ContainsFunc(d.folders, holds) {
		beside = []string{filepath.Dir(path)}
	}
	wide := d.index.widen(d.view, beside...)
	if file := wide.snapshot.File(path); file != nil && file.String() == d.file.String() {
		return wide.of(file)
	}
	return d
}
