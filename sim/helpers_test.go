package sim

import (
	"math"
	"testing"

	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// A record is a whole run.
type record struct {
	Summary
	samples []flow.Sample
	last    *flow.Frame
}

func play(tb testing.TB, s *scene.Scene, options Options) record {
	tb.Helper()
	run, err := Start(s, options)
	if err != nil {
		tb.Fatal(err)
	}
	return playOut(tb, run)
}

func playOut(tb testing.TB, run *Run) record {
	tb.Helper()
	defer run.Close()
	var r record
	for r.last = range run.Steps(tb.Context(), 0) {
		r.samples = append(r.samples, run.Sample())
	}
	if r.Summary = run.Summary(); r.Status == flow.Failed {
		tb.Fatal(r.Reason)
	}
	return r
}

// drift returns the largest relative change of a quantity, up to a time.
func (r record) drift(of func(flow.Sample) float64, until float64) (worst float64) {
	for _, s := range r.samples {
		if s.Time <= until {
			worst = max(worst, math.Abs(of(s)/of(r.samples[0])-1))
		}
	}
	return worst
}

// gain returns the largest rise of the energy above an earlier value, as a share of the first.
func (r record) gain() (worst float64) {
	least := math.Inf(1)
	for _, s := range r.samples {
		least = min(least, s.Total())
		worst = max(worst, (s.Total()-least)/r.samples[0].Total())
	}
	return worst
}

func volume(s flow.Sample) float64 { return s.Volume }

// period returns the mean time between the first gauge's rises through zero.
func (r record) period() float64 {
	var rises []float64
	for i := 1; i < len(r.samples); i++ {
		if a, b := r.samples[i-1], r.samples[i]; a.Gauges[0] < 0 && b.Gauges[0] >= 0 {
			rises = append(rises, a.Time+(b.Time-a.Time)*a.Gauges[0]/(a.Gauges[0]-b.Gauges[0]))
		}
	}
	return (rises[len(rises)-1] - rises[0]) / float64(len(rises)-1)
}

func points(xz ...float64) []scene.Point {
	var all []scene.Point
	for i := 0; i < len(xz); i += 2 {
		all = append(all, scene.Point{X: xz[i], Z: xz[i+1]})
	}
	return all
}

// plunger is case (b) of Garzon, Adalsteinsson, Gray and Sethian, in that depth of water.
func plunger(solver string, quality scene.Quality, depth float64) *scene.Scene {
	s := scene.New(22*depth, depth)
	s.Solver, s.Quality, s.Duration = solver, quality, 4*math.Sqrt(depth)
	s.Tank.Bed = points(0, -depth, 5.4*depth, -depth, 18*depth, -0.16*depth, 22*depth, -0.16*depth)
	s.Wave = scene.Wave{Type: scene.Solitary, Height: 0.6 * depth, Crest: 5.55 * depth, Depth: depth}
	return s
}

// standing is half a standing wave, 2 m long in 0.5 m of water, for a little over two periods.
func standing(solver string, height float64) (s *scene.Scene, airyPeriod float64) {
	s = scene.New(1, 0.5)
	s.Solver, s.Wave = solver, scene.Wave{Type: scene.Standing, Height: height, Wavelength: 2}
	s.Gauges = []scene.Gauge{{X: 0.1}}
	airyPeriod = 2 * math.Pi / math.Sqrt(s.Tank.Gravity*math.Pi*math.Tanh(math.Pi/2))
	s.Duration = 2.1 * airyPeriod
	return s, airyPeriod
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s: got %.6g, want %.6g ± %g", what, got, want, tolerance)
	}
}
