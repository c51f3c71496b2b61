package picture

import (
	"image/color"

	"wavetank/internal/analysis"
	"wavetank/internal/paint"
)

// Overlay outlines another run over the plate: its surface, and its solid.
func (p Plate) Overlay(other Shot, title string) {
	c, shade := p.Canvas, p.Palette.Rival
	c.Clip(p.Lens.Area)
	solid := [][]paint.Point{p.Lens.bedPath(other.Scene.Tank.Bed)}
	for _, o := range other.Scene.Obstacles {
		if outline := p.Lens.Path(o.Outline(&other.Scene.Tank)); len(outline) > 0 {
			solid = append(solid, append(outline, outline[0]))
		}
	}
	c.Stroke(1, shade, solid...)
	if other.Frame != nil {
		c.Stroke(2, shade, p.surfaceOf(other.Frame)...)
	}
	if p.View.CloseUp {
		p.callout(paint.Point{X: p.Lens.Area.Left + 8, Y: p.row(1)}, shade, title+", dashed in the charts")
	}
	c.Clip(c.Bounds())
}

// Theory lays what some theories predict over the plate, which must have a frame.
func (p Plate) Theory(theories []analysis.Theory) {
	c := p.Canvas
	c.Clip(p.Lens.Area)
	for i, theory := range theories {
		shade := [...]color.NRGBA{p.Palette.Rival, p.Palette.gauge(1), p.Palette.gauge(0)}[i%3]
		for _, mark := range theory.Marks(p.Scene, p.Frame.Time) {
			var paths [][]paint.Point
			for _, line := range mark.Lines {
				paths = append(paths, p.Lens.Path(line))
			}
			c.Stroke(1.75, shade, paths...)
			if at := p.Lens.Project(mark.At); mark.Label != "" && p.Lens.Area.Holds(at) {
				p.callout(paint.Point{X: at.X + 8, Y: max(at.Y-12, p.row(1))}, shade, mark.Label)
			}
		}
	}
	c.Clip(c.Bounds())
}

// callout names what is laid over the plate, on a backing that hides the lines under it.
func (p Plate) callout(at paint.Point, shade color.NRGBA, text string) {
	style := paint.Style{Size: SmallType, Bold: true, Colour: shade}
	if box, ok := p.room(at, style, text); ok {
		p.write(box, paint.Faded(p.Palette.Paper, 0.85), style, text)
	}
}
