package lsbem

import (
	"math"

	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/wave"
	"wavetank/sim/scene"
)

// A chamber is a stretch of flat water beyond an open end of the tank, which no frame shows.
//
// The level set and the splines are mirrored in a wall, so no water may cross one. Instead the
// surface in a chamber is drawn towards a target, ever more firmly from its edge to its wall:
//
//	∂η/∂t = … − μ (η − η*),   ∂²φ/∂x∂t = … − μ ∂(φ − φ*)/∂x
//
// That sends the target into the tank and takes up whatever comes out of it, at any frequency.
// The target is the maker's wave, or still water at a radiating end.
type chamber struct {
	edge, wall float64 // values of x, which are the same at a closed end
	depth      float64
	firmest    float64 // μ at the wall
	makes      bool
}

// chambersOf returns the chambers at the left and the right end.
func chambersOf(s *scene.Scene, res resolution) [2]chamber {
	// decay is the greatest μ over the rate at which a group crosses the chamber. What the wall
	// does to the target then dies by five e-foldings on its way to the edge.
	const decay = 16
	const (
		longest  = 12  // depths: a long wave dies as well in a chamber shorter than itself
		untuned  = 6   // depths, for a wave with no period
		broad    = 1.5 // times as long, for the long side of a spectrum
		shortest = 24  // cells
		margin   = 1.1 // over the least depth, so that no barrier stands in it
	)
	u := wave.UnitsOf(s)
	at := func(x, outward float64, open bool) chamber {
		c := chamber{edge: geom.Snap(x / u.Length), wall: geom.Snap(x / u.Length)}
		water := wave.WaterAt(s, x)
		if c.depth = water.Depth / u.Length; !open || c.depth <= margin*res.thin() {
			return c
		}
		length, speed := untuned*water.Depth, math.Sqrt(water.Gravity*water.Depth)
		if k := wave.Tuned(s, water); k > 0 {
			length, speed = min(2*math.Pi/k, longest*water.Depth), water.GroupSpeed(k)
		}
		if s.Wave.Type == scene.Group || s.Wave.Type == scene.Irregular {
			length *= broad
		}
		length = max(length, shortest*res.cell*u.Length)
		c.wall, c.firmest = geom.Snap(c.edge+outward*length/u.Length), decay*speed/length*u.Time
		return c
	}
	made := wave.Made(s.Wave.Type)
	left := at(wave.MakerX(s.Wave), -1, made || s.Tank.Left == scene.Radiate)
	left.makes = made
	return [2]chamber{left, at(s.Tank.Length, 1, s.Tank.Right == scene.Radiate)}
}

func (c *chamber) open() bool { return c.wall != c.edge }

// into returns how far x lies from the edge to the wall, and zero in the tank.
func (c *chamber) into(x float64) float64 {
	if !c.open() {
		return 0
	}
	return min(max((x-c.edge)/(c.wall-c.edge), 0), 1)
}

func smoothStep(s float64) float64 {
	s = min(max(s, 0), 1)
	return s * s * (3 - 2*s)
}
