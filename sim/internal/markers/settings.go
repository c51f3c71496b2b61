package markers

import (
	"math"

	"wavetank/sim/internal/tank"
	"wavetank/sim/internal/wave"
	"wavetank/sim/scene"
)

// The constraints on the velocity that is fitted at the surface, as a scene names them.
const (
	stressFree     = "stress-free"
	incompressible = "incompressible"
	irrotational   = "irrotational"
)

// A grade is what a quality chooses.
type grade struct {
	cells   float64 // to the flow's scale of length
	courant float64 // the most cells, across and up together, that the water crosses in a step
}

var grades = map[scene.Quality]grade{scene.Draft: {24, 0.8}, scene.Standard: {40, 0.75}, scene.Fine: {64, 0.6}}

// settings are the scene's choices, in the package's units.
type settings struct {
	viscosity, tension, friction float64
	constraint                   string
	courant                      float64
	calmStep                     float64 // the step in water that hardly moves
}

func settingsOf(s *scene.Scene, u wave.Units) settings {
	// In a calm step a long wave crosses this many times the cells that the water may, so that
	// the error in time falls with the error in space.
	const longWave = 3
	courant := grades[s.Quality].courant
	return settings{
		viscosity: s.Fluid.Viscosity / (u.Length * u.Speed()), tension: u.Tension(s),
		friction: s.Tank.Friction, constraint: Constraint(s),
		courant: courant, calmStep: longWave * courant * math.Sqrt(u.Length/wave.Scale(s)),
	}
}

// cellOf returns the size of the cells, in metres. A quality's cell is up to halved in a short
// tank, where that costs little, and up to doubled where viscosity or tension would cut the step short.
func cellOf(s *scene.Scene) float64 {
	const (
		roomy = 8 // the area of water, in square scales, from which a tank is not short
		// With cells of these multiples of ν/c and σ/ρc², where c is a long wave's speed, the
		// step is about a quarter and an eighth of the calm one.
		viscous, capillary = 6, 0.5
	)
	scale := wave.Scale(s)
	usual, speed := scale/grades[s.Quality].cells, math.Sqrt(s.Tank.Gravity*scale)
	short := math.Sqrt(s.Tank.Length*s.Tank.Depth()/roomy) / scale
	stiff := max(viscous*s.Fluid.Viscosity/speed, capillary*s.Fluid.SurfaceTension/(s.Fluid.Density*speed*speed))
	return tank.Cell(s, scale, max(usual*min(max(short, 0.5), 1), min(stiff, 2*usual)))
}

// Smallest returns the shortest and the lowest wave, in metres, that the grid for a resolved scene holds.
func Smallest(s *scene.Scene) (length, height float64) {
	const cellsToWave, precision = 16, 1e-6
	return cellsToWave * cellOf(s), precision * cellOf(s)
}

// Constraint returns the constraint for a resolved scene: its own, or else no shear stress if the
// grid resolves the viscous layer under the surface, and no vorticity if it does not.
func Constraint(s *scene.Scene) string {
	const resolved = 1.5 // cells in which the layer's vorticity falls by e
	switch {
	case s.Numerics.Surface != "":
		return string(s.Numerics.Surface)
	case math.Sqrt(2*s.Fluid.Viscosity/frequency(s)) >= resolved*cellOf(s):
		return stressFree
	}
	return irrotational
}

// frequency returns the angular frequency of the scene's wave, or of one twice as long as its scale.
func frequency(s *scene.Scene) float64 {
	if wave.Made(s.Wave.Type) {
		return 2 * math.Pi / s.Wave.Period
	}
	water := wave.WaterAt(s, 0)
	water.Depth = s.Tank.Depth()
	if s.Wave.Type == scene.Standing {
		return water.Frequency(2 * math.Pi / s.Wave.Wavelength)
	}
	return water.Frequency(math.Pi / wave.Scale(s))
}
