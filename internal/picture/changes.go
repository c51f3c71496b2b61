package picture

import (
	"math"

	"wavetank/internal/paint"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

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
