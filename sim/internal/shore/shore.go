// Package shore finds where the potential solvers must end the water. Potential flow has no moving
// shoreline, so wherever the solid rises to within a thin depth of still water, a barrier with
// upright sides stands on it. Lengths are in units of the tank's greatest depth.
package shore

import (
	"cmp"
	"fmt"
	"slices"

	"wavetank/sim/flow"
	"wavetank/sim/internal/geom"
	"wavetank/sim/scene"
)

// NoWater is the reason to decline a scene that is all barrier.
const NoWater = "the tank has no open water that is deep and wide enough for a wave; lower the bed, remove an obstacle, or choose the solver auto"

// Solid returns the scene's solid, with any slit much narrower than a cell closed. It stays larger
// by a hair, so that two parts that touch at a point are joined.
func Solid(s *scene.Scene, cell float64) geom.Shape {
	const slit = 0.1 // cells
	solid := geom.SolidOf(s, s.Tank.Depth(), cell, cell/20)
	return solid.Grow(slit * cell).Grow(-slit*cell + Hair(cell))
}

// Hair returns how much larger than drawn [Solid] is.
func Hair(cell float64) float64 { return max(0.002*cell, 8*geom.Grain) }

// A Barrier is solid from its foot upward, between two values of x.
type Barrier struct{ Left, Right, Foot float64 }

// Barriers returns, in order, a barrier over each part of the solid between two values of x that
// comes within thin of still water, and over any water between two of them that is too narrow to
// carry a wave.
func Barriers(solid geom.Shape, from, to, thin, narrowest float64) []Barrier {
	foot := geom.Snap(-thin)
	var found, merged []Barrier
	for _, loop := range solid.Intersect(geom.Rect(complex(from, foot), complex(to, 0))) {
		lo, hi := geom.Bounds(loop)
		// The walls stand just clear of an upright face, so that the surface never touches it.
		found = append(found, Barrier{real(lo) - 8*geom.Grain, real(hi) + 8*geom.Grain, foot})
	}
	slices.SortFunc(found, func(p, q Barrier) int { return cmp.Compare(p.Left, q.Left) })
	for _, next := range found {
		if next.Left < from+narrowest {
			next.Left = from
		}
		if next.Right > to-narrowest {
			next.Right = to
		}
		if last := len(merged) - 1; last >= 0 && next.Left-merged[last].Right < narrowest {
			merged[last].Right = max(merged[last].Right, next.Right)
		} else {
			merged = append(merged, next)
		}
	}
	return merged
}

// Change describes the barrier for the user to see.
func (b Barrier) Change(s *scene.Scene) flow.Change {
	unit := s.Tank.Depth()
	return flow.Change{
		Text: "This solver ends the water at a wall here",
		Min:  scene.Point{X: b.Left * unit, Z: b.Foot * unit},
		Max:  scene.Point{X: b.Right * unit, Z: s.Tank.Top},
	}
}

// BehindMaker describes the water behind a maker that stands x metres into the tank.
func BehindMaker(s *scene.Scene, x float64) flow.Change {
	return flow.Change{
		Text: "This solver keeps the water behind the maker still",
		Min:  scene.Point{Z: -s.Tank.Depth()},
		Max:  scene.Point{X: x, Z: s.Tank.Top},
	}
}

// NotOverWater is the reason to decline a scene whose wave starts, at x metres, on a barrier.
func NotOverWater(x float64) string {
	return fmt.Sprintf("the wave starts at x = %.3g m, which is not in open water; move it to deeper water, or choose the solver auto", x)
}

// Aground is the end of a run whose surface has met the solid at x metres.
func Aground(x float64) *flow.End {
	return &flow.End{Status: flow.Limit, Reason: fmt.Sprintf(
		"The surface met the bed or an obstacle at x = %.3g m. This solver cannot wet or dry a solid.", x)}
}
