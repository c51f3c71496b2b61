package wave

import (
	"fmt"

	"wavetank/sim/internal/airy"
	"wavetank/sim/scene"
)

// WaterAt returns the still water at x, whose depth is not above zero on land.
func WaterAt(s *scene.Scene, x float64) airy.Water {
	x = min(x, s.Tank.Length*(1-1e-9)) // this side of any step at the right wall
	return airy.Water{Depth: -s.Tank.BedAt(x), Gravity: s.Tank.Gravity, Tension: s.Fluid.SurfaceTension / s.Fluid.Density}
}

// Coarseness returns the size of a potential solver's cells at a quality, over that at standard.
func Coarseness(q scene.Quality) float64 {
	return map[scene.Quality]float64{scene.Draft: 1.6, scene.Standard: 1, scene.Fine: 0.5}[q]
}

// Scale returns the length, in metres, over which a resolved scene's flow changes: the depth, or
// less for a short wave.
func Scale(s *scene.Scene) float64 {
	scale := min(s.Tank.Depth(), s.Tank.Length/2)
	switch w := s.Wave; w.Type {
	case scene.Solitary:
		return min(scale, w.Depth)
	case scene.Hump:
		return min(scale, w.Width)
	case scene.Standing:
		return min(scale, w.Wavelength/2)
	case scene.Regular, scene.Group, scene.Irregular:
		water := WaterAt(s, MakerX(w))
		return min(scale, water.Depth, water.Wavelength(w.Period)/2)
	default:
		return scale
	}
}

// Origin returns the x at which a wave starts, and false if it starts everywhere or nowhere.
func Origin(w scene.Wave) (x float64, local bool) {
	if w.Type == scene.Solitary || w.Type == scene.Hump {
		return w.Crest, true
	}
	return MakerX(w), Made(w.Type)
}

// TooCoarse is the reason to decline a scene whose own cell is above the coarsest, in metres, that shows its wave.
func TooCoarse(coarsest float64) error {
	const roundedDown = 0.95
	return fmt.Errorf("numerics.cell is too coarse for this tank and wave; use %.2g m or less", roundedDown*coarsest)
}

// Height returns the size of a wave, which is zero if there is none.
func Height(w scene.Wave) float64 {
	if w.Type == scene.NoWave {
		return 0
	}
	return max(w.Height, -w.Height)
}
