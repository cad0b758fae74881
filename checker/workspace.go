// Package checker is the incremental workspace. It keeps files as sequences of items, reads again only
// the items that an edit touches, and checks again only those whose names have new types. Everything
// that it hands out is immutable.
package checker

import (
	"context"
	"path/filepath"
	"sync"

	"seam/checker/buffer"
)

// Workspace holds the open buffers and the files on disk that they need. It is safe for concurrent use.
// Its methods only note a change: the reading and checking are left to a Draft.
//
// A buffer's name is an absolute path, or any other string if it has no file, as for standard input.
type Workspace struct {
	mu       sync.Mutex
	dir      string
	buffers  map[string]*document // by name
	onDisk   map[string]*document // by identity: the files in use that no buffer has open
	identity map[string]string    // of each path in use: the path without symbolic links
	loaded   map[string]bool      // the identities that stay even if nothing imports them
	changes  int                  // counts them, and so orders the drafts and the edits
	draft    *Draft               // nil when something has changed since the last one
}

// document is a buffer or a file, through all its versions.
type document struct {
	id     string
	latest *version
	edited int // when its buffer last was; of a file's buffers, importers see the one edited last
	stamp  stamp
	checks checks
}

// version is one text of a document.
type version struct {
	document *document
	path     string
	dialect  *Dialect
	text     func() *buffer.Text // reads the items when first asked; nil when err is not
	err      error
	saved    *string // what the disk held, if the text is from there
}

// New makes an empty workspace. Buffers that have no file import relative to dir, unless it is empty.
func New(dir string) *Workspace {
	if absolute, err := filepath.Abs(dir); dir != "" && err == nil {
		dir = absolute
	}
	return &Workspace{
		dir: dir, buffers: map[string]*document{}, onDisk: map[string]*document{},
		identity: map[string]string{}, loaded: map[string]bool{},
	}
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
	w.change()
	d, id := w.buffers[name], w.identify(name)
	if d != nil {
		d.edited = w.changes
	} else if d = w.onDisk[id]; d == nil {
		d = &document{id: id}
	}
	delete(w.onDisk, id)
	w.buffers[name] = d
	d.setText(name, DialectOf(name, language), text)
}

func (w *Workspace) change() { w.changes, w.draft = w.changes+1, nil }

func (d *document) setText(path string, dialect *Dialect, text string) {
	read := func() *buffer.Text { return buffer.Read(dialect.ReadItem, text) }
	if old := d.latest; old != nil && old.err == nil && old.dialect == dialect {
		read = func() *buffer.Text { return old.text().Replace(text) }
	}
	d.latest = &version{document: d, path: path, dialect: dialect, text: sync.OnceValue(read)}
}

// Edit puts text in the place of a buffer's bytes from start up to end, and reports whether it is open.
func (w *Workspace) Edit(name string, start, end int, text string) bool {
	return w.EditAt(name, func(*buffer.Text) Range { return Range{start, end} }, text)
}

// EditAt is Edit for a place that is found in the text as it was. It calls place later, once.
func (w *Workspace) EditAt(name string, place func(*buffer.Text) Range, text string) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	d := w.buffers[name]
	if d == nil {
		return false
	}
	w.change()
	next, before := *d.latest, d.latest.text
	next.text = sync.OnceValue(func() *buffer.Text {
		at := place(before())
		return before().Edit(at.Start, at.End, text)
	})
	d.latest, d.edited = &next, w.changes
	return true
}

// Text is the latest text of a buffer, or nil if it is not open. Unlike Snapshot, it checks nothing.
func (w *Workspace) Text(name string) *buffer.Text {
	if v := w.Draft().buffers[name]; v != nil {
		return v.text()
	}
	return nil
}

// Close ends a buffer. The files that import it see its file's other buffer, or else the disk again.
func (w *Workspace) Close(name string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	d := w.buffers[name]
	if d == nil {
		return
	}
	w.change()
	delete(w.buffers, name)
	if filepath.IsAbs(name) && w.bufferOf(d.id) == nil {
		d.edited, w.onDisk[d.id] = 0, d
		d.read(name)
	}
}

// bufferOf is the buffer that stands for a file, or nil. Links let an editor open one file under two names.
func (w *Workspace) bufferOf(id string) (chosen *document) {
	for _, d := range w.buffers {
		if d.id == id && (chosen == nil || d.outranks(chosen)) {
			chosen = d
		}
	}
	return chosen
}

func (d *document) outranks(other *document) bool {
	return d.edited > other.edited || d.edited == other.edited && d.latest.path < other.latest.path
}

// Snapshot checks what has changed, and gives the state of every file. It is the same snapshot as the
// last time if nothing has.
func (w *Workspace) Snapshot() *Snapshot {
	s, _ := w.Draft().Check(context.Background())
	return s
}
