package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// presentingZoom is how much larger type and lines are for the back of the room.
const presentingZoom = 1.4

// togglePresenting fills the screen with the tank, its charts and the lesson, or goes back.
func (w *window) togglePresenting() {
	w.presenting = !w.presenting
	w.frame.Canvas().Unfocus()
	w.tips.hide()
	zoom := 1.0
	if w.presenting {
		zoom = presentingZoom
		w.announce("Space plays, R restarts, C colours the water, F1 lists the keys, and Esc leaves.")
	}
	for _, e := range [...]*easel{&w.whole.easel, &w.closeUp.easel, &w.rival.easel, &w.timeline.easel, &w.charts[0].easel, &w.charts[1].easel} {
		e.setZoom(zoom)
	}
	for _, o := range [...]fyne.CanvasObject{w.bars.top, w.bars.tools, w.bars.buttons} {
		reveal(o, !w.presenting)
	}
	w.panel.showScene()
	w.setLook(w.look)
	w.frame.SetFullScreen(w.presenting)
	w.frame.Content().Refresh()
}

// largeLook is a look with type for presenting.
type largeLook struct{ look }

func (l largeLook) Size(name fyne.ThemeSizeName) float32 {
	if name == theme.SizeNameText {
		return l.look.Size(name) * presentingZoom
	}
	return l.look.Size(name)
}
