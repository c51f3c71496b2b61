package poisson

import "wavetank/sim/internal/grid"

// direct solves the coarsest level by banded elimination. LAPACK's would refuse the matrix,
// which is singular once for each closed region.
type direct struct {
	cells         []int // in the order of elimination, along the grid's shorter side first
	width         int   // of that side
	near, far     int   // the steps to the next cell along it and across it
	band, inverse []float64
	work          []float64
}

func newDirect(g *grid.Grid) direct {
	d, lines := direct{width: g.Rows, near: g.Stride, far: 1}, g.Columns
	if g.Columns < g.Rows {
		d, lines = direct{width: g.Columns, near: 1, far: g.Stride}, g.Rows
	}
	for line := range lines {
		for k := range d.width {
			d.cells = append(d.cells, g.Index(0, 0)+line*d.far+k*d.near)
		}
	}
	n := len(d.cells) + d.width
	d.band, d.inverse, d.work = make([]float64, n*(d.width+1)), make([]float64, n), make([]float64, n)
	return d
}

// row returns equation k, from its diagonal on.
func (d *direct) row(k int) []float64 { return d.band[k*(d.width+1):][:d.width+1] }

func (d *direct) factor(c faces, leak []float32) {
	const singular = 1e-9 // of a diagonal: what elimination leaves of the last cell in a region
	along, across := c.z, c.x
	if d.near == 1 {
		along, across = c.x, c.z
	}
	clear(d.band)
	for k, i := range d.cells {
		row := d.row(k)
		row[1] = -float64(along[i+d.near])
		row[d.width] -= float64(across[i+d.far])
		row[0] = float64(along[i]) + float64(along[i+d.near]) + float64(across[i]) + float64(across[i+d.far])
		if leak != nil {
			row[0] += float64(leak[i])
		}
		d.inverse[k] = singular * row[0]
	}
	for k := range d.cells {
		row := d.row(k)
		if row[0] <= d.inverse[k] {
			d.inverse[k] = 0 // which holds this cell at zero
			continue
		}
		d.inverse[k] = 1 / row[0]
		for r := 1; r < len(row); r++ {
			share, below := row[r]*d.inverse[k], d.row(k+r)
			for j, v := range row[r:] {
				below[j] -= share * v
			}
		}
	}
}

func (d *direct) solve(p, b []float32) {
	clear(d.work)
	for k, i := range d.cells {
		d.work[k] += float64(b[i])
		share, below := d.work[k]*d.inverse[k], d.work[k+1:][:d.width]
		for j, v := range d.row(k)[1:] {
			below[j] -= share * v
		}
	}
	for k := len(d.cells) - 1; k >= 0; k-- {
		sum, below := d.work[k], d.work[k+1:][:d.width]
		for j, v := range d.row(k)[1:] {
			sum -= v * below[j]
		}
		d.work[k] = sum * d.inverse[k]
		p[d.cells[k]] = float32(d.work[k])
	}
}
