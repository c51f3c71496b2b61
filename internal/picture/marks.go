package picture

import (
	"image/color"
	"strconv"

	"wavetank/internal/paint"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

func (p Plate) shows(x float64) bool { return p.Lens.Min.X <= x && x <= p.Lens.Max.X }

// GaugeName returns the label of the gauge with some index.
func GaugeName(i int) string { return "G" + strconv.Itoa(i+1) }

func (p Plate) gauges() {
	row := p.row(1)
	if p.Lens.y(amplitude(p.Scene)) < row+rowGap/2 { // the surface would run through the names
		row = p.row(0)
	}
	for i, g := range p.Scene.Gauges {
		if !p.shows(g.X) {
			continue
		}
		x, shade := p.Lens.x(g.X), p.Palette.gauge(i)
		top := p.tag(paint.Point{X: x, Y: row}, paint.Style{Size: SmallType, Bold: true, Colour: shade, Align: paint.Centred}, GaugeName(i)) + 8
		if top < p.row(1) && p.Canvas.Written(paint.Rect{Left: x - 1, Top: top, Right: x + 1, Bottom: top + rowGap}) {
			top += rowGap
		}
		if foot := p.Lens.y(p.Scene.Tank.BedAt(g.X)); foot > top {
			p.Canvas.Stroke(2, paint.Faded(shade, 0.85), []paint.Point{{X: x, Y: top}, {X: x, Y: foot}})
		}
	}
}

func (p Plate) breakingPoints() {
	if p.Earlier != nil && p.Breaking != nil && p.Earlier.X == p.Breaking.X {
		p.Earlier = nil // the edit did not touch the wave
	}
	// The two labels stand back to back, however near the points are.
	earlierLeft := p.Earlier != nil && (p.Breaking == nil || p.Earlier.X < p.Breaking.X)
	if p.Earlier != nil {
		p.breakingPoint(*p.Earlier, paint.Faded(p.Palette.Ink, 0.7), "broke here before", earlierLeft)
	}
	if p.Breaking != nil {
		text := "breaks"
		if p.View.CloseUp {
			text = "front vertical at " + Seconds(p.Breaking.Time, p.Duration)
		}
		p.breakingPoint(*p.Breaking, p.Palette.Event, text, !earlierLeft)
	}
}

func (p Plate) breakingPoint(e flow.Event, shade color.NRGBA, text string, leftwards bool) {
	if !p.shows(e.X) {
		return
	}
	c, x := p.Canvas, p.Lens.x(e.X)
	style := paint.Style{Size: SmallType, Bold: true, Colour: shade}
	at := paint.Point{X: x + 8, Y: p.row(0)}
	room := c.Width(style, text) + 14
	if leftwards && x-room > p.Lens.Area.Left || x+room > p.Lens.Area.Right {
		style.Align, at.X = paint.Ending, x-8
	}
	y := p.tag(at, style, text)
	c.Dashes(paint.Rect{Left: x - 0.75, Top: y - 6, Right: x + 0.75, Bottom: max(p.Lens.y(p.Scene.Tank.BedAt(e.X)), y)}, shade)
}

// Past returns e if it has happened by time t, and otherwise nil.
func Past(e *flow.Event, t float64) *flow.Event {
	if e == nil || e.Time > t {
		return nil
	}
	return e
}

// TapName returns the label of the pressure tap with some index.
func TapName(i int) string { return "P" + strconv.Itoa(i+1) }

func obstacleName(i int) string { return "O" + strconv.Itoa(i+1) }

func (p Plate) taps() {
	for i, tap := range p.Scene.Taps {
		if at, shade := p.Lens.Project(tap), p.Palette.gauge(i); p.Lens.Area.Holds(at) {
			p.Canvas.Fill(paint.Flat(p.Palette.Paper), paint.Disc(at, 5))
			p.Canvas.Fill(paint.Flat(shade), paint.Disc(at, 3.5))
			p.tag(at.Plus(paint.Point{X: -11}), paint.Style{Size: SmallType, Bold: true, Colour: shade, Align: paint.Ending}, TapName(i))
		}
	}
}

// obstacleNames tells several obstacles apart, for the chart of forces.
func (p Plate) obstacleNames() {
	for i, o := range p.Scene.Obstacles {
		box := paint.Around(p.Lens.Path(o.Outline(&p.Scene.Tank)))
		if len(p.Scene.Obstacles) > 1 && min(box.Width(), box.Height()) > 18 {
			p.Canvas.Text(box.Centre(), paint.Style{Size: SmallType, Colour: p.Palette.Ink, Align: paint.Centred}, obstacleName(i))
		}
	}
}

// runup flags the highest that the water has reached on the beach.
func (p Plate) runup() {
	e := p.Runup
	if !RanUp(e, p.Scene) || !p.shows(e.X) {
		return
	}
	at := p.Lens.Project(scene.Point{X: e.X, Z: e.Z})
	p.Canvas.Fill(paint.Flat(p.Palette.Accent), arrowhead(at.Plus(paint.Point{Y: 1}), at, 10))
	p.tag(at.Plus(paint.Point{Y: 20}), paint.Style{Size: SmallType, Bold: true, Colour: p.Palette.Accent, Align: paint.Centred}, "run-up "+Metres(e.Z, p.Scene))
}

// RanUp reports whether a run-up, which may be nil, is more than the stirring of the shoreline.
func RanUp(e *flow.Event, s *scene.Scene) bool { return e != nil && e.Z > amplitude(s)/10 }
