// Package grid is the fixed, staggered grid of the viscous solvers: fields of float32, the
// tiles over which stencils run, and the solid cut into its cells.
//
// Point i of a field is a cell, or the face on its left or beneath it. Its neighbours are i ± 1
// and i ± Stride.
package grid

import (
	"math"

	"wavetank/sim/internal/kernel"
)

const (
	// Width is the number of points in a tile, which is what a vector register holds.
	Width = 8
	// Margin is the number of rows under and over the grid, and of columns to its left.
	Margin = 8

	// A sweep is shared out in at most mostParts parts, of at least fewestTiles tiles. They depend
	// on nothing else, so that sums come out the same on any number of threads.
	mostParts, fewestTiles = 8, 160
)

// Tiles lists the first point of each tile.
type Tiles = []int32

// Lanes holds a stencil's results, for each place in a tile.
type Lanes [3][Width]float32

// A Stencil works on the points of some tiles, of a grid whose rows are s apart.
type Stencil interface {
	Run(tiles Tiles, s int, results *Lanes)
}

// A Grid is a rectangle of square cells.
type Grid struct {
	Columns, Rows, Stride int
	Pool                  *kernel.Pool

	stencil Stencil
	tiles   Tiles
	parts   int
	results [mostParts]struct {
		Lanes
		_ [32]byte // fills two cache lines
	}
	runPart func(int)
}

// New returns a grid of that many cells.
func New(columns, rows int, pool *kernel.Pool) *Grid {
	stride := (columns+Width-1)&^(Width-1) + 3*Margin
	if stride%256 == 0 {
		stride += Width // or the rows of a stencil would compete for one place in the cache
	}
	g := &Grid{Columns: columns, Rows: rows, Stride: stride, Pool: pool}
	g.runPart = func(part int) {
		g.results[part].Lanes = Lanes{}
		g.stencil.Run(g.tiles[len(g.tiles)*part/g.parts:len(g.tiles)*(part+1)/g.parts], g.Stride, &g.results[part].Lanes)
	}
	return g
}

// Index returns the point of a column and a row, which may lie in the margins.
func (g *Grid) Index(column, row int) int { return (row+Margin)*g.Stride + column + Margin }

// Place returns the column and the row of a point.
func (g *Grid) Place(i int) (column, row int) { return i%g.Stride - Margin, i/g.Stride - Margin }

// Points returns the length of a field.
func (g *Grid) Points() int { return (g.Rows + 2*Margin) * g.Stride }

// Field returns a new field of zeros.
func (g *Grid) Field() []float32 { return make([]float32, g.Points()) }

// TilesWhere lists, in order, the tiles that hold a point for which is holds. It looks up to
// that many cells beyond the grid.
func (g *Grid) TilesWhere(beyond int, is func(i int) bool) Tiles {
	var tiles Tiles
	for row := -beyond; row < g.Rows+beyond; row++ {
		for i := g.Index(-beyond, row); i < g.Index(g.Columns+beyond, row); i++ {
			if is(i) {
				tiles, i = append(tiles, int32(i&^(Width-1))), i|(Width-1)
			}
		}
	}
	return tiles
}

// Sweep runs a stencil over the tiles, and returns its results: the greatest of those whose
// bit is set in maximised, and the sum of the others.
func (g *Grid) Sweep(tiles Tiles, stencil Stencil, maximised uint) (total [3]float64) {
	g.stencil, g.tiles, g.parts = stencil, tiles, max(1, min(len(tiles)/fewestTiles, mostParts)&^1)
	g.Pool.Each(g.parts, g.runPart)
	for part := range g.parts {
		for r := range total {
			for _, v := range &g.results[part].Lanes[r] {
				if maximised&(1<<r) == 0 {
					total[r] += float64(v)
				} else if float64(v) > total[r] {
					total[r] = float64(v)
				}
			}
		}
	}
	return total
}

// CellAt returns the cell that holds a place, which may lie in the margins.
func (g *Grid) CellAt(p complex128) int {
	return g.Index(int(math.Floor(real(p))), int(math.Floor(imag(p))))
}
