package markers

import (
	"math"

	"wavetank/sim/internal/grid"
	"wavetank/sim/internal/kernel"
)

// samples are one component of the velocity, on its faces between the walls of a reach.
type samples struct {
	grid          *grid.Grid
	reach         reach
	values, known []float32
	component     int
}

// offset returns where a cell's face lies in it.
func (s *samples) offset() (x, z float64) {
	return 0.5 * float64(s.component), 0.5 * float64(1-s.component)
}

// A column is where the samples of a column are kept. Past a wall, they are a mirror image.
type column struct {
	first int // the point in row 0
	wall  int // that of the wall about which they are odd, or else 0
}

func (s *samples) column(n int) column {
	r, wall := s.reach, 0
	switch {
	case n < r.left:
		n, wall = min(2*r.left-n-s.component, r.right-1), s.grid.Index(r.left, 0)
	case n > r.right-s.component:
		n, wall = max(2*r.right-n-s.component, r.left), s.grid.Index(r.right, 0)
	}
	return column{s.grid.Index(n, 0), wall * (1 - s.component)}
}

// value returns the sample that lies so many points up a column.
func (s *samples) value(c column, up int) float64 {
	if c.wall != 0 {
		return float64(2*s.values[c.wall+up] - s.values[c.first+up])
	}
	return float64(s.values[c.first+up])
}

// moments are the weighted sums of each monomial, and of each times the velocity.
type moments struct{ plain, velocity [32]float64 }

// gather adds up the water's faces near a point of the surface.
func (s *samples) gather(m *moments, centre, tangent complex128) {
	dx, dz := s.offset()
	left, lowest := math.Ceil(real(centre)-dx-reachIn), math.Ceil(imag(centre)-dz-reachIn)
	corner := complex(left+dx, lowest+dz) - centre
	var sums kernel.ColumnSums
	s.weigh(&sums, int(left), int(lowest), corner, tangent)
	var p0, p1, p2, p3, p4, px, pxz, pxzz, pxzzz float64
	p, v := &m.plain, &m.velocity
	for c := range kernel.WindowRows { // the last column is out of reach
		x := real(corner) + float64(c)
		xx := x * x
		w0, w1, w2, w3 := sums.Plain[0][c], sums.Plain[1][c], sums.Plain[2][c], sums.Plain[3][c]
		p0, p1, p2, p3, p4 = p0+w0, p1+w1, p2+w2, p3+w3, p4+sums.Plain[4][c]
		px, pxz, pxzz, pxzzz = px+x*w0, pxz+x*w1, pxzz+x*w2, pxzzz+x*w3
		p[x2], p[x2+z1], p[x2+z2] = p[x2]+xx*w0, p[x2+z1]+xx*w1, p[x2+z2]+xx*w2
		p[x2+x1], p[x2+xz], p[x2+x2] = p[x2+x1]+xx*x*w0, p[x2+xz]+xx*x*w1, p[x2+x2]+xx*xx*w0
		v0, v1 := sums.Values[0][c], sums.Values[1][c]
		v[one], v[z1], v[z2], v[x1], v[xz], v[x2] = v[one]+v0, v[z1]+v1, v[z2]+sums.Values[2][c], v[x1]+x*v0, v[xz]+x*v1, v[x2]+xx*v0
	}
	p[one], p[z1], p[z2], p[z2+z1], p[z2+z2] = p0, p1, p2, p3, p4
	p[x1], p[xz], p[xz+z1], p[xz+z2] = px, pxz, pxzz, pxzzz
}

// weigh sums the window from a column and a row on. One that passes a wall or the grid's edge is copied first.
func (s *samples) weigh(sums *kernel.ColumnSums, left, lowest int, corner, tangent complex128) {
	const rows, columns = kernel.WindowRows, kernel.WindowColumns
	g := s.grid
	if s.reach.left <= left && left < s.reach.right-columns && 0 <= lowest && lowest <= g.Rows-rows {
		first := g.Index(left, lowest)
		kernel.Weigh(sums, s.known[first:], s.values[first:], g.Stride, corner, tangent)
		return
	}
	var known, values [rows * columns]float32
	for n := range columns {
		c := s.column(left + n)
		for row := max(lowest, 0); row < min(lowest+rows, g.Rows); row++ {
			at, up := (row-lowest)*columns+n, row*g.Stride
			known[at], values[at] = s.known[c.first+up], float32(s.value(c, up))
		}
	}
	kernel.Weigh(sums, known[:], values[:], columns, corner, tangent)
}

// missed returns what a fit misses at the four faces round its centre, interpolated to it. With
// that added, a marker feels the shortest waves too, which could otherwise grow unseen.
func (s *samples) missed(f *fit) (sum float64) {
	dx, dz := s.offset()
	left, lowest := math.Floor(real(f.centre)-dx), math.Floor(imag(f.centre)-dz)
	for n := range 2 {
		c, x := s.column(int(left)+n), left+float64(n)+dx-real(f.centre)
		for row := max(int(lowest), 0); row < min(int(lowest)+2, s.grid.Rows); row++ {
			z, up := float64(row)+dz-imag(f.centre), row*s.grid.Stride
			sum += float64(max(s.known[c.first+up], 0)) * (1 - math.Abs(x)) * (1 - math.Abs(z)) * (s.value(c, up) - f.value(s.component, x, z))
		}
	}
	return sum
}
