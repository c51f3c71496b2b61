package ui

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// togglePresenting fills the screen with the tank, its charts and the lesson, or goes back.
func (w *window) togglePresenting() {
	w.presenting = !w.presenting
	w.frame.Canvas().Unfocus()
	w.tips.hide()
	if w.presenting {
		w.announce("Space plays, R restarts, C colours the water, F1 lists the keys, and Esc leaves.")
	}
	for _, o := range [...]fyne.CanvasObject{w.bars.top, w.bars.tools, w.bars.buttons} {
		reveal(o, !w.presenting)
	}
	w.fitType()
	w.frame.SetFullScreen(w.presenting)
}

// fitType sizes type and lines for the back of the room, so that they take the same share of any
// screen, or puts them back. The screen's size is known only some time after it is asked for.
func (w *window) fitType() {
	const least, page = 1.4, 540 // the zoom, and the screen's height in its points
	zoom := 1.0
	if w.presenting {
		size := w.frame.Canvas().Size()
		zoom = max(least, math.Floor(10*float64(min(size.Height, size.Width*9/16))/page)/10)
	}
	if zoom == w.whole.zoom {
		return
	}
	for _, e := range [...]*easel{&w.whole.easel, &w.closeUp.easel, &w.rival.easel, &w.timeline.easel, &w.charts[0].easel, &w.charts[1].easel} {
		e.setZoom(zoom)
	}
	w.setLook(w.look)
	w.panel.showScene()
	w.frame.Content().Refresh()
}

// largeLook is a look with type for presenting.
type largeLook struct {
	look
	zoom float32
}

func (l largeLook) Size(name fyne.ThemeSizeName) float32 {
	if name == theme.SizeNameText {
		return l.look.Size(name) * l.zoom
	}
	return l.look.Size(name)
}
