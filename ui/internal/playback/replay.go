package playback

import (
	"wavetank/ui/internal/saved"
)

// Open returns the simulation of an experiment. If that holds a run, nothing is computed:
// the recording is whole from the start.
func Open(e saved.Experiment) *Simulation {
	if e.Run == nil {
		return Simulate(e.Scene)
	}
	m := &Simulation{scene: e.Scene, afloat: e.Scene.AtTide(), duration: e.Scene.Resolved().Duration, stop: func() {}, saved: e.Run}
	r := &Recording{Samples: e.Run.Samples, Summary: e.Run.Summary, Over: true}
	tape, sample := newRecorder(m.afloat, m.duration, 0), 0
	for _, f := range e.Run.Frames {
		for sample < len(r.Samples)-1 && r.Samples[sample].Time < f.Time {
			sample++
		}
		r.moments = append(r.moments, tape.moment(f, r.Samples[sample]))
		if f.Field != nil {
			r.wholes = append(r.wholes, f)
		}
	}
	m.recording.Store(r)
	m.demand.Store(&demand{})
	return m
}

// Saved returns the run that m replays, or nil if m computes its own.
func (m *Simulation) Saved() *saved.Run { return m.saved }
