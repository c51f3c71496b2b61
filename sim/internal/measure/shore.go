package measure

import (
	"slices"

	"wavetank/sim/flow"
)

// shoreShare is the thickness of the water at the shoreline, as a share of the tank's greatest depth.
const shoreShare = 0.01

// followShore returns the higher shoreline of the main body of water, and keeps the highest so far.
// A solver that ends the water at a wall has none.
func (in *Instruments) followShore(f *flow.Frame, surface [][]flow.Point) *flow.Point {
	beyondMaker := func(c flow.Change) bool { return f.Paddle == nil || c.Min.X > 0 }
	if in.thin == 0 || slices.ContainsFunc(f.Changes, beyondMaker) {
		return nil
	}
	piece, deepest := in.mainBody(surface)
	var shore *flow.Point
	for _, step := range [2]int{-1, 1} {
		if p, ok := in.shoreline(piece, deepest, step); ok && (shore == nil || p.Z > shore.Z) {
			shore = &p
		}
	}
	if best := in.events.Runup; shore != nil && (best == nil || shore.Z > best.Z) {
		in.events.Runup = &flow.Event{Time: f.Time, X: shore.X, Z: shore.Z}
	}
	return shore
}

// mainBody returns the piece of the surface that has most water under it, and its point nearest
// the middle of that water.
func (in *Instruments) mainBody(surface [][]flow.Point) (main []flow.Point, middle int) {
	const stride = 8 // this needs no precision
	most := 0.0
	for _, piece := range surface {
		var under []float64
		sum := 0.0
		for i := stride; i < len(piece); i += stride {
			sum += in.thickness(piece[i]) * (piece[i].X - piece[i-stride].X)
			under = append(under, sum)
		}
		if sum > most {
			most, main = sum, piece
			for middle = 0; under[middle/stride] < sum/2; {
				middle += stride
			}
		}
	}
	return main, middle
}

func (in *Instruments) thickness(p flow.Point) float64 { return p.Z - in.scene.Tank.BedAt(p.X) }

// shoreline walks along a piece to where the water first thins out.
func (in *Instruments) shoreline(piece []flow.Point, from, step int) (flow.Point, bool) {
	for i := from + step; i >= 0 && i < len(piece); i += step {
		a, b := piece[i-step], piece[i]
		if now := in.thickness(b); now <= in.thin {
			w := min(max((in.thickness(a)-in.thin)/(in.thickness(a)-now+1e-300), 0), 1)
			return flow.Point{X: a.X + w*(b.X-a.X), Z: a.Z + w*(b.Z-a.Z)}, true
		}
	}
	return flow.Point{}, false
}
