// Package levelset moves a front, and a quantity that it carries, on a narrow band of a fixed
// grid (Adalsteinsson and Sethian).
//
//	∂ψ/∂t + u·∇ψ = 0     the front is where ψ = 0, and ψ < 0 in the water
//	∂G/∂t + u·∇G = f     G is the carried quantity, on the front
//	∂S/∂t + u·∇S = h     S is a film on the front, if it has one
//
// The velocity u and the sources f and h are known on the front alone; a grid node takes them from its
// closest point there. The front runs from a wall on the left to a wall on the right, in which
// everything is mirrored.
package levelset

import (
	"errors"
	"math"

	"wavetank/sim/internal/kernel"
)

const (
	lanes = kernel.Lanes

	// halfWidth, in cells, is how far from the front the equations are solved.
	halfWidth = 5
	// stencil is how many cells a WENO difference reads on each side.
	stencil = 3
	// margin is the number of columns of mirror image beyond each wall.
	margin = 2 * lanes
	// stripsPerTask makes a task long enough to be worth handing to a thread.
	stripsPerTask = 16
)

// Travel is how many cells the front may move along its normal between two calls of [Band.Reset].
const Travel = 2.0

// clearance is how many cells the grid needs above and below the front.
const clearance = halfWidth + 2*stencil + 1

// ErrOffGrid says that the front has come too near the top or the bottom of the grid.
var ErrOffGrid = errors.New("the front left the grid")

// A Band holds ψ and G near one front. Inside it, lengths are in cells.
type Band struct {
	pool          *kernel.Pool
	origin        complex128 // of the node in row 0 and column 0
	cell          float64
	last          int // the column of the right wall; that of the left is margin
	height, width int

	psi, carried []float64 // at every node, row by row; meaningful in the band and its rim
	film         []float64 // likewise, or nil
	strips       []strip
	front        samples
	march        marcher
	lowest, top  int // the rows that the band and its rim span
	line         []complex128
}

// A strip is the band's part of four neighbouring columns. Its values go row by row.
type strip struct {
	column   int
	rows     []int32
	from, to int          // the front's samples that are near enough to matter
	nearest  []int32      // the sample nearest to each node
	extended [4][]float64 // u, w, f and h
	psi      integral
	carried  integral
	film     integral
}

// An integral is the Runge-Kutta state of one field in a strip.
type integral struct{ start, rate, sum []float64 }

func (n *integral) resize(nodes int) {
	n.start, n.rate, n.sum = kernel.Resize(n.start, nodes), kernel.Resize(n.rate, nodes), kernel.Resize(n.sum, nodes)
}

// Nodes returns the number of grid nodes that [NewBand] would allocate.
func Nodes(lo, hi complex128, cell float64) float64 {
	return (real(hi-lo)/cell + 2*margin) * (imag(hi-lo)/cell + 2*clearance)
}

// NewBand returns a grid for a front that stays in the rectangle from lo to hi, whose sides are
// the walls. The cell shrinks a little to fit between them.
func NewBand(lo, hi complex128, cell float64, pool *kernel.Pool) *Band {
	columns := int(math.Ceil(real(hi-lo)/cell - 1e-6))
	cell = real(hi-lo) / float64(columns)
	under := math.Ceil(-imag(lo)/cell) + clearance + 0.5 // still water lies between two rows
	b := &Band{
		pool: pool, cell: cell, origin: complex(real(lo)-margin*cell, -under*cell),
		last:   margin + columns,
		width:  kernel.Pad(columns+1) + 2*margin,
		height: int(under+imag(hi)/cell) + clearance + 2,
		strips: make([]strip, columns/lanes+1),
	}
	for i := range b.strips {
		b.strips[i].column = margin + i*lanes
	}
	b.psi, b.carried = make([]float64, b.width*b.height), make([]float64, b.width*b.height)
	b.march.state, b.march.slope = make([]state, len(b.psi)), make([]float64, len(b.psi))
	return b
}

// CarryFilm makes the band carry S too. Reset and Advect then take one more function.
func (b *Band) CarryFilm() { b.film = make([]float64, len(b.psi)) }

// eachStrip shares the strips among the threads.
func (b *Band) eachStrip(do func(*strip)) {
	b.pool.Each((len(b.strips)+stripsPerTask-1)/stripsPerTask, func(task int) {
		for i := task * stripsPerTask; i < min((task+1)*stripsPerTask, len(b.strips)); i++ {
			do(&b.strips[i])
		}
	})
}

// mirror fills the columns beyond the walls.
func (b *Band) mirror() {
	for _, field := range [3][]float64{b.psi, b.carried, b.film} {
		for j := b.lowest; j <= b.top && field != nil; j++ {
			row := field[j*b.width:][:b.width]
			for k := 1; k <= stencil; k++ {
				row[margin-k], row[b.last+k] = row[margin+k], row[b.last-k]
			}
		}
	}
}

func (b *Band) toCells(p complex128) (x, z float64) {
	return real(p-b.origin) / b.cell, imag(p-b.origin) / b.cell
}

func (b *Band) fromCells(x, z float64) complex128 { return b.origin + complex(x*b.cell, z*b.cell) }
