package picture

import (
	"wavetank/internal/paint"
)

// key explains the colours and the arrows, at the bottom right of the plot.
func (p Plate) key() {
	const barWidth, pad = 130, 8
	c := p.Canvas
	style := paint.Style{Size: SmallType, Colour: p.Palette.Ink}
	right, y := p.Lens.Area.Right-6, p.Lens.Area.Bottom-17
	// card makes room for some content with text on either side, and returns where that goes.
	card := func(before string, width float64, after string) paint.Rect {
		r := paint.Rect{Right: right - pad - c.Width(style, after) - 6, Top: y - 5, Bottom: y + 5}
		r.Left = r.Right - width
		left := r.Left - 6 - c.Width(style, before)
		c.Fill(paint.Flat(paint.Faded(p.Palette.Paper, 0.92)), paint.Rounded(paint.Rect{Left: left - pad, Top: y - 11, Right: right, Bottom: y + 11}, 5))
		c.Text(paint.Point{X: left, Y: y}, style, before)
		c.Text(paint.Point{X: r.Right + 6, Y: y}, style, after)
		right = left - pad - 6
		return r
	}
	if p.Dress.Colour != Plain {
		s := scaleOf(p.Dress.Colour, p.Scene)
		if s.unit == "Pa" && s.high >= 1000 {
			s.unit, s.low, s.high = "kPa", s.low/1000, s.high/1000
		}
		bar := card(s.title+"   "+Brief(s.low), barWidth, Brief(s.high)+" "+s.unit)
		for x := 0.0; x < barWidth; x++ {
			c.Box(paint.Rect{Left: bar.Left + x, Top: bar.Top, Right: bar.Left + x + 1.5, Bottom: bar.Bottom}, paint.Flat(s.ramp.at(float32(x/barWidth))))
		}
		for _, share := range [...]float64{0.25, 0.5, 0.75} {
			x := bar.Left + share*barWidth
			c.Box(paint.Rect{Left: x, Top: bar.Bottom, Right: x + 1, Bottom: bar.Bottom + 3}, paint.Flat(p.Palette.Ink))
		}
	}
	if p.Dress.Arrows {
		r := card("", arrowLength/2, Brief(speedLimit(p.Scene)/2)+" m/s")
		from, to := paint.Point{X: r.Left, Y: y}, paint.Point{X: r.Right, Y: y}
		c.Stroke(1.25, p.Palette.Ink, []paint.Point{from, to.Towards(from, 0.2)})
		c.Fill(paint.Flat(p.Palette.Ink), arrowhead(from, to, 6))
	}
}
