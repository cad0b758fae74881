//go:build unix

package source

import (
	"errors"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestAPipeIsRefusedWithoutWaiting(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe.seam")
	must(t, syscall.Mkfifo(path, 0o600))
	if _, _, err := ReadFile(path); !errors.Is(err, ErrNotRegular) {
		t.Errorf("reading gives %v", err)
	}
	if err := WriteFile(path, "1", UTF8); !errors.Is(err, ErrNotRegular) {
		t.Errorf("writing gives %v", err)
	}
}

func TestWriteFileKeepsModeAndLink(t *testing.T) {
	dir := t.TempDir()
	path, link := filepath.Join(dir, "script.seam"), filepath.Join(dir, "link.seam")
	must(t, WriteFile(path, "1", UTF8))
	must(t, os.Chmod(path, 0o750))
	must(t, os.Symlink(path, link))
	must(t, WriteFile(link, "2", UTF8))
	info, err := os.Stat(path)
	must(t, err)
	if text, _, _ := ReadFile(path); text != "2" || info.Mode() != 0o750 {
		t.Errorf("the file holds %q with mode %v", text, info.Mode())
	}
}
