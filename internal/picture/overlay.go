package picture

import (
	"math"

	"wavetank/internal/paint"
	"wavetank/sim/scene"
)

// Trail draws a tracer particle, which is at the end of its path.
func (p Plate) Trail(places []scene.Point) {
	path := p.Lens.Path(places)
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
