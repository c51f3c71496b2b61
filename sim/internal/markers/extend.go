package markers

import (
	"math"
	"slices"

	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/grid"
	"wavetank/sim/internal/kernel"
)

// A fitter fits the velocity at each marker of a chain.
type fitter struct {
	fits    []fit
	ahead   []complex128
	both    [2]samples
	parts   int
	fitPart func(part int)
	claims  claims
}

func (f *fitter) init(v *solver) {
	f.claims = claims{nearest: make([]int32, v.Grid.Points())}
	f.fitPart = func(part int) {
		for i := len(f.fits) * part / f.parts; i < len(f.fits)*(part+1)/f.parts; i++ {
			f.fits[i].solve(&f.both, v.constraint)
		}
	}
}

// moveMarkers fits the new flow where each marker is about to be, and moves the marker by the mean
// of its old velocity and its new. The same fits carry the flow on past the surface.
func (v *solver) moveMarkers(dt float64) error {
	const fewestInPart, mostParts = 48, 8
	f := &v.fitter
	for n := range v.chains {
		c := &v.chains[n]
		f.ahead, f.fits = kernel.Resize(f.ahead, len(c.at)), slices.Grow(f.fits[:0], len(c.at))[:len(c.at)]
		for i, p := range c.at {
			f.ahead[i] = p + geom.Scale(c.velocity[i]+geom.Scale(c.acceleration[i], dt/2), dt)
		}
		for i, p := range f.ahead {
			f.fits[i].centre, f.fits[i].tangent = p, tangent(f.ahead, i)
			f.fits[i].velocity = c.velocity[i] + geom.Scale(c.acceleration[i], dt)
		}
		f.both = [2]samples{{v.Grid, c.reach, v.velocity.x, v.known.x, 0}, {v.Grid, c.reach, v.velocity.z, v.known.z, 1}}
		f.parts = min(len(f.fits)/fewestInPart+1, mostParts)
		v.Grid.Pool.Each(f.parts, f.fitPart)
		for i := range f.fits {
			if !f.fits[i].finite() {
				return errDiverged
			}
		}
		v.follow(c, dt)
		f.extend(c, &f.both[0], v.acceleration.x, v.Solid.X)
		f.extend(c, &f.both[1], v.acceleration.z, v.Solid.Z)
	}
	return nil
}

// follow moves a chain to the end of the step.
func (v *solver) follow(c *chain, dt float64) {
	memory := v.memory(dt)
	for i := range c.at {
		f := &v.fitter.fits[i]
		c.at[i] += geom.Scale(c.velocity[i]+f.velocity, dt/2)
		c.acceleration[i] += geom.Scale(f.velocity-c.velocity[i]-geom.Scale(c.acceleration[i], dt), 1/memory)
		c.velocity[i], c.strain[i] = f.velocity, complex(f.strain, 0)
	}
	for i := pad; i < c.last(); i++ {
		u := (c.velocity[i] + c.velocity[i+1]) * 0.5
		v.speed = max(v.speed, geom.Norm(u))
		v.kinetic += geom.Cross(c.at[i+1]-c.at[i], u) * dt / 2 * geom.Dot(u, u) / 2 // of the water that the last half step adds
	}
}

// extend gives each dry, open face near the chain the velocity of the nearest fit.
func (f *fitter) extend(from *chain, s *samples, acceleration, open []float32) {
	dx, dz := s.offset()
	within := reach{left: s.reach.left + 1 - s.component, right: s.reach.right}
	f.claims.stake(s.grid, within, f.ahead, complex(dx, dz), open, s.known)
	for _, c := range f.claims.list {
		s.values[c.point] = float32(f.fits[c.marker].value(s.component, real(c.away), imag(c.away)))
		a := from.acceleration[c.marker]
		s.known[c.point], acceleration[c.point] = -1, float32([2]float64{real(a), imag(a)}[s.component])
	}
}

// claims finds the nearest marker to each point of the grid that is near a chain.
type claims struct {
	list    []claim
	nearest []int32 // one more than the index of each point's claim
}

type claim struct {
	point, marker int
	away          complex128
}

// stake lists the claims to the points of a reach that are open, and dry by known unless that is nil.
// The points lie at that offset in their cells.
func (c *claims) stake(g *grid.Grid, r reach, markers []complex128, offset complex128, open, known []float32) {
	const radius = 2.5 // as far as a stencil of the water's reaches with any weight
	c.list = c.list[:0]
	for m, p := range markers {
		p -= offset
		left, lowest := int(math.Ceil(real(p)-radius)), int(math.Ceil(imag(p)-radius))
		from, to := max(left, r.left), min(left+2*radius, r.right)
		for row := max(lowest, 0); row < min(lowest+2*radius, g.Rows); row++ {
			first, z := g.Index(0, row), float64(row)-imag(p)
			for i := first + from; i < first+to; i++ {
				if known != nil && known[i] > 0 || open[i] == 0 {
					continue
				}
				away := complex(float64(i-first)-real(p), z)
				if n := c.nearest[i]; n == 0 {
					c.list = append(c.list, claim{i, m, away})
					c.nearest[i] = int32(len(c.list))
				} else if old := &c.list[n-1]; geom.Dot(away, away) < geom.Dot(old.away, old.away) {
					old.marker, old.away = m, away
				}
			}
		}
	}
	for _, claim := range c.list {
		c.nearest[claim.point] = 0
	}
}
