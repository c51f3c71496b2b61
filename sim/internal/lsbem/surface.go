package lsbem

import (
	"math"

	"wavetank/sim/internal/bem"
	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/kernel"
	"wavetank/sim/internal/levelset"
)

// A surface is the free surface at the boundary elements' nodes, with the flow on it.
type surface struct {
	pieces                     []piece
	kinetic, potential, volume float64 // the last, above still water
	power                      float64 // that the ends and an uneven tension put in
}

// A piece is the surface over one reach. Its splines run over the nodes' indices.
type piece struct {
	levelset.Curve
	phi          geom.Spline
	u, w, source geom.Spline // the velocity, and the rate at which a particle's φ changes
	outward      geom.Spline // ∂φ/∂n

	film, filmRate geom.Spline // the surfactant's concentration, and the rate at which a particle's changes
}

func newSurface(pieces int) *surface { return &surface{pieces: make([]piece, pieces)} }

func (s *surface) energy() float64 { return s.kinetic + s.potential }

func (p *piece) nodes() int                { return len(p.X.Value) }
func (p *piece) at(i int) complex128       { return complex(p.X.Value[i], p.Z.Value[i]) }
func (p *piece) tangent(i int) complex128  { return complex(p.X.Slope[i], p.Z.Slope[i]) }
func (p *piece) velocity(i int) complex128 { return complex(p.u.Value[i], p.w.Value[i]) }

// weight is node i's in a sum along the index.
func (p *piece) weight(i int) float64 {
	if i == 0 || i == p.nodes()-1 {
		return 0.5
	}
	return 1
}

func (p *piece) clear() {
	p.X.Value, p.Z.Value, p.phi.Value = p.X.Value[:0], p.Z.Value[:0], p.phi.Value[:0]
	p.film.Value = p.film.Value[:0]
}

func (p *piece) add(at complex128, phi, film float64) {
	p.film.Value = append(p.film.Value, film)
	p.X.Value, p.Z.Value, p.phi.Value = append(p.X.Value, real(at)), append(p.Z.Value, imag(at)), append(p.phi.Value, phi)
}

// aground is the error for a surface that touches the solid.
type aground struct{ x float64 }

func (*aground) Error() string { return "the surface touches the solid" }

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

// clears checks that the piece keeps off the solid, with a film of water over it.
func (b *basin) clears(p *piece, r reach) error {
	film, last := b.cell/2, p.nodes()-1
	if p.Z.Value[0] < r.leftFoot+film {
		return &aground{r.left}
	}
	if p.Z.Value[last] < r.rightFoot+film {
		return &aground{r.right}
	}
	under := complex(0, -film)
	for i := range last {
		if from, to := p.at(i), p.at(i+1); b.edges.Cross(from+under, to+under) || b.edges.Cross(from, to) {
			return &aground{real(from+to) / 2}
		}
	}
	return nil
}

// nears reports whether the surface is within a step of the solid near x. If it is not, a step that
// met the solid there has gone wrong.
func (b *basin) nears(s *surface, x float64) bool {
	reach := (2*courant + 1) * b.cell
	for i := range s.pieces {
		p, r := &s.pieces[i], b.reaches[i]
		if x == r.left && p.Z.Value[0] < r.leftFoot+reach || x == r.right && p.Z.Value[p.nodes()-1] < r.rightFoot+reach {
			return true
		}
		for k := range p.nodes() - 1 {
			side := geom.Norm(p.at(k+1) - p.at(k))
			if math.Abs(p.X.Value[k]-x) < reach+side && b.edges.Distance(p.at(k), reach+side) < reach+side {
				return true
			}
		}
	}
	return false
}
