package wave

import (
	"math"

	"wavetank/sim/flow"
	"wavetank/sim/internal/airy"
	"wavetank/sim/scene"
)

// A Maker is the wave that a scene sends into its tank: regular, a group or irregular. It never
// changes. A solver brings it in through a [Gate], or steers towards its [Column].
type Maker struct {
	X          float64 // where it stands, at rest
	Water      airy.Water
	Period     float64
	Wavenumber float64 // of the first harmonic, or the spectrum's peak

	modes       []mode
	current     float64 // under a regular wave: it takes back the water that the crests carry forward
	regular     bool
	groupSpeed  float64
	ramp        func(share float64) float64
	from, until float64 // when it works
	piston      *piston // nil for an inlet
}

// Made reports whether a wave of that type comes from a maker, and so has a period.
func Made(t scene.WaveType) bool {
	return t == scene.Regular || t == scene.Group || t == scene.Irregular
}

// MakerX returns where a scene's maker stands.
func MakerX(w scene.Wave) float64 {
	if w.Type == scene.Regular {
		return w.X
	}
	return 0
}

// MakerOf returns a resolved scene's maker, or nil if its wave is there from the start.
func MakerOf(s *scene.Scene) *Maker {
	w := s.Wave
	if !Made(w.Type) {
		return nil
	}
	m := &Maker{X: MakerX(w), Period: w.Period, regular: w.Type == scene.Regular, ramp: smoothRamp, until: math.Inf(1)}
	m.Water = WaterAt(s, m.X)
	m.Wavenumber = m.Water.Wavenumber(2 * math.Pi / w.Period)
	m.groupSpeed = m.Water.GroupSpeed(m.Wavenumber)
	switch w.Type {
	case scene.Group:
		m.modes, m.from, m.until = groupModes(m.Water, s)
	case scene.Irregular:
		m.modes = seaModes(m.Water, w)
	default:
		m.modes, m.current = steadyModes(m.Water, w.Height, w.Period)
		m.ramp = sineRamp
		if w.Ramp == "linear" {
			m.ramp = linearRamp
		}
		if w.Maker == "piston" {
			m.piston = newPiston(m, w.Height)
		}
		m.Wavenumber = m.modes[0].k
	}
	for i := range m.modes {
		m.modes[i].bed = math.Exp(-2 * m.modes[i].k * m.Water.Depth)
	}
	return m
}

func sineRamp(share float64) float64   { return math.Sin(math.Pi / 2 * share) }
func linearRamp(share float64) float64 { return share }
func smoothRamp(share float64) float64 { return share * share * (3 - 2*share) }

// envelope rises from 0 to 1 over the maker's first period, and falls over its last.
func (m *Maker) envelope(t float64) float64 {
	return m.ramp(min(max(min(t-m.from, m.until-t)/m.Period, 0), 1))
}

// rate returns a function's derivative in time.
func (m *Maker) rate(f func(t float64) float64, t float64) float64 {
	dt := 1e-4 * m.Period
	return (f(t+dt) - f(t-dt)) / (2 * dt)
}

// Paddle returns the maker as it stands at t. A nil maker has none.
func (m *Maker) Paddle(t float64) *flow.Paddle {
	switch {
	case m == nil:
		return nil
	case m.piston == nil:
		return &flow.Paddle{X: m.X}
	}
	stroke, speed := m.Stroke(t)
	return &flow.Paddle{X: m.X + stroke, Speed: speed, Piston: true}
}

// Stroke returns how far a piston stands from its place of rest, and its speed. Both are zero for an inlet.
func (m *Maker) Stroke(t float64) (stroke, speed float64) {
	if m.piston == nil {
		return 0, 0
	}
	at := func(t float64) float64 { return m.envelope(t) * m.piston.stroke(t) }
	return at(t), m.rate(at, t)
}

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
