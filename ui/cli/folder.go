package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"wavetank/internal/plaintext"
	"wavetank/ui/internal/export"
	"wavetank/ui/internal/saved"
)

// The names of the results.
const (
	sceneFile    = "scene.toml"
	summaryFile  = "summary.json"
	runFile      = "run" + saved.RunExtension
	framesFolder = "frames"
)

// sceneMark begins each scene.toml that a run writes, which tells it from one that a person wrote.
const sceneMark = "# The scene as it was run. Another run with --force replaces this file.\n"

var frameName = regexp.MustCompile(`^\d{5}\.png$`)

// A folder is where a run's results go. It may hold the user's own files too.
type folder string

func (f folder) path(name string) string { return filepath.Join(string(f), name) }

func frameFile(i int) string { return filepath.Join(framesFolder, fmt.Sprintf("%05d.png", i)) }

// results lists the names of what a run may have left, were the suffix added to each. The summary
// is first, so that it never outlives the rest.
func (f folder) results(suffix string) []string {
	names := []string{
		summaryFile, export.EnergyFile, export.GaugesFile, export.SurfaceFile, export.ForcesFile, export.PressureFile, export.RunupFile, runFile, sceneFile,
	}
	frames, _ := os.ReadDir(f.path(framesFolder)) // most folders have none
	for _, entry := range frames {
		if name, ok := strings.CutSuffix(entry.Name(), suffix); ok && frameName.MatchString(name) {
			names = append(names, filepath.Join(framesFolder, name))
		}
	}
	return names
}

func (f folder) make() error {
	if err := os.MkdirAll(string(f), 0o777); err != nil {
		return fmt.Errorf("cannot make the folder for the results: %w", err)
	}
	return nil
}

// checkFolder refuses a path that a file keeps from being a folder.
func checkFolder(path string) error {
	for ; path != filepath.Dir(path); path = filepath.Dir(path) {
		if info, err := os.Stat(path); err == nil {
			if !info.IsDir() {
				return refuse("%s is a file, where a folder should go; choose another --out", path)
			}
			break
		}
	}
	return nil
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

func marked(path string) bool {
	start, err := plaintext.ReadStart(path, int64(len(sceneMark)))
	return err == nil && string(start) == sceneMark
}

func removeIfThere(path string) error {
	if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

func moveIfThere(from, to string) error {
	if err := os.Rename(from, to); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}
