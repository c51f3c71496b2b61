// Package shore holds what the solvers with no moving shoreline share: lsbem, potfv and markers.
// Wherever the solid rises to within a thin depth of still water, a [Barrier] with upright sides
// stands on it, so that each piece of the surface runs from one wall to another.
//
// Lengths are in any unit near the tank's greatest depth, unless they are said to be in metres.
package shore

import (
	"wavetank/sim/internal/geom"
	"wavetank/sim/scene"
)

// Solid returns the scene's solid, in depths, with any slit much narrower than a cell closed.
// It stays larger by a hair, so that two parts that touch at a point are joined.
func Solid(s *scene.Scene, cell float64) geom.Shape {
	const slit, tolerance = 0.1, 0.05 // cells
	solid := geom.SolidOf(s, s.Tank.Depth(), cell, tolerance*cell)
	return solid.Grow(slit * cell).Grow(-slit*cell + Hair(cell))
}

// Hair returns how much larger than drawn [Solid] is.
func Hair(cell float64) float64 { return max(0.002*cell, clearance) }

// StillVolume returns the water that a tank of that length, in depths, holds around a solid.
func StillVolume(solid geom.Shape, length float64) float64 {
	return geom.Rect(UnderBed, complex(length, 0)).Without(solid).Area()
}

// UnderBed is a point, in depths, inside the bed at the left wall, lower than any water.
const UnderBed = -1.1i
