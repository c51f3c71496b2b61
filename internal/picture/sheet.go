package picture

import (
	"fmt"

	"wavetank/internal/paint"
)

// MaxSide is the longest side of an exported picture, in pixels.
const MaxSide = 8192

// A Sheet draws exported pictures: both views, under the scene's name and the time.
type Sheet struct {
	Dress          Dress
	Whole, CloseUp View

	width, height int
}

// NewSheet returns a plain, light sheet of some size in pixels, with both views at home.
func NewSheet(width, height int) (*Sheet, error) {
	if min(width, height) < 1 || max(width, height) > MaxSide {
		return nil, fmt.Errorf("a picture cannot be %d x %d pixels: each side must be from 1 to %d", width, height, MaxSide)
	}
	return &Sheet{CloseUp: View{CloseUp: true}, width: width, height: height}, nil
}

// Draw sizes the canvas and paints a shot on it, which must have a frame.
func (s *Sheet) Draw(c *paint.Canvas, shot Shot) {
	const (
		leastWidth, leastHeight = 960, 400 // points: the page is scaled to hold at least this
		margin, heading         = 10, 44
		flattest                = 3.0 // the close-up's least width over height, which leaves room for the jet
	)
	c.Reset(s.width, s.height, min(float64(s.width)/leastWidth, float64(s.height)/leastHeight))
	page, palette := c.Bounds(), s.Dress.Palette()
	c.Box(page, paint.Flat(palette.Paper))

	// On a tall page the figure keeps its shape, and stands in the middle.
	room := min(page.Height()-heading-margin, page.Width()/flattest/0.62)
	top := (page.Height() - margin - room + heading) / 2
	upper := paint.Rect{Left: margin, Top: top, Right: page.Right - margin, Bottom: top + 0.38*room}
	lower := paint.Rect{Left: margin, Top: upper.Bottom + 4, Right: upper.Right, Bottom: top + room}

	near := s.plate(c, s.CloseUp, shot, lower)
	whole := s.plate(c, s.Whole, shot, upper)
	whole.Inset = &near.Lens
	if s.Dress.NeedsField() && shot.Flow != nil {
		if field, err := shot.Flow.Field(); err == nil { // without it, the water is plain
			near.Lattice, whole.Lattice = NewLattice(field, shot, near.Lens, s.Dress), NewLattice(field, shot, whole.Lens, s.Dress)
		}
	}
	whole.Draw()
	near.Draw()

	area, y := whole.Lens.Area, top-heading/2+4
	style := paint.Style{Size: 18, Bold: true, Colour: palette.Ink}
	clockWidth := c.Width(style, "t = "+Seconds(max(shot.Frame.Time, shot.Duration), shot.Duration))
	c.Text(paint.Point{X: area.Left, Y: y}, style, c.Shorten(style, shot.Scene.Name, area.Width()-clockWidth-margin))
	style.Bold = false
	c.Text(paint.Point{X: area.Right - clockWidth, Y: y}, style, "t = "+Seconds(shot.Frame.Time, shot.Duration))
}

func (s *Sheet) plate(c *paint.Canvas, v View, shot Shot, r paint.Rect) Plate {
	return Plate{Canvas: c, Palette: s.Dress.Palette(), View: v, Lens: v.Lens(shot.Scene, shot.Focus, PlotArea(r)), Shot: shot, Dress: s.Dress}
}
