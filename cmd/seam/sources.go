package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"seam/checker"
	"seam/checker/source"
	"seam/runtime/report"
)

const (
	stdinPath = "-"
	stdinName = "<stdin>"
)

// sources holds the files of one command, and knows what the user calls them.
type sources struct {
	workspace *checker.Workspace
	language  string
	given     map[string]string // the path as it was written, for each name in the workspace
	absolute  bool              // the user writes absolute paths
}

func newSources(language string) *sources {
	return &sources{workspace: checker.New("."), language: language, given: map[string]string{}}
}

// loadOne checks the file at path, with its imports.
func loadOne(path, language string) (*sources, *checker.File, error) {
	s := newSources(language)
	name, err := s.load(path)
	if err != nil {
		return nil, nil, err
	}
	return s, s.workspace.Snapshot().File(name), nil
}

// load reads a file into the workspace, and gives its name there.
func (s *sources) load(path string) (name string, err error) {
	text, _, err := readSource(path)
	if err != nil {
		return "", err
	}
	return s.open(path, text)
}

func (s *sources) open(path, text string) (name string, err error) {
	if name = stdinName; path != stdinPath {
		if name, err = filepath.Abs(path); err != nil {
			return "", err
		}
		s.given[name], s.absolute = path, filepath.IsAbs(path)
	}
	s.workspace.Open(name, s.language, text)
	return name, nil
}

func readSource(path string) (text string, encoding source.Encoding, err error) {
	switch {
	case path == stdinPath || path == "/dev/stdin":
		text, encoding, err = source.Read(os.Stdin)
	case strings.HasPrefix(path, "/dev/fd/"): // a shell's <(command)
		text, encoding, err = readPipe(path)
	default:
		text, encoding, err = source.ReadFile(path)
	}
	if err != nil {
		return "", encoding, fmt.Errorf("%s: %w", displayPath(path), err)
	}
	return text, encoding, nil
}

func readPipe(path string) (string, source.Encoding, error) {
	pipe, err := os.Open(path)
	if err != nil {
		return "", source.UTF8, errors.Unwrap(err) // without the path
	}
	defer func() { _ = pipe.Close() }()
	return source.Read(pipe)
}

func displayPath(path string) string {
	if path == stdinPath {
		return stdinName
	}
	return path
}

// name is a file's path as the user wrote it, or would have.
func (s *sources) name(file *checker.File) string {
	if path, ok := s.given[file.Path]; ok {
		return path
	}
	if dir, err := os.Getwd(); err == nil && !s.absolute {
		if relative, err := filepath.Rel(dir, file.Path); err == nil {
			return relative
		}
	}
	return file.Path
}

// printer writes to out, which is stream or a buffer for it.
func (s *sources) printer(out io.Writer, stream *os.File) *report.Printer {
	return &report.Printer{Out: out, Snapshot: s.workspace.Snapshot(), Colour: takesColour(stream), Name: s.name}
}

// forEachPath calls visit on each path that is not a folder, and on the wanted files below each that is.
// It reports an error and goes on, and then gives statusBadCall.
func forEachPath(paths []string, wanted func(path string) bool, visit func(path string) error) status {
	result := statusFine
	note := func(err error) {
		if err != nil {
			complain(err)
			result = statusBadCall
		}
	}
	for _, path := range paths {
		files, err := filesBelow(path, wanted)
		note(err)
		for _, file := range files {
			note(visit(file))
		}
	}
	return result
}

// filesBelow leaves out what is hidden, and the packages of Node.js.
func filesBelow(root string, wanted func(path string) bool) (files []string, failure error) {
	if info, err := os.Stat(root); root == stdinPath || err != nil || !info.IsDir() {
		return []string{root}, nil
	}
	// The final separator makes the walk enter a root that is a symbolic link.
	start := filepath.Clean(root) + string(filepath.Separator)
	_ = filepath.WalkDir(start, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			failure = err
		case path == start:
		case strings.HasPrefix(entry.Name(), ".") || entry.Name() == "node_modules":
			if entry.IsDir() {
				return fs.SkipDir
			}
		case !entry.IsDir() && wanted(path):
			files = append(files, path)
		}
		return nil
	})
	if len(files) == 0 && failure == nil {
		failure = fmt.Errorf("%s: this folder holds no source file", root)
	}
	return files, failure
}
