package edit

import (
	"cmp"
	"math"

	"wavetank/internal/picture"
	"wavetank/sim/scene"
)

// A Liquid is a ready-made choice of fluid.
type Liquid struct {
	Name                        string
	density, viscosity, tension float64
	film                        float64 // its surfactant's share of full cover
}

// Liquids are at room temperature. The first is a scene's default.
var Liquids = [...]Liquid{
	{"Water, no tension", 1000, 1e-6, 0, 0},
	{"Water", 1000, 1e-6, waterTension, 0},
	{"Soapy water", 1000, 1e-6, waterTension, 0.4},
	{"Olive oil", 910, 9e-5, 0.032, 0},
	{"Glycerine", 1260, 1.1e-3, 0.063, 0},
	{"Syrup", 1400, 2e-2, 0.08, 0},
}

const waterTension = 0.073 // N/m

// Fills reports whether the scene's tank holds the liquid.
func (l Liquid) Fills(s *scene.Scene) bool {
	f := s.Fluid
	return l == Liquid{l.Name, f.Density, f.Viscosity, f.SurfaceTension, s.Surfactant.Concentration}
}

// Pour fills the scene's tank with the liquid.
func (l Liquid) Pour(s *scene.Scene) {
	s.Fluid.Density, s.Fluid.Viscosity, s.Fluid.SurfaceTension = l.density, l.viscosity, l.tension
	setSurfactant(s, l.film)
}

// setSurfactant also gives a new film what it needs to have any effect.
func setSurfactant(s *scene.Scene, concentration float64) {
	const usualElasticity = 0.5
	if s.Surfactant.Concentration = concentration; concentration > 0 {
		s.Surfactant.Elasticity = cmp.Or(s.Surfactant.Elasticity, usualElasticity)
		s.Fluid.SurfaceTension = cmp.Or(s.Fluid.SurfaceTension, waterTension)
	}
}

// A World is a ready-made choice of gravity.
type World struct {
	Name    string
	Gravity float64
}

// Worlds start with a scene's default.
var Worlds = [...]World{{"Earth", 9.81}, {"The Moon", 1.62}, {"Mars", 3.71}, {"Jupiter", 24.8}}

// SetGravity changes a scene's gravity, and its times in step, so that the wave keeps its
// length and still has time to cross the tank.
func SetGravity(s *scene.Scene, gravity float64) {
	slower := math.Sqrt(s.Tank.Gravity / gravity)
	s.Tank.Gravity = gravity
	for _, t := range [...]*float64{&s.Duration, &s.Wave.Period, &s.Wave.FocusTime} {
		if slower != 1 {
			*t = picture.Figures(*t*slower, 4)
		}
	}
}

// FluidSettings returns the numbers of the liquid and of what acts on it.
func FluidSettings(s *scene.Scene) []Setting {
	return []Setting{
		{
			Label: "Viscosity", Unit: "cSt", Key: "fluid.viscosity", Value: s.Fluid.Viscosity * 1e6, Min: 0.1, Max: 1e5, Geometric: true,
			scene: s, set: func(s *scene.Scene, v float64) { s.Fluid.Viscosity = picture.Figures(v/1e6, 10) },
		}, {
			Label: "Surface tension", Unit: "N/m", Key: "fluid.surface_tension", Value: s.Fluid.SurfaceTension, Max: 0.2,
			scene: s, set: func(s *scene.Scene, v float64) { s.Fluid.SurfaceTension = v },
		},
		{Label: "Surfactant", Key: "surfactant", Value: s.Surfactant.Concentration, Max: 0.8, scene: s, set: setSurfactant},
		{Label: "Gravity", Unit: "m/s²", Value: s.Tank.Gravity, Min: 1, Max: 30, Geometric: true, scene: s, set: SetGravity},
		{
			Label: "Bed friction", Key: "tank.friction", Value: s.Tank.Friction, Max: 0.05,
			scene: s, set: func(s *scene.Scene, v float64) { s.Tank.Friction = v },
		},
	}
}
