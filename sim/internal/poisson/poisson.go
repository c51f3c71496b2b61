// Package poisson solves for a potential p on a grid's cells, with
//
//	Σ c (p − p′) = b
//
// summed over each cell's faces, whose conductances c may differ a thousandfold, or be zero.
// It uses conjugate gradients, preconditioned by a multigrid V-cycle.
//
// Where a region is closed all round, b must sum to zero in it, and p is found up to a constant.
// Under a free surface, some cells also leak to a place where p is zero; see [NewLeaky].
package poisson

import (
	"errors"
	"math"

	"wavetank/sim/internal/grid"
)

const (
	// Two Jacobi sweeps with these weights damp the upper three quarters of the spectrum as much
	// as two sweeps can (Chebyshev).
	firstWeight, secondWeight = 0.5617, 1.3895
	// coarsest is the number of cells across at which a level is solved directly.
	coarsest = 6
	// precision is the share of the first error's energy that single precision can get down to.
	precision = 1e-9
	// mostIterations is far more than the most tangled splash needs.
	mostIterations = 200
)

// ErrNotConverged says that the iteration did not reach its tolerance.
var ErrNotConverged = errors.New("the pressure did not converge")

// A Solver holds the equations. Fill in X and Z on the tiles, then call Solve.
type Solver struct {
	X, Z []float32 // the conductance of each cell's left and lower face
	Leak []float32 // the conductance from each cell to p = 0; nil unless the solver is leaky

	// Closed lists the cells of each region that is closed all round, if there are any.
	Closed [][]grid.Run

	do        stencils
	levels    []level
	direct    direct
	direction []float32
}

// A level is one grid of the hierarchy. All have the finest's stride.
type level struct {
	tiles            grid.Tiles
	c                faces
	inverse, b, p, q []float32
	left             []float32 // the residual, which is zero outside the tiles

	// In a leaky solver, tiles holds only those of all that conduct.
	all  grid.Tiles
	leak []float32
}

// New returns a solver for the cells that are open; no face of any other may conduct.
func New(g *grid.Grid, open func(i int) bool) *Solver {
	s := &Solver{do: stencils{grid: g}, direction: g.Field()}
	shape := grid.Grid{Columns: g.Columns, Rows: g.Rows, Stride: g.Stride}
	for {
		tiles := shape.TilesWhere(0, open)
		s.levels = append(s.levels, level{
			tiles: tiles, all: tiles, c: faces{shape.Field(), shape.Field()},
			inverse: shape.Field(), b: shape.Field(), p: shape.Field(), q: shape.Field(), left: shape.Field(),
		})
		if len(s.levels) > 1 && min(shape.Columns, shape.Rows) <= coarsest {
			break
		}
		shape.Columns, shape.Rows = (shape.Columns+1)/2, (shape.Rows+1)/2
		fine, coarse := open, make([]bool, shape.Points())
		for row := range shape.Rows {
			for i := shape.Index(0, row); i < shape.Index(shape.Columns, row); i++ {
				f := child(i, g.Stride)
				coarse[i] = fine(f) || fine(f+1) || fine(f+g.Stride) || fine(f+g.Stride+1)
			}
		}
		open = func(i int) bool { return coarse[i] }
	}
	s.direct = newDirect(&shape)
	s.X, s.Z = s.levels[0].c.x, s.levels[0].c.z
	return s
}

// Tiles returns the tiles that hold an open cell.
func (s *Solver) Tiles() grid.Tiles { return s.levels[0].all }

// Solve improves the guess in p until the energy of its error, Σ c (Δe)², is below tolerance.
// It returns the number of iterations.
func (s *Solver) Solve(p, b []float32, tolerance float64) (int, error) {
	s.prepare()
	top := &s.levels[0]
	s.residual(top, residual{out: top.b, p: p, b: b, c: top.c})
	s.balance(top.b)
	s.do.begin(top.tiles, begin{p: top.p, b: top.b, inverse: top.inverse})
	before := math.Inf(1)
	for n := 1; n <= mostIterations; n++ {
		energy := s.cycle(0)
		if math.IsNaN(energy) {
			break
		}
		s.do.turn(top.tiles, turn{direction: s.direction, z: top.p, keep: float32(energy / before)})
		curvature := s.apply(top, apply{out: top.left, direction: s.direction, c: top.c})
		if energy <= 0 || curvature <= 0 {
			return n, nil // nothing is left but rounding
		}
		length := energy / curvature
		s.do.descend(top.tiles, descend{
			solution: p, r: top.b, p: top.p, direction: s.direction, applied: top.left, inverse: top.inverse, length: float32(length),
		})
		// This iteration took energy·length out of the error, and the next would take much less.
		if tolerance = max(tolerance, precision*energy*length); energy*length < tolerance {
			return n, nil
		}
		before = energy
	}
	return mostIterations, ErrNotConverged
}

// balance makes the residual sum to zero in each closed region. Nothing can take out what rounding
// has left of that sum, and the iteration would diverge in the attempt.
func (s *Solver) balance(residual []float32) {
	for _, runs := range s.Closed {
		sum := 0.0
		for _, r := range runs {
			row := residual[r.From:r.To]
			for ; len(row) >= 4; row = row[4:] {
				sum += float64(row[0] + row[1] + (row[2] + row[3]))
			}
			for _, b := range row {
				sum += float64(b)
			}
		}
		residual[runs[len(runs)-1].From] -= float32(sum)
	}
}

// prepare hands the conductances down the levels.
func (s *Solver) prepare() {
	for i := range s.levels {
		l := &s.levels[i]
		if i > 0 {
			s.do.coarsen(l.all, coarsen{coarse: l.c, fine: s.levels[i-1].c})
		}
		if l.leak == nil {
			s.do.invert(l.all, invert{inverse: l.inverse, c: l.c})
		} else {
			s.prepareLeaks(i)
		}
	}
	last := &s.levels[len(s.levels)-1]
	s.direct.factor(last.c, last.leak)
}

// cycle approximates the solution p for a level's b, from the first sweep that p holds already.
// It returns Σ p b.
func (s *Solver) cycle(depth int) float64 {
	l := &s.levels[depth]
	if depth == len(s.levels)-1 {
		s.direct.solve(l.p, l.b)
		return 0
	}
	next := &s.levels[depth+1]
	s.relax(l, relax{out: l.q, p: l.p, b: l.b, inverse: l.inverse, c: l.c, weight: secondWeight})
	s.residual(l, residual{out: l.left, p: l.q, b: l.b, c: l.c})
	s.do.restrict(next.tiles, restrict{p: next.p, b: next.b, inverse: next.inverse, fine: l.left})
	s.cycle(depth + 1)
	s.do.prolong(next.tiles, prolong{fine: l.q, coarse: next.p})
	s.relax(l, relax{out: l.p, p: l.q, b: l.b, inverse: l.inverse, c: l.c, weight: secondWeight})
	product := s.relax(l, relax{out: l.q, p: l.p, b: l.b, inverse: l.inverse, c: l.c, weight: firstWeight})
	l.p, l.q = l.q, l.p
	return product
}
