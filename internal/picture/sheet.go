package picture

import (
	"fmt"

	"wavetank/internal/analysis"
	"wavetank/internal/paint"
	"wavetank/sim/flow"
)

// MaxSide is the longest side of an exported picture, in pixels.
const MaxSide = 8192

// A Sheet draws exported pictures: both views, under the scene's name and the time.
type Sheet struct {
	Dress          Dress
	Whole, CloseUp View
	Comparison     Comparison
	Theories       []analysis.Theory // of a lesson
	Instruments    Instruments

	width, height int
}

// A Comparison is a second run on a sheet. The zero value is none.
type Comparison struct {
	Rival           Shot // at the time of the sheet's own
	Title, OwnTitle string
	Arrangement     Arrangement
}

// An Arrangement is a way to show two runs.
type Arrangement int

// The arrangements.
const (
	Overlaid Arrangement = iota
	StackedCloseUps
	StackedTanks
)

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
	page, palette := c.Bounds(), PaletteOf(s.Dress)
	c.Box(page, paint.Flat(palette.Paper))

	// On a tall page the figure keeps its shape, and stands in the middle.
	room := min(page.Height()-heading-margin, page.Width()/flattest/0.62)
	top := (page.Height() - margin - room + heading) / 2
	share, other := 0.38, s.Comparison
	stacked := other.Rival.Scene != nil && other.Arrangement != Overlaid
	if stacked {
		share = 0.5
	}
	upper := paint.Rect{Left: margin, Top: top, Right: page.Right - margin, Bottom: top + share*room}
	lower := paint.Rect{Left: margin, Top: upper.Bottom + 4, Right: upper.Right, Bottom: top + room}

	plates := [2]Plate{s.plate(c, s.Whole, shot, upper), s.plate(c, s.CloseUp, shot, lower)}
	if stacked {
		plates = s.stack(c, shot, upper, lower)
	} else {
		plates[0].Inset = &plates[1].Lens
	}
	var field flow.Field
	for i, p := range plates {
		if s.Dress.NeedsField() && p.Flow != nil {
			var err error
			if i == 0 || stacked || field == nil {
				field, err = p.Flow.Field()
			}
			if err == nil { // without it, the water is plain
				p.Lattice = NewLattice(field, p.Shot, p.Lens, s.Dress)
			}
		}
		if p.Draw(); other.Rival.Scene != nil && !stacked {
			p.Overlay(other.Rival, other.Title)
		}
		if i == 0 || !stacked {
			p.Theory(s.Theories)
			p.Instruments(s.Instruments)
		}
	}
	s.heading(c, shot, plates[0].Lens.Area, top-heading/2+4)
}

// Time returns the time that the sheet gives for a shot, which is the rival's if the shot's own
// run has ended before it.
func (s *Sheet) Time(shot Shot) float64 {
	if f := s.Comparison.Rival.Frame; f != nil {
		return max(shot.Frame.Time, f.Time)
	}
	return shot.Frame.Time
}

// heading writes the scene's name and the time at a height, over the ends of an area.
func (s *Sheet) heading(c *paint.Canvas, shot Shot, area paint.Rect, y float64) {
	const margin = 10
	time, style := s.Time(shot), paint.Style{Size: 18, Bold: true, Colour: PaletteOf(s.Dress).Ink}
	clockWidth := c.Width(style, "t = "+Seconds(max(time, shot.Duration), shot.Duration))
	c.Text(paint.Point{X: area.Left, Y: y}, style, paint.Shorten(shot.Scene.Name, area.Width()-clockWidth-margin, func(letter string) float64 { return c.Width(style, letter) }))
	style.Bold = false
	c.Text(paint.Point{X: area.Right - clockWidth, Y: y}, style, "t = "+Seconds(time, shot.Duration))
}

// stack returns the same view of two runs.
func (s *Sheet) stack(c *paint.Canvas, shot Shot, upper, lower paint.Rect) [2]Plate {
	view, other := s.CloseUp, s.Comparison
	if other.Arrangement == StackedTanks {
		view = s.Whole
	}
	own, rival := s.plate(c, view, shot, upper), s.plate(c, view, other.Rival, lower)
	rival.Lens = view.LensUnder(shot, other.Rival, rival.Lens.Area)
	own.Title, rival.Title = other.OwnTitle, other.Title
	return [2]Plate{own, rival}
}

func (s *Sheet) plate(c *paint.Canvas, v View, shot Shot, r paint.Rect) Plate {
	return Plate{Canvas: c, Palette: PaletteOf(s.Dress), View: v, Lens: v.Lens(shot.Scene, shot.Focus, PlotArea(r)), Shot: shot, Dress: s.Dress}
}
