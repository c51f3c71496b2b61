package playback

import (
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// A current is the water's velocity at one instant.
type current struct {
	frame *flow.Frame
	field flow.Field // nil if it could not be made
}

func currentOf(f *flow.Frame) current {
	field, err := f.Field()
	if err != nil {
		return current{frame: f}
	}
	return current{f, field}
}

func (c current) at(p scene.Point) (flow.State, bool) {
	if c.field == nil {
		return flow.State{}, false
	}
	return c.field.At(p)
}

// velocity returns that of the water at p, or just outside the water, that of its surface.
func (c current) velocity(p scene.Point) flow.Vector {
	if s, wet := c.at(p); wet {
		return s.Velocity
	}
	_, v := c.nearestSurface(p)
	return v
}

// afloat returns p, or if that has strayed into the air, the nearest place on the surface.
// A particle in the solid stays there, stranded.
func (c current) afloat(p scene.Point) scene.Point {
	s, wet := c.at(p)
	if wet {
		return p
	}
	if near, _ := c.nearestSurface(p); s.InAir || near.Z < p.Z {
		return near
	}
	return p
}

// nearestSurface returns the place on the free surface that is nearest to p, and its velocity.
// If none is within a few cells it returns p, at rest.
func (c current) nearestSurface(p scene.Point) (place scene.Point, velocity flow.Vector) {
	const reach = 4
	place, least := p, reach*reach*c.frame.Cell*c.frame.Cell
	for _, o := range c.frame.Water {
		for _, span := range o.Free {
			for i := span.From + 1; i < span.To; i++ {
				a, dx, dz := o.Points[i-1], o.Points[i].X-o.Points[i-1].X, o.Points[i].Z-o.Points[i-1].Z
				share := min(max(((p.X-a.X)*dx+(p.Z-a.Z)*dz)/(dx*dx+dz*dz), 0), 1)
				q := scene.Point{X: a.X + share*dx, Z: a.Z + share*dz}
				if d := (q.X-p.X)*(q.X-p.X) + (q.Z-p.Z)*(q.Z-p.Z); d < least {
					u, v := o.Velocity[i-1], o.Velocity[i]
					least, place, velocity = d, q, flow.Vector{X: u.X + share*(v.X-u.X), Z: u.Z + share*(v.Z-u.Z)}
				}
			}
		}
	}
	return place, velocity
}
