package ui

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"

	"wavetank/internal/paint"
)

// An easel is a widget that paints itself, pixel for pixel, in Fyne's units of length or,
// for presenting, in larger ones. The pointer's places need no more conversion at any display scale.
type easel struct {
	widget.BaseWidget
	canvas paint.Canvas
	raster *canvas.Raster
	least  fyne.Size
	zoom   float64 // of Fyne's units to a point
}

// setUp ties the easel to the widget that embeds it. Draw must cover the whole canvas.
func (e *easel) setUp(outer fyne.Widget, least fyne.Size, draw func(*paint.Canvas)) {
	e.ExtendBaseWidget(outer)
	e.raster = canvas.NewRaster(func(width, height int) image.Image {
		if width < 1 || height < 1 || e.Size().Width <= 0 {
			return image.Transparent
		}
		e.canvas.Reset(width, height, float64(width)/e.bounds().Right)
		draw(&e.canvas)
		return e.canvas.Image()
	})
	e.raster.ScaleMode = canvas.ImageScalePixels
	e.least = least
	e.setZoom(1)
}

func (e *easel) setZoom(zoom float64) {
	e.zoom = zoom
	e.raster.SetMinSize(fyne.NewSize(e.least.Width, e.least.Height*float32(zoom)))
}

func (e *easel) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(e.raster) }

// repaint has the easel drawn again before the next frame.
func (e *easel) repaint() { e.raster.Refresh() }

func (e *easel) bounds() paint.Rect {
	return paint.Rect{Right: float64(e.Size().Width) / e.zoom, Bottom: float64(e.Size().Height) / e.zoom}
}

func (e *easel) point(p fyne.Position) paint.Point {
	return paint.Point{X: float64(p.X), Y: float64(p.Y)}.Times(1 / e.zoom)
}
