package edit

import (
	"math"

	"wavetank/internal/paint"
	"wavetank/sim/scene"
)

// place returns the place under p, between the walls.
func (g *Gesture) place(p paint.Point) scene.Point {
	place := g.round(g.lens.Place(p))
	place.X = min(max(place.X, 0), g.scene.Tank.Length)
	return place
}

// round drops the figures of p that are finer than the screen shows, to keep scene files readable.
func (g *Gesture) round(p scene.Point) scene.Point {
	across, up := g.lens.Scale()
	return scene.Point{X: rounded(p.X, across), Z: rounded(p.Z, up)}
}

// fine is round for the points of a shape, which must survive many moves.
func (g *Gesture) fine(p scene.Point) scene.Point {
	across, up := g.lens.Scale()
	return scene.Point{X: rounded(p.X, 100*across), Z: rounded(p.Z, 100*up)}
}

// rounded returns v with the fewest decimals that resolve one part in scale.
func rounded(v, scale float64) float64 {
	k := math.Pow(10, math.Ceil(math.Log10(scale)))
	return math.Round(v*k)/k + 0 // adding zero turns −0 into 0
}
