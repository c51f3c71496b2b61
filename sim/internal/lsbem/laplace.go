package lsbem

import (
	"math"

	"wavetank/sim/internal/bem"
	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/kernel"
)

// laplace finds the flow on a surface from its shape and potential.
type laplace struct {
	pool      *kernel.Pool
	problem   bem.Problem
	polygons  [][]complex128
	phi, flux []float64
}

// solve fills in all of s from its nodes and their potential.
func (l *laplace) solve(b *basin, s *surface) error {
	if err := l.factor(b, s); err != nil {
		return err
	}
	l.flux = kernel.Resize(l.flux, len(l.phi))
	l.problem.Solve(l.flux, l.phi)
	s.kinetic, s.potential, s.volume, s.power = 0, 0, 0, 0
	for i, phi := range l.phi {
		s.kinetic += phi * l.flux[i] / 2
	}
	if !(s.kinetic < math.Inf(1)) {
		return errEnergy
	}
	flux := l.flux
	for i := range s.pieces {
		p := &s.pieces[i]
		p.setFlow(flux[:p.nodes()])
		flux = flux[p.nodes():]
		energy, power := b.skin.pull(p)
		s.potential, s.power = s.potential+energy, s.power+power
		b.skin.spread(p)
		for k, z := range p.Z.Value {
			dx := p.X.Slope[k] * p.weight(k)
			s.potential += z * z / 2 * dx
			s.volume += z * dx
		}
	}
	return nil
}

// factor sets up the boundary elements on s, and its potential in l.phi.
func (l *laplace) factor(b *basin, s *surface) error {
	l.polygons = kernel.Reuse(l.polygons, len(s.pieces))
	l.phi = l.phi[:0]
	for i := range s.pieces {
		p, r := &s.pieces[i], b.reaches[i]
		p.X.Value[0], p.X.Value[p.nodes()-1] = r.left, r.right
		if err := b.clears(p, r); err != nil {
			return err
		}
		p.X.Fit(p.X.Value, geom.Odd)
		p.Z.Fit(p.Z.Value, geom.Even)
		p.phi.Fit(p.phi.Value, geom.Even)
		l.polygons[i] = l.polygons[i][:0]
		for k := range p.nodes() {
			l.polygons[i] = append(l.polygons[i], complex(sharpen(p.X.Value, k, geom.Odd), sharpen(p.Z.Value, k, geom.Even)))
			l.phi = append(l.phi, sharpen(p.phi.Value, k, geom.Even))
		}
	}
	return l.problem.Factor(b.solid, l.polygons, l.pool)
}

// sharpen returns node i of the broken line that is nearest, in the mean, to the smooth curve
// through v. Chords all lie on one side of a curve, and cost the elements two orders of accuracy.
// The same stencil turns a flux that is weighted by hat functions back into the flux at a node.
func sharpen(v []float64, i int, m geom.Mirror) float64 { return v[i] - m.Bend(v, i)/12 }

// setFlow sets the velocity and the source from the weighted flux at each node.
func (p *piece) setFlow(flux []float64) {
	n := p.nodes()
	flux[0], flux[n-1] = 2*flux[0], 2*flux[n-1] // the other half of each hat is in the mirror
	u, w := kernel.Resize(p.u.Value, n), kernel.Resize(p.w.Value, n)
	source, outward := kernel.Resize(p.source.Value, n), kernel.Resize(p.outward.Value, n)
	for i := range n {
		tangent, across := p.tangent(i), sharpen(flux, i, geom.Even)
		perLength := 1 / geom.Norm(tangent)
		velocity := geom.Scale(complex(p.phi.Slope[i], across)*tangent, perLength*perLength)
		u[i], w[i], outward[i] = real(velocity), imag(velocity), across*perLength
		source[i] = geom.Dot(velocity, velocity)/2 - p.Z.Value[i]
	}
	p.u.Fit(u, geom.Odd)
	p.w.Fit(w, geom.Even)
	p.source.Fit(source, geom.Even)
	p.outward.Fit(outward, geom.Even)
}
