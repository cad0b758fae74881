package checker

import (
	"cmp"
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
func (d *document) read(path string) bool {
	old := d.latest
	d.stamp = stampOf(path)
	text, _, err := source.ReadFile(path)
	switch same := old != nil && old.path == path; {
	case err != nil:
		d.latest = &version{document: d, path: path, err: err}
		return !same || old.err == nil || old.err.Error() != err.Error()
	case same && old.saved != nil && *old.saved == text:
		return false
	}
	d.setText(path, DialectOf(path, ""), text)
	d.latest.saved = &text
	return true
}

// identify gives one name to all the paths that lead to a file, so that it is one module.
func (w *Workspace) identify(name string) string {
	id, known := w.identity[name]
	if !known {
		if id = name; filepath.IsAbs(name) {
			id = RealPath(filepath.Clean(name))
		}
		w.identity[name] = id
	}
	return id
}

// RealPath resolves the symbolic links in as much of an absolute path as exists.
func RealPath(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	if dir := filepath.Dir(path); dir != path {
		return filepath.Join(RealPath(dir), filepath.Base(path))
	}
	return path
}

// document is the document at an absolute path, which is read from the disk if it is new.
func (w *Workspace) document(path string) *document {
	id := w.identify(path)
	d := cmp.Or(w.onDisk[id], w.bufferOf(id))
	if d == nil {
		d = &document{id: id}
		d.read(filepath.Clean(path))
		w.onDisk[id] = d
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
	if d.latest.err == nil && !w.loaded[d.id] {
		w.loaded[d.id] = true
		w.change()
	}
	return path, d.latest.err
}

// LoadTree loads the source files below dir, so that references from files that are not open can be
// found. It leaves out hidden folders and unreadable files, and stops early in a huge tree. It follows
// symbolic links last, so that a file goes by its own path if it has one there.
func (w *Workspace) LoadTree(dir string) {
	entries, bytes, seen := 50_000, int64(source.MaxSize), map[string]bool{}
	visit := func(path string, isFolder bool) (folder []fs.DirEntry) {
		if !isFolder && IsSource(path) {
			if _, err := w.Load(path); err == nil {
				bytes -= stampOf(path).size
			}
		} else if isFolder && !seen[RealPath(path)] {
			seen[RealPath(path)] = true
			folder, _ = os.ReadDir(path)
		}
		return folder
	}
	links := []string{dir}
	var walk func(path string, isFolder bool)
	walk = func(path string, isFolder bool) {
		for _, entry := range visit(path, isFolder) {
			name, leadsOn := entry.Name(), entry.IsDir() || entry.Type()&fs.ModeSymlink != 0
			switch entries--; {
			case entries < 0 || bytes < 0:
				return
			case leadsOn && (strings.HasPrefix(name, ".") || name == "node_modules"):
			case leadsOn && !entry.IsDir():
				links = append(links, filepath.Join(path, name))
			default:
				walk(filepath.Join(path, name), entry.IsDir())
			}
		}
	}
	for ; len(links) > 0 && entries >= 0 && bytes >= 0; links = links[1:] {
		walk(links[0], stampOf(links[0]).mode.IsDir())
	}
}

// Reload reads again the files at paths, and any other whose size or time on disk has changed, such as a
// missing import that now exists. It reports whether a file in the workspace changed.
func (w *Workspace) Reload(paths ...string) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	named := map[string]bool{}
	for _, path := range paths {
		named[RealPath(filepath.Clean(path))] = true
	}
	changed := w.forgetMovedLinks()
	for id, d := range w.onDisk {
		if path := d.latest.path; (named[id] || d.stamp != stampOf(path)) && d.read(path) {
			changed = true
		}
	}
	if changed {
		w.change()
	}
	return changed
}

// forgetMovedLinks forgets the paths that now lead to another file, unless a buffer goes by them.
func (w *Workspace) forgetMovedLinks() (moved bool) {
	for path, id := range w.identity {
		if !filepath.IsAbs(path) || w.buffers[path] != nil || RealPath(filepath.Clean(path)) == id {
			continue
		}
		delete(w.identity, path)
		if d := w.onDisk[id]; d != nil && d.latest.path == path {
			d.read(id)
		}
		moved = true
	}
	return moved
}
