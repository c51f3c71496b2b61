package levelset

import (
	"slices"

	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/kernel"
)

// Reset builds the band anew about the curve. ψ becomes the signed distance from it, and G takes
// the value at the closest point, plus the slope there times that distance. If the slope is the
// quantity's true one along the normal, G is smooth even across a thin jet. S takes the film's
// value at the closest point.
//
// The band's nodes are measured against the curve itself, so the front does not move. Fast
// marching goes on from them, to the rim that the differences read.
func (b *Band) Reset(c *Curve, value, slope *geom.Spline, film ...*geom.Spline) error {
	b.sampleFront(c, append([]*geom.Spline{value, slope}, film...)...)
	lowest, highest := slices.Min(b.front.z), slices.Max(b.front.z)
	if !(lowest >= clearance && highest < float64(b.height-clearance)) {
		return ErrOffGrid
	}
	b.lowest, b.top = int(lowest)-halfWidth-stencil, int(highest)+halfWidth+stencil+1
	b.march.forget()
	b.eachStrip(func(s *strip) {
		b.chooseRows(s)
		b.measure(s)
	})
	b.marchToRim()
	for _, at := range b.march.known {
		b.carried[at] += b.march.slope[at] * b.psi[at]
	}
	b.mirror()
	return nil
}

// chooseRows keeps the rows in which the strip has a node within the band's half width.
func (b *Band) chooseRows(s *strip) {
	heights := b.front.z[s.from:s.to]
	s.rows = s.rows[:0]
	for j := int(slices.Min(heights)) - halfWidth + 1; j <= int(slices.Max(heights))+halfWidth; j++ {
		s.rows = append(s.rows, int32(j))
	}
	near := s.findNearest(&b.front)
	kept := 0
	for k, j := range s.rows {
		for c, i := range s.nearest[k*lanes:][:lanes] {
			dx, dz := float64(s.column+c)-near[i].X.C0, float64(j)-near[i].Z.C0
			if dx*dx+dz*dz <= halfWidth*halfWidth+1 {
				s.rows[kept] = j
				copy(s.nearest[kept*lanes:], s.nearest[k*lanes:][:lanes])
				kept++
				break
			}
		}
	}
	s.rows = s.rows[:kept]
	for i := range s.extended {
		s.extended[i] = kernel.Resize(s.extended[i], lanes*kept)
	}
	s.psi.resize(lanes * kept)
	s.carried.resize(lanes * kept)
	if b.film != nil {
		s.film.resize(lanes * kept)
	}
}

// measure sets each of the strip's nodes from its closest point of the front.
func (b *Band) measure(s *strip) {
	near := b.front.local[s.from:s.to]
	for k, j := range s.rows {
		for c := range min(lanes, b.last+1-s.column) {
			p, at := &near[s.nearest[k*lanes+c]], int(j)*b.width+s.column+c
			d, t := distance(p, float64(s.column+c), float64(j))
			b.psi[at], b.carried[at], b.march.slope[at] = d, p.Values[0].At(t), p.Values[1].At(t)*b.cell
			b.march.state[at] = inBand
			if b.film != nil {
				b.film[at] = p.Values[2].At(t)
			}
		}
	}
}
