package playback

import (
	"context"
	"math"
	"slices"
	"sort"

	"wavetank/sim/flow"
	"wavetank/sim/scene"
	"wavetank/ui/internal/errand"
)

// A Tracer is a particle that the water carries.
type Tracer struct {
	origin  scene.Point
	dropped float64 // s

	times []float64 // since then, or in a very long run, lately
	path  []scene.Point
}

func newTracer(p scene.Point, t float64) Tracer { return Tracer{p, t, []float64{t}, []scene.Point{p}} }

// trail returns the particle's path from one time to another, ending where it then is. Before it
// was dropped, it waits at its place.
func (t Tracer) trail(from, to float64) []scene.Point {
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
	errand errand.Errand
}

const (
	mostTracers = 200
	longestPath = 20_000 // steps
)

// Trails returns the path that each particle has lately taken, ending where it is at time t.
func (ts *Tracers) Trails(m *Simulation, t float64) (trails [][]scene.Point) {
	length := m.duration
	if period := m.scene.Wave.Period; period > 0 {
		length = 3 * period
	}
	for _, tracer := range ts.list {
		trails = append(trails, tracer.trail(t-length, t))
	}
	return trails
}

// Drop adds a particle at some place and time. One too many takes the place of the oldest.
func (ts *Tracers) Drop(p scene.Point, t float64) {
	kept := ts.list[max(len(ts.list)+1-mostTracers, 0):]
	*ts = Tracers{list: append(slices.Clone(kept), newTracer(p, t))}
}

// Rewind puts each particle back where it was dropped, to go with a new run from its start.
func (ts *Tracers) Rewind() {
	old := ts.list
	*ts = Tracers{}
	for _, t := range old {
		ts.Drop(t.origin, 0)
	}
}

// Copy returns the particles as they stand, for another goroutine to carry on.
func (ts *Tracers) Copy() Tracers { return Tracers{list: ts.list} }

// Forget drops the particles' paths, to be found again from where and when each was dropped.
func (ts *Tracers) Forget() {
	old := ts.list
	*ts = Tracers{}
	for _, t := range old {
		ts.Drop(t.origin, t.dropped)
	}
}

// Update carries the particles on towards a time, and reports whether they have come further.
func (ts *Tracers) Update(r *Recording, until float64) (changed bool) {
	if changed = ts.errand.Finish(); !ts.errand.Idle() {
		return changed
	}
	if list, frames := ts.list, ts.nextFrames(r, until); len(frames) > 1 {
		var moved []Tracer // if the work fails, the particles are gone
		ts.errand.Start(func() error {
			moved = carried(list, frames)
			return nil
		}, func(error) { ts.list = moved })
	}
	return changed
}

// Carry takes the particles to time t on the caller's goroutine, and waits for m where need be.
func (ts *Tracers) Carry(ctx context.Context, m *Simulation, t float64) error {
	for ts.reach() < t {
		r, err := m.AwaitFlow(ctx, justAfter(ts.reach()))
		if err != nil {
			return err
		}
		frames := ts.nextFrames(r, t)
		if len(frames) < 2 { // the run has ended
			break
		}
		ts.list = carried(ts.list, frames)
	}
	return nil
}

// reach returns the time that every particle has come to.
func (ts *Tracers) reach() float64 {
	least := math.Inf(1)
	for _, t := range ts.list {
		least = min(least, t.end())
	}
	return least
}

func (ts *Tracers) nextFrames(r *Recording, until float64) []*flow.Frame {
	const batch = 12 // enough to keep up, and few enough to show progress
	return r.flows(ts.reach(), until, batch)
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
		list[i].times, list[i].path = slices.Clip(t.times[kept:]), slices.Clip(t.path[kept:])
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
