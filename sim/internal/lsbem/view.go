package lsbem

import (
	"math"
	"sort"

	"wavetank/sim/internal/geom"
)

// shown returns the fractional indices between which a piece lies in the tank, and not in a chamber.
func (b *basin) shown(p *piece) (from, to float64) {
	from, to = 0, float64(p.nodes()-1)
	if b.chambers[0].open() {
		from = p.crossing(b.chambers[0].edge)
	}
	if b.chambers[1].open() {
		to = p.crossing(b.chambers[1].edge)
	}
	return from, to
}

// crossing returns the fractional index at which the piece passes x. Any will do if it overhangs there.
func (p *piece) crossing(x float64) float64 {
	const newtonSteps = 4
	i := sort.SearchFloat64s(p.X.Value, x)
	if i == 0 || i == p.nodes() {
		return float64(max(i-1, 0))
	}
	q, t := p.X.Between(i-1), 0.5
	for range newtonSteps {
		near := q.Near(t)
		t = min(max(t+(x-near.C0)/max(near.C1, geom.Grain), 0), 1)
	}
	return float64(i-1) + t
}

// inTank returns the energies and the volume of the water in the tank, without the chambers'.
func (b *basin) inTank(s *surface) (kinetic, potential, volume float64) {
	kinetic, potential, volume = s.kinetic, s.potential, s.volume
	for i := range s.pieces {
		p := &s.pieces[i]
		from, to := b.shown(p)
		for end, span := range [2][2]float64{{0, from}, {float64(p.nodes() - 1), to}} {
			if span[0] != span[1] {
				k, e, v := p.content(span[0], span[1], b.chambers[end], b.skin.tensionAt(b.skin.cover))
				kinetic, potential, volume = kinetic-k, potential-e, volume-v
			}
		}
	}
	return kinetic, potential, volume
}

// content returns the energies and the volume of a chamber, from the index of its wall to that of its edge.
//
// The kinetic energy is ½ ∮ φ ∂φ/∂n around it. Down the upright at its edge the flux is known in
// sum, and φ is taken to fall as in a linear wave of the chamber's own length.
func (p *piece) content(wall, edge float64, c chamber, tension float64) (kinetic, potential, volume float64) {
	atEdge, sign := p.phi.At(edge), math.Copysign(1, edge-wall)
	through := 0.0 // up through the surface, and so in at the edge
	for t := wall; sign*(edge-t) > 0; t += sign {
		step := min(sign*(edge-t), 1)
		for _, gauss := range [2]float64{0.21132486540518713, 0.7886751345948129} {
			at := t + sign*step*gauss
			i := min(int(at), p.nodes()-2)
			xs, zs := p.X.Between(i), p.Z.Between(i)
			x, z := xs.Near(at-float64(i)), zs.Near(at-float64(i))
			across := p.outward.At(at) * math.Hypot(x.C1, z.C1) * step / 2
			kinetic, through = kinetic+(p.phi.At(at)-atEdge)*across/2, through+across
			potential, volume = potential+(z.C0*z.C0/2*x.C1+tension*(math.Hypot(x.C1, z.C1)-x.C1))*step/2, volume+z.C0*x.C1*step/2
		}
	}
	kh := 2 * math.Pi * c.depth / math.Abs(c.wall-c.edge)
	// How far below its value on the surface φ lies, in the flux's mean, per unit of ∂φ/∂z there.
	fall := c.depth / (2 * kh) * (1/math.Tanh(kh) - kh/math.Pow(math.Sinh(kh), 2))
	return kinetic + through*fall*p.w.At(edge)/2, potential, volume
}
