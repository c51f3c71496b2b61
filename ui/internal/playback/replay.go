package playback

import (
	"wavetank/internal/picture"
	"wavetank/ui/internal/saved"
)

// Open returns the simulation of an experiment. If that holds a run, nothing is computed:
// the recording is whole from the start.
func Open(e saved.Experiment) *Simulation {
	if e.Run == nil {
		return Simulate(e.Scene)
	}
	r := &Recording{Samples: e.Run.Samples, Summary: e.Run.Summary, Over: true}
	camera, sample := picture.NewCamera(e.Scene), 0
	for i, f := range e.Run.Frames {
		for sample < len(r.Samples)-1 && r.Samples[sample].Time < f.Time {
			sample++
		}
		stride := f.Time - e.Run.Frames[max(i-1, 0)].Time
		r.moments = append(r.moments, moment{frame: f, focus: camera.Follow(f, r.Samples[sample]), stride: stride})
	}
	m := &Simulation{scene: e.Scene, duration: e.Scene.Resolved().Duration, stop: func() {}, saved: e.Run}
	m.recording.Store(r)
	m.demand.Store(&demand{})
	return m
}

// Saved returns the run that m replays, or nil if m computes its own.
func (m *Simulation) Saved() *saved.Run { return m.saved }
