package ui

import (
	"path/filepath"

	"fyne.io/fyne/v2/widget"

	"wavetank/ui/internal/saved"
)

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
		w.ask("Stop the export?", "Nothing of it will be kept.", answer{title: "Go on"}, answer{"Stop", widget.DangerImportance, func() {
			job.Cancel()
			job.then = w.quit
		}})
		return
	}
	w.leave(func() {
		w.keep(nil)
		w.frame.Close()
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
		title: "Save the scene", verb: "Save", name: w.fileStem(), extension: saved.SceneExtension,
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
	w.remember(path)
	w.announce("Saved " + path)
	if then != nil {
		then()
	}
}
