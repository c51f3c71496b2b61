package markers

import (
	"math"

	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/grid"
)

// The monomials xᵖzᵠ are numbered 5p + q, so that the number of a product is the sum of its factors'.
const one, z1, z2, x1, xz, x2 = 0, 1, 2, 5, 6, 10

// A mode is a velocity field that meets the constraints: for u and for w, the sum of two terms.
// Fitting a sum of modes comes to the same as the paper's Lagrange multipliers, with fewer unknowns.
type mode [2][2]struct {
	monomial uint8
	times    float64
}

// mostModes is the number of quadratic fields with no divergence.
const mostModes = 9

// stretching is the mode that strains the water along the surface.
const stretching = 2

// modesOf lists the modes that a constraint allows, about a point of the surface with that tangent.
func modesOf(constraint string, tangent complex128, modes *[mostModes]mode) []mode {
	cos, sin := real(tangent*tangent), imag(tangent*tangent)
	*modes = [mostModes]mode{
		{{{one, 1}}, {}},
		{{}, {{one, 1}}},
		stretching: {{{x1, cos}, {z1, sin}}, {{x1, sin}, {z1, -cos}}},
		{{{x2, 1}, {z2, -1}}, {{xz, -2}}},
		{{{xz, 2}}, {{x2, 1}, {z2, -1}}},
		{{{x1, -sin}, {z1, cos}}, {{x1, cos}, {z1, sin}}}, // shear along the surface
		{{{z1, -1}}, {{x1, 1}}},                           // vorticity
		{{{xz, -1}}, {{x2, 1.5}, {z2, 0.5}}},              // and its gradient
		{{{x2, -0.5}, {z2, -1.5}}, {{xz, 1}}},
	}
	switch constraint {
	case irrotational:
		return modes[:6]
	case stressFree:
		modes[5] = modes[8]
		return modes[:8]
	}
	return modes[:]
}

// A fit is the velocity near a point of the surface: for u and for w, a quadratic.
type fit struct {
	centre, tangent complex128
	velocity        complex128 // at the centre
	strain          float64    // ∂uₙ/∂n there
	terms           [2][x2 + 1]float64
}

// value returns one component, at that offset from the centre.
func (f *fit) value(component int, x, z float64) float64 {
	c := &f.terms[component]
	return c[one] + x*(c[x1]+x*c[x2]+z*c[xz]) + z*(c[z1]+z*c[z2])
}

