// Package recovery keeps a copy of an unsaved drawing, for the next window to find after a crash.
//
// Each window has a file of its own, and holds a lock beside it that the operating system lets go
// when the program dies. The copy is JSON, because a drawing in progress need not be a scene
// that could be saved or opened.
package recovery

import (
	"crypto/rand"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"wavetank/internal/safefile"
	"wavetank/sim/scene"
)

const copyExtension, lockExtension = ".json", ".lock"

// A slot is the file for one window's drawing, with its lock.
type slot struct {
	path string
	lock *flock.Flock
}

// claim returns the slot for a file, unless a living window has it.
func claim(path string) (slot, error) {
	s := slot{path, flock.New(strings.TrimSuffix(path, copyExtension) + lockExtension)}
	locked, err := s.lock.TryLock()
	if err == nil && !locked {
		err = fs.ErrExist
	}
	return s, err
}

func (s slot) release() {
	_ = s.lock.Close()
	_ = os.Remove(s.lock.Path()) // it is empty, and does no harm
}

// A Keeper writes one window's drawing in the background. It is for one goroutine.
type Keeper struct {
	slot
	last    *scene.Scene
	waiting chan *scene.Scene // holds only the latest
	faults  chan error
	done    chan struct{}
}

// NewKeeper begins to keep drawings in a folder, which it makes if need be. Close it when done.
func NewKeeper(dir string) (*Keeper, error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, err
	}
	s, err := claim(filepath.Join(dir, rand.Text()+copyExtension))
	if err != nil {
		return nil, err
	}
	k := &Keeper{slot: s, waiting: make(chan *scene.Scene, 1), faults: make(chan error, 1), done: make(chan struct{})}
	go k.work()
	return k, nil
}

// Keep replaces the copy with s, which must not change afterwards. Nil says that nothing is unsaved.
func (k *Keeper) Keep(s *scene.Scene) {
	if s != k.last {
		select {
		case <-k.waiting:
		default:
		}
		k.last = s
		k.waiting <- s
	}
}

// Fault returns why a copy could not be written, once for each spell of failures. The copy from
// before them is still there.
func (k *Keeper) Fault() error {
	select {
	case err := <-k.faults:
		return err
	default:
		return nil
	}
}

func (k *Keeper) work() {
	defer close(k.done)
	failing := false
	for s := range k.waiting {
		err := k.write(s)
		if err != nil && !failing && len(k.faults) == 0 {
			k.faults <- err
		}
		failing = err != nil
	}
}

func (k *Keeper) write(s *scene.Scene) error {
	if s != nil {
		return safefile.Write(k.path, func(w io.Writer) error { return json.NewEncoder(w).Encode(s) })
	}
	if err := os.Remove(k.path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// Close finishes writing. A drawing that is still kept stays, for the next window to find.
func (k *Keeper) Close() {
	close(k.waiting)
	<-k.done
	k.release()
}

// An Orphan is a drawing whose window is gone.
type Orphan struct {
	Scene *scene.Scene
	Time  time.Time // of its last change
	path  string
}

// Orphan returns the newest drawing that no living window keeps, or nil.
func (k *Keeper) Orphan() *Orphan {
	var newest *Orphan
	dir := filepath.Dir(k.path)
	entries, _ := os.ReadDir(dir) // what cannot be read cannot be offered
	for _, entry := range entries {
		path := filepath.Join(dir, entry.Name())
		if filepath.Ext(path) != copyExtension || path == k.path {
			continue
		}
		if o := readOrphan(path); o != nil && (newest == nil || o.Time.After(newest.Time)) {
			newest = o
		}
	}
	return newest
}

func readOrphan(path string) *Orphan {
	s, err := claim(path)
	if err != nil {
		return nil
	}
	defer s.release()
	data, err := os.ReadFile(path)
	info, gone := os.Stat(path)
	drawing := new(scene.Scene)
	if err != nil || gone != nil || json.Unmarshal(data, drawing) != nil || len(drawing.Tank.Bed) < 2 || !(drawing.Tank.Length > 0) {
		return nil
	}
	return &Orphan{drawing, info.ModTime(), path}
}

// Adopt makes an orphan the keeper's own drawing, with no moment at which neither has it.
func (k *Keeper) Adopt(o *Orphan) {
	_ = os.Rename(o.path, k.path) // failing that, it is offered again
	k.last = o.Scene
}

// Discard removes the orphan for good.
func (o *Orphan) Discard() error { return os.Remove(o.path) }
