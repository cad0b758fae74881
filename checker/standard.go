package checker

import (
	"strings"
	"sync"
	"sync/atomic"

	"seam/checker/buffer"
	"seam/checker/stdlib"
)

const (
	// StandardPrefix starts the Path of the prelude and of each standard module, as in "<std>/List.seam".
	StandardPrefix = "<std>/"

	preludeName = "prelude"
)

// library is the prelude and the standard modules. Each is read and checked when it is first needed,
// once a process. They may use each other, but not in a cycle.
type library struct {
	names []string
	files map[string]*standardFile
}

type standardFile struct {
	path    string
	text    func() *buffer.Text
	file    func() *File
	checked atomic.Bool
}

var standard = newLibrary()

func newLibrary() *library {
	l := &library{names: stdlib.Modules(), files: map[string]*standardFile{}}
	l.add(preludeName, stdlib.Prelude)
	for _, name := range l.names {
		l.add(name, func() string { return stdlib.Source(name) })
	}
	return l
}

func (l *library) add(name string, source func() string) {
	s := &standardFile{path: StandardPrefix + name + "." + Seam.Language}
	s.text = sync.OnceValue(func() *buffer.Text { return buffer.Read(Seam.ReadItem, source()) })
	s.file = sync.OnceValue(func() *File {
		f := &File{Text: s.text(), Path: s.path, Dialect: Seam, Standard: true, library: l}
		checkFile(f, nil, nil, nil)
		s.checked.Store(true)
		return f
	})
	l.files[name] = s
}

// has reports whether from sees a standard module of that name. No module sees itself.
func (l *library) has(from *File, name string) bool {
	s := l.files[name]
	return s != nil && name != preludeName && s.path != from.Path
}

func (l *library) module(from *File, name string) *File {
	if !l.has(from, name) {
		return nil
	}
	return l.files[name].file()
}

func (l *library) prelude(from *File) *File {
	if s := l.files[preludeName]; s.path != from.Path {
		return s.file()
	}
	return nil
}

// inPrelude finds the prelude's definition of k, and checks the prelude only if there is one.
func (l *library) inPrelude(from *File, k buffer.Key) (place, bool) {
	s := l.files[preludeName]
	if s.path == from.Path || s.text().FirstFrom(k, 0) < 0 {
		return place{}, false
	}
	return s.file().end().own(k)
}

// loaded lists the files that have been checked so far.
func (l *library) loaded() []*File {
	var files []*File
	for _, s := range l.files {
		if s.checked.Load() {
			files = append(files, s.file())
		}
	}
	return files
}

func (l *library) atPath(path string) *File {
	name := strings.TrimSuffix(strings.TrimPrefix(path, StandardPrefix), "."+Seam.Language)
	if s := l.files[name]; s != nil && s.path == path {
		return s.file()
	}
	return nil
}

// StandardFiles checks and lists the prelude and every standard module.
func StandardFiles() []*File {
	files := []*File{standard.files[preludeName].file()}
	for _, name := range standard.names {
		files = append(files, standard.files[name].file())
	}
	return files
}
