package presets

import (
	"math"
	"sync"
	"testing"

	"wavetank/internal/analysis"
	"wavetank/sim"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// A record is what the tests keep of a run.
type record struct {
	scene        *scene.Scene
	samples      []flow.Sample
	broke, final *flow.Frame // the first frame after breaking, and the last of all
	sim.Summary
}

// simulate runs a scene to its end, and shows each frame to the watchers.
func simulate(t *testing.T, s *scene.Scene, watchers ...func(*flow.Frame)) record {
	t.Helper()
	run, err := sim.Start(s, sim.Options{Threads: 1, Loads: true})
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	r := record{scene: run.Scene()}
	for frame := range run.Steps(t.Context(), 0.05) {
		r.samples, r.final = append(r.samples, run.Sample()), frame
		if r.broke == nil && run.Summary().Events.Breaking != nil {
			r.broke = frame
		}
		for _, watch := range watchers {
			watch(frame)
		}
	}
	r.Summary = run.Summary()
	if r.Status != flow.Finished && r.Status != flow.Touchdown {
		t.Fatalf("%s ended as %s: %s", s.Name, r.Status, r.Reason)
	}
	return r
}

// records spares a preset a second run.
var records = struct {
	sync.Mutex
	byName map[string]record
}{byName: map[string]record{}}

// play returns a preset's run at draft quality.
func play(t *testing.T, name string) record {
	t.Helper()
	records.Lock()
	r, ok := records.byName[name]
	records.Unlock()
	if ok {
		return r
	}
	s, err := Load(name)
	if err != nil {
		t.Fatal(err)
	}
	s.Quality = scene.Draft
	r = simulate(t, s)
	records.Lock()
	defer records.Unlock()
	records.byName[name] = r
	return r
}

// A reading takes one number from a sample.
type reading func(flow.Sample) float64

func gauge(n int) reading { return func(s flow.Sample) float64 { return s.Gauges[n-1] } }

func tap(n int) reading { return func(s flow.Sample) float64 { return s.Pressures[n-1] } }

// push is the force on the first obstacle, away from the wave maker.
func push(s flow.Sample) float64 { return s.Forces[0].X }

func negated(read reading) reading { return func(s flow.Sample) float64 { return -read(s) } }

func kineticShare(s flow.Sample) float64 { return s.Kinetic / s.Total() }

// peak returns the greatest reading between two times, and its time.
func (r record) peak(read reading, from, to float64) (value, time float64) {
	top := r.series(read).Between(from, to).Highest()
	return top.Value, top.Time
}

func (r record) series(read reading) analysis.Series { return analysis.Read(r.samples, read) }

// deviation returns a reading's standard deviation over the last seconds of the run.
func (r record) deviation(read reading, seconds float64) float64 {
	mean := func(read reading) float64 { return r.series(read).Between(r.Time-seconds, r.Time).Mean() }
	level := mean(read)
	return math.Sqrt(mean(func(s flow.Sample) float64 { return math.Pow(read(s)-level, 2) }))
}

// wave returns what a gauge, counting from 1, has seen by the end.
func (r record) wave(gauge int) analysis.Wave {
	wave, _ := analysis.AtGauge(r.scene, r.samples, gauge-1)
	return wave
}

// energyLeft returns the share of the first energy that is left at a time.
func (r record) energyLeft(time float64) float64 {
	total := r.series(flow.Sample.Total).Between(0, time)
	return total[len(total)-1].Value / total[0].Value
}

// runUp returns the highest level of the shoreline.
func (r record) runUp(t *testing.T) float64 {
	t.Helper()
	if r.Events.Runup == nil {
		t.Fatalf("%s has no shoreline", r.scene.Name)
	}
	return r.Events.Runup.Z
}

func (r record) last() flow.Sample { return r.samples[len(r.samples)-1] }

// breaking returns the breaking point of a wave that must go on to plunge.
func (r record) breaking(t *testing.T) flow.Event {
	t.Helper()
	if r.Events.Touchdown == nil || r.Events.Breaking == nil {
		t.Fatalf("%s did not plunge: %s", r.scene.Name, r.Reason)
	}
	return *r.Events.Breaking
}

func between(t *testing.T, what string, got, least, most float64) {
	t.Helper()
	if !(least <= got && got <= most) {
		t.Errorf("%s is %.4g, want %.4g to %.4g", what, got, least, most)
	}
}
