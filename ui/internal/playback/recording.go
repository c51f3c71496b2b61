// Package playback runs a scene in the background and plays what it has recorded.
//
// A [Simulation] extends a [Recording]; a [Player] moves through it by the clock. Pausing,
// stepping and scrubbing only read the recording, so they all show the same wave.
package playback

import (
	"math"
	"sort"

	"wavetank/internal/analysis"
	"wavetank/internal/picture"
	"wavetank/sim"
	"wavetank/sim/flow"
)

// A Recording is a run as far as it has been computed. It never changes: a longer one takes
// its place.
type Recording struct {
	Samples []flow.Sample
	Summary sim.Summary
	Over    bool  // the solver will add no more
	Err     error // why the run could not start, or crashed
	Thinned bool  // old frames have been dropped

	moments    []moment
	wholes     []*flow.Frame // some of a grid solver's frames again, with their fields
	superseded chan struct{} // closed when there is a longer recording
}

// A moment is one step of the solver.
type moment struct {
	frame    *flow.Frame
	focus    picture.Focus
	envelope *analysis.Envelope
	runup    *flow.Event
	stride   float64 // s since the step before
	total    int     // bytes of all frames up to this one, dropped or not
}

// Empty reports whether there is no frame yet.
func (r *Recording) Empty() bool { return len(r.moments) == 0 }

// End returns the time of the last frame.
func (r *Recording) End() float64 {
	if r.Empty() {
		return 0
	}
	return r.moments[len(r.moments)-1].frame.Time
}

// around returns the moments on either side of t, which are one and the same at the ends.
func (r *Recording) around(t float64) (before, after moment) {
	i := sort.Search(len(r.moments), func(i int) bool { return r.moments[i].frame.Time > t })
	return r.moments[max(i-1, 0)], r.moments[min(i, len(r.moments)-1)]
}

// At returns the water at time t and where the close-up looks. Between two steps it carries
// the nearer one along; where steps have been dropped it returns the nearest that is left.
// The recording must not be empty.
func (r *Recording) At(t float64) (frame *flow.Frame, focus picture.Focus) {
	a, b := r.around(t)
	span := b.frame.Time - a.frame.Time
	if span == 0 || t == a.frame.Time {
		return a.frame, a.focus
	}
	share, nearer := (t-a.frame.Time)/span, a
	if share > 0.5 {
		nearer = b
	}
	const driftable = 2.5 // steps: across more, a drifted surface is visibly wrong
	if span > driftable*b.stride {
		return nearer.frame, nearer.focus
	}
	return nearer.frame.Drift(t), a.focus.Towards(b.focus, share)
}

// nearest returns the moment nearest to time t.
func (r *Recording) nearest(t float64) moment {
	a, b := r.around(t)
	if t-a.frame.Time > b.frame.Time-t {
		return b
	}
	return a
}

// flowAt returns a frame with a Field for the one that is shown, or nil if the run has none.
// A grid solver's fields are far apart, so between two of them it blends.
func (r *Recording) flowAt(shown *flow.Frame) *flow.Frame {
	if f := r.nearest(shown.Time).frame; f.Field != nil {
		return f
	}
	if len(r.wholes) == 0 {
		return nil
	}
	i := sort.Search(len(r.wholes), func(i int) bool { return r.wholes[i].Time > shown.Time })
	if before := r.wholes[max(i-1, 0)]; i == 0 || before.Time == shown.Time {
		return before
	}
	return blended(shown, r.wholes[i-1], r.wholes[min(i, len(r.wholes)-1)])
}

// knowsFlowAt reports whether the flow at time t is as well known as it ever will be.
func (r *Recording) knowsFlowAt(t float64) bool {
	return r.Over || r.nearest(t).frame.Field != nil || len(r.wholes) > 0 && r.wholes[len(r.wholes)-1].Time >= t
}

// ghosts returns the frames at the last few multiples of an interval before time t.
func (r *Recording) ghosts(t, interval float64) (ghosts picture.Ghosts) {
	latest := math.Ceil(t/interval) - 1
	for i := 0; i < len(ghosts) && float64(i) <= latest; i++ {
		before, _ := r.around((latest - float64(i)) * interval)
		ghosts[i] = before.frame
	}
	return ghosts
}

// neighbour returns the time of the frame next to t, later or earlier.
func (r *Recording) neighbour(t float64, later bool) float64 {
	if later {
		_, after := r.around(t)
		return after.frame.Time
	}
	before, _ := r.around(math.Nextafter(t, -1))
	return before.frame.Time
}
