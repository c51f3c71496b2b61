package analysis

import (
	"math"

	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// A Range is how far the surface has moved at one place.
type Range struct{ X, Trough, Crest float64 }

// Height returns the distance from trough to crest.
func (r Range) Height() float64 { return r.Crest - r.Trough }

// An Envelope gathers the highest and the lowest surface along the tank from a run's frames, in a
// few kilobytes. For regular waves it holds the last one or two periods, so that it forgets how
// the train began; for any other wave, the whole run. A copy of it is a snapshot.
type Envelope struct {
	spacing float64 // m
	memory  float64 // s

	time, turned float64 // of the last frame, and of the last time that now became before
	now, before  bounds
}

type bounds [stations + 1]struct {
	low, high float32
	wet       bool
}

// NewEnvelope returns the empty envelope of a run of s.
func NewEnvelope(s *scene.Scene) *Envelope {
	e := &Envelope{spacing: s.Tank.Length / stations, memory: math.Inf(1)}
	if s.Wave.Type == scene.Regular {
		e.memory = s.Wave.Period
	}
	return e
}

// Add takes in the next frame. One from before the last starts the envelope afresh.
// Drops and bubbles are left out.
func (e *Envelope) Add(f *flow.Frame) {
	switch {
	case f.Time < e.time:
		e.now, e.before, e.turned = bounds{}, bounds{}, f.Time
	case f.Time >= e.turned+e.memory:
		e.now, e.before, e.turned = bounds{}, e.now, f.Time
	}
	e.time = f.Time

	var top bounds // of this frame, which may overhang
	for _, piece := range f.Surface() {
		for i := 1; i < len(piece) && piece[0].X < piece[len(piece)-1].X; i++ {
			const rounding = 1e-6
			a, b := piece[i-1], piece[i]
			first, last := int(math.Ceil(a.X/e.spacing-rounding)), int(math.Floor(b.X/e.spacing+rounding))
			for j := max(first, 0); j <= min(last, stations) && a.X < b.X; j++ {
				share := min(max((float64(j)*e.spacing-a.X)/(b.X-a.X), 0), 1)
				top.widen(j, float32(a.Z+share*(b.Z-a.Z)))
			}
		}
	}
	for j, at := range &top {
		if at.wet {
			e.now.widen(j, at.high)
		}
	}
}

func (b *bounds) widen(j int, z float32) {
	at := &b[j]
	if !at.wet {
		at.low, at.high, at.wet = z, z, true
	}
	at.low, at.high = min(at.low, z), max(at.high, z)
}

// Ranges returns the envelope from left to right, at each of its places that has been wet.
func (e *Envelope) Ranges() []Range {
	both := e.now
	var ranges []Range
	for j, old := range &e.before {
		if old.wet {
			both.widen(j, old.low)
			both.widen(j, old.high)
		}
		if at := both[j]; at.wet {
			ranges = append(ranges, Range{float64(j) * e.spacing, float64(at.low), float64(at.high)})
		}
	}
	return ranges
}
