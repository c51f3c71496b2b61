package playback

import (
	"unsafe"

	"wavetank/internal/analysis"
	"wavetank/internal/picture"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// A recorder turns a run's steps into recordings.
type recorder struct {
	duration float64
	envelope *analysis.Envelope
	camera   *picture.Camera
	moments  series[moment]
	wholes   series[*flow.Frame]
	samples  series[flow.Sample]
	last     moment
	thinned  bool

	single bool // the scene has one wave, and no train
	pace   pace
}

// newRecorder returns the recorder for a scene at its tide.
func newRecorder(s *scene.Scene, duration float64, budget int) *recorder {
	return &recorder{
		duration: duration,
		single:   s.Wave.Period == 0,
		envelope: analysis.NewEnvelope(s),
		camera:   picture.NewCamera(s),
		moments: series[moment]{
			budget: budget,
			time:   func(m moment) float64 { return m.frame.Time },
			size:   func(m moment) int { return momentSize(m.frame) },
		},
		wholes: series[*flow.Frame]{
			budget: fieldBudget,
			time:   func(f *flow.Frame) float64 { return f.Time },
			size:   frameSize,
		},
		samples: series[flow.Sample]{
			budget: sampleBudget,
			time:   func(s flow.Sample) float64 { return s.Time },
			size:   sampleSize,
		},
	}
}

func (r *recorder) record(run run) Recording {
	if f := run.Frame(); f != r.last.frame {
		r.thinned = r.moments.add(r.moment(f, run.Sample())) || r.thinned
		r.samples.add(run.Sample())
		status := run.Summary().Status
		last := f.Time == r.duration || status != flow.Running && status != flow.Finished // playback rests on it
		if f.Field == nil && (f.Time >= r.pace.due || last) {
			r.addWhole(run.WholeFrame(), r.single && run.Summary().Events.Breaking != nil)
		}
	}
	return Recording{Samples: r.samples.items, Summary: run.Summary(), Thinned: r.thinned, moments: r.moments.items, wholes: r.wholes.items}
}

// moment returns that of the next frame.
func (r *recorder) moment(f *flow.Frame, sample flow.Sample) moment {
	r.envelope.Add(f)
	next := moment{
		frame: f, focus: r.camera.Follow(f, sample), total: r.last.total + momentSize(f),
		envelope: new(*r.envelope), runup: r.last.runup,
	}
	if p := sample.Shoreline; p != nil && (next.runup == nil || p.Z > next.runup.Z) && p.Z > 0 {
		next.runup = &flow.Event{Time: f.Time, X: p.X, Z: p.Z}
	}
	if r.last.frame != nil {
		next.stride = f.Time - r.last.frame.Time
	}
	r.last = next
	return next
}

// A pace says when a grid solver's next field is to be kept.
type pace struct {
	start, span float64 // s: the time that the budget is to last for
	gap, due    float64
	splash      bool // the flow changes fastest at the start
}

// after moves on from a field that was kept at time t.
func (p *pace) after(t float64) {
	const first, last = 0.3, 2.3 // gaps: growing evenly between these takes as many fields as one gap does
	gap := p.gap
	if p.splash {
		gap *= first + (last-first)*min((t-p.start)/p.span, 1)
	}
	p.due = max(p.due+gap, t+gap/2)
}

// addWhole keeps a frame with its field. The first sets the pace, so that the budget lasts for
// the rest of the timeline. Past that the oldest thin out.
func (r *recorder) addWhole(f *flow.Frame, splash bool) {
	if f.Field == nil {
		return
	}
	if r.pace == (pace{}) {
		const spare = 1.1 // a frame grows as the surface breaks up
		span := max(r.duration-f.Time, r.duration/4)
		r.pace = pace{start: f.Time, span: span, gap: spare * span * float64(frameSize(f)) / fieldBudget, due: f.Time, splash: splash}
	}
	r.wholes.add(f)
	r.pace.after(f.Time)
}

func momentSize(f *flow.Frame) int { return frameSize(f) + int(unsafe.Sizeof(analysis.Envelope{})) }

// frameSize estimates the memory that a frame holds: a place and a velocity for each point,
// and as much again for what the solver keeps to compute the field.
func frameSize(f *flow.Frame) int {
	bytes := 512 + f.FieldBytes
	for _, o := range f.Water {
		bytes += 64 * len(o.Points)
	}
	return bytes
}

func sampleSize(s flow.Sample) int {
	return 128 + 8*(len(s.Gauges)+len(s.Pressures)+2*len(s.Forces))
}
