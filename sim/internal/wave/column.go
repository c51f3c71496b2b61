package wave

import (
	"math"

	"wavetank/sim/flow"
)

// A Column is the maker's wave at one place and instant, as it would be over a flat bed with
// nothing in its way. Its front moves at the group's speed, and it also lies behind the maker.
// The zero value is ready for [Maker.Fill], which reuses its memory.
type Column struct {
	Eta float64

	maker    *Maker
	x        float64 // from the maker
	envelope float64
	top      float64 // of the water that the modes describe: a linear wave's is stretched from z = 0 (Wheeler)
	flux     float64 // m²/s past this place, at full height
	volume   float64 // the flux's integral in time, with no mean
	cos, sin []float64
}

// Fill sets c to the wave at x and t.
func (m *Maker) Fill(c *Column, x, t float64) {
	x -= m.X
	*c = Column{maker: m, x: x, envelope: m.envelope(t - x/m.groupSpeed), cos: c.cos[:0], sin: c.sin[:0]}
	for _, o := range m.modes {
		sin, cos := math.Sincos(o.k*x - o.omega*t + o.phase)
		c.cos, c.sin = append(c.cos, cos), append(c.sin, sin)
		c.Eta += o.amplitude * cos
		volume := o.amplitude / o.k
		c.flux += volume * cos * o.omega
		c.volume -= volume * sin
	}
	if m.regular {
		c.top = c.Eta
	}
	c.Eta *= c.envelope
}

// Passed returns the volume, in m², that the wave has carried past the column. It has no mean.
func (c *Column) Passed() float64 { return c.envelope * c.volume }

// At returns the velocity and its potential at z, between the bed and the surface.
func (c *Column) At(z float64) (velocity flow.Vector, potential float64) {
	h := c.maker.Water.Depth
	return c.atShare((z + h) / max(c.Eta+h, h/100))
}

// atShare is At for a share of the way from the bed to the surface.
func (c *Column) atShare(share float64) (velocity flow.Vector, potential float64) {
	if c.envelope == 0 {
		return flow.Vector{}, 0
	}
	m := c.maker
	h := m.Water.Depth
	z := min(max(share, 0), 1)*(h+c.top) - h
	u, w, phi := m.current, 0.0, m.current*c.x
	for i, o := range m.modes {
		cosh, sinh := decay(o.k, z, h, o.bed)
		u += o.potential * o.k * cosh * c.cos[i]
		w += o.potential * o.k * sinh * c.sin[i]
		phi += o.potential * cosh * c.sin[i]
	}
	return flow.Vector{X: c.envelope * u, Z: c.envelope * w}, c.envelope * phi
}

// profile returns cosh k(z + h) and sinh k(z + h), each over cosh kh, in a form that cannot overflow.
func profile(k, z, h float64) (cosh, sinh float64) { return decay(k, z, h, math.Exp(-2*k*h)) }

// decay is profile for a caller that keeps exp(−2kh).
func decay(k, z, h, bed float64) (cosh, sinh float64) {
	const deep = 18 // kh beyond which the bed is lost in rounding
	if z == 0 {
		return 1, (1 - bed) / (1 + bed)
	}
	up := math.Exp(k * z)
	if k*(z+h) > deep || up == 0 {
		return up, up
	}
	down, norm := bed/up, 1/(1+bed)
	return (up + down) * norm, (up - down) * norm
}
