package export

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"wavetank/internal/safefile"
)

// writeFile is [safefile.Write], which gives up as soon as ctx is done.
func writeFile(ctx context.Context, path string, write func(io.Writer) error) error {
	return safefile.Write(path, func(w io.Writer) error {
		if err := write(w); err != nil {
			return err
		}
		return ctx.Err()
	})
}

// checkFolder returns an error unless dir is empty, or not there yet.
func checkFolder(dir string) error {
	entries, err := os.ReadDir(dir)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return fmt.Errorf("%s cannot be used as a folder; choose another name", filepath.Base(dir))
	case len(entries) > 0:
		return fmt.Errorf("the folder %s holds files already; choose another name", filepath.Base(dir))
	}
	return nil
}

// fillFolder lets fill make files in a new or empty folder, by the paths that it is given for
// their names. If it fails, they are removed, and so is the folder if it is new.
func fillFolder(dir string, fill func(path func(name string) string) error) error {
	if err := checkFolder(dir); err != nil {
		return err
	}
	var made []string
	if err := os.Mkdir(dir, 0o777); err == nil {
		made = append(made, dir)
	} else if !errors.Is(err, fs.ErrExist) {
		return unwritten(err)
	}
	defer func() {
		for i := range made {
			_ = os.Remove(made[len(made)-1-i]) // fill's error is the one to report
		}
	}()
	err := fill(func(name string) string {
		made = append(made, filepath.Join(dir, name))
		return made[len(made)-1]
	})
	if err == nil {
		made = nil
	}
	return unwritten(err)
}

// unwritten words the system's refusal of a file as [safefile.Write] does.
func unwritten(err error) error {
	if refusal, ok := errors.AsType[*fs.PathError](err); ok {
		return &fs.PathError{Op: "cannot write", Path: refusal.Path, Err: refusal.Err}
	}
	return err
}
