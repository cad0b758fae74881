package checker

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"seam/checker/buffer"
)

// TestMain seeds the property tests; -rapid.seed on the command line wins.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	m.Run()
}

// smallChunks makes a few lines enough to fill several chunks.
func smallChunks(t *testing.T) {
	usual := buffer.ChunkWeight
	buffer.ChunkWeight = 256
	t.Cleanup(func() { buffer.ChunkWeight = usual })
}

// project is a workspace over a temporary folder.
type project struct {
	*Workspace
	t   *testing.T
	dir string
}

func newProject(t *testing.T) project {
	dir := t.TempDir()
	return project{New(dir), t, dir}
}

func (p project) path(name string) string { return filepath.Join(p.dir, name) }

func (p project) write(name, text string) {
	p.t.Helper()
	if err := os.MkdirAll(filepath.Dir(p.path(name)), 0o755); err != nil {
		p.t.Fatal(err)
	}
	if err := os.WriteFile(p.path(name), []byte(text), 0o644); err != nil {
		p.t.Fatal(err)
	}
}

func (p project) open(name, text string) *File {
	p.Open(p.path(name), "", text)
	return p.file(name)
}

func (p project) file(name string) *File { return p.Snapshot().File(p.path(name)) }

// change replaces the first old in a buffer.
func (p project) change(name, old, text string) *File {
	p.t.Helper()
	at := strings.Index(p.Text(p.path(name)).String(), old)
	if at < 0 {
		p.t.Fatalf("%s does not hold %q", name, old)
	}
	p.Edit(p.path(name), at, at+len(old), text)
	return p.file(name)
}

// problems lists each diagnostic as its code and the text that it marks.
func problems(f *File) (list []string) {
	for _, d := range f.Diagnostics() {
		list = append(list, fmt.Sprintf("%s %s", d.Code, f.Slice(d.Start, d.End)))
	}
	return list
}

func expect(t *testing.T, got []string, want ...string) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}

// lastType is the type of a file's last item.
func lastType(f *File) []string {
	return []string{f.Dialect.Notation.Print(f.Item(f.ItemCount() - 1).Result.Definitions[0].Type)}
}
