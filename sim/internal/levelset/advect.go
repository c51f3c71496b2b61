package levelset

import (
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
		s.extend(&b.front, 1/b.cell, b.film != nil)
		if b.film != nil {
			kernel.Transport(s.film.rate, s.u, s.w, b.film, s.rows, b.width, s.column)
		}
		kernel.Transport(s.psi.rate, s.u, s.w, b.psi, s.rows, b.width, s.column)
		kernel.Transport(s.carried.rate, s.u, s.w, b.carried, s.rows, b.width, s.column)
	})
	b.eachStrip(func(s *strip) {
		for k, j := range s.rows {
			at := int(j)*b.width + s.column
			psi, carried := (*[lanes]float64)(b.psi[at:]), (*[lanes]float64)(b.carried[at:])
			for c := range lanes {
				n := k*lanes + c
				stage.Apply(&psi[c], &s.psi.start[n], &s.psi.sum[n], -s.psi.rate[n], dt)
				stage.Apply(&carried[c], &s.carried.start[n], &s.carried.sum[n], s.f[n]-s.carried.rate[n], dt)
				if b.film != nil {
					stage.Apply(&b.film[at+c], &s.film.start[n], &s.film.sum[n], s.h[n]-s.film.rate[n], dt)
				}
			}
		}
	})
	b.mirror()
}

// extend gives each node the velocity, in cells, and the source at its closest point of the front.
func (s *strip) extend(front *samples, perCell float64, withFilm bool) {
	near := s.findNearest(front)
	u, w, f := s.u[:len(s.nearest)], s.w[:len(s.nearest)], s.f[:len(s.nearest)]
	for n, i := range s.nearest {
		p := &near[i]
		t := p.foot(float64(s.column+n%lanes), float64(s.rows[n/lanes]), 0)
		u[n], w[n], f[n] = p.values[0].At(t)*perCell, p.values[1].At(t)*perCell, p.values[2].At(t)
		if withFilm {
			s.h[n] = p.values[3].At(t)
		}
	}
}
