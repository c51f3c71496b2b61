// Package safefile replaces a file whole or not at all.
package safefile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// maxLinks bounds a chain of symbolic links, as the operating system does.
const maxLinks = 40

var errNotRegular = errors.New("not an ordinary file")

// Write fills a temporary file beside path by calling write, and then puts it in path's place.
// After any failure the earlier file is as it was, and no temporary file stays.
//
// An earlier file keeps its permissions, and one that is read-only is not replaced. If path is a
// symbolic link, the file that it leads to is replaced. An error from write is returned as it is.
func Write(path string, write func(io.Writer) error) error {
	target, earlier, err := follow(path)
	if err != nil {
		return blame(path, err)
	}
	name := filepath.Join(filepath.Dir(target), ".wavetank-"+rand.Text()+".tmp")
	temp, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return blame(path, err)
	}
	done := false
	defer func() {
		if !done {
			_ = temp.Close() // the first error is the one to report
			_ = os.Remove(name)
		}
	}()
	if earlier != nil {
		_ = temp.Chmod(earlier.Mode().Perm()) // a memory stick may have no permissions to set
	}
	buffer := bufio.NewWriter(blamingWriter{temp, path})
	if err := write(buffer); err != nil {
		return err
	}
	if err := buffer.Flush(); err != nil {
		return err
	}
	if err := commit(temp, target); err != nil {
		return blame(path, err)
	}
	done = true
	return nil
}

// WriteBytes is [Write] for data that is ready.
func WriteBytes(path string, data []byte) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

func commit(temp *os.File, target string) error {
	if err := temp.Sync(); err != nil {
		return err
	}
	if err := temp.Close(); err != nil {
		return err
	}
	return os.Rename(temp.Name(), target)
}

// follow returns the file that path leads to, and its description if it exists.
func follow(path string) (string, fs.FileInfo, error) {
	for range maxLinks {
		// A link's ".." starts from its real folder, so that is found first.
		dir, base := filepath.Split(path)
		dir, err := filepath.EvalSymlinks(dir + ".")
		if err != nil {
			return "", nil, err
		}
		path = filepath.Join(dir, base)
		info, err := os.Lstat(path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return path, nil, nil
		case err != nil:
			return "", nil, err
		case info.Mode().IsRegular() && info.Mode().Perm()&0o222 == 0:
			return "", nil, fs.ErrPermission
		case info.Mode().IsRegular():
			return path, info, nil
		case info.Mode()&fs.ModeSymlink == 0:
			return "", nil, errNotRegular
		}
		if path, err = os.Readlink(path); err != nil {
			return "", nil, err
		}
		if !filepath.IsAbs(path) {
			path = dir + string(filepath.Separator) + path
		}
	}
	return "", nil, syscall.ELOOP
}

// blame makes an error name the file that the user chose, and not the temporary one.
func blame(path string, err error) error {
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return &fs.PathError{Op: "cannot write", Path: path, Err: err}
}

type blamingWriter struct {
	file *os.File
	path string
}

func (w blamingWriter) Write(p []byte) (int, error) {
	n, err := w.file.Write(p)
	if err != nil {
		return n, blame(w.path, err)
	}
	return n, nil
}