const (
	// reachIn is how far into the water a fit takes its points, in cells. Along the surface it
	// reaches √2 times less far, as the paper's does.
	reachIn = 3.5
	// window is the most rows or columns that it covers.
	window = 7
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
	// Water that lies further than this on the dry side is another stretch of the surface's.
	const dryFrom, dryTo = 1, 1.75
	dx, dz := s.offset()
	left, lowest := math.Ceil(real(centre)-dx-reachIn), math.Ceil(imag(centre)-dz-reachIn)
	var columns [window]column
	for n := range columns {
		columns[n] = s.column(int(left) + n)
	}
	for row := max(int(lowest), 0); row < min(int(lowest)+window, s.grid.Rows); row++ {
		z, up := float64(row)+dz-imag(centre), row*s.grid.Stride
		var w0, w1, w2, w3, w4, v0, v1, v2 float64
		for n := range columns {
			known := s.known[columns[n].first+up]
			if known <= 0 {
				continue
			}
			x := left + float64(n) + dx - real(centre)
			along, out := x*real(tangent)+z*imag(tangent), z*real(tangent)-x*imag(tangent)
			near := 1 - (out*out+2*along*along)/(reachIn*reachIn)
			if near <= 0 || out >= dryTo {
				continue
			}
			w := float64(known) * near * near * near
			if out > dryFrom {
				w *= (dryTo - out) / (dryTo - dryFrom)
			}
			wv, wx, xx := w*s.value(columns[n], up), w*x, x*x
			w0, w1, w2, w3, w4 = w0+w, w1+wx, w2+w*xx, w3+wx*xx, w4+w*xx*xx
			v0, v1, v2 = v0+wv, v1+wv*x, v2+wv*xx
		}
		if w0 == 0 {
			continue
		}
		p, v, zz := &m.plain, &m.velocity, z*z
		p[0], p[1], p[2], p[3], p[4] = p[0]+w0, p[1]+w0*z, p[2]+w0*zz, p[3]+w0*z*zz, p[4]+w0*zz*zz
		p[5], p[6], p[7], p[8] = p[5]+w1, p[6]+w1*z, p[7]+w1*zz, p[8]+w1*z*zz
		p[10], p[11], p[12] = p[10]+w2, p[11]+w2*z, p[12]+w2*zz
		p[15], p[16], p[20] = p[15]+w3, p[16]+w3*z, p[20]+w4
		v[one], v[z1], v[z2], v[x1], v[xz], v[x2] = v[one]+v0, v[z1]+v0*z, v[z2]+v0*zz, v[x1]+v1, v[xz]+v1*z, v[x2]+v2
	}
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

// solve fits the faces round f.centre. Where the water is too thin to have enough of them, it
// leans on f.velocity, which the marker would have by itself.
func (f *fit) solve(both *[2]samples, constraint string) {
	const (
		enough = 2.5  // the weight of the points in a sheet of water about a cell thick
		stiff  = 1e-4 // keeps the equations regular when the points lie in two rows
	)
	var sums [2]moments
	both[0].gather(&sums[0], f.centre, f.tangent)
	both[1].gather(&sums[1], f.centre, f.tangent)
	lack := max(1-(sums[0].plain[one]+sums[1].plain[one])/enough, 0)

	var all [mostModes]mode
	modes := modesOf(constraint, f.tangent, &all)
	var e equations
	for k := range modes {
		for c := range sums {
			a, plain := &modes[k][c], &sums[c].plain
			e.b[k] += a[0].times*sums[c].velocity[a[0].monomial&31] + a[1].times*sums[c].velocity[a[1].monomial&31]
			for l := range k + 1 {
				b := &modes[l][c]
				e.a[k][l] += a[0].times*(b[0].times*plain[(a[0].monomial+b[0].monomial)&31]+b[1].times*plain[(a[0].monomial+b[1].monomial)&31]) +
					a[1].times*(b[0].times*plain[(a[1].monomial+b[0].monomial)&31]+b[1].times*plain[(a[1].monomial+b[1].monomial)&31])
			}
		}
		e.a[k][k] += stiff + lack*lack
	}
	e.b[0] += (stiff + lack*lack) * real(f.velocity)
	e.b[1] += (stiff + lack*lack) * imag(f.velocity)
	e.solve(len(modes))

	f.terms = [2][x2 + 1]float64{}
	for k := range modes {
		for c := range f.terms {
			for _, term := range &modes[k][c] {
				f.terms[c][term.monomial] += e.b[k] * term.times
			}
		}
	}
	f.velocity, f.strain = complex(e.b[0]+both[0].missed(f), e.b[1]+both[1].missed(f)), -e.b[stretching]
}

// equations are normal equations, of which a holds the lower triangle. They are too small and too
// many to be worth a call to LAPACK.
type equations struct {
	a [mostModes][mostModes]float64
	b [mostModes]float64
}

// solve leaves the solution of the first n in b.
func (e *equations) solve(n int) {
	var inverse [mostModes]float64
	for k := range n {
		inverse[k] = 1 / e.a[k][k]
		for i := k + 1; i < n; i++ {
			share := e.a[i][k] * inverse[k]
			e.b[i] -= share * e.b[k]
			for j := k + 1; j <= i; j++ {
				e.a[i][j] -= share * e.a[j][k]
			}
		}
	}
	for k := n - 1; k >= 0; k-- {
		for i := k + 1; i < n; i++ {
			e.b[k] -= e.a[i][k] * e.b[i]
		}
		e.b[k] *= inverse[k]
	}
}

// finite reports whether the fit is made of numbers.
func (f *fit) finite() bool { return geom.Norm(f.velocity)+math.Abs(f.strain) < math.Inf(1) }
