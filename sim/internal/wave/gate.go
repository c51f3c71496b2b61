package wave

import (
	"cmp"
	"math"

	"wavetank/sim/internal/airy"
	"wavetank/sim/scene"
)

// A Gate is an open end of the water: a fixed, upright plane that lets the maker's wave in, if
// there is one, and lets out whatever wave arrives.
//
// It lets waves out by Sommerfeld's condition, ∂φ/∂t + c ∂φ/∂n = 0. Bernoulli's law gives ∂φ/∂t
// at the surface from its height, and the wave's own profile gives it below, so the flux out is c
// times the height by which the surface stands above the maker's wave.
//
// At each stage of a step call [Gate.Set], read the flow, and call [Gate.Pass] with the stage's
// share of the step.
type Gate struct {
	maker    *Maker // nil at a radiating end
	water    airy.Water
	k, speed float64 // of the wave that it is tuned to; zero for a long wave
	keeper   Keeper

	column, spare     Column
	flux              float64
	uniform, absorbed float64 // the parts of it that are even over the depth, and that take a wave out
}

// Gate returns a gate at the maker, in that scene.
func (m *Maker) Gate(s *scene.Scene) *Gate {
	return &Gate{maker: m, water: m.Water, k: m.Wavenumber, speed: 2 * math.Pi / (m.Period * m.Wavenumber), keeper: m.gateKeeper(s)}
}

// Outlets returns a gate that only lets waves out for the left end and for the right. It is nil
// where the end does not radiate, or is dry.
func Outlets(s *scene.Scene) (left, right *Gate) {
	outlet := func(end scene.End, x float64) *Gate {
		g := &Gate{water: WaterAt(s, x)}
		if end != scene.Radiate || g.water.Depth <= 0 {
			return nil
		}
		if g.k = Tuned(s, g.water); g.k > 0 {
			g.speed = g.water.Frequency(g.k) / g.k
		}
		return g
	}
	return outlet(s.Tank.Left, 0), outlet(s.Tank.Right, s.Tank.Length)
}

// Tuned returns the wavenumber of the scene's wave in this water, or zero if it has no one length.
func Tuned(s *scene.Scene, water airy.Water) float64 {
	switch w := s.Wave; {
	case Made(w.Type):
		return water.Wavenumber(2 * math.Pi / w.Period)
	case w.Type == scene.Standing:
		return 2 * math.Pi / w.Wavelength
	}
	return 0
}

// Clone returns a gate in the same state that shares no memory with g. It must be Set before it is read.
func (g *Gate) Clone() *Gate {
	c := *g
	c.column, c.spare = Column{}, Column{}
	return &c
}

// Set works out the flow at t, when the surface at the gate is at that level.
func (g *Gate) Set(t, level float64) {
	made := 0.0
	g.uniform = 0
	if m := g.maker; m != nil {
		c := &g.column
		m.Fill(c, m.X, t)
		level -= c.Eta
		// The ramp is on the volume, not the flux, so that it leaves no water behind.
		if m.piston == nil {
			made, g.uniform = c.envelope*c.flux, m.rate(m.envelope, t)*c.volume
		} else {
			level -= c.envelope * m.piston.swell(t)
			g.uniform = m.rate(g.made, t)
		}
	}
	speed := g.speed
	if g.k == 0 {
		speed = math.Sqrt(g.water.Gravity * max(g.water.Depth+level, 0))
	}
	if g.maker == nil { // it opens gently, in case the water starts raised against it
		speed *= smoothRamp(min(max(t*speed/(2*g.water.Depth), 0), 1))
	}
	g.absorbed = -speed*level - g.keeper.Refund()
	g.flux = made + g.uniform + g.absorbed
}

// Flux returns the flow into the tank, in m²/s.
func (g *Gate) Flux() float64 { return g.flux }

// Density returns the velocity into the tank times the water's depth, at a share of the way from
// the bed to the surface. Its mean over the depth is the flux.
func (g *Gate) Density(share float64) float64 {
	h, shape := g.water.Depth, 1.0
	if g.k > 0 {
		cosh, _ := profile(g.k, (share-1)*h, h)
		shape = cosh * g.k * h / math.Tanh(g.k*h)
	}
	density := g.uniform + g.absorbed*shape
	if g.maker != nil && g.maker.piston == nil {
		velocity, _ := g.column.atShare(share)
		density += velocity.X * (h + g.column.top)
	}
	return density
}

// Slope returns how the surface rises into the tank, when the level at the gate rises at that speed.
// With surface tension the surface needs this condition too. It is that of the maker's wave, and of
// the rest as a wave that leaves.
func (g *Gate) Slope(rise float64) float64 {
	speed := cmp.Or(g.speed, math.Sqrt(g.water.Gravity*g.water.Depth))
	slope := rise / speed
	if c := &g.column; g.maker != nil {
		for i, o := range g.maker.modes {
			slope -= c.envelope * o.amplitude * (o.k + o.omega/speed) * c.sin[i]
		}
	}
	return slope
}

// Pass notes that the flow last set has run for dt.
func (g *Gate) Pass(dt float64) { g.keeper.Add(g.absorbed*dt, dt) }

// Took is Pass for a solver that sums the flux too roughly for that: with uneven steps, the maker's
// own flux would let the level creep. It notes the volume that really came in between two times.
func (g *Gate) Took(volume, from, to float64) {
	if g.maker != nil {
		g.keeper.Add(volume-(g.made(to)-g.made(from)), to-from)
	}
}

// made returns the volume that the maker's wave has brought in by t.
func (g *Gate) made(t float64) float64 {
	m := g.maker
	if m.piston != nil {
		volume, _ := m.piston.passed(0, t)
		return m.envelope(t) * volume
	}
	m.Fill(&g.spare, m.X, t)
	return g.spare.Passed()
}
