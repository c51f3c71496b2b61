// Package edit changes scenes: by gestures of the pointer, by settings, and by undo and redo.
//
// A scene that has been handed out is never changed. Each edit makes a new one, so that the
// solver and the history can share them.
package edit

import (
	"os"
	"reflect"
	"slices"
	"time"

	"wavetank/sim/scene"
)

// Bounds on the history, so that it stays small even for a surveyed bed.
const (
	maxUndos      = 500
	maxUndoPoints = 2_000_000
)

// A Document is a scene with its history and its file.
type Document struct {
	scene        *scene.Scene
	past, future []*scene.Scene

	saved, spare *scene.Scene
	path         string
	written      time.Time // when the file was last changed, as far as we know
}

// NewDocument returns a document for a scene that came from path, which may be empty.
func NewDocument(s *scene.Scene, path string) *Document {
	return &Document{scene: s, saved: s, path: path, written: modified(path)}
}

// Scene returns the scene as it stands.
func (d *Document) Scene() *scene.Scene { return d.scene }

// Path returns the scene's file, or nothing if it has none.
func (d *Document) Path() string { return d.path }

// Dirty reports whether the scene differs from what was opened or last saved.
func (d *Document) Dirty() bool {
	return !reflect.DeepEqual(d.scene, d.saved) && (d.path != "" || !reflect.DeepEqual(d.scene, d.spare))
}

// Spare names an edit that is kept elsewhere, such as the outcome of a lesson's task, so that
// making it leaves nothing to save.
func (d *Document) Spare(s *scene.Scene) { d.spare = s }

// Commit makes s the scene, and reports whether that changed anything.
func (d *Document) Commit(s *scene.Scene) bool {
	if reflect.DeepEqual(s, d.scene) {
		return false
	}
	d.past, d.future, d.scene = append(d.past, d.scene), nil, s
	if most := min(maxUndos, maxUndoPoints/len(s.Tank.Bed)); len(d.past) > most {
		d.past = slices.Delete(d.past, 0, len(d.past)-most)
	}
	return true
}

// CanUndo reports whether there is an edit to take back.
func (d *Document) CanUndo() bool { return len(d.past) > 0 }

// CanRedo reports whether there is an edit to make again.
func (d *Document) CanRedo() bool { return len(d.future) > 0 }

// Undo takes back the last edit, and reports whether there was one.
func (d *Document) Undo() bool { return d.travel(&d.past, &d.future) }

// Redo makes the last undone edit again, and reports whether there was one.
func (d *Document) Redo() bool { return d.travel(&d.future, &d.past) }

func (d *Document) travel(from, to *[]*scene.Scene) bool {
	last := len(*from) - 1
	if last < 0 {
		return false
	}
	*to = append(*to, d.scene)
	d.scene, *from = (*from)[last], (*from)[:last]
	return true
}

// Save writes the scene to path, whole or not at all, and makes that its file.
func (d *Document) Save(path string) error {
	if err := d.scene.Save(path); err != nil {
		return err
	}
	d.saved, d.path, d.written = d.scene, path, modified(path)
	return nil
}

// ChangedOnDisk reports whether something else has written to the file since it was opened
// or saved here.
func (d *Document) ChangedOnDisk() bool {
	now := modified(d.path)
	return !now.IsZero() && !now.Equal(d.written)
}

func modified(path string) time.Time {
	info, err := os.Stat(path)
	if err != nil {
		return time.Time{}
	}
	return info.ModTime()
}
