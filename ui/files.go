package ui

import (
	"os"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/storage"
	"fyne.io/fyne/v2/widget"

	"wavetank/presets"
	"wavetank/sim/scene"
)

const sceneExtension = ".toml"

// folderOf returns the folder in which to look for files first: that of path, or the working
// one, or if the desktop started us at the root, the user's own.
func folderOf(path string) string {
	folder, err := filepath.Abs(filepath.Dir(path))
	if err != nil || path == "" && folder == filepath.Dir(folder) {
		folder, _ = os.UserHomeDir() // without one, paths are relative
	}
	return folder
}

// leave calls then when the drawing is safe, or the user has given it up.
func (w *window) leave(then func()) {
	w.frame.Canvas().Unfocus()
	if !w.doc.Dirty() {
		then()
		return
	}
	w.ask("Save your changes?", "“"+w.sceneName()+"” has changes that are not saved.",
		answer{title: "Discard", do: then}, cancel, answer{"Save", widget.HighImportance, func() { w.save(then) }})
}

func (w *window) quit() {
	if job := w.job; job != nil {
		w.ask("Stop the export?", "The pictures that are finished will stay.", answer{title: "Go on"}, answer{"Stop", widget.DangerImportance, func() {
			job.Cancel()
			job.then = w.quit
		}})
		return
	}
	w.leave(w.frame.Close)
}

func (w *window) openBlank() {
	s := scene.New(22, 1)
	s.Wave = scene.Wave{Type: scene.Solitary, Height: 0.4, Crest: 5.5}
	w.leave(func() { w.load(s, "") })
}

func (w *window) openPreset(name string) {
	s, err := presets.Load(name)
	if err != nil {
		w.complain("Cannot open the preset", err)
		return
	}
	w.leave(func() { w.load(s, "") })
}

func (w *window) open() {
	d := dialog.NewFileOpen(func(file fyne.URIReadCloser, err error) {
		if err != nil {
			w.complain("Cannot open the scene", err)
		} else if file != nil {
			_ = file.Close() // nothing was read from it
			w.openFile(filepath.FromSlash(file.URI().Path()))
		}
	}, w.frame)
	d.SetFilter(storage.NewExtensionFileFilter([]string{sceneExtension}))
	w.browse(d, w.folder)
}

func (w *window) dropped(_ fyne.Position, files []fyne.URI) {
	if len(files) > 0 && w.frame.Canvas().Overlays().Top() == nil {
		w.openFile(filepath.FromSlash(files[0].Path()))
	}
}

func (w *window) openFile(path string) {
	// It is read after the question, whose answer may be to save to this very file.
	w.leave(func() {
		s, err := scene.Load(path)
		if err != nil {
			w.complain("Cannot open the scene", err)
			return
		}
		w.folder = folderOf(path)
		w.load(s, path)
	})
}

// save writes the scene to its file, or asks for one, and calls then, if any, once it is written.
func (w *window) save(then func()) {
	w.frame.Canvas().Unfocus()
	path := w.doc.Path()
	switch {
	case path == "":
		w.saveAs(then)
	case w.doc.ChangedOnDisk():
		w.ask("Replace the file?", path+" has been changed by another program since it was opened here.", cancel,
			answer{title: "Save as…", do: func() { w.saveAs(then) }},
			answer{"Replace", widget.DangerImportance, func() { w.write(path, then) }})
	default:
		w.write(path, then)
	}
}

func (w *window) saveAs(then func()) {
	w.askName(naming{
		title: "Save the scene", verb: "Save", name: w.fileStem(), extension: sceneExtension,
		prepare: func(path string) (func(), error) {
			return func() { w.write(path, then) }, w.doc.Scene().Check()
		},
	})
}

// fileStem returns what files that are made from the scene should be called.
func (w *window) fileStem() string {
	if path := w.doc.Path(); path != "" {
		return filepath.Base(path[:len(path)-len(filepath.Ext(path))])
	}
	return w.sceneName()
}

func (w *window) write(path string, then func()) {
	if err := w.doc.Save(path); err != nil {
		w.complain("The scene was not saved", err)
		return
	}
	w.sceneChanged()
	w.announce("Saved " + path)
	if then != nil {
		then()
	}
}
