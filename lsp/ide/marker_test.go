package ide_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"seam/checker"
)

var update = flag.Bool("update", false, "rewrite the expectations in testdata")

// markerSyntax is a request at a cursor, such as «definition» or «rename y».
var markerSyntax = regexp.MustCompile(`«(\w+) ?([^»]*)»`)

// marker is a request with all that it needs.
type marker struct {
	request, argument string
	snapshot          *checker.Snapshot
	file              *checker.File
	offset            int
}

// TestMarkers runs the archives of testdata/markers. Each holds source files with markers in them, and
// last a file of the answers.
func TestMarkers(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join("testdata", "markers", "*.txtar"))
	if len(paths) == 0 {
		t.Fatal("there are no archives")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			archive := readArchive(t, path)
			answers := &archive.Files[len(archive.Files)-1]
			var got strings.Builder
			for _, m := range markersOf(t, archive) {
				fmt.Fprintf(&got, "%s %s\n", strings.TrimSpace(m.request+" "+m.argument), marked(m.at(m.offset, m.offset)))
				for _, line := range requests[m.request](m) {
					got.WriteString(strings.TrimRight("\t"+line, " ") + "\n")
				}
			}
			if *update {
				answers.Data = []byte(got.String())
				if err := os.WriteFile(path, txtar.Format(archive), 0o600); err != nil {
					t.Fatal(err)
				}
			}
			if diff := cmp.Diff(string(answers.Data), got.String()); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

func readArchive(t *testing.T, path string) *txtar.Archive {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return txtar.Parse([]byte(strings.ReplaceAll(string(data), "\r\n", "\n")))
}

// markersOf opens the source files of an archive, without their markers.
func markersOf(t *testing.T, archive *txtar.Archive) (markers []marker) {
	dir, w := t.TempDir(), checker.New("")
	sources := archive.Files[:len(archive.Files)-1]
	for _, source := range sources {
		w.Open(filepath.Join(dir, source.Name), "", markerSyntax.ReplaceAllString(string(source.Data), ""))
	}
	s := w.Snapshot()
	for _, source := range sources {
		text, removed := string(source.Data), 0
		for _, at := range markerSyntax.FindAllStringSubmatchIndex(text, -1) {
			markers = append(markers, marker{text[at[2]:at[3]], text[at[4]:at[5]], s, s.File(filepath.Join(dir, source.Name)), at[0] - removed})
			removed += at[1] - at[0]
		}
	}
	return markers
}

func (m marker) at(start, end int) checker.Location {
	return checker.Location{File: m.file, Range: checker.Range{Start: start, End: end}}
}

// marked is the line of a location, with its range marked. Of the standard library it shows only the
// range, so that the library is free to change.
func marked(at checker.Location) string {
	f := at.File
	inner := "‸"
	if at.Start < at.End {
		inner = "‹" + f.Slice(at.Start, at.End) + "›"
	}
	if f.Standard {
		return f.Path + " " + inner
	}
	line, column := f.Position(at.Start)
	before, after := f.Slice(at.Start-column, at.Start), f.Slice(at.End, f.Offset(line, f.Len()))
	return fmt.Sprintf("%s:%d %s%s%s", filepath.Base(f.Path), line+1, before, inner, after)
}
