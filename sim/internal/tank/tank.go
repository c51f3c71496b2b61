// Package tank lays a scene out on the fixed grid of the viscous solvers, and reads their flow
// back from it.
//
// On the grid, lengths are in cells from its lower left corner, and gravity and the water's
// density are 1.
package tank

//go:generate go run -C ../kernel/gen ./vectorise ../../tank

import (
	"errors"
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
	// fewestCells to the flow's scale still show a wave.
	fewestCells = 4
	// mostCells is the largest grid that a scene may ask for.
	mostCells = 20e6
	// comfortableCells is the largest grid that a quality asks for by itself: about 600 MB.
	comfortableCells = 3e6

	// ShapeUnit is the number of cells in the unit of length of a solid's shape.
	ShapeUnit = 44
)

// A Tank is the grid and what is fixed on it. Frames share it, so it never changes once it is cut.
type Tank struct {
	Units wave.Units
	Grid  *grid.Grid
	Solid *grid.Solid
	Still int       // the row whose lower faces are at z = 0
	Level []float32 // the height of each cell's lower face
}

// Lowest returns the height of the bed's lowest point.
func Lowest(s *scene.Scene) float64 {
	lo, _ := geom.Bounds(geom.Path(s.Tank.Bed, 1))
	return imag(lo)
}

// Cell returns the size of the cells, in metres, for a resolved scene whose flow has that scale
// of length. It is the scene's own, or else near the solver's wish, and it divides the tank's length.
func Cell(s *scene.Scene, scale, wish float64) float64 {
	cell := s.Numerics.Cell
	if cell == 0 {
		area := s.Tank.Length * (s.Tank.Top - Lowest(s))
		cell = max(wish, min(math.Sqrt(area/comfortableCells), scale/(2*fewestCells)))
	}
	return s.Tank.Length / math.Ceil(s.Tank.Length/cell-rounding)
}

// rounding keeps a length that is a whole number of cells from taking one more.
const rounding = 1e-6

// size returns the grid's columns and rows, and how many of those lie under still water.
func size(s *scene.Scene, cell float64) (columns, rows, still float64) {
	still = math.Ceil(-Lowest(s)/cell - rounding)
	return math.Round(s.Tank.Length / cell), still + max(math.Ceil(s.Tank.Top/cell-rounding), 2), still
}

// Fits returns the reason, if there is one, why a flow of that scale cannot have such cells.
func Fits(s *scene.Scene, scale, cell float64) error {
	switch columns, rows, _ := size(s, cell); {
	case !(scale > 0):
		return errors.New("the tank holds no water; lower the bed below z = 0")
	case cell > scale/fewestCells*(1+rounding):
		return fmt.Errorf("numerics.cell is too coarse for this tank and wave; use %.2g m or less", 0.95*scale/fewestCells)
	case columns*rows > mostCells:
		return fmt.Errorf("its grid would have %.0f million cells of %.2g m, and the limit is %.0f million; "+
			"shorten the tank, lower tank.top, or raise numerics.cell", columns*rows/1e6, cell, mostCells/1e6)
	}
	return nil
}

// New returns the tank for a flow of that scale, with nothing cut into it yet.
// An error is a reason to decline the scene.
func New(s *scene.Scene, scale, cell float64, pool *kernel.Pool) (*Tank, error) {
	if err := Fits(s, scale, cell); err != nil {
		return nil, err
	}
	columns, rows, still := size(s, cell)
	t := &Tank{
		Units: wave.Units{Length: cell, Time: math.Sqrt(cell / s.Tank.Gravity), Density: s.Fluid.Density},
		Grid:  grid.New(int(columns), int(rows), pool), Still: int(still),
	}
	t.Level = t.Grid.Field()
	for i := range t.Level {
		_, row := t.Grid.Place(i)
		t.Level[i] = float32(row - t.Still)
	}
	return t, nil
}

// Drawn returns the scene's solid, in the [ShapeUnit] and with z up from still water.
func (t *Tank) Drawn(s *scene.Scene) geom.Shape {
	// A slit under half a cell is the joint between two strokes, and is closed. The solid stays
	// larger by a hair, so that a side which lies on a grid line closes the faces there.
	const slit, hair = 0.25, 1e-4
	return geom.SolidOf(s, ShapeUnit*t.Units.Length, 1.0/ShapeUnit, 0.02/ShapeUnit).Grow(slit / ShapeUnit).Grow(-(slit - hair) / ShapeUnit)
}

// Cut cuts a shape like [Tank.Drawn]'s into the grid.
func (t *Tank) Cut(shape geom.Shape) {
	shape = shape.Map(func(p complex128) complex128 { return t.Place(geom.Point(p, ShapeUnit*t.Units.Length)) })
	t.Solid = grid.Cut(t.Grid, shape)
}

// MakerLine returns the grid line nearest the wave maker, or the left wall's if there is none.
func (t *Tank) MakerLine(s *scene.Scene) int {
	return min(int(math.Round(wave.MakerX(s.Wave)/t.Units.Length)), t.Grid.Columns-2)
}

// Point returns a place on the grid, in metres.
func (t *Tank) Point(p complex128) flow.Point {
	return geom.Point(p-complex(0, float64(t.Still)), t.Units.Length)
}

// Place is the inverse of Point.
func (t *Tank) Place(p flow.Point) complex128 {
	return complex(p.X/t.Units.Length, p.Z/t.Units.Length+float64(t.Still))
}

// Mesh returns the grid's lines.
func (t *Tank) Mesh() flow.Mesh {
	var m flow.Mesh
	right, top := float64(t.Grid.Columns), float64(t.Grid.Rows)
	for x := 0.0; x <= right; x++ {
		m.Lines = append(m.Lines, [2]flow.Point{t.Point(complex(x, 0)), t.Point(complex(x, top))})
	}
	for z := 0.0; z <= top; z++ {
		m.Lines = append(m.Lines, [2]flow.Point{t.Point(complex(0, z)), t.Point(complex(right, z))})
	}
	return m
}

// Damping returns the sponges' rate in each cell.
func (t *Tank) Damping(sponges wave.Sponges) []float32 {
	g := t.Grid
	rates := g.Field()
	for column := range g.Columns {
		rate := sponges.Rate((float64(column)+0.5)*t.Units.Length) * t.Units.Time
		for row := range g.Rows {
			rates[g.Index(column, row)] = float32(rate)
		}
	}
	return rates
}
