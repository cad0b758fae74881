package cli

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
	// StdinPath stands for standard input where a file is asked for.
	StdinPath = "-"
	stdinName = "<stdin>"
)

// Sources holds the files of one command, and knows what the user calls them.
type Sources struct {
	Workspace *checker.Workspace
	Language  string
	given     map[string]string // the path as it was written, for each name in the workspace
	absolute  bool              // the user writes absolute paths
}

// NewSources reads files without a known extension as language.
func NewSources(language string) *Sources {
	return &Sources{Workspace: checker.New("."), Language: language, given: map[string]string{}}
}

// LoadOne checks the file at path, with its imports.
func LoadOne(path, language string) (*Sources, *checker.File, error) {
	s := NewSources(language)
	name, err := s.Load(path)
	if err != nil {
		return nil, nil, err
	}
	return s, s.Workspace.Snapshot().File(name), nil
}

// Load reads a file into the workspace, and gives its name there.
func (s *Sources) Load(path string) (name string, err error) {
	text, _, err := ReadSource(path)
	if err != nil {
		return "", err
	}
	return s.Open(path, text)
}

// Open puts a text in the workspace as the file at path, and gives its name there.
func (s *Sources) Open(path, text string) (name string, err error) {
	if name = stdinName; path != StdinPath {
		if name, err = filepath.Abs(path); err != nil {
			return "", err
		}
		s.given[name], s.absolute = path, filepath.IsAbs(path)
	}
	s.Workspace.Open(name, s.Language, text)
	return name, nil
}

// ReadSource reads a file, a pipe or standard input.
func ReadSource(path string) (text string, encoding source.Encoding, err error) {
	switch {
	case path == StdinPath || path == "/dev/stdin":
		text, encoding, err = source.Read(os.Stdin)
	case strings.HasPrefix(path, "/dev/fd/"): // a shell's <(command)
		text, encoding, err = readPipe(path)
	default:
		text, encoding, err = source.ReadFile(path)
	}
	if err != nil {
		return "", encoding, fmt.Errorf("%s: %w", DisplayPath(path), err)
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

// DisplayPath is what messages call a path.
func DisplayPath(path string) string {
	if path == StdinPath {
		return stdinName
	}
	return path
}

// Name is a file's path as the user wrote it, or would have.
func (s *Sources) Name(file *checker.File) string {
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

// Printer writes to out, which is stream or a buffer for it.
func (s *Sources) Printer(out io.Writer, stream *os.File) *report.Printer {
	return &report.Printer{Out: out, Snapshot: s.Workspace.Snapshot(), Colour: takesColour(stream), Name: s.Name}
}

// ForEachPath calls visit on each path that is not a folder, and on the wanted files below each that is.
// It reports an error and goes on, and then gives statusBadCall.
func ForEachPath(paths []string, wanted func(path string) bool, visit func(path string) error) Status {
	result := StatusFine
	note := func(err error) {
		if err != nil {
			Complain(err)
			result = StatusBadCall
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
	if info, err := os.Stat(root); root == StdinPath || err != nil || !info.IsDir() {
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

// TermOnLine is the term that --line names, or nil if the flag is not given.
func (s *Sources) TermOnLine(file *checker.File, line int) (*checker.Item, error) {
	if line == 0 {
		return nil, nil
	}
	item, found := file.ItemOnLine(line - 1)
	switch {
	case found && (item.IsTerm() || len(item.Syntax.Errors) > 0):
		return &item, nil
	case found:
		return nil, fmt.Errorf("%s: line %d holds a definition, not a term", s.Name(file), line)
	}
	return nil, fmt.Errorf("%s: there is no term on line %d", s.Name(file), line)
}
