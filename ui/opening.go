package ui

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/storage"
	"fyne.io/fyne/v2/widget"

	"wavetank/presets"
	"wavetank/sim/scene"
	"wavetank/ui/internal/edit"
	"wavetank/ui/internal/errand"
	"wavetank/ui/internal/playback"
	"wavetank/ui/internal/saved"
)

// folderOf returns the folder in which to look for files first: that of path, or the working
// one, or if the desktop started us at the root, the user's own.
func folderOf(path string) string {
	folder, err := filepath.Abs(filepath.Dir(path))
	if err != nil || path == "" && folder == filepath.Dir(folder) {
		folder, _ = os.UserHomeDir() // without one, paths are relative
	}
	return folder
}

func (w *window) openBlank() {
	s := scene.New(22, 1)
	s.Wave = scene.Wave{Type: scene.Solitary, Height: 0.4, Crest: 5.5}
	w.leave(func() { w.load(s) })
}

func (w *window) openPreset(name string) {
	s, err := presets.Load(name)
	if err != nil {
		w.complain("Cannot open the preset", err)
		return
	}
	w.leave(func() { w.load(s) })
}

// pickFile lets the user choose a file that exists, with one of some extensions if any are given.
func (w *window) pickFile(picked func(path string), extensions ...string) {
	d := dialog.NewFileOpen(func(file fyne.URIReadCloser, err error) {
		if err != nil {
			w.complain("Cannot open the file", err)
		} else if file != nil {
			_ = file.Close() // nothing was read from it
			picked(filepath.FromSlash(file.URI().Path()))
		}
	}, w.frame)
	if extensions != nil {
		d.SetFilter(storage.NewExtensionFileFilter(extensions))
	}
	w.browse(d, w.folder)
}

// openable are the extensions of the files that hold a scene. Any other is taken for a survey.
var openable = []string{saved.SceneExtension, saved.RunExtension, saved.PictureExtension}

func (w *window) open() { w.pickFile(w.openFile, openable...) }

func (w *window) dropped(_ fyne.Position, files []fyne.URI) {
	var paths []string
	for _, file := range files {
		paths = append(paths, filepath.FromSlash(file.Path()))
	}
	switch {
	case len(paths) == 0 || w.frame.Canvas().Overlays().Top() != nil:
	case slices.Contains(openable, strings.ToLower(filepath.Ext(paths[0]))):
		w.openFile(paths[0])
	default:
		w.importFiles(paths...)
	}
}

func (w *window) openFile(path string) {
	// It is read after the question, whose answer may be to save to this very file.
	w.leave(func() {
		var e saved.Experiment
		var m *playback.Simulation
		w.read(path, "Cannot open the file", func() (err error) {
			if e, err = saved.Open(path); err == nil && e.Run != nil {
				m = playback.Open(e)
			}
			return err
		}, func() {
			if m == nil {
				m = playback.Simulate(e.Scene)
			}
			w.doc = edit.NewDocument(e.Scene, e.ScenePath())
			w.play(m)
			w.opened(e)
		})
	})
}

// read does the work of reading a file in the background, and then goes on, or complains under
// a title. If that takes a while, a dialog offers to give it up.
func (w *window) read(path, failure string, work func() error, then func()) {
	var wait *dialog.CustomDialog
	w.reading.Start(work, func(err error) {
		if wait != nil {
			wait.Hide()
		}
		if err != nil {
			w.complain(failure, err)
			return
		}
		then()
	})
	if w.reading.FinishSoon() {
		return
	}
	wait = dialog.NewCustom("Reading "+shortened(filepath.Base(path)), cancel.title, wide(dialogWidth, widget.NewLabel("A large file takes a few seconds.")), w.frame)
	wait.SetOnClosed(func() { w.reading = errand.Errand{} })
	w.show(wait)
}

// begin takes up the experiment that the window was made for.
func (w *window) begin(e saved.Experiment) {
	if e.Run != nil {
		w.play(playback.Open(e))
	}
	w.opened(e)
	w.startKeeping(filepath.Join(filepath.FromSlash(w.app.Storage().RootURI().Path()), "recovery"))
}

// opened does what is left once an experiment is in the window.
func (w *window) opened(e saved.Experiment) {
	if e.Path != "" {
		w.folder = folderOf(e.Path)
		w.remember(e.Path)
	}
	if e.Lesson != nil {
		w.teach(e.Lesson)
	}
	if e.Time != nil {
		w.player.Cue(*e.Time)
	}
	if e.Run != nil {
		w.announce("This run was computed earlier. Any edit computes it anew, and leaves the file as it is.")
	}
}

// loadUnsaved replaces the document with a scene that is in no file, and would be missed.
func (w *window) loadUnsaved(s *scene.Scene) {
	w.doc = edit.NewDocument(w.doc.Scene(), "")
	w.doc.Commit(s)
	w.play(playback.Simulate(s))
}
