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

// Area returns the unit of volume, per metre of the tank's width.
func (u Units) Area() float64 { return u.Length * u.Length }

// Energy returns the unit of energy, per metre of the tank's width.
func (u Units) Energy() float64 { return u.Pressure() * u.Area() }

// Tension returns a scene's surface tension in these units.
func (u Units) Tension(s *scene.Scene) float64 {
	return s.Fluid.SurfaceTension / (u.Pressure() * u.Length)
}

// Start returns a start that takes and gives values in these units.
func (u Units) Start(s Start) Start {
	return func(x float64) (float64, float64) {
		eta, phi := s(x * u.Length)
		return eta / u.Length, phi / (u.Length * u.Speed())
	}
}

// Until shortens a step so that it does not pass a time, and returns it with the time at its end.
// The times are in seconds, and the step is in these units.
func (u Units) Until(now, until, step float64) (dt, then float64) {
	left := (until - now) / u.Time
	if left < 2*step {
		step = left / max(math.Ceil(left/step-1e-9), 1) // two even steps are better than one and a sliver
	}
	if step >= left {
		return left, until
	}
	return step, now + step*u.Time
}
