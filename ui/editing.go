package ui

import (
	"path/filepath"
	"reflect"
	"slices"

	"wavetank/internal/picture"
	"wavetank/sim/scene"
	"wavetank/ui/internal/edit"
	"wavetank/ui/internal/playback"
)

// commit makes s the scene, and starts its wave. The first tap or gauge brings up its chart.
func (w *window) commit(s *scene.Scene) {
	if before := w.doc.Scene(); w.doc.Commit(s) {
		w.rerun()
		if len(before.Taps) == 0 && len(s.Taps) > 0 && w.charts[1].topic != pressureChart {
			w.charts[0].choose(pressureChart)
		}
		if len(before.Gauges) == 0 && len(s.Gauges) > 0 && w.charts[0].topic != gaugeChart {
			w.charts[1].choose(gaugeChart)
		}
	}
	w.sceneChanged()
}

// commitAfloat commits an edit of the scene at its tide.
func (w *window) commitAfloat(s *scene.Scene) {
	if reflect.DeepEqual(s, w.afloat) {
		w.commit(w.doc.Scene())
	} else {
		w.commit(edit.Ashore(s, w.doc.Scene().Tank.Tide))
	}
}

func (w *window) rerun() {
	w.player.Revise(w.doc.Scene())
	w.tracers.Rewind()
}

// change commits an edit of a copy of the scene.
func (w *window) change(apply func(*scene.Scene)) {
	s := w.doc.Scene().Clone()
	apply(s)
	w.commit(s)
}

func (w *window) undo() { w.travel(w.doc.Undo) }
func (w *window) redo() { w.travel(w.doc.Redo) }

func (w *window) travel(move func() bool) {
	w.abandonGesture()
	w.frame.Canvas().Unfocus() // so that a half-typed value is not applied to another scene
	if move() {
		w.selected = edit.Target{}
		w.rerun()
		w.sceneChanged()
	}
}

func (w *window) deleteSelected() {
	w.abandonGesture()
	target := w.selected
	w.selected = edit.Target{}
	w.commitAfloat(edit.Delete(w.afloat, target))
}

func (w *window) abandonGesture() {
	w.whole.gesture, w.closeUp.gesture, w.sketch = nil, nil, nil
	w.repaintTank()
}

// load replaces the document.
func (w *window) load(s *scene.Scene) {
	w.doc = edit.NewDocument(s, "")
	w.play(playback.Simulate(s))
}

// play shows the simulation of a new document.
func (w *window) play(m *playback.Simulation) {
	w.selected = edit.Target{}
	w.player.Load(m)
	w.resetViews()
	w.sceneChanged()
}

func (w *window) resetViews() {
	w.whole.view, w.closeUp.view = w.whole.view.Home(), w.closeUp.view.Home()
	w.repaintTank()
}

func (w *window) setTool(tool edit.Tool) {
	w.tool, w.selected = tool, edit.Target{}
	w.bars.showTool(tool)
	w.abandonGesture()
}

// sceneChanged brings every widget up to date with the document.
func (w *window) sceneChanged() {
	w.trial, w.preview, w.toast = nil, playback.Preview{}, toast{}
	w.afloat = w.doc.Scene().AtTide()
	if w.doc != w.dressedFor { // another experiment has been opened
		w.dressedFor, w.instruments = w.doc, instruments{}
		w.dismissClass()
		w.chooseCharts()
		w.player.Speed = watchable(w.player.Duration())
		if w.afloat.Surfactant.Concentration > 0 {
			w.dress.Colour = picture.Surfactant
		}
	}
	if !slices.Contains(w.colours(), w.dress.Colour) {
		w.dress.Colour = picture.Plain
	}
	w.abandonGesture()
	w.bars.showScene()
	w.panel.showScene()
	title := w.sceneName()
	if w.doc.Dirty() {
		title += " (edited)"
		w.keep(w.doc.Scene())
	} else {
		w.keep(nil)
	}
	w.frame.SetTitle(title + " - Wavetank")
}

func (w *window) sceneName() string {
	switch name := shortened(w.doc.Scene().Name); {
	case name != "":
		return name
	case w.doc.Path() != "":
		return shortened(filepath.Base(w.doc.Path()))
	}
	return "Untitled"
}
