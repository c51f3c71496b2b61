package playback

import (
	"slices"
	"sort"

	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// A Tracer is a particle that the water carries.
type Tracer struct {
	times []float64 // from when it was dropped
	path  []scene.Point
}

// Trail returns the particle's path from one time to another, ending where it then is. Before it
// was dropped, it waits at its place.
func (t Tracer) Trail(from, to float64) []scene.Point {
	first, last := sort.SearchFloat64s(t.times, from), sort.SearchFloat64s(t.times, to)
	switch last {
	case 0:
		return t.path[:1]
	case len(t.times):
		return t.path[min(first, last-1):]
	}
	a, b := t.path[last-1], t.path[last]
	share := (to - t.times[last-1]) / (t.times[last] - t.times[last-1])
	return append(t.path[first:last:last], scene.Point{X: a.X + share*(b.X-a.X), Z: a.Z + share*(b.Z-a.Z)})
}

func (t Tracer) end() float64 { return t.times[len(t.times)-1] }

// Tracers carries particles through a recording, off the window's goroutine. Their paths are
// kept, so they can be scrubbed too. The zero value has none.
type Tracers struct {
	list   []Tracer
	errand errand[[]Tracer]
}

const (
	mostTracers = 200
	longestPath = 20_000 // steps
)

// List returns the particles.
func (ts *Tracers) List() []Tracer { return ts.list }

// Drop adds a particle at some place and time. One too many takes the place of the oldest.
func (ts *Tracers) Drop(p scene.Point, t float64) {
	kept := ts.list[max(len(ts.list)+1-mostTracers, 0):]
	*ts = Tracers{list: append(slices.Clone(kept), Tracer{[]float64{t}, []scene.Point{p}})}
}

// Rewind puts each particle back where it was dropped, to go with a new run from its start.
func (ts *Tracers) Rewind() {
	old := ts.list
	*ts = Tracers{}
	for _, t := range old {
		ts.Drop(t.path[0], 0)
	}
}

// Update carries the particles on towards a time, and reports whether they have come further.
func (ts *Tracers) Update(r *Recording, until float64) (changed bool) {
	if list, ok := ts.errand.collect(); ok {
		ts.list, changed = list, true
	}
	if !ts.errand.idle() || len(ts.list) == 0 || r.Empty() {
		return changed
	}
	from := ts.list[0].end()
	for _, t := range ts.list {
		from = min(from, t.end())
	}
	const batch = 12 // frames: enough to keep up, and few enough to show progress
	if frames := r.flows(from, until, batch); len(frames) > 1 {
		list := ts.list
		ts.errand.start(nil, func() []Tracer { return carried(list, frames) })
	}
	return changed
}

// flows returns at most some frames that have fields, from the last one at or before a time to
// the first one after another.
func (r *Recording) flows(from, until float64, most int) (frames []*flow.Frame) {
	take := func(f *flow.Frame) bool {
		switch {
		case f.Time <= from:
			frames = append(frames[:0], f)
		case len(frames) == 0 || f.Time > frames[len(frames)-1].Time:
			frames = append(frames, f)
		}
		return len(frames) < most && f.Time <= until
	}
	if from > until {
		return nil
	}
	// A run has its potential solver's frames first, and then its grid solver's.
	first := sort.Search(len(r.moments), func(i int) bool { return r.moments[i].frame.Time > from })
	for _, m := range r.moments[max(first-1, 0):] {
		if m.frame.Field == nil || m.frame.FieldBytes > 0 {
			break
		}
		if !take(m.frame) {
			return frames
		}
	}
	for _, f := range r.wholes {
		if !take(f) {
			break
		}
	}
	return frames
}

// carried returns the tracers as they are after some frames. It leaves what it was given as it is.
func carried(list []Tracer, frames []*flow.Frame) []Tracer {
	list = slices.Clone(list)
	for i, t := range list {
		kept := max(len(t.path)-longestPath, 0)
		list[i] = Tracer{slices.Clip(t.times[kept:]), slices.Clip(t.path[kept:])}
	}
	before := currentOf(frames[0])
	for _, f := range frames[1:] {
		after := currentOf(f)
		for i := range list {
			list[i].advance(before, after)
		}
		before = after
	}
	return list
}

// advance carries t to the time of one current from that of the one before, by Runge and Kutta's rule.
func (t *Tracer) advance(a, b current) {
	const steps = 2
	start := t.end()
	if start >= b.frame.Time {
		return
	}
	dt := (b.frame.Time - start) / steps
	for i := range steps {
		p, now := t.path[len(t.path)-1], t.end()
		slope := func(v flow.Vector, lead float64) flow.Vector {
			at := scene.Point{X: p.X + lead*v.X, Z: p.Z + lead*v.Z}
			early, late := a.velocity(at), b.velocity(at)
			share := max(now+lead-a.frame.Time, 0) / (b.frame.Time - a.frame.Time)
			return flow.Vector{X: early.X + share*(late.X-early.X), Z: early.Z + share*(late.Z-early.Z)}
		}
		k1 := slope(flow.Vector{}, 0)
		k2 := slope(k1, dt/2)
		k3 := slope(k2, dt/2)
		k4 := slope(k3, dt)
		t.path = append(t.path, scene.Point{X: p.X + dt*(k1.X+2*k2.X+2*k3.X+k4.X)/6, Z: p.Z + dt*(k1.Z+2*k2.Z+2*k3.Z+k4.Z)/6})
		t.times = append(t.times, b.frame.Time-float64(steps-1-i)*dt)
	}
	t.path[len(t.path)-1] = b.afloat(t.path[len(t.path)-1])
}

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
