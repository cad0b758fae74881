package source

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// MaxSize is the size of the largest file that is read, in bytes.
const MaxSize = 16 << 20

// The reasons to refuse a file without decoding it.
var (
	ErrTooLarge   = errors.New("this file is larger than the limit of 16 MiB")
	ErrDirectory  = errors.New("this is a directory, not a file")
	ErrNotRegular = errors.New("this is not a regular file")
)

// ReadFile reads and decodes a regular file. An error does not repeat the path.
func ReadFile(path string) (string, Encoding, error) {
	// Opening a pipe could wait forever, so look first.
	info, err := statRegular(path)
	if err != nil {
		return "", UTF8, err
	}
	if info.Size() > MaxSize {
		return "", UTF8, ErrTooLarge
	}
	file, err := os.Open(path)
	if err != nil {
		return "", UTF8, withoutPath(err)
	}
	defer func() { _ = file.Close() }()
	return Read(file)
}

// Read reads and decodes a stream, such as standard input, of at most MaxSize bytes.
func Read(r io.Reader) (string, Encoding, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxSize+1))
	switch {
	case err != nil:
		return "", UTF8, withoutPath(err)
	case len(data) > MaxSize:
		return "", UTF8, ErrTooLarge
	}
	return Decode(data)
}

// WriteFile replaces a file all at once or not at all. It keeps the file's mode, writes through a
// symbolic link, and refuses a read-only file. An error does not repeat the path.
func WriteFile(path, text string, enc Encoding) error {
	const newFileMode = 0o644
	mode := fs.FileMode(newFileMode)
	switch info, err := statRegular(path); {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	case info.Mode().Perm()&0o222 == 0:
		return fs.ErrPermission
	default:
		mode = info.Mode()
		if path, err = filepath.EvalSymlinks(path); err != nil {
			return withoutPath(err)
		}
	}
	return withoutPath(replace(path, Encode(text, enc), mode))
}

func replace(path string, data []byte, mode fs.FileMode) error {
	temp, err := os.CreateTemp(filepath.Dir(path), ".seam-*.tmp")
	if err != nil {
		return err
	}
	_, err = temp.Write(data)
	if err = errors.Join(err, temp.Chmod(mode), temp.Sync(), temp.Close()); err == nil {
		err = os.Rename(temp.Name(), path)
	}
	if err != nil {
		_ = os.Remove(temp.Name())
	}
	return err
}

func statRegular(path string) (fs.FileInfo, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, withoutPath(err)
	case info.IsDir():
		return nil, ErrDirectory
	case !info.Mode().IsRegular():
		return nil, ErrNotRegular
	}
	return info, nil
}

func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
