package picture

import (
	"wavetank/internal/paint"
)

func (p Plate) caption() string {
	across, up := p.Lens.Scale()
	text := "whole tank"
	switch {
	case p.View.Surface:
		text = "the surface"
	case p.View.CloseUp:
		text = "close-up"
	case p.View.zoom > 0:
		text = "part of the tank"
	}
	switch stretch := up / across; {
	case stretch < 0.95:
		text += " · heights × " + Brief(stretch)
	case stretch < 1.05:
		text += " · true scale"
	case stretch < 9.95:
		text += " · heights × " + Number(stretch, 0.1)
	default:
		text += " · heights × " + Number(stretch, 1)
	}
	if p.View.CloseUp && !p.View.Surface && !p.View.pinned && travels(p.Scene) && p.Lens.width() < p.Scene.Tank.Length {
		text += " · follows the wave"
	}
	if p.Title != "" {
		return p.Title + " · " + text
	}
	return text
}

func (p Plate) axes() {
	const tick, gapAcross, gapUp = 4, 80, 26
	c, l, area := p.Canvas, p.Lens, p.Lens.Area
	c.Border(area, 1, p.Palette.Rule)
	across, up := l.Scale()
	ink := paint.Flat(p.Palette.Muted)

	style := paint.Style{Size: SmallType, Colour: p.Palette.Muted, Align: paint.Centred}
	gap := min(max(p.tank().Width()/2.5, gapAcross/2), gapAcross) // a narrow tank still gets its marks
	values, step := ticks(max(l.Min.X, 0), min(l.Max.X, p.Scene.Tank.Length), gap/across)
	for _, v := range values {
		x, text := l.x(v), Number(v, step)+" m"
		c.Box(paint.Rect{Left: x - 0.5, Top: area.Bottom, Right: x + 0.5, Bottom: area.Bottom + tick}, ink)
		c.Text(paint.Point{X: min(x, area.Right+12-c.Width(style, text)/2), Y: area.Bottom + 13}, style, text)
	}
	style.Align = paint.Ending
	values, step = ticks(l.Min.Z, l.Max.Z, gapUp/up)
	for _, v := range values {
		y, text := l.y(v), Number(v, step)
		if v == 0 {
			text = "0 m"
		}
		c.Box(paint.Rect{Left: area.Left - tick, Top: y - 0.5, Right: area.Left, Bottom: y + 0.5}, ink)
		c.Text(paint.Point{X: area.Left - tick - 3, Y: max(y, area.Top+4)}, style, text)
	}
}
