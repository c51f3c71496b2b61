package wave

import (
	"math"

	"wavetank/sim/scene"
)

// Units are the sizes, in SI, of the units in which the tank's greatest depth, gravity and the
// water's density are all 1.
type Units struct{ Length, Time, Density float64 }

// UnitsOf returns the units of a scene that holds still water.
func UnitsOf(s *scene.Scene) Units {
	depth := s.Tank.Depth()
	return Units{Length: depth, Time: math.Sqrt(depth / s.Tank.Gravity), Density: s.Fluid.Density}
}

// Speed returns the unit of speed, which is that of a long wave.
func (u Units) Speed() float64 { return u.Length / u.Time }

// Pressure returns the unit of pressure.
func (u Units) Pressure() float64 { return u.Density * u.Speed() * u.Speed() }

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
