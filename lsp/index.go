package lsp

import (
	"context"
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

// widen views a moment with the source files of the client's folders. If the request is about a file, that
// is the one of its buffers that counts, and outside those folders the files beside it are searched too.
func (m moment) widen(ctx context.Context, about string) (*view, error) {
	v, err := m.viewAll(ctx)
	if err != nil {
		return nil, err
	}
	folders := m.folders
	if filepath.IsAbs(about) && !slices.ContainsFunc(folders, func(folder string) bool { return holds(folder, about) }) {
		folders = append(slices.Clip(folders), filepath.Dir(about))
	}
	snapshot, err := m.index.draft(v, folders, about).Check(ctx)
	if err != nil {
		return nil, err
	}
	return m.viewIn(ctx, snapshot), nil
}

func holds(folder, path string) bool {
	return strings.HasPrefix(path, strings.TrimSuffix(folder, string(filepath.Separator))+string(filepath.Separator))
}

func (x *index) draft(v *view, folders []string, about string) *checker.Draft {
	x.mu.Lock()
	defer x.mu.Unlock()
	if x.workspace == nil || !slices.Equal(folders, x.folders) {
		x.workspace, x.folders = v.snapshot.Fork(), folders
		x.buffers = convert(v.snapshot.Files(), func(file *checker.File) string { return file.Path })
	}
	x.mirrorBuffers(v, about)
	x.workspace.Reload()
	for _, folder := range x.folders {
		x.workspace.LoadTree(folder)
	}
	return x.workspace.Draft()
}

// mirrorBuffers opens one buffer of each file, so that no place is found, or edited, twice.
func (x *index) mirrorBuffers(v *view, about string) {
	_, aboutBuffer := v.documents[about]
	var buffers []string
	for name := range v.documents {
		twin := aboutBuffer && filepath.IsAbs(name) && checker.RealPath(name) == checker.RealPath(about)
		if name == about || !twin && !v.snapshot.Shadowed(v.snapshot.File(name)) {
			buffers = append(buffers, name)
		}
	}
	for _, name := range x.buffers {
		if !slices.Contains(buffers, name) {
			x.workspace.Close(name)
		}
	}
	for _, name := range buffers {
		x.workspace.Open(name, v.documents[name].language, v.snapshot.File(name).String())
	}
	x.buffers = buffers
}

// amongAll is the same file among all that may mention it.
func (d *fileView) amongAll() (*fileView, error) {
	if !d.file.Dialect.Modules {
		return d, nil
	}
	wide, err := d.widen(d.ctx, d.file.Path)
	if err != nil {
		return nil, err
	}
	if file := wide.snapshot.File(d.file.Path); file != nil && file.String() == d.file.String() {
		return wide.of(file), nil
	}
	return d, nil
}
