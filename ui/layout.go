package ui

import "fyne.io/fyne/v2"

// sideLayout places a bar along the top, and under it the stage with the panel on its right.
// Unlike a border layout it leaves no gaps.
type sideLayout struct{}

const panelWidth = 264

func (sideLayout) MinSize(objects []fyne.CanvasObject) fyne.Size {
	bar, stage := objects[0].MinSize(), objects[1].MinSize()
	return fyne.NewSize(max(bar.Width, stage.Width+panelWidth), bar.Height+stage.Height)
}

func (sideLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	top := objects[0].MinSize().Height
	place(objects[0], 0, 0, size.Width, top)
	place(objects[1], 0, top, size.Width-panelWidth, size.Height-top)
	place(objects[2], size.Width-panelWidth, top, panelWidth, size.Height-top)
}

// stageLayout stacks the tools, the two views, the transport and the charts.
type stageLayout struct{}

// stageShares divides the height that is left when each row has its least.
var stageShares = [...]float32{0, 0.3, 0.56, 0, 0.14}

func (stageLayout) MinSize(objects []fyne.CanvasObject) fyne.Size {
	var least fyne.Size
	for _, o := range objects {
		row := o.MinSize()
		least = fyne.NewSize(max(least.Width, row.Width), least.Height+row.Height)
	}
	return least
}

func (l stageLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	spare, y := size.Height-l.MinSize(objects).Height, float32(0)
	for i, o := range objects {
		height := float32(int(o.MinSize().Height + spare*stageShares[i])) // whole, so that pictures stay crisp
		place(o, 0, y, size.Width, height)
		y += height
	}
}

func place(o fyne.CanvasObject, x, y, width, height float32) {
	o.Move(fyne.NewPos(x, y))
	o.Resize(fyne.NewSize(width, height))
}
