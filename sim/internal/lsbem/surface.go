package lsbem

import (
	"wavetank/sim/internal/geom"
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
