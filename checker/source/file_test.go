package source

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestReadFileRefuses(t *testing.T) {
	dir := t.TempDir()
	huge := filepath.Join(dir, "huge.seam")
	must(t, os.WriteFile(huge, nil, 0o600))
	must(t, os.Truncate(huge, MaxSize+1))
	for path, want := range map[string]error{
		dir: ErrDirectory, huge: ErrTooLarge, filepath.Join(dir, "none.seam"): fs.ErrNotExist,
	} {
		if _, _, err := ReadFile(path); !errors.Is(err, want) || strings.Contains(err.Error(), dir) {
			t.Errorf("%s gives %v, want %v without the path", path, err, want)
		}
	}
}

func TestReadUpToTheLimit(t *testing.T) {
	full := strings.Repeat(" ", MaxSize)
	if text, _, err := Read(strings.NewReader(full)); text != full || err != nil {
		t.Errorf("a stream at the limit gives %d bytes, %v", len(text), err)
	}
	if _, _, err := Read(strings.NewReader(full + " ")); !errors.Is(err, ErrTooLarge) {
		t.Errorf("a stream past the limit gives %v", err)
	}
}

func TestWriteFileLeavesOnlyTheFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "un été.seam")
	for _, want := range []string{"let a = 1\r\n", "2"} {
		must(t, WriteFile(path, want, UTF16BEBOM))
		if text, enc, err := ReadFile(path); text != want || enc != UTF16BEBOM || err != nil {
			t.Errorf("%q is read back as %q in encoding %d, %v", want, text, enc, err)
		}
	}
	must(t, os.Chmod(path, 0o400))
	if err := WriteFile(path, "3", UTF8); !errors.Is(err, fs.ErrPermission) {
		t.Errorf("a read-only file gives %v", err)
	}
	if entries, _ := os.ReadDir(dir); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}
