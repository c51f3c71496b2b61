package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"wavetank/internal/thumbnail"
	"wavetank/presets"
)

// gallery shows the presets' pictures, subject by subject, and opens the one that is clicked.
func (w *window) gallery() {
	summary := caption("Point at a scene to read what it shows.")
	summary.Truncation = fyne.TextTruncateEllipsis
	page := column(0)
	scroll := container.NewVScroll(page)
	d := dialog.NewCustom("Ready-made scenes", "Close", container.NewBorder(nil, summary, nil, nil, scroll), w.frame)
	var subject string
	var shelf *fyne.Container
	for _, p := range presets.List() {
		if p.Subject != subject {
			subject, shelf = p.Subject, container.NewGridWrap(cardSize)
			page.Add(heading(subject))
			page.Add(shelf)
		}
		shelf.Add(newCard(p, func() { setCaption(summary, p.Summary) }, func() {
			d.Hide()
			w.openPreset(p.Name)
		}))
	}
	w.show(d)
	size := w.frame.Canvas().Size()
	const margins = 44
	columns := max(int((size.Width-2*margins)/(cardSize.Width+4)), 1)
	d.Resize(fyne.NewSize(float32(columns)*(cardSize.Width+4)+margins, 0.94*size.Height))
	page.Refresh() // the shelves now know how many rows they have
	scroll.Refresh()
}

var cardSize = fyne.NewSize(224, 118)

// A card is a button under a preset's picture and title.
type card struct {
	widget.Button
	pointed func()
}

func newCard(p presets.Preset, pointed, tapped func()) fyne.CanvasObject {
	c := &card{pointed: pointed}
	c.OnTapped = tapped
	c.ExtendBaseWidget(c)
	title := widget.NewLabelWithStyle(p.Title, fyne.TextAlignCenter, fyne.TextStyle{})
	title.Truncation = fyne.TextTruncateEllipsis
	face := container.NewBorder(nil, padded(-4, 0, 0, 0, title), nil, nil)
	if data := thumbnail.Of(p.Name); data != nil {
		thumbnail := canvas.NewImageFromResource(fyne.NewStaticResource(p.Name+".png", data))
		thumbnail.FillMode = canvas.ImageFillContain
		face.Add(padded(4, 0, 4, 4, thumbnail))
	}
	return container.NewStack(c, face)
}

func (c *card) MouseIn(e *desktop.MouseEvent) {
	c.Button.MouseIn(e)
	c.pointed()
}
