package picture

import (
	"image/color"

	"wavetank/internal/paint"
)

// Labels stand in rows under the top of the plot. The first to be written has the first choice.
const (
	firstRow = 13
	rowGap   = 18
)

func (p Plate) row(n float64) float64 { return p.Lens.Area.Top + firstRow + n*rowGap }

// room returns the box for a label inside the plot: at its anchor, or if other text is there, a
// little aside or a row or two away. It returns false if they are all taken.
func (p Plate) room(at paint.Point, style paint.Style, text string) (paint.Rect, bool) {
	const pad, halfHeight = 4, 8.5
	area, width := p.Lens.Area, p.Canvas.Width(style, text)
	for _, shift := range [...]paint.Point{{}, {X: 2 * pad}, {X: -2 * pad}, {Y: rowGap}, {Y: -rowGap}, {Y: 2 * rowGap}, {Y: -2 * rowGap}} {
		left, y := max(min(at.X+shift.X-style.Align*width, area.Right-width-6), area.Left+6), at.Y+shift.Y
		box := paint.Rect{Left: left - pad, Top: y - halfHeight, Right: left + width + pad, Bottom: y + halfHeight}
		if area.Top <= box.Top && box.Bottom <= area.Bottom && !p.Canvas.Written(box) {
			return box, true
		}
	}
	return paint.Rect{}, false
}

// tag writes a label where there is room, and returns its height. In clear air it has no backing,
// which would hide a passing crest.
func (p Plate) tag(at paint.Point, style paint.Style, text string) (y float64) {
	box, ok := p.room(at, style, text)
	if !ok {
		return at.Y
	}
	var backing color.NRGBA
	if !p.inClearAir(box) {
		backing = paint.Faded(p.Palette.skyHigh, 0.85)
	}
	p.write(box, backing, style, text)
	return box.Centre().Y
}

// inClearAir reports whether a box is over no sand, still water, wall or streamline.
func (p Plate) inClearAir(box paint.Rect) bool {
	under, wall := p.Lens.Place(box.Centre()), p.tank().Left
	windy := p.Lattice != nil && len(p.Lattice.streamlines[air]) > 0
	return under.Z >= max(0, p.Scene.Tank.BedAt(under.X)) && !windy && (wall < box.Left || wall > box.Right)
}

func (p Plate) write(box paint.Rect, backing color.NRGBA, style paint.Style, text string) {
	if backing.A > 0 {
		p.Canvas.Fill(paint.Flat(backing), paint.Rounded(box, 4))
	}
	style.Align = paint.Centred
	p.Canvas.Text(box.Centre(), style, text)
}

// Readout writes some lines on a card beside a point, and inside the plot.
func (p Plate) Readout(pointer paint.Point, lines ...string) {
	const pad, leading, gap = 7, 16, 14
	style := paint.Style{Size: SmallType, Colour: p.Palette.Paper}
	area, width, height := p.Lens.Area, 0.0, leading*float64(len(lines))+6
	for _, line := range lines {
		width = max(width, p.Canvas.Width(style, line)+2*pad)
	}
	left, top := max(min(pointer.X+gap, area.Right-width), area.Left), pointer.Y-gap-height
	if top < area.Top {
		top = max(pointer.Y+gap, area.Top)
	}
	top = min(top, area.Bottom-height)
	p.Canvas.Fill(paint.Flat(paint.Faded(p.Palette.Ink, 0.85)), paint.Rounded(paint.Rect{Left: left, Top: top, Right: left + width, Bottom: top + height}, 5))
	for i, line := range lines {
		p.Canvas.Text(paint.Point{X: left + pad, Y: top + 3 + leading*(float64(i)+0.5)}, style, line)
	}
}
