package markers

import (
	"math"

	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/kernel"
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

// reachIn is how far into the water a fit takes its points, in cells. Along the surface it
// reaches √2 times less far, as the paper's does.
const reachIn = kernel.WindowReach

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
