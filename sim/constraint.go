package sim

import (
	"wavetank/sim/internal/markers"
	"wavetank/sim/scene"
)

// SurfaceConstraint returns the constraint that the solver markers puts on the velocity at the
// surface. It is the scene's numerics.surface if that is set. Otherwise it is "stress-free" where
// the grid resolves the viscous layer, and "irrotational" where it does not.
// The scene must pass [scene.Scene.Check].
func SurfaceConstraint(s *scene.Scene) string { return markers.Constraint(s.Resolved()) }
