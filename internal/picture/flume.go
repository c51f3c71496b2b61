package picture

import (
	"math"

	"wavetank/internal/paint"
)

// sponges draws each as dots that grow towards its wall, as its damping does.
func (p Plate) sponges() {
	const pitch = 9
	for _, s := range p.Frame.Sponges {
		edge, wall := p.Lens.x(s.Edge), p.Lens.x(s.Wall)
		zone := paint.Rect{Left: min(edge, wall), Top: p.Lens.y(0), Right: max(edge, wall), Bottom: p.Lens.Area.Bottom}
		seen := zone.Within(p.Lens.Area)
		var dots [][]paint.Point
		for j := math.Ceil((seen.Top - zone.Top) / pitch); zone.Top+j*pitch < seen.Bottom; j++ {
			for i := math.Floor((seen.Left - zone.Left) / pitch); zone.Left+i*pitch < seen.Right; i++ {
				x, y := zone.Left+(i+0.25+math.Mod(j, 2)/2)*pitch, zone.Top+(j+0.6)*pitch
				r := 0.8 + 1.8*(x-edge)/(wall-edge)
				dots = append(dots, []paint.Point{{X: x - r, Y: y}, {X: x, Y: y - r}, {X: x + r, Y: y}, {X: x, Y: y + r}})
			}
		}
		p.Canvas.Fill(paint.Flat(paint.Faded(p.flowInk(), 0.55)), dots...)
	}
}

// paddle draws the wave maker: a plate on its rod, or the grille of an inlet.
func (p Plate) paddle() {
	m := p.Frame.Paddle
	if m == nil {
		return
	}
	c, x := p.Canvas, max(p.Lens.x(m.X), p.Lens.x(0)+5)
	plate := paint.Rect{Left: x - 5, Top: p.Lens.y(1.5*amplitude(p.Scene)) - 8, Right: x, Bottom: p.Lens.y(p.Scene.Tank.BedAt(m.X))}
	c.Box(plate, paint.Flat(p.Palette.stoneEdge))
	if !m.Piston {
		c.Dashes(paint.Rect{Left: x - 4, Top: plate.Top + 2, Right: x - 1, Bottom: plate.Bottom}, p.Palette.skyLow)
		return
	}
	c.Box(paint.Rect{Left: max(p.Lens.x(0), x-40), Top: plate.Top + 2, Right: x, Bottom: plate.Top + 5}, paint.Flat(p.Palette.stoneEdge))
}

// flumeLabels names the maker and the sponges, on the sand under them.
func (p Plate) flumeLabels() {
	if p.Frame == nil || p.View.CloseUp {
		return
	}
	style := paint.Style{Size: SmallType, Colour: p.Palette.Ink}
	y := p.Lens.Area.Bottom - 11
	if m := p.Frame.Paddle; m != nil && p.shows(max(m.X, 0)) {
		name := "inlet"
		if m.Piston {
			name = "paddle"
		}
		p.tag(paint.Point{X: p.Lens.x(p.Scene.Wave.X) + 10, Y: y}, style, name)
	}
	style.Align = paint.Centred
	for _, s := range p.Frame.Sponges {
		if x := (s.Edge + s.Wall) / 2; p.shows(x) {
			p.tag(paint.Point{X: p.Lens.x(x), Y: y}, style, "sponge")
		}
	}
}
