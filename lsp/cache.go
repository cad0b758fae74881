package lsp

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"seam/checker"
	"seam/checker/stdlib"
)

// cache holds files that exist only so that any client can open them: the standard modules, and reports.
type cache struct {
	mu  sync.Mutex
	dir string
}

func newCache() *cache {
	dir, err := os.UserCacheDir()
	if err != nil {
		return &cache{}
	}
	return &cache{dir: filepath.Join(dir, "seam")}
}

// standardFolder is named for the modules' text, so that servers of different versions can share the cache.
var standardFolder = sync.OnceValue(func() string {
	hash := sha256.New()
	_, _ = io.WriteString(hash, stdlib.Prelude())
	for _, module := range stdlib.Modules() {
		_, _ = io.WriteString(hash, stdlib.Source(module))
	}
	return "std-" + hex.EncodeToString(hash.Sum(nil)[:6])
})

// standardName is the workspace's name for a path: the module's own for a copy of a standard module.
func standardName(path string) string {
	if filepath.Base(filepath.Dir(path)) == standardFolder() {
		return checker.StandardPrefix + filepath.Base(path)
	}
	return path
}

// standardPath is where a read-only copy of a standard module is. A client that cannot open it says so.
func (c *cache) standardPath(module *checker.File) string {
	path, _ := c.put(filepath.Join(standardFolder(), strings.TrimPrefix(module.Path, checker.StandardPrefix)), module.String())
	return path
}

// reportLife is how long a report stays.
const reportLife = 24 * time.Hour

// putReport names a report for its text, since an editor that has a file open does not read it again.
func (c *cache) putReport(kind, text string) (string, error) {
	hash := sha256.Sum256([]byte(text))
	path, err := c.put(filepath.Join("reports", kind+"-"+hex.EncodeToString(hash[:4])+".txt"), text)
	if err != nil {
		return "", err
	}
	reports, _ := os.ReadDir(filepath.Dir(path))
	for _, report := range reports {
		if info, err := report.Info(); err == nil && time.Since(info.ModTime()) > reportLife && report.Name() != filepath.Base(path) {
			_ = os.Remove(filepath.Join(filepath.Dir(path), report.Name())) // another server may have been first
		}
	}
	return path, nil
}

// put makes sure that a file has this text. It moves to a temporary folder if the user's cache is of no use.
func (c *cache) put(name, text string) (string, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if path := filepath.Join(c.dir, name); c.dir != "" && writeReadOnly(path, text) == nil {
		return path, nil
	}
	dir, err := os.MkdirTemp("", "seam-")
	if err != nil {
		return filepath.Join(c.dir, name), err
	}
	c.dir = dir
	return filepath.Join(dir, name), writeReadOnly(filepath.Join(dir, name), text)
}

// writeReadOnly replaces the file in one step, since another server may be doing the same.
func writeReadOnly(path, text string) error {
	const readOnly, private fs.FileMode = 0o444, 0o700
	if old, err := os.ReadFile(path); err == nil && string(old) == text {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(path), private); err != nil {
		return err
	}
	draft, err := os.CreateTemp(filepath.Dir(path), ".draft-")
	if err != nil {
		return err
	}
	_, err = draft.WriteString(text)
	if err = errors.Join(err, draft.Chmod(readOnly), draft.Close()); err == nil {
		_ = os.Chmod(path, private) // Windows does not replace a read-only file
		err = os.Rename(draft.Name(), path)
	}
	if err != nil {
		_ = os.Remove(draft.Name())
	}
	return err
}
