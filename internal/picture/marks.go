package picture

import (
	"image/color"
	"math"
	"strconv"

	"wavetank/internal/paint"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// Labels keep to their own rows under the top of the plot, so that they do not collide.
const (
	firstRow = 13
	rowGap   = 18
)

func (p Plate) row(n float64) float64 { return p.Lens.Area.Top + firstRow + n*rowGap }

func (p Plate) shows(x float64) bool { return p.Lens.Min.X <= x && x <= p.Lens.Max.X }

// GaugeName returns the label of the gauge with some index.
func GaugeName(i int) string { return "G" + strconv.Itoa(i+1) }

func (p Plate) gauges() {
	for i, g := range p.Scene.Gauges {
		if !p.shows(g.X) {
			continue
		}
		x, shade := p.Lens.x(g.X), p.Palette.gauge(i)
		if top, foot := p.row(1)+8, p.Lens.y(p.Scene.Tank.BedAt(g.X)); foot > top {
			p.Canvas.Box(paint.Rect{Left: x - 1, Top: top, Right: x + 1, Bottom: foot}, paint.Flat(paint.Faded(shade, 0.85)))
		}
		p.tag(paint.Point{X: x, Y: p.row(1)}, paint.Style{Size: SmallType, Bold: true, Colour: shade, Align: paint.Centred}, GaugeName(i))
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
	if at.X-style.Align*c.Width(style, text) < p.Lens.Area.Left+c.Width(paint.Style{Size: SmallType}, p.caption())+20 {
		at.Y = p.row(1)
	}
	foot := max(p.Lens.y(p.Scene.Tank.BedAt(e.X)), at.Y)
	c.Dashes(paint.Rect{Left: x - 0.75, Top: at.Y - 6, Right: x + 0.75, Bottom: foot}, shade)
	p.tag(at, style, text)
}

// wet returns the part of a changed place that lies under still water.
func (p Plate) wet(change flow.Change) (r paint.Rect, ok bool) {
	r = p.Lens.box(change.Min, scene.Point{X: change.Max.X, Z: min(change.Max.Z, 0)}).Within(p.tank())
	return r, r.Width() > 0 && r.Height() > 0
}

// hatch marks water that the solver holds still.
func (p Plate) hatch(r paint.Rect) {
	const pitch = 7
	// The lines are fixed to the tank, and move with it under the close-up.
	origin := p.Lens.Project(scene.Point{})
	first := r.Left - r.Height() - pitch - math.Mod(r.Left-r.Height()-origin.X, pitch)
	var lines [][]paint.Point
	for x := first; x < r.Right; x += pitch {
		lines = append(lines, []paint.Point{{X: x, Y: r.Bottom}, {X: x + r.Height(), Y: r.Top}})
	}
	p.Canvas.Clip(r)
	p.Canvas.Stroke(1.25, paint.Faded(p.Palette.skyLow, 0.8), lines...)
	p.Canvas.Clip(p.tank())
}

// changes marks the walls at which the solver ends the water, and says what it changed.
func (p Plate) changes() {
	if p.Frame == nil {
		return
	}
	said := map[string]bool{}
	for _, change := range p.Frame.Changes {
		r := p.Lens.box(change.Min, change.Max)
		if r.Within(p.Lens.Area).Width() < 0 {
			continue
		}
		// The label stands beside the wall: in the close-up's air, or on the whole tank's sand.
		at := paint.Point{X: r.Left + 8, Y: p.Lens.Area.Bottom - firstRow - rowGap*float64(len(said))}
		if p.View.CloseUp {
			at.Y = p.row(2 + float64(len(said)))
		}
		style := paint.Style{Size: SmallType, Colour: p.Palette.Ink}
		if change.Min.X <= 0 {
			at.X, style.Align = r.Right-8, paint.Ending
		}
		for _, x := range [...]float64{change.Min.X, change.Max.X} {
			if bed := p.Scene.Tank.BedAt(x); 0 < x && x < p.Scene.Tank.Length && bed < 0 {
				wall := paint.Rect{Left: p.Lens.x(x) - 1, Top: max(r.Top, min(p.row(1), p.Lens.y(0))), Right: p.Lens.x(x) + 1, Bottom: max(at.Y, min(r.Bottom, p.Lens.y(bed)))}
				p.Canvas.Dashes(wall, p.Palette.stoneEdge)
			}
		}
		if !said[change.Text] {
			p.tag(at, style, change.Text)
			said[change.Text] = true
		}
	}
}

// Past returns e if it has happened by time t, and otherwise nil.
func Past(e *flow.Event, t float64) *flow.Event {
	if e == nil || e.Time > t {
		return nil
	}
	return e
}
