package weno

import (
	"wavetank/sim/flow"
	"wavetank/sim/internal/kernel"
	"wavetank/sim/internal/tank"
	"wavetank/sim/internal/wave"
	"wavetank/sim/scene"
)

// standardCells is the number of cells to the flow's scale of length at standard quality.
// It puts four or five across the jet of a plunging breaker.
const standardCells = 44

// coarseness is the size of a quality's cells, over the standard ones.
var coarseness = map[scene.Quality]float64{scene.Draft: 1.6, scene.Standard: 1, scene.Fine: 0.6}

func decline(reason string) error { return &flow.Declined{Solver: Name, Reason: reason} }

// scaleOf returns the flow's length: the depth, or less for a short wave or tank.
func scaleOf(s *scene.Scene) float64 {
	w, depth := s.Wave, s.Tank.Depth()
	switch {
	case w.Type == scene.Dam:
		depth = max(depth, w.Height-tank.Lowest(s))
	case w.Type == scene.Solitary:
		depth = min(depth, 2*w.Depth)
	case w.Type == scene.Hump:
		depth = min(depth, 2*w.Width)
	case w.Type == scene.Standing:
		depth = min(depth, w.Wavelength/2)
	case wave.Made(w.Type):
		depth = min(depth, wave.WaterAt(s, wave.MakerX(w)).Wavelength(w.Period)/3)
	}
	return min(depth, s.Tank.Length/2)
}

// Cell returns the size of the grid's cells for a resolved scene, in metres.
func Cell(s *scene.Scene) float64 {
	scale := scaleOf(s)
	return tank.Cell(s, scale, scale/standardCells*coarseness[s.Quality])
}

// Smallest returns the shortest and the lowest wave, in metres, that the grid for a resolved scene holds.
func Smallest(s *scene.Scene) (length, height float64) {
	const cellsToWave, precision = 20, 1e-3
	return cellsToWave * Cell(s), precision * Cell(s)
}

// Fits returns the reason, if there is one, why there can be no grid for a resolved scene.
func Fits(s *scene.Scene) error { return tank.Fits(s, scaleOf(s), Cell(s)) }

func newTank(s *scene.Scene, pool *kernel.Pool) (*tank.Tank, backwater, error) {
	t, err := tank.New(s, scaleOf(s), Cell(s), pool)
	if err != nil {
		return nil, backwater{}, decline(err.Error())
	}
	solid, behind := wallOffBackwater(s, t, t.Drawn(s))
	if t.Cut(solid); len(t.Solid.Chambers) == 0 {
		return nil, backwater{}, decline("the bed and the obstacles fill the tank; remove an obstacle")
	}
	return t, behind, nil
}
