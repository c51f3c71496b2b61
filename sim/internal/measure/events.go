package measure

import (
	"math"

	"wavetank/sim/flow"
)

// A front is the steepest place of a frame's surface.
type front struct {
	run   float64 // cosine of the surface's slope: 1 is level, 0 vertical, less overhangs
	event flow.Event
}

// watch notes the events that happen between the frame before and f.
func (in *Instruments) watch(f *flow.Frame, surface [][]flow.Point) {
	if in.events.Breaking == nil {
		now := steepest(surface, f.Time)
		if now.run < 0 && in.front.run > 0 {
			a, b, w := in.front.event, now.event, in.front.run/(in.front.run-now.run)
			if math.Abs(b.X-a.X) > sameFront*f.Cell {
				a = b
			}
			in.events.Breaking = &flow.Event{
				Time: in.front.event.Time + w*(f.Time-in.front.event.Time),
				X:    a.X + w*(b.X-a.X),
				Z:    a.Z + w*(b.Z-a.Z),
			}
		}
		in.front = now
	}
	if in.events.Breaking != nil && in.events.Touchdown == nil {
		if p, ok := in.landing(surface, contact*f.Cell); ok {
			in.events.Touchdown = &flow.Event{Time: f.Time, X: p.X, Z: p.Z}
		}
	}
}

const (
	sameFront = 10  // cells: no front moves further in a step
	contact   = 0.4 // cells: a jet this near the water has met it
)

func steepest(surface [][]flow.Point, t float64) front {
	best := front{run: 1, event: flow.Event{Time: t}}
	for _, piece := range surface {
		at := 0
		for i := 1; i < len(piece); i++ {
			dx, dz := piece[i].X-piece[i-1].X, piece[i].Z-piece[i-1].Z
			if length := math.Sqrt(dx*dx + dz*dz); dx < best.run*length {
				best.run, at = dx/length, i
			}
		}
		if at > 0 {
			best.event.X = (piece[at].X + piece[at-1].X) / 2
			best.event.Z = crestAbove(piece, at)
		}
	}
	return best
}

// crestAbove climbs from the side that ends at point i to the top of its wave.
func crestAbove(piece []flow.Point, i int) float64 {
	step := 1
	if piece[i-1].Z > piece[i].Z {
		step = -1
	}
	for i+step >= 0 && i+step < len(piece) && piece[i+step].Z >= piece[i].Z {
		i += step
	}
	return piece[i].Z
}

// landing looks for the lip of a jet that is within reach of the water or the bed below it.
func (in *Instruments) landing(surface [][]flow.Point, reach float64) (flow.Point, bool) {
	for _, piece := range surface {
		for i := 1; i < len(piece); i++ {
			if piece[i].X >= piece[i-1].X {
				continue // only an overhang runs backwards
			}
			for _, p := range piece[i-1 : i+1] {
				if p.Z-in.scene.Tank.BedAt(p.X) <= reach || meets(piece, i, p, reach) {
					return p, true
				}
			}
		}
	}
	return flow.Point{}, false
}

// meets reports whether p, a point of side i, lies within reach of an upward-facing side
// that is far from it along the surface and not across the jet's own water.
func meets(piece []flow.Point, i int, p flow.Point, reach float64) bool {
	for _, step := range [2]int{-1, 1} {
		along := 0.0
		for j := i + step; j >= 1 && j < len(piece); j += step {
			a, b := piece[j-1], piece[j]
			dx, dz := b.X-a.X, b.Z-a.Z
			length := math.Sqrt(dx*dx + dz*dz)
			if along > 10*reach && dx > 0 {
				w := min(max(((p.X-a.X)*dx+(p.Z-a.Z)*dz)/(length*length), 0), 1)
				if ex, ez := a.X+w*dx-p.X, a.Z+w*dz-p.Z; ex*ex+ez*ez <= reach*reach && ez < reach/2 {
					return true
				}
			}
			along += length
		}
	}
	return false
}
