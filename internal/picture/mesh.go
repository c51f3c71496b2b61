package picture

import (
	"math"

	"wavetank/internal/paint"
)

// mesh draws the solver's lines, faint or not at all where they crowd, and its nodes.
func (p Plate) mesh() {
	if !p.Dress.Mesh || p.Frame.Mesh == nil {
		return
	}
	m, area := p.Frame.Mesh(), p.Lens.Area
	var lines, dots [][]paint.Point
	var length float64
	for _, line := range m.Lines {
		path := p.Lens.Path(line[:])
		if seen := paint.Around(path).Within(area); seen.Width() >= 0 && seen.Height() >= 0 {
			lines, length = append(lines, path), length+seen.Width()+seen.Height()
		}
	}
	const width, mostInk = 0.6, 0.25
	ink := length * width / (area.Width() * area.Height())
	p.Canvas.Stroke(width, paint.Faded(p.Palette.Ink, 0.5*min(mostInk/ink, 1)), lines...)
	last := paint.Point{X: math.Inf(-1)}
	for _, at := range p.Lens.Path(m.Nodes) {
		if area.Holds(at) && at.Minus(last).Length() > 2 {
			dots, last = append(dots, paint.Disc(at, 1.9)), at
		}
	}
	p.Canvas.Fill(paint.Flat(p.Palette.Event), dots...)
}
