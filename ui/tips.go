package ui

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// tips is the layer over the window that shows the tip of the button under the pointer.
// A pop-up would take the click that is meant for the button.
type tips struct {
	layer, card *fyne.Container
	text        *widget.Label
	over        *button
	waited      time.Duration
}

func newTips() *tips {
	t := &tips{text: widget.NewLabel("")}
	t.card = container.NewStack(newBacking(theme.ColorNameOverlayBackground, true), t.text)
	t.card.Hide()
	t.layer = container.NewWithoutLayout(t.card)
	return t
}

func (t *tips) hide() {
	t.over = nil
	t.card.Hide()
	canvas.Refresh(t.layer)
}

func (t *tips) tick(elapsed time.Duration) {
	const delay, gap = 400 * time.Millisecond, 4
	if t.waited += elapsed; t.over == nil || t.waited < delay || t.card.Visible() {
		return
	}
	t.text.SetText(t.over.tip)
	size, driver := t.card.MinSize(), fyne.CurrentApp().Driver()
	at := driver.AbsolutePositionForObject(t.over).Subtract(driver.AbsolutePositionForObject(t.layer))
	t.card.Resize(size)
	t.card.Move(fyne.NewPos(min(at.X, t.layer.Size().Width-size.Width-gap), at.Y+t.over.Size().Height+gap))
	t.card.Show()
	t.layer.Refresh()
}
