package potfv

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"

	"wavetank/sim/internal/geom"
)

// A reach is the mesh's columns between two walls or gates. They stand still, and the first and
// the last are on the ends. It never changes.
type reach struct {
	x, bed  []float64
	volumes []float64 // the width of each column's finite volumes

	// The columns' spacing varies smoothly, so differences are taken along their index.
	perIndex, bend []float64 // 1 / x′, and x″
	pivots         []float64 // the inverted pivots of [reach.unmix]
}

func newReach(x []float64) *reach {
	n := len(x)
	r := &reach{x: x}
	for _, v := range []*[]float64{&r.bed, &r.volumes, &r.perIndex, &r.bend, &r.pivots} {
		*v = make([]float64, n)
	}
	padded := slices.Concat([]float64{2*x[0] - x[2], 2*x[0] - x[1]}, x, []float64{2*x[n-1] - x[n-2], 2*x[n-1] - x[n-3]})
	for i := range x {
		r.volumes[i] = (x[min(i+1, n-1)] - x[max(i-1, 0)]) / 2
		r.perIndex[i], r.bend[i] = 1/around(padded, i).slope(), around(padded, i).bend()
		pivot := r.volumes[i] * 10 / 12
		if i > 0 {
			pivot -= r.pivots[i-1] * math.Pow((x[i]-x[i-1])/12, 2)
		}
		r.pivots[i] = 1 / pivot
	}
	return r
}

// fewestCells in a reach leave room for the stencils at both its ends.
const fewestCells = 8

// spaceColumns returns the places of columns between two ends, no further apart than spacing asks.
func spaceColumns(from, to float64, spacing func(x float64) float64, widest float64) []float64 {
	const (
		growth = 0.04 // of the spacing, from one column to the next
		passes = 20   // of smoothing, to round off the kinks in that growth
	)
	steps := int(4*(to-from)/widest) + 1
	step := (to - from) / float64(steps)
	size := make([]float64, steps)
	for k := range size {
		size[k] = spacing(from + (float64(k)+0.5)*step)
	}
	for range 2 {
		for k := 1; k < steps; k++ {
			size[k] = min(size[k], size[k-1]+growth*step)
		}
		slices.Reverse(size)
	}
	counts := make([]float64, steps+1) // of columns, up to each step
	for k, h := range size {
		counts[k+1] = counts[k] + step/h
	}
	x := floats.Span(make([]float64, max(int(counts[steps]+0.999), fewestCells)+1), 0, counts[steps])
	for i, k := 0, 0; i < len(x); i++ {
		for k+1 < steps && counts[k+1] < x[i] {
			k++
		}
		x[i] = from + step*float64(k) + (x[i]-counts[k])*size[k]
	}
	x[len(x)-1] = to
	for range passes {
		for i, before := 1, x[0]; i+1 < len(x); i++ {
			before, x[i] = x[i], (before+2*x[i]+x[i+1])/4
		}
	}
	return x
}

func (r *reach) spans(x float64) bool {
	return r.x[0]-geom.Grain <= x && x <= r.x[len(r.x)-1]+geom.Grain
}

// locate returns the column at or before x, never the last, and the share of the way to the next.
func (r *reach) locate(x float64) (i int, share float64) {
	i = min(max(sort.SearchFloat64s(r.x, x)-1, 0), len(r.x)-2)
	return i, (x - r.x[i]) / (r.x[i+1] - r.x[i])
}

// unmix turns the flux out of the top of each column into the flux per unit of x at the column
// itself. A volume's flux draws 1/12 on each neighbour, so this is a tridiagonal solve, and it
// keeps the sum.
func (r *reach) unmix(flux []float64) {
	flux[0] *= r.pivots[0]
	for i := 1; i < len(flux); i++ {
		flux[i] = flux[i]*r.pivots[i] - (r.x[i]-r.x[i-1])*r.pivots[i]*(1.0/12)*flux[i-1]
	}
	for i := len(flux) - 2; i >= 0; i-- {
		flux[i] -= (r.x[i+1] - r.x[i]) * r.pivots[i] * (1.0 / 12) * flux[i+1]
	}
}

// ghosts is the number of values that pad a row past each end.
const ghosts = 2

// A stencil is five values in a row. Its differences are of fourth order, along the index.
type stencil [2*ghosts + 1]float64

// around returns the stencil about column i of a padded row.
func around(padded []float64, i int) *stencil { return (*stencil)(padded[i:]) }

func (v *stencil) slope() float64 { return (8*(v[3]-v[1]) - v[4] + v[0]) * (1.0 / 12) }
func (v *stencil) bend() float64  { return (16*(v[3]+v[1]) - v[4] - v[0] - 30*v[2]) * (1.0 / 12) }

// pad copies a row and continues it past its ends: in a mirror at a wall, and along a parabola
// at an open end (the paper's equations 5 and 6).
func pad(padded, row []float64, open [2]bool) {
	copy(padded[ghosts:], row)
	for end, at := range [2]int{ghosts, ghosts + len(row) - 1} {
		in := 1 - 2*end
		f0, f1, f2 := padded[at], padded[at+in], padded[at+2*in]
		if open[end] {
			f1, f2 = 3*f0-3*f1+f2, 6*f0-8*f1+3*f2
		}
		padded[at-in], padded[at-2*in] = f1, f2
	}
}
