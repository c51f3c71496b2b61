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
	stroke, speed := m.stroke(t)
	return &flow.Paddle{X: m.X + stroke, Speed: speed, Piston: true}
}

// stroke returns how far the piston stands from its place of rest, and its speed.
func (m *Maker) stroke(t float64) (stroke, speed float64) {
	at := func(t float64) float64 { return m.envelope(t) * m.piston.stroke(t) }
	return at(t), m.rate(at, t)
}
