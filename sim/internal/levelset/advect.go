package levelset

import (
	"gonum.org/v1/gonum/floats"

	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/kernel"
)

// A Stage is one of the four of a classical Runge-Kutta step.
type Stage struct {
	Weight float64 // of its rate, in the whole step
	Reach  float64 // the share of the step at which the next stage stands; zero in the last
	First  bool
}

// Stages are the stages of a step, in order.
var Stages = [4]Stage{{1.0 / 6, 0.5, true}, {1.0 / 3, 0.5, false}, {1.0 / 3, 1, false}, {1.0 / 6, 0, false}}

// Apply takes a value through the stage of a step dt. start and sum keep its state between stages.
func (s Stage) Apply(value, start, sum *float64, rate, dt float64) {
	if s.First {
		*start, *sum = *value, *value
	}
	*sum += s.Weight * dt * rate
	*value = *sum
	if s.Reach > 0 {
		*value = *start + s.Reach*dt*rate
	}
}

// Advect takes ψ and G through one stage of a step dt. The curve is the front as the band now
// has it, with its velocity (u, w) and the sources.
func (b *Band) Advect(stage Stage, dt float64, c *Curve, u, w, f *geom.Spline, h ...*geom.Spline) {
	b.sampleFront(c, append([]*geom.Spline{u, w, f}, h...)...)
	b.eachStrip(func(s *strip) {
		near := s.findNearest(&b.front)
		kernel.Extend(&s.extended, s.nearest, s.rows, near, float64(s.column))
		u, w := s.extended[0], s.extended[1]
		kernel.Transport(s.psi.rate, u, w, b.psi, s.rows, b.width, s.column)
		kernel.Transport(s.carried.rate, u, w, b.carried, s.rows, b.width, s.column)
		if b.film != nil {
			kernel.Transport(s.film.rate, u, w, b.film, s.rows, b.width, s.column)
		}
	})
	b.eachStrip(func(s *strip) {
		b.integrate(stage, dt, s, b.psi, &s.psi, nil)
		b.integrate(stage, dt, s, b.carried, &s.carried, s.extended[2])
		if b.film != nil {
			b.integrate(stage, dt, s, b.film, &s.film, s.extended[3])
		}
	})
	b.mirror()
}

// integrate takes a strip of one field through the stage, from its transport and its source, if any.
func (b *Band) integrate(stage Stage, dt float64, s *strip, field []float64, n *integral, source []float64) {
	row := func(j int32) *[lanes]float64 { return (*[lanes]float64)(field[int(j)*b.width+s.column:]) }
	if stage.First {
		for k, j := range s.rows {
			*(*[lanes]float64)(n.start[k*lanes:]) = *row(j)
		}
		copy(n.sum, n.start)
	}
	if source != nil {
		floats.AddScaled(n.rate, -b.cell, source)
	}
	fall := -dt / b.cell // the transport is per cell
	floats.AddScaled(n.sum, stage.Weight*fall, n.rate)
	values := n.sum
	if stage.Reach > 0 {
		values = floats.AddScaledTo(n.rate, n.start, stage.Reach*fall, n.rate)
	}
	for k, j := range s.rows {
		*row(j) = [lanes]float64(values[k*lanes:])
	}
}
