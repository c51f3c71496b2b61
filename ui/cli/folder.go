package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"

	"wavetank/internal/safefile"
	"wavetank/sim/scene"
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

func (f folder) frame(i int) string {
	return filepath.Join(string(f), framesFolder, fmt.Sprintf("%05d.png", i))
}

// A plan is what must be done to a folder before a run writes there.
type plan struct {
	folder   folder
	stale    []string // earlier results, to remove
	scene    []byte   // nil if the folder's own scene file stays
	pictures bool
}

// inspect decides, without changing anything, whether the folder can take the results of s,
// which is resolved. The input is the file that s came from, if any.
func (f folder) inspect(s *scene.Scene, input string, pictures, force bool) (*plan, error) {
	if err := checkFolder(string(f)); err != nil {
		return nil, err
	}
	if pictures {
		if err := checkFolder(f.path(framesFolder)); err != nil {
			return nil, err
		}
	}
	text := s.Marshal()
	p := &plan{folder: f, scene: append([]byte(sceneMark), text...), pictures: pictures}
	for _, path := range f.results() {
		info, err := os.Lstat(path)
		switch isScene := path == f.path(sceneFile); {
		case errors.Is(err, fs.ErrNotExist):
		case err != nil:
			return nil, err
		case info.IsDir():
			return nil, refuse("%s is a folder, where a result should go; choose another --out", path)
		case isScene && (sameFile(path, input) || !marked(path)):
			if theirs, err := scene.Load(path); err != nil || !bytes.Equal(theirs.Resolved().Marshal(), text) {
				return nil, refuse("the scene as it is run would replace your own %s, which differs from it; choose another --out", path)
			}
			p.scene = nil
		case sameFile(path, input):
			return nil, refuse("a result would replace your scene %s; choose another --out", path)
		default:
			p.stale = append(p.stale, path)
		}
	}
	if len(p.stale) > 0 && !force {
		return nil, refuse("%s holds results already (%s); choose another --out, or add --force to replace them", f, filepath.Base(p.stale[0]))
	}
	return p, nil
}

// results lists the paths that an earlier run may have left. The summary is first, so that
// it never outlives the rest.
func (f folder) results() []string {
	var paths []string
	for _, name := range []string{
		summaryFile, export.EnergyFile, export.GaugesFile, export.SurfaceFile, export.ForcesFile, export.PressureFile, export.RunupFile, runFile, sceneFile,
	} {
		paths = append(paths, f.path(name))
	}
	frames, _ := os.ReadDir(f.path(framesFolder)) // most folders have none
	for _, entry := range frames {
		if frameName.MatchString(entry.Name()) {
			paths = append(paths, filepath.Join(f.path(framesFolder), entry.Name()))
		}
	}
	return paths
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
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	start := make([]byte, len(sceneMark))
	_, err = io.ReadFull(file, start)
	return err == nil && string(start) == sceneMark
}

// prepare makes the folder, writes the scene and removes the earlier results. The scene goes
// first, so that a folder that cannot be written to keeps what it had.
func (p *plan) prepare() error {
	deepest := string(p.folder)
	if p.pictures {
		deepest = p.folder.path(framesFolder)
	}
	if err := os.MkdirAll(deepest, 0o777); err != nil {
		return fmt.Errorf("cannot make the folder for the results: %w", err)
	}
	scenePath := p.folder.path(sceneFile)
	if p.scene != nil {
		if err := writeFile(scenePath, p.scene); err != nil {
			return err
		}
	}
	for _, path := range p.stale {
		if path == scenePath {
			continue
		}
		if err := os.Remove(path); err != nil {
			return fmt.Errorf("cannot replace the earlier results: %w", err)
		}
	}
	return nil
}

func writeFile(path string, data []byte) error {
	return safefile.Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}
