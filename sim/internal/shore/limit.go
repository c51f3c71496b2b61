package shore

import (
	"fmt"

	"wavetank/sim/flow"
)

// What counts as a jet that is about to land.
const (
	// Steep is the greatest x of the unit tangent at which the surface can face itself.
	Steep = 0.4
	// Detour is the least ratio of the way round a gap to the way across it. In a half circle,
	// which is a hollow and no gap, it is π/2.
	Detour = 2.5
	// Touching, in cells, is the gap at which a jet has landed.
	Touching = 0.25
	// Landed is the gap that its last step aims for.
	Landed = 0.7 * Touching
)

// Sharp is the radius, in cells, under which a grid rounds a bend off, and may add energy there.
const Sharp = 2

// The ends of a surface that runs from wall to wall follow. Each is at x metres.

// Aground is the end of a run whose surface has met the solid.
func Aground(x float64) *flow.End {
	return Limit("The surface met the bed or an obstacle at x = %.3g m. This solver cannot wet or dry a solid.", x)
}

// TrapsAir is the end of a run whose surface has curled over against a wall.
func TrapsAir(x float64) *flow.End {
	return Limit("The wave struck the wall at x = %.3g m and trapped air, which this solver cannot follow.", x)
}

// BreaksInGate is the end of a run whose wave has broken at the maker or an open end.
func BreaksInGate(x float64) *flow.End {
	return Limit("A wave broke at x = %.3g m, as it was made or as it left the tank. Make the waves lower, or longer.", x)
}

// ClimbsWall is the end of a run in which water runs up a wall in a sheet that the grid cannot hold.
func ClimbsWall(x float64) *flow.End {
	return Limit("A sheet of water shot up the wall at x = %.3g m, thinner than the grid. Real water would turn to spray there.", x)
}

// TooSharp is the end of a run whose surface has a bend that the grid cannot follow.
func TooSharp(x float64) *flow.End {
	return Limit("Near x = %.3g m the surface has become too sharp for the grid to follow. Real water would splash or foam there.", x)
}

// Lands is the end of a run whose jet has met the water.
func Lands(x float64) *flow.End {
	return &flow.End{Status: flow.Touchdown, Reason: fmt.Sprintf("The jet landed at x = %.3g m. This solver ends there: it cannot splash.", x)}
}

// Limit is any end with that status. The reason has one verb, for x.
func Limit(reason string, x float64) *flow.End {
	return &flow.End{Status: flow.Limit, Reason: fmt.Sprintf(reason, x)}
}
