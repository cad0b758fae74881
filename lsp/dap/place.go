package dap

import (
	"os"
	"path/filepath"
	"strings"
	"unicode/utf16"

	"github.com/google/go-dap"
	"go.lsp.dev/uri"

	"seam/checker"
)

func localPath(path string) string {
	if strings.HasPrefix(path, "file://") {
		return uri.URI(path).FsPath()
	}
	return path
}

func (a *adapter) source(file *checker.File) *dap.Source {
	source := &dap.Source{Name: filepath.Base(file.Path), Path: file.Path}
	if a.client.PathFormat == "uri" {
		source.Path = string(uri.File(file.Path))
	}
	return source
}

// fileAt finds a file of the snapshot by any of its names. It is nil if there is none.
func fileAt(snapshot *checker.Snapshot, path string) *checker.File {
	wanted, _ := os.Stat(path)
	for _, file := range snapshot.Files() {
		if info, _ := os.Stat(file.Path); file.Path == path || os.SameFile(wanted, info) {
			return file
		}
	}
	return nil
}

func first(startsAt1 bool) int {
	if startsAt1 {
		return 1
	}
	return 0
}

// position is the client's line and column of an offset. Columns count UTF-16 code units.
func (a *adapter) position(file *checker.File, offset int) (line, column int) {
	line, bytes := file.Position(offset)
	for _, r := range file.Slice(offset-bytes, offset) {
		column += utf16.RuneLen(r)
	}
	return line + first(a.client.LinesStartAt1), column + first(a.client.ColumnsStartAt1)
}

// line counts a line of the client's from 0.
func (a *adapter) line(line int) int { return line - first(a.client.LinesStartAt1) }

// offset is the inverse of position.
func (a *adapter) offset(file *checker.File, line, column int) int {
	text, units := file.Line(a.line(line)), column-first(a.client.ColumnsStartAt1)
	for bytes, r := range text {
		if units -= utf16.RuneLen(r); units < 0 {
			return file.Offset(a.line(line), bytes)
		}
	}
	return file.Offset(a.line(line), len(text))
}
