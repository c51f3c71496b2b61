package ui

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
)

// sideLayout places a bar along the top, and under it the stage with the panel on its right.
// Unlike a border layout it leaves no gaps.
type sideLayout struct{ panel *panel }

// room returns the least size of o, which is none if it is hidden.
func room(o fyne.CanvasObject) fyne.Size {
	if !o.Visible() {
		return fyne.Size{}
	}
	return o.MinSize()
}

func (l sideLayout) MinSize(objects []fyne.CanvasObject) fyne.Size {
	bar, stage := room(objects[0]), objects[1].MinSize()
	return fyne.NewSize(max(bar.Width, stage.Width+l.panel.width()), bar.Height+stage.Height)
}

func (l sideLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	top, side := room(objects[0]).Height, l.panel.width()
	place(objects[0], 0, 0, size.Width, top)
	place(objects[1], 0, top, size.Width-side, size.Height-top)
	place(objects[2], size.Width-side, top, side, size.Height-top)
}

// stageLayout stacks the tools, two of the three views, the transport and the charts.
type stageLayout struct{}

func (stageLayout) MinSize(objects []fyne.CanvasObject) fyne.Size {
	var least fyne.Size
	for _, o := range objects {
		row := room(o)
		least = fyne.NewSize(max(least.Width, row.Width), least.Height+row.Height)
	}
	return least
}

func (l stageLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	// These divide the height that is left when each row has its least. Two runs get the same.
	shares := [...]float32{0, 0.3, 0.56, 0, 0, 0.14}
	if rival := objects[3]; rival.Visible() {
		shares = [...]float32{0, 0.43, 0.43, 0.43, 0, 0.14}
	}
	spare, y := size.Height-l.MinSize(objects).Height, float32(0)
	for i, o := range objects {
		if o.Visible() {
			height := float32(int(o.MinSize().Height + spare*shares[i])) // whole, so that pictures stay crisp
			place(o, 0, y, size.Width, height)
			y += height
		}
	}
}

func place(o fyne.CanvasObject, x, y, width, height float32) {
	o.Move(fyne.NewPos(x, y))
	o.Resize(fyne.NewSize(width, height))
}

func column(gap float32, rows ...fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedVBoxLayout(gap), rows...)
}

// wide returns o with a least width.
func wide(width float32, o fyne.CanvasObject) fyne.CanvasObject {
	strut := canvas.NewRectangle(color.Transparent)
	strut.SetMinSize(fyne.NewSize(width, 0))
	return container.NewStack(strut, o)
}

func padded(top, bottom, left, right float32, o fyne.CanvasObject) fyne.CanvasObject {
	return container.New(layout.NewCustomPaddedLayout(top, bottom, left, right), o)
}
