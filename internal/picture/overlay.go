package picture

import (
	"image/color"
	"math"
	"slices"

	"wavetank/internal/analysis"
	"wavetank/internal/paint"
	"wavetank/sim/scene"
)

// Trail draws a tracer particle, which is at the end of its path.
func (p Plate) Trail(places []scene.Point) {
	path := p.Lens.Path(places)
	p.Canvas.Stroke(3, paint.Faded(Light.Ink, 0.45), path)
	p.Canvas.Stroke(1.75, rgb(0xffe14d), path)
	p.Canvas.Fill(paint.Flat(Light.Ink), paint.Disc(path[len(path)-1], 4.5))
	p.Canvas.Fill(paint.Flat(rgb(0xffe14d)), paint.Disc(path[len(path)-1], 3.25))
}

// Overlay outlines another run over the plate: its surface, and its solid.
func (p Plate) Overlay(other Shot, title string) {
	c, shade := p.Canvas, p.Palette.Rival
	c.Clip(p.Lens.Area)
	solid := [][]paint.Point{p.Lens.Path(other.Scene.Tank.Bed)}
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
		p.tag(paint.Point{X: p.Lens.Area.Left + 8, Y: p.row(1)}, paint.Style{Size: SmallType, Bold: true, Colour: shade}, title+", dashed in the charts")
	}
	c.Clip(c.Bounds())
}

// Wet reports whether a place over the bed lies in a shot's water.
func Wet(shot Shot, at scene.Point) bool {
	if shot.Frame == nil || at.Z < shot.Scene.Tank.BedAt(at.X) {
		return false
	}
	winding := 0.0
	for _, o := range shot.Frame.Water {
		for i, a := range o.Points {
			if b := o.Points[(i+1)%len(o.Points)]; (a.X <= at.X) != (b.X <= at.X) && a.Z+(b.Z-a.Z)*(at.X-a.X)/(b.X-a.X) > at.Z {
				winding += math.Copysign(1, b.X-a.X)
			}
		}
	}
	return winding != 0
}

// Theory lays what some theories predict over the plate.
func (p Plate) Theory(theories []analysis.Theory, time float64) {
	c := p.Canvas
	c.Clip(p.Lens.Area)
	var labels []paint.Rect
	for i, theory := range theories {
		shade := [...]color.NRGBA{p.Palette.Rival, p.Palette.gauge(1), p.Palette.gauge(0)}[i%3]
		for _, mark := range theory.Marks(p.Scene, time) {
			var paths [][]paint.Point
			for _, line := range mark.Lines {
				paths = append(paths, p.Lens.Path(line))
			}
			c.Stroke(1.75, shade, paths...)
			style, at := paint.Style{Size: SmallType, Bold: true, Colour: shade}, p.Lens.Project(mark.At)
			if mark.Label == "" || !p.Lens.Area.Holds(at) {
				continue
			}
			width := c.Width(style, mark.Label)
			left, y := min(at.X+8, p.Lens.Area.Right-width-8), max(at.Y-12, p.row(1))
			box := paint.Rect{Left: left - 4, Top: y - 8.5, Right: left + width + 4, Bottom: y + 8.5}
			for slices.ContainsFunc(labels, func(r paint.Rect) bool { return min(r.Within(box).Width(), r.Within(box).Height()) > 0 }) {
				box.Top, box.Bottom = box.Top+rowGap, box.Bottom+rowGap
			}
			labels = append(labels, box)
			c.Fill(paint.Flat(paint.Faded(p.Palette.Paper, 0.8)), paint.Rounded(box, 4))
			c.Text(paint.Point{X: left, Y: box.Centre().Y}, style, mark.Label)
		}
	}
	c.Clip(c.Bounds())
}
