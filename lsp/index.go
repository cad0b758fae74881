package lsp

import (
	"context"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"seam/checker"
)

// index is a second workspace, which also holds the files that nobody has opened or imported. Only the
// requests that search every file use it, so an edit costs the same however large the project is.
type index struct {
	mu               sync.Mutex
	workspace        *checker.Workspace
	folders, buffers []string
	// restsFor is how long it trusts a search of the folders for new files.
	restsFor time.Duration
	searched atomic.Pointer[time.Time]
	// onChange, unless nil, is told when a file that it holds has changed on disk.
	onChange func()
}

// searchRest keeps typing in a large folder from searching it after each pause.
const searchRest = 5 * time.Second

func (x *index) forgetSearch() { x.searched.Store(nil) }

// reload looks at the disk, unless the index is busy.
func (x *index) reload() {
	if x.mu.TryLock() {
		defer x.mu.Unlock()
		x.readChanges()
	}
}

func (x *index) readChanges() {
	if x.workspace != nil && x.workspace.Reload() && x.onChange != nil {
		x.onChange()
	}
}

// foldersAround is the client's folders, and that of each file which lies outside them and may be imported.
func (m moment) foldersAround(names ...string) []string {
	folders := slices.Clone(m.folders)
	for _, name := range slices.Sorted(slices.Values(names)) {
		inside := slices.ContainsFunc(folders, func(folder string) bool { return holds(folder, name) })
		if !inside && filepath.IsAbs(name) && checker.DialectOf(name, "").Modules {
			folders = append(folders, filepath.Dir(name))
		}
	}
	return folders
}

// widen views a moment with the source files of the client's folders. If the request is about a file, that
// is the one of its buffers that counts, and outside those folders the files beside it are searched too.
func (m moment) widen(ctx context.Context, about string) (*view, error) {
	v, err := m.viewAll(ctx)
	if err != nil {
		return nil, err
	}
	snapshot, err := m.index.draft(v, m.foldersAround(about), about).Check(ctx)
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
		x.forgetSearch()
		x.buffers = convert(v.snapshot.Files(), func(file *checker.File) string { return file.Path })
	}
	x.mirrorBuffers(v, about)
	x.readChanges()
	if last := x.searched.Load(); last == nil || time.Since(*last) >= x.restsFor {
		x.searched.Store(new(time.Now()))
		for _, folder := range x.folders {
			x.workspace.LoadTree(folder)
		}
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
