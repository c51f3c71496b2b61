package wave

import (
	"math"

	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// Sponges are the stretches of a tank in which ∂u/∂t gains −μ u. They damp the water's motion and
// leave its surface alone, so they neither add nor remove any. They never change.
type Sponges struct {
	Zones []flow.Sponge // for a frame
	rates []float64     // μ at each zone's wall
}

// SpongesOf returns the sponges of a resolved scene, of which there may be none.
func SpongesOf(s *scene.Scene) Sponges {
	const (
		// decay is ∫ μ dx over the group's speed: the e-foldings of a wave that goes in and comes out.
		decay = 6
		// firmest is the greatest μ over ω. A firmer sponge reflects more than it absorbs.
		firmest = 3
	)
	var sponges Sponges
	t := &s.Tank
	add := func(edge, wall float64) {
		water := WaterAt(s, (edge+wall)/2)
		water.Depth = max(water.Depth, t.Depth()/10, 1e-3*t.Absorber)
		rate := 3 * decay * math.Sqrt(water.Gravity*water.Depth) / t.Absorber
		if k := Tuned(s, water); k > 0 {
			rate = min(3*decay*water.GroupSpeed(k)/t.Absorber, firmest*water.Frequency(k))
		}
		// In a sponge much shorter than the depth, even the longest wave that fits is slow.
		rate = min(rate, firmest*water.Frequency(2*math.Pi/t.Absorber))
		sponges.Zones, sponges.rates = append(sponges.Zones, flow.Sponge{Edge: edge, Wall: wall}), append(sponges.rates, rate)
	}
	if t.Left == scene.Absorb {
		add(t.Absorber, 0)
	}
	if t.Right == scene.Absorb {
		add(t.Length-t.Absorber, t.Length)
	}
	return sponges
}

// Rate returns μ at x, in 1/s. It grows as the square of the way into a sponge.
func (s Sponges) Rate(x float64) float64 {
	for i, z := range s.Zones {
		if in := min((x-z.Edge)/(z.Wall-z.Edge), 1); in > 0 {
			return s.rates[i] * in * in
		}
	}
	return 0
}

// Firmest returns the greatest μ, which an explicit time step must resolve.
func (s Sponges) Firmest() float64 {
	most := 0.0
	for _, rate := range s.rates {
		most = max(most, rate)
	}
	return most
}
