package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"wavetank/internal/safefile"
	"wavetank/sim/scene"
)

// partSuffix ends the name of a new result while an earlier one still has its place.
const partSuffix = ".part"

// A plan is how a run's results go into a folder. Earlier ones stay until the new are whole.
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
	for _, name := range f.results("") {
		path := f.path(name)
		info, err := os.Lstat(path)
		switch isScene := name == sceneFile; {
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

// replaces reports whether the folder holds earlier results.
func (p *plan) replaces() bool { return len(p.stale) > 0 }

// path returns where the run writes one of its results.
func (p *plan) path(name string) string {
	if p.replaces() {
		name += partSuffix
	}
	return p.folder.path(name)
}

// prepare makes the folder and writes the scene.
func (p *plan) prepare() error {
	deepest := p.folder
	if p.pictures {
		deepest = folder(p.folder.path(framesFolder))
	}
	if err := deepest.make(); err != nil {
		return err
	}
	p.discard() // what a run that was killed has left
	if p.scene == nil {
		return nil
	}
	return safefile.WriteBytes(p.path(sceneFile), p.scene)
}

// failure words an error in writing the results.
func (p *plan) failure(err error) error {
	if p.replaces() {
		return fmt.Errorf("%w; the earlier results in %s are as they were", err, p.folder)
	}
	return fmt.Errorf("%w; the results in %s are incomplete", err, p.folder)
}

// discard removes the new results that have not been given their places.
func (p *plan) discard() {
	for _, name := range p.folder.results(partSuffix) {
		_ = os.Remove(p.folder.path(name + partSuffix)) // most are not there
	}
}

// commit puts the new results in the place of the earlier ones, with the summary last.
func (p *plan) commit() error {
	for _, path := range p.stale {
		if err := os.Remove(path); err != nil {
			return fmt.Errorf("cannot replace the earlier results: %w", err)
		}
	}
	for _, name := range slices.Backward(p.folder.results(partSuffix)) {
		if err := moveIfThere(p.folder.path(name+partSuffix), p.folder.path(name)); err != nil {
			return err
		}
	}
	return nil
}
