// Package advice tells the window and the commands what theory and the solvers can say of a scene
// before it is run. Every answer is quick, and starts no solver.
package advice

import (
	"slices"

	"wavetank/internal/advice/bridge"
	"wavetank/sim"
	"wavetank/sim/scene"
)

// WaveFigures describe a wave by linear theory.
type WaveFigures = bridge.WaveFigures

// FiguresOf returns the figures of a scene's wave, and false if that has no wavelength, as a
// solitary wave has none. The wave need not be one that can exist.
func FiguresOf(s *scene.Scene) (WaveFigures, bool) { return bridge.FiguresOf(s) }

// Warnings says, in sentences for a student, why the wave of a valid scene may not come out as
// asked. What is wrong outright is left to [scene.Scene.Check].
func Warnings(s *scene.Scene) []string { return bridge.Warnings(s) }

// SurfaceConstraint returns the constraint that the solver markers puts on the velocity at the
// surface of a valid scene: the scene's own if it has one, or else [scene.StressFree] where the
// grid resolves the viscous layer, and [scene.Irrotational] where it does not.
func SurfaceConstraint(s *scene.Scene) scene.Constraint { return bridge.SurfaceConstraint(s) }

// unread lists the keys of a scene that have no effect in each solver.
var unread = map[string][]string{
	"auto":    {"numerics.surface"},
	"lsbem":   {"numerics.surface", "fluid.viscosity", "fluid.air_density", "fluid.air_viscosity", "tank.friction"},
	"potfv":   {"numerics.surface", "fluid.viscosity", "fluid.air_density", "fluid.air_viscosity", "tank.friction", "surfactant"},
	"weno":    {"numerics.surface", "surfactant"},
	"markers": {"fluid.air_density", "fluid.air_viscosity", "surfactant"},
}

// Ignores reports whether a key of a scene, such as "fluid.viscosity", or the whole table
// "surfactant", has no effect on what a method computes.
func Ignores(m sim.Method, key string) bool { return slices.Contains(unread[m.Name], key) }
