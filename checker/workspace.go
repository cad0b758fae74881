// Package checker is the incremental workspace. It keeps files as sequences of items, reads again only
// the items that an edit touches, and checks again only those whose names have new types. Everything
// that it hands out is immutable.
package checker

import (
	"maps"
	"path/filepath"
	"slices"
	"sync"

	"seam/checker/buffer"
)

// Workspace holds the open buffers and the files on disk that they need. It is safe for concurrent use.
//
// A buffer's name is an absolute path, or any other string if it has no file, as for standard input.
type Workspace struct {
	mu        sync.Mutex
	dir       string
	documents map[string]*document // by identity
	identity  map[string]string    // of each path in use: the path without symbolic links
	snapshot  *Snapshot            // nil when something has changed since the last one
}

// document is the latest text of a file.
type document struct {
	path    string
	dialect *Dialect
	text    *buffer.Text // nil when err is not
	err     error
	stamp   stamp
	open    bool  // its text is a buffer's
	loaded  bool  // it stays even if nothing imports it
	wanted  bool  // an import named it in the last snapshot, even if it cannot be read
	file    *File // as of the last snapshot
}

// New makes an empty workspace. Buffers that have no file import relative to dir, unless it is empty.
func New(dir string) *Workspace {
	if absolute, err := filepath.Abs(dir); dir != "" && err == nil {
		dir = absolute
	}
	return &Workspace{dir: dir, documents: map[string]*document{}, identity: map[string]string{}}
}

// Check checks one text, under a name as for Open. If it has no file, it imports from the current folder.
func Check(name, language, text string) (*Snapshot, *File) {
	w := New(".")
	w.Open(name, language, text)
	s := w.Snapshot()
	return s, s.File(name)
}

// Open starts a buffer, or replaces the whole text of one. From then on the buffer wins over the disk.
// The language id, which may be empty, chooses the dialect when the name has no known extension.
func (w *Workspace) Open(name, language, text string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	id := w.identify(name)
	d := w.documents[id]
	if d == nil {
		d = &document{}
		w.documents[id] = d
	}
	d.path, d.open, w.snapshot = name, true, nil
	d.setText(DialectOf(name, language), text)
}

func (d *document) setText(dialect *Dialect, text string) {
	if d.err = nil; d.text != nil && d.dialect == dialect {
		d.text = d.text.Replace(text)
		return
	}
	d.dialect, d.text, d.file = dialect, buffer.Read(dialect.ReadItem, text), nil
}

// Edit puts text in the place of a buffer's bytes from start up to end, and reports whether it is open.
func (w *Workspace) Edit(name string, start, end int, text string) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	d := w.buffer(name)
	if d != nil {
		d.text, w.snapshot = d.text.Edit(start, end, text), nil
	}
	return d != nil
}

// Text is the latest text of a buffer, or nil if it is not open. Unlike Snapshot, it checks nothing.
func (w *Workspace) Text(name string) *buffer.Text {
	w.mu.Lock()
	defer w.mu.Unlock()
	if d := w.buffer(name); d != nil {
		return d.text
	}
	return nil
}

// Close ends a buffer. The files that import it see the disk again.
func (w *Workspace) Close(name string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if d := w.buffer(name); d != nil {
		d.open, w.snapshot = false, nil
		if filepath.IsAbs(name) {
			d.read()
		} else {
			delete(w.documents, name)
		}
	}
}

func (w *Workspace) buffer(name string) *document {
	if d := w.documents[w.identify(name)]; d != nil && d.open {
		return d
	}
	return nil
}

// Snapshot checks what has changed, and gives the state of every file. It is the same snapshot as the
// last time if nothing has.
func (w *Workspace) Snapshot() *Snapshot {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.snapshot == nil {
		w.snapshot = w.takeSnapshot()
	}
	return w.snapshot
}

func (w *Workspace) takeSnapshot() *Snapshot {
	g := &graph{workspace: w, nodes: map[*document]*node{}}
	for _, d := range w.documents {
		d.wanted = false
	}
	for _, id := range slices.Sorted(maps.Keys(w.documents)) {
		if d := w.documents[id]; (d.open || d.loaded) && d.err == nil {
			g.visit(d)
		}
	}
	s := &Snapshot{dir: w.dir, byPath: map[string]*File{}}
	revisions := map[*File]revision{}
	for _, n := range g.order {
		n.check(revisions)
		s.files = append(s.files, n.file)
	}
	maps.DeleteFunc(w.documents, func(_ string, d *document) bool { return !d.wanted && g.nodes[d] == nil })
	for path, id := range w.identity {
		if d := w.documents[id]; d == nil {
			delete(w.identity, path)
		} else if d.file != nil {
			s.byPath[path] = d.file
		}
	}
	return s
}

// check brings n's file up to date, after those that it imports.
func (n *node) check(revisions map[*File]revision) {
	f, old := &File{Text: n.text, Path: n.path, Dialect: n.dialect}, n.file
	if n.dialect.Modules {
		f.library = standard
	}
	f.bind(n.edges)
	var imported map[buffer.Key]bool
	if old != nil {
		if old.Text == f.Text && old.Path == f.Path && slices.Equal(old.imported, f.imported) {
			return
		}
		imported = importedChanges(f, old, revisions)
	}
	revisions[f] = revision{old, checkFile(f, old, imported)}
	n.file = f
}
