package weno

import (
	"fmt"
	"math"

	"wavetank/sim/flow"
	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/grid"
	"wavetank/sim/internal/kernel"
	"wavetank/sim/internal/wave"
	"wavetank/sim/scene"
)

const (
	// standardCells is the number of cells to the flow's scale of length at standard quality.
	// It puts four or five across the jet of a plunging breaker.
	standardCells = 44
	// fewestCells to the flow's scale still show a wave.
	fewestCells = 4
	// mostCells is the largest grid that a scene may ask for.
	mostCells = 20e6
	// comfortableCells is the largest grid that a quality asks for by itself: about 600 MB.
	comfortableCells = 3e6
)

// units are the sizes, in SI, of the package's units.
type units struct{ length, time, density float64 }

func (u units) speed() float64    { return u.length / u.time }
func (u units) pressure() float64 { return u.density * u.speed() * u.speed() }

// A tank is the grid and what is fixed on it. Frames share it, so it never changes.
type tank struct {
	units units
	grid  *grid.Grid
	solid *grid.Solid
	still int       // the row whose lower faces are at z = 0
	level []float32 // the height of each cell's lower face
}

// point returns a place on the grid, in metres.
func (t *tank) point(p complex128) flow.Point {
	return geom.Point(p-complex(0, float64(t.still)), t.units.length)
}

// place is the inverse of point.
func (t *tank) place(p flow.Point) complex128 {
	return complex(p.X/t.units.length, p.Z/t.units.length+float64(t.still))
}

func decline(reason string) error { return &flow.Declined{Solver: Name, Reason: reason} }

func lowest(s *scene.Scene) float64 {
	lo, _ := geom.Bounds(geom.Path(s.Tank.Bed, 1))
	return imag(lo)
}

// scaleOf returns the flow's length: the depth, or less for a short wave or tank.
func scaleOf(s *scene.Scene) float64 {
	w, depth := s.Wave, s.Tank.Depth()
	switch {
	case w.Type == scene.Dam:
		depth = max(depth, w.Height-lowest(s))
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
	cell := s.Numerics.Cell
	if cell == 0 {
		cell = scaleOf(s) / standardCells * map[scene.Quality]float64{scene.Draft: 1.6, scene.Standard: 1, scene.Fine: 0.6}[s.Quality]
		area := s.Tank.Length * (s.Tank.Top - lowest(s))
		cell = max(cell, min(math.Sqrt(area/comfortableCells), scaleOf(s)/(2*fewestCells)))
	}
	return s.Tank.Length / math.Ceil(s.Tank.Length/cell-1e-6)
}

// Smallest returns the shortest and the lowest wave, in metres, that the grid for a resolved scene holds.
func Smallest(s *scene.Scene) (length, height float64) {
	const cellsToWave, precision = 20, 1e-3
	return cellsToWave * Cell(s), precision * Cell(s)
}

func newTank(s *scene.Scene, pool *kernel.Pool) (*tank, error) {
	const rounding = 1e-6
	cell, scale := Cell(s), scaleOf(s)
	still := math.Ceil(-lowest(s)/cell - rounding)
	columns, rows := math.Round(s.Tank.Length/cell), still+max(math.Ceil(s.Tank.Top/cell-rounding), 2)
	switch {
	case !(scale > 0):
		return nil, decline("the tank holds no water; lower the bed below z = 0")
	case cell > scale/fewestCells*(1+rounding):
		return nil, decline(fmt.Sprintf("numerics.cell is too coarse for this tank and wave; use %.2g m or less", 0.95*scale/fewestCells))
	case columns*rows > mostCells:
		return nil, decline(fmt.Sprintf("its grid would have %.0f million cells of %.2g m, and the limit is %.0f million; "+
			"shorten the tank, lower tank.top, or raise numerics.cell", columns*rows/1e6, cell, mostCells/1e6))
	}
	t := &tank{
		units: units{length: cell, time: math.Sqrt(cell / s.Tank.Gravity), density: s.Fluid.Density},
		grid:  grid.New(int(columns), int(rows), pool), still: int(still),
	}
	// A slit under half a cell is the joint between two strokes, and is closed. The solid stays
	// larger by a hair, so that a side which lies on a grid line closes the faces there.
	const slit, hair = 0.25, 1e-4
	unit := standardCells * cell
	shape := geom.SolidOf(s, unit, 0.02/standardCells).Grow(slit / standardCells).Grow(-(slit - hair) / standardCells)
	t.solid = grid.Cut(t.grid, shape.Map(func(p complex128) complex128 { return t.place(geom.Point(p, unit)) }))
	if len(t.solid.Chambers) == 0 {
		return nil, decline("the bed and the obstacles fill the tank; remove an obstacle")
	}
	t.level = t.grid.Field()
	for i := range t.level {
		_, row := t.grid.Place(i)
		t.level[i] = float32(row - t.still)
	}
	return t, nil
}
