package checker

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"seam/checker/source"
)

// stamp tells versions of a file on disk apart. A missing file has the zero stamp.
type stamp struct {
	modified, size int64
	mode           fs.FileMode
}

func stampOf(path string) stamp {
	info, err := os.Stat(path)
	if err != nil {
		return stamp{}
	}
	return stamp{info.ModTime().UnixNano(), info.Size(), info.Mode()}
}

// read takes d's text from the disk, and reports whether that changed anything.
func (d *document) read() bool {
	before, problem := d.text, d.err
	d.stamp = stampOf(d.path)
	text, _, err := source.ReadFile(d.path)
	if err != nil {
		d.text, d.file, d.err = nil, nil, err
		return problem == nil || problem.Error() != err.Error()
	}
	d.setText(DialectOf(d.path, ""), text)
	return d.text != before
}

// identify gives one name to all the paths that lead to a file, so that it is one module.
func (w *Workspace) identify(name string) string {
	id, known := w.identity[name]
	if !known {
		if id = name; filepath.IsAbs(name) {
			id = withoutLinks(filepath.Clean(name))
		}
		w.identity[name] = id
	}
	return id
}

// withoutLinks resolves the symbolic links in as much of path as exists.
func withoutLinks(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	if dir := filepath.Dir(path); dir != path {
		return filepath.Join(withoutLinks(dir), filepath.Base(path))
	}
	return path
}

// document is the document at an absolute path, which is read from the disk if it is new.
func (w *Workspace) document(path string) *document {
	id := w.identify(path)
	d := w.documents[id]
	if d == nil {
		d = &document{path: filepath.Clean(path)}
		d.read()
		w.documents[id] = d
	}
	return d
}

// Load keeps a file on disk in the workspace, and gives the absolute path under which snapshots have it.
func (w *Workspace) Load(path string) (string, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	d := w.document(path)
	if d.err == nil && !d.loaded {
		d.loaded, w.snapshot = true, nil
	}
	return path, d.err
}

// LoadTree loads the source files below dir, so that references from files that are not open can be
// found. It leaves out hidden folders and unreadable files, and stops early in a huge tree.
func (w *Workspace) LoadTree(dir string) {
	entries, bytes := 50_000, int64(source.MaxSize)
	_ = filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		switch entries--; {
		case entries < 0 || bytes < 0:
			return fs.SkipAll
		case err != nil:
		case entry.IsDir() && path != dir && (strings.HasPrefix(entry.Name(), ".") || entry.Name() == "node_modules"):
			return fs.SkipDir
		case IsSource(path) && DialectOf(path, "").Modules:
			if _, err := w.Load(path); err == nil {
				bytes -= stampOf(path).size
			}
		}
		return nil
	})
}

// Reload reads again the files at paths, and any other whose size or time on disk has changed, such as a
// missing import that now exists. It reports whether a file in the workspace changed.
func (w *Workspace) Reload(paths ...string) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	named := map[string]bool{}
	for _, path := range paths {
		named[withoutLinks(filepath.Clean(path))] = true
	}
	changed := w.forgetMovedLinks()
	for id, d := range w.documents {
		if !d.open && (named[id] || d.stamp != stampOf(d.path)) && d.read() {
			changed = true
		}
	}
	if changed {
		w.snapshot = nil
	}
	return changed
}

// forgetMovedLinks forgets the paths that now lead to another file, unless a buffer goes by them.
func (w *Workspace) forgetMovedLinks() (moved bool) {
	for path, id := range w.identity {
		d := w.documents[id]
		if !filepath.IsAbs(path) || d == nil || d.open && d.path == path || withoutLinks(filepath.Clean(path)) == id {
			continue
		}
		delete(w.identity, path)
		if d.path == path {
			d.path = id
		}
		moved = true
	}
	return moved
}
